// Keys and battery, sampled by Timer 0.
#include <util/delay.h>

#include "events.h"

// Port A: the low four bits pull one row down at a time, and the high four read the columns.
enum { ROWS = 4, COLUMN_PINS = 0xF0 };
enum { STEADY_SAMPLES = 3 };
// One lithium cell against 5 V in 8 bits: low under 3.4 V, and good again from 3.6 V.
enum { LOW_UNDER = 174, GOOD_FROM = 184 };

volatile uint8_t ticks;

// Keys are wired in the order of their numbers, row by row. Of several keys the first counts.
static uint8_t scan_keys(void) {
  uint8_t event = EVENT_PRESS;
  for (uint8_t row = 1; row < _BV(ROWS); row <<= 1) {
    DDRA = row;
    _delay_us(1);
    uint8_t columns = PINA;
    for (uint8_t column = _BV(ROWS); column; column <<= 1, event++)
      if (!(columns & column)) return event;
  }
  return EVENT_RELEASE;
}

static void sample_keys(void) {
  static uint8_t reported = EVENT_RELEASE, last, steady;
  uint8_t event = scan_keys();
  if (event != last) steady = 0;
  last = event;
  if (event != reported && ++steady >= STEADY_SAMPLES) events_put_marked(reported = event);
}

static void sample_battery(void) {
  static uint8_t reported = HDS_BATTERY_GOOD;
  uint8_t state = ADCH < (reported == HDS_BATTERY_LOW ? GOOD_FROM : LOW_UNDER) ? HDS_BATTERY_LOW : HDS_BATTERY_GOOD;
  if (!(PING & CHARGER_IDLE)) state = HDS_BATTERY_CHARGING;
  ADCSRA |= _BV(ADSC);
  if (state != reported) events_put_marked(EVENT_BATTERY | (reported = state));
}

ISR(TIMER0_COMPA_vect) {
  ticks++;
  // Without room a change is not lost: a later tick finds it.
  if (events_room() < 4) return;
  sample_keys();
  sample_battery();
}

void sensors_start(void) {
  PORTA = COLUMN_PINS;
  PORTG = CHARGER_IDLE;
  ADMUX = _BV(REFS0) | _BV(ADLAR);
  ADCSRA = _BV(ADEN) | _BV(ADSC) | _BV(ADPS2) | _BV(ADPS1) | _BV(ADPS0);
  OCR0A = F_CPU / 1000 * TICK_MS / 1024;
  TCCR0A = _BV(WGM01);
  TCCR0B = _BV(CS02) | _BV(CS00);
  TIMSK0 = _BV(OCIE0A);
}
