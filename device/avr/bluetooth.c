// Sets up an HC-05, which takes AT commands while its KEY pin is high and keeps the settings itself.
#include "board.h"

// Five tries cover the second that the module needs to start.
enum { TRIES = 5, REPLY_WAIT_TICKS = 300 / TICK_MS };

// The control characters stand for the settings: ARGUMENT takes the next byte of the setup, MODE gives 0 or 1.
#define ARGUMENT "\1"
#define MODE "\2"
#define FOUR ARGUMENT ARGUMENT ARGUMENT ARGUMENT
static const HDS_ROM char SCRIPT[] = "AT+NAME=" FOUR FOUR FOUR "\r\n"
                                     "AT+PSWD=" FOUR "\r\n"
                                     "AT+ROLE=" MODE "\r\n"
                                     "AT+BIND=" FOUR "," ARGUMENT ARGUMENT "," FOUR ARGUMENT ARGUMENT "\r\n"
                                     "AT+RESET\r\n";

static volatile bool replied;

void bluetooth_hear(uint8_t byte) {
  if (byte == '\n') replied = true;
}

static bool await_reply(void) {
  for (uint8_t start = ticks; !replied && (uint8_t)(ticks - start) < REPLY_WAIT_TICKS;) continue;
  return replied;
}

void port_set_bluetooth(const hds_bluetooth_setup *setup) {
  serial_drain();
  PORTC |= BLUETOOTH_COMMAND;
  for (uint8_t tries = TRIES; tries; tries--) {
    const uint8_t *argument = (const uint8_t *)setup;
    const HDS_ROM char *script = SCRIPT;
    for (uint8_t step; (step = *script); script++) {
      uint8_t byte = step;
      if (step == MODE[0]) byte = *argument++ ? '1' : '0';
      if (step == ARGUMENT[0] && (byte = *argument++) < ' ') continue;  // padding, or it could end the command
      replied = false;
      port_send(HDS_LINE_BLUETOOTH, byte);
      if (step == '\n' && !await_reply()) break;
    }
    if (!*script) break;
  }
  PORTC &= ~BLUETOOTH_COMMAND;
}
