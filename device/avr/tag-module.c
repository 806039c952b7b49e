// The tag module speaks in lines of text; docs/board.md lists them.
#include "events.h"

enum { STATUS_WAIT_TICKS = 100 / TICK_MS };
enum { NOT_HEX = 255, NO_STATUS = 254 };

static volatile uint8_t status;

// A line is a letter, then bytes in hex, the last of which brings their sum with the letter to zero.
static uint8_t letter, digits, bytes[HDS_TAG_BYTES + 1];

static void take_line(void) {
  uint8_t sum = letter;
  for (uint8_t at = 0; at < digits / 2; at++) sum += bytes[at];
  if (sum) return;
  if (letter == 'S' && digits == 4) status = bytes[0];
  if ((letter == 'X' || letter == 'H') && digits == 2 * sizeof bytes && events_room() >= 2 + HDS_TAG_BYTES) {
    events_put_marked(EVENT_TAG | (letter == 'H'));
    for (uint8_t at = 0; at < HDS_TAG_BYTES; at++) events_put(bytes[at]);
  }
}

void tag_module_hear(uint8_t byte) {
  uint8_t value = byte - '0';
  if (value > 9) value = (uint8_t)(byte - 'A') < 6 ? byte - 'A' + 10 : NOT_HEX;
  if (value != NOT_HEX && digits < 2 * sizeof bytes) {
    bytes[digits / 2] = bytes[digits / 2] << 4 | value;
    digits++;
    return;
  }
  if (byte == '\r') take_line();
  // Anything else may start a line, so noise before the letter does no harm.
  letter = byte;
  digits = 0;
}

static void say(uint8_t byte) {
  loop_until_bit_is_set(UCSR3A, UDRE3);
  UDR3 = byte;
}

static void command(uint8_t character) {
  say(character);
  say('\r');
}

void port_set_antenna(bool on, bool synchronized) { command(!on ? '0' : synchronized ? '2' : '1'); }

uint8_t port_antenna_status(void) {
  status = NO_STATUS;
  command('?');
  for (uint8_t start = ticks; status == NO_STATUS && (uint8_t)(ticks - start) < STATUS_WAIT_TICKS;) continue;
  return status <= 100 ? status : HDS_ANTENNA_MISSING;
}
