// Runs a WL-134A or a Priority 1 module, whichever is there. Both look for tags whenever they have power, and report a
// tag only as it enters their field, so the antenna is switched by the module's power. Only a Priority 1 has an input.
#include "events.h"

// A module must be without power for a while to forget the tag at its antenna.
enum { REST_TICKS = TICKS(100) };
// A Priority 1 is also asked for that tag, for as long as the VM searches.
enum { ASK_TICKS = TICKS(250), MOST_ASKS = 7, MOST_ASKS_FOR_STATUS = 4, MEASURE_TICKS = TICKS(1600) };
// In tenths of a kHz. Each tenth off the standard's frequency costs a point; much further off, there is no coil.
enum { TUNED = 1342, NO_COIL_BEYOND = 300, TUNING_MOST = 100 };
enum { NOT_MEASURED = 254 };

static const HDS_ROM char ASK_FOR_TAG[] = "RAT\r", ASK_FOR_FREQUENCY[] = "MOF\r";

static bool is_antenna_on, is_measuring;
static uint16_t since;
static const HDS_ROM char *unsent;
static uint8_t asks_left;
static volatile bool answers_commands, has_frequency;
// Since the module last got power, and since the CPU did.
static volatile bool has_reported, has_read_a_tag;
static uint8_t status = NOT_MEASURED;

static bool is_wanted(void) { return is_antenna_on || is_measuring; }

// The UART goes off too, or its idle level would feed the module.
static void power_off(void) {
  if (!PIN_IS_HIGH(TAG_POWER)) return;
  UCSR3B = 0;
  PIN_LOW(TAG_POWER);
  since = ticks_now();
}

static void power_on(void) {
  has_reported = false;
  PIN_HIGH(TAG_POWER);
  UCSR3B = _BV(RXEN3) | _BV(TXEN3) | _BV(RXCIE3);
  since = ticks_now();
  unsent = ROM_TEXT("");
  asks_left = MOST_ASKS;
}

// A command leaves at one byte a tick, so nothing ever waits for the UART.
void tag_module_poll(void) {
  if (!is_wanted()) return;
  uint16_t waited = ticks_since(since);
  if (!PIN_IS_HIGH(TAG_POWER)) {
    if (waited >= REST_TICKS) power_on();
  } else if (*unsent) {
    UDR3 = *unsent++;
  } else if (waited >= ASK_TICKS && asks_left && !has_reported) {
    asks_left--;
    unsent = ASK_FOR_TAG;
    since += waited;
  }
}

bool tag_module_is_busy(void) { return is_antenna_on && !PIN_IS_HIGH(TAG_POWER); }

void tag_module_read_again(void) { power_off(); }

void port_set_antenna(bool on, bool synchronized) {
  (void)synchronized;  // Neither module can keep in step with another reader's field.
  is_antenna_on = on;
  if (!on) power_off();
}

HDS_NOINLINE void tag_module_hear(uint8_t byte) {
  // Decoding takes longer than a faster line can wait, but far less than the module's next byte does.
  sei();
  uint8_t message = tag_frames_hear(byte);
  cli();
  if (message >= HEARD_REQUESTED_TAG) answers_commands = true;
  if (message == HEARD_FREQUENCY) has_frequency = true;
  if (message == HEARD_NOTHING || message > HEARD_REQUESTED_TAG) return;
  // The answer to a question may come after the tag has been announced.
  if (message == HEARD_REQUESTED_TAG && has_reported) return;
  has_read_a_tag = has_reported = true;
  if (!is_antenna_on || events_room() < 2 + HDS_TAG_BYTES) return;
  events_put_marked(EVENT_TAG | (message == HEARD_HDX));
  for (uint8_t at = 0; at < HDS_TAG_BYTES; at++) events_put(decoded_tag[at]);
}

static void say(const HDS_ROM char *command) {
  while (*unsent) wait_ticks(1);
  unsent = command;
}

static uint8_t measure(void) {
  while (!PIN_IS_HIGH(TAG_POWER)) wait_ticks(1);
  asks_left = answers_commands = has_frequency = 0;
  for (uint8_t asks = MOST_ASKS_FOR_STATUS; asks && !answers_commands; asks--) {
    say(ASK_FOR_TAG);
    wait_ticks(ASK_TICKS);
  }
  // A WL-134A measures nothing. It shows that it is there by holding its output high against a pull-down resistor.
  if (!answers_commands) return has_read_a_tag ? TUNING_MOST : PIN_READS_HIGH(TAG_RECEIVE) ? 0 : HDS_ANTENNA_MISSING;
  say(ASK_FOR_FREQUENCY);
  for (uint16_t left = MEASURE_TICKS; left && !has_frequency; left--) wait_ticks(1);
  uint16_t error = decoded_frequency > TUNED ? decoded_frequency - TUNED : TUNED - decoded_frequency;
  if (!has_frequency || error > NO_COIL_BEYOND) return HDS_ANTENNA_MISSING;
  return error < TUNING_MOST ? TUNING_MOST - error : 0;
}

uint8_t port_antenna_status(void) {
  if (status != NOT_MEASURED) return status;
  is_measuring = true;
  status = measure();
  is_measuring = false;
  if (!is_antenna_on) power_off();
  return status;
}

void tag_module_forget_status(void) { status = NOT_MEASURED; }

bool tag_module_measures_tuning(void) { return answers_commands; }
