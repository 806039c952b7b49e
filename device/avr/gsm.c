// Starts a SIM800 in the background, and repeats the VM's commands while the SIM is busy.
#include <util/atomic.h>

#include "board.h"

// It must be without power for a while, have it for a while, and then have PWRKEY pressed for over 1.2 s. It takes
// seconds more to start, and learns the line's speed from the first `AT` that it hears.
enum { REST_TICKS = TICKS(800), SUPPLY_TICKS = TICKS(200), PRESS_TICKS = TICKS(1400), ASK_TICKS = TICKS(500) };
// Both end well within the 30 s that the VM waits for an answer.
enum { MOST_ASKS = 14, MOST_REPEATS = 36 };

static volatile enum { OFF, READY, REPEATING, RESTING, POWERED, PRESSING, ASKING } state;
static uint16_t since;
static volatile uint8_t tries_left;

// The VM's last command. The longest gives a PIN of eight digits.
static uint8_t command[20], command_length;
static bool command_has_ended;

// A SIM is busy for some seconds after it starts, and after its PIN.
static const HDS_ROM char BUSY_FOR_SMS[] = "+CMS ERROR: 314", BUSY[] = "+CME ERROR: 14";
enum { COMMON_LETTERS = 3, HOLD_TICKS = 2 };
// Bytes that may be the start of one of those are held back from the VM, for no longer than such a line takes.
static const HDS_ROM char *expected = BUSY;
static volatile uint8_t held, held_at;

HDS_NOINLINE static void enter(uint8_t next) {
  since = ticks_now();
  state = next;
}

void gsm_switch(bool on) {
  if (on) {
    // The rest counts from when the power went off.
    if (state == OFF) state = RESTING;
    return;
  }
  PIN_LOW(MODEM_KEY);
  PIN_LOW(MODEM_POWER);
  enter(OFF);
  held = tries_left = command_length = 0;
}

HDS_NOINLINE static void release_held(void) {
  for (uint8_t at = 0; at < held; at++) serial_queue(HDS_LINE_GSM, expected[at]);
  held = 0;
}

HDS_NOINLINE void gsm_hear(uint8_t byte) {
  if (state == ASKING && !bluetooth_is_busy()) at_hear(byte);
  if (state != READY && state != REPEATING) return;
  if (held == COMMON_LETTERS) expected = byte == 'S' ? BUSY_FOR_SMS : BUSY;
  if (!tries_left || byte != expected[held]) {
    release_held();
    return serial_queue(HDS_LINE_GSM, byte);
  }
  held_at = ticks;
  if (expected[++held]) return;
  held = 0;
  enter(REPEATING);
}

// While the Bluetooth module is set up, it has the shared UART to itself.
static bool is_starting(void) { return state > REPEATING || bluetooth_is_busy(); }

void gsm_send(uint8_t byte) {
  if (is_starting()) {
    lcd_set_notice(ROM_TEXT("Starting the modem..."));
    while (is_starting()) wait_ticks(1);
    lcd_clear_notice();
  }
  tries_left = 0;
  if (state == REPEATING) state = READY;
  if (command_has_ended) command_length = 0;
  if (command_length < sizeof command) command[command_length++] = byte;
  // Besides CR, Ctrl-Z ends a message and Escape cancels one.
  command_has_ended = byte < ' ';
  if (command[command_length - 1] == '\r' && command[0] == 'A') tries_left = MOST_REPEATS;
  serial_put(HDS_LINE_GSM, byte);
}

static void ask(void) {
  at_answer = AT_NO_ANSWER;
  for (const HDS_ROM char *at = ROM_TEXT("AT\r"); *at; at++) serial_put(HDS_LINE_GSM, *at);
  tries_left--;
  enter(ASKING);
}

void gsm_poll(void) {
  if (!gsm_is_busy()) return;
  uint16_t waited;
  uint8_t now;
  ATOMIC_BLOCK(ATOMIC_FORCEON) {
    if ((uint8_t)(ticks - held_at) >= HOLD_TICKS) release_held();
    waited = ticks_since(since);
    now = state;
  }
  if (now == RESTING && waited >= REST_TICKS) {
    PIN_HIGH(MODEM_POWER);
    enter(POWERED);
  } else if (now == POWERED && waited >= SUPPLY_TICKS) {
    PIN_HIGH(MODEM_KEY);
    enter(PRESSING);
  } else if (now == PRESSING && waited >= PRESS_TICKS) {
    PIN_LOW(MODEM_KEY);
    tries_left = MOST_ASKS;
    enter(ASKING);
  } else if (bluetooth_is_busy()) {
    return;
  } else if (now == ASKING) {
    bool has_answered = tries_left < MOST_ASKS && at_answer == AT_OK;
    if (!has_answered && waited < ASK_TICKS) return;
    if (!has_answered && tries_left) return ask();
    // Without a modem, the VM's commands go unanswered, and it reports that.
    tries_left = 0;
    enter(READY);
  } else if (now == REPEATING && waited >= ASK_TICKS) {
    tries_left--;
    enter(READY);
    for (uint8_t at = 0; at < command_length; at++) serial_put(HDS_LINE_GSM, command[at]);
  }
}

bool gsm_is_busy(void) { return state > READY || held; }
