// Starts an HC-05 and sets it up, in the background. It takes AT commands while its KEY pin is high, and keeps the
// settings itself. Raised after the start, KEY gives commands at the module's own speed, which should be ours. If that
// gets no answer, the module is started again with KEY high, which gives 38,400 baud whatever its speed.
#include "board.h"

enum { REST_TICKS = TICKS(100), START_TICKS = TICKS(1000), ANSWER_TICKS = TICKS(250), TRIES = 3 };

// The control characters stand for settings.
#define NAME "\1"
#define PIN "\2"
#define ADDRESS "\3"
#define CALLS "\4"
#define WAITS "\5"
// Version 3 of the module's firmware refuses a PIN without quotes, and version 2 would keep the quotes. Some modules
// restart when their role changes, so that comes last.
enum { PROBE, SET_SPEED, SET_NAME, SET_PIN, SET_QUOTED_PIN, SET_PARTNER, SET_BINDING, SET_ROLE, COMMAND_COUNT };
static const HDS_ROM char COMMANDS[COMMAND_COUNT][19] = {
    "AT",
    "AT+UART=115200,0,0",
    "AT+NAME=" NAME,
    "AT+PSWD=" PIN,
    "AT+PSWD=\"" PIN "\"",
    "AT+BIND=" ADDRESS,
    "AT+CMODE=" WAITS,
    "AT+ROLE=" CALLS,
};

static volatile enum { OFF, READY, RESTING, STARTING, COMMANDING } state;
static enum { AT_OUR_SPEED, AT_FIXED_SPEED, FOR_DATA } purpose;
static uint16_t since;
static uint8_t command, tries_left;
static hds_bluetooth_setup setup;
static bool has_setup;

HDS_NOINLINE static void enter(uint8_t next) {
  state = next;
  since = ticks_now();
}

static void restart(uint8_t next_purpose) {
  purpose = next_purpose;
  serial_slow_radios(next_purpose == AT_FIXED_SPEED);
  PIN_LOW(BLUETOOTH_KEY);
  PIN_LOW(BLUETOOTH_POWER);
  enter(RESTING);
}

void bluetooth_switch(bool on) {
  has_setup = false;
  restart(AT_OUR_SPEED);
  if (!on) state = OFF;
}

// Drops what could end a command or a quoted value.
static void keep_plain(uint8_t *text, uint8_t size) {
  uint8_t kept = 0;
  for (uint8_t at = 0; at < size; at++) {
    uint8_t byte = text[at];
    text[at] = 0;
    if (byte >= ' ' && byte <= '~' && byte != '"') text[kept++] = byte;
  }
}

static bool is_hex(uint8_t byte) { return (uint8_t)(byte - '0') < 10 || (uint8_t)((byte | 32) - 'a') < 6; }

void port_set_bluetooth(const hds_bluetooth_setup *given) {
  setup = *given;
  keep_plain(setup.name, sizeof setup.name);
  keep_plain(setup.pin, sizeof setup.pin);
  for (uint8_t at = 0; at < sizeof setup.address; at++)
    if (!is_hex(setup.address[at])) setup.automatic = false;
  has_setup = true;
  if (state != OFF) restart(AT_OUR_SPEED);
}

HDS_NOINLINE static void put(uint8_t byte) { serial_put(HDS_LINE_BLUETOOTH, byte); }

static void put_text(const uint8_t *text, uint8_t most) {
  for (; most && *text; most--) put(*text++);
}

static void send_command(void) {
  at_answer = AT_NO_ANSWER;
  for (const HDS_ROM char *at = COMMANDS[command]; *at; at++) {
    if (*at == NAME[0]) {
      put_text(setup.name, sizeof setup.name);
    } else if (*at == PIN[0]) {
      put_text(setup.pin, sizeof setup.pin);
    } else if (*at == ADDRESS[0]) {
      for (uint8_t digit = 0; digit < sizeof setup.address; digit++) {
        if (digit == 4 || digit == 6) put(',');
        put(setup.address[digit]);
      }
    } else if (*at == CALLS[0]) {
      put(setup.automatic ? '1' : '0');
    } else if (*at == WAITS[0]) {
      put(setup.automatic ? '0' : '1');
    } else {
      put(*at);
    }
  }
  put('\r');
  put('\n');
}

static bool is_needed(uint8_t answer) {
  if (command == SET_SPEED) return purpose == AT_FIXED_SPEED;
  if (!has_setup) return false;
  if (command == SET_NAME) return setup.name[0];
  if (command == SET_PIN) return setup.pin[0];
  if (command == SET_QUOTED_PIN) return setup.pin[0] && answer == AT_ERROR;
  return command != SET_PARTNER || setup.automatic;
}

static void follow_answer(uint8_t answer) {
  bool is_done = answer == AT_OK || (answer == AT_ERROR && command == SET_PIN);
  if (!is_done && !tries_left) {
    // A module that is not there is no error.
    if (command == PROBE) return restart(purpose + 1);
    lcd_set_notice(ROM_TEXT("Bluetooth set-up failed"));
    is_done = true;
  }
  if (is_done) {
    while (++command < COMMAND_COUNT && !is_needed(answer)) continue;
    if (command == COMMAND_COUNT) return restart(FOR_DATA);
    tries_left = TRIES;
  }
  tries_left--;
  send_command();
  enter(COMMANDING);
}

void bluetooth_poll(void) {
  if (!bluetooth_is_busy()) return;
  uint16_t waited = ticks_since(since);
  if (state == RESTING && waited >= REST_TICKS) {
    PIN_HIGH(BLUETOOTH_POWER);
    if (purpose == AT_FIXED_SPEED) PIN_HIGH(BLUETOOTH_KEY);
    enter(STARTING);
  } else if (state == STARTING && waited >= START_TICKS) {
    if (purpose == FOR_DATA) return enter(READY);
    // The first command follows when the wait for an answer ends, which gives the module time to notice KEY.
    PIN_HIGH(BLUETOOTH_KEY);
    command = PROBE;
    tries_left = TRIES;
    at_answer = AT_NO_ANSWER;
    enter(COMMANDING);
  } else if (state == COMMANDING && (at_answer || waited >= ANSWER_TICKS)) {
    follow_answer(at_answer);
  }
}

bool bluetooth_is_busy(void) { return state > READY; }

void bluetooth_hear(uint8_t byte) {
  if (state == READY) serial_queue(HDS_LINE_BLUETOOTH, byte);
  else if (state == COMMANDING) at_hear(byte);
}
