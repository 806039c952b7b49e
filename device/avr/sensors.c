// Keys and battery, sampled once a tick.
#include <util/delay.h>

#include "events.h"

// The low four bits of the port pull one row down at a time, and the high four read the columns.
enum { ROWS = 4, COLUMN_PINS = KEY_COLUMN_1 | KEY_COLUMN_2 | KEY_COLUMN_3 | KEY_COLUMN_4 };
_Static_assert(KEY_ROW_1 == 1 && KEY_ROW_4 == 8 && KEY_COLUMN_1 == 16 && COLUMN_PINS == 0xF0, "the keys' pins");
enum { STEADY_SAMPLES = 3 };
// One lithium cell against 5 V in 8 bits: low under 3.4 V, and good again from 3.6 V. Under 2 V there is no cell.
enum { NO_CELL_UNDER = 102, LOW_UNDER = 174, GOOD_FROM = 184 };

volatile uint8_t key_down;
static volatile uint8_t reported_battery = HDS_BATTERY_GOOD;

// Keys are wired in the order of their numbers, row by row. Of several keys the first counts.
// A column falls at once but rises slowly. So the scan ends at the first column that falls, and lets go of the row:
// the column then has a whole tick to rise.
static uint8_t scan_keys(void) {
  uint8_t key = 0, columns = COLUMN_PINS;
  for (uint8_t row = KEY_ROW_1; row <= KEY_ROW_4; row <<= 1, key += ROWS) {
    PIN_DIRECTIONS(KEY_ROW_1) = row;
    _delay_us(2);
    if ((columns = PIN_LEVELS(KEY_COLUMN_1) & COLUMN_PINS) != COLUMN_PINS) break;
  }
  PIN_DIRECTIONS(KEY_ROW_1) = 0;
  if (columns == COLUMN_PINS) return NO_KEY;
  for (; columns & KEY_COLUMN_1; columns >>= 1) key++;
  return key;
}

static void sample_keys(void) {
  static uint8_t last, steady;
  uint8_t key = scan_keys();
  if (key != last) steady = 0;
  last = key;
  if (key == key_down || ++steady < STEADY_SAMPLES) return;
  key_down = key;
  events_put_marked(key == NO_KEY ? EVENT_RELEASE : EVENT_PRESS | key);
}

static void sample_battery(void) {
  uint8_t level = ADCH, reported = reported_battery, state = HDS_BATTERY_GOOD;
  if (level >= NO_CELL_UNDER && level < (reported == HDS_BATTERY_LOW ? GOOD_FROM : LOW_UNDER)) state = HDS_BATTERY_LOW;
  if (!PIN_READS_HIGH(CHARGER_IDLE)) state = HDS_BATTERY_CHARGING;
  ADCSRA |= _BV(ADSC);
  if (state != reported) events_put_marked(EVENT_BATTERY | (reported_battery = state));
}

void sensors_sample(void) {
  // Without room a change is not lost: a later tick finds it.
  if (events_room() < 4) return;
  sample_keys();
  sample_battery();
}

void sensors_forget_battery(void) { reported_battery = HDS_BATTERY_GOOD; }

void sensors_start(void) {
  KEY_COLUMN_1_PORT = COLUMN_PINS;
  PIN_HIGH(CHARGER_IDLE);
  ADMUX = _BV(REFS0) | _BV(ADLAR) | BATTERY_VOLTAGE_PIN;
  ADCSRA = _BV(ADEN) | _BV(ADSC) | _BV(ADPS2) | _BV(ADPS1) | _BV(ADPS0);
  // A key that is down from the start is no press.
  _delay_ms(1);
  key_down = scan_keys();
  OCR0A = F_CPU / 1000 * TICK_MS / 1024;
  TCCR0A = _BV(WGM01);
  TCCR0B = _BV(CS02) | _BV(CS00);
  TIMSK0 = _BV(OCIE0A);
}
