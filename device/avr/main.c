// Hands the VM one event at a time, and sleeps when there is none.
#include <avr/sleep.h>

#include "events.h"

// The signals are the low bits of one port, in the order of HDS_SIGNAL_*.
enum { SIGNAL_PINS = RED_LED | GREEN_LED | BEEPER };
_Static_assert(RED_LED == HDS_SIGNAL_RED && GREEN_LED == HDS_SIGNAL_GREEN && BEEPER == HDS_SIGNAL_BEEPER, "their pins");

static uint8_t held_key = NO_KEY;
static uint16_t until_long_ms;
static uint8_t line = HDS_LINE_USB;

void port_set_signals(uint8_t signals) {
  eeprom_finish();
  RED_LED_PORT = (RED_LED_PORT & ~SIGNAL_PINS) | (signals & SIGNAL_PINS);
}

static void finish_press(bool long_press) {
  uint8_t key = held_key;
  held_key = NO_KEY;
  if (key == NO_KEY) return;
  if (clock_prompt_is_open) return clock_prompt_key(key);
  lcd_clear_notice();
  if (key == HDS_KEY_READ) tag_module_read_again();
  hds_key(key, long_press);
}

static void pass_time(void) {
  uint16_t elapsed = clock_elapsed_ms();
  hds_advance(elapsed);
  if (elapsed >= until_long_ms) finish_press(true);
  until_long_ms -= elapsed;
}

static void follow_tick(void) {
  static uint8_t last_tick;
  if (last_tick == (uint8_t)ticks) return;
  last_tick = ticks;
  wdt_reset();
  modules_poll();
  pass_time();
  bool is_asleep = hds_is_asleep();
  clock_prompt_follow(!is_asleep && !hds_fault());
  power_follow(is_asleep && lcd_frame_is_blank());
}

static void take_tag(bool half_duplex) {
  uint8_t tag[HDS_TAG_BYTES];
  events_take_tag(tag);
  if (!clock_prompt_is_open) hds_tag(tag, half_duplex);
}

static void take_event(void) {
  uint8_t event = events_take();
  if (event != EVENT_MARK || (event = events_take()) == EVENT_MARK) return hds_receive(line, event);
  uint8_t kind = event & EVENT_KIND, detail = event & EVENT_DETAIL;
  if (kind == EVENT_LINE) {
    line = detail;
  } else if (kind == EVENT_BATTERY) {
    hds_battery(detail);
  } else if (kind == EVENT_TAG) {
    take_tag(detail);
  } else {
    // A finger may roll from one key to the next with no release between.
    finish_press(false);
    if (kind == EVENT_PRESS) held_key = detail;
    until_long_ms = HDS_LONG_PRESS_MS;
  }
}

// The instruction after `sei` always runs, so an event cannot slip in between the check and the sleep.
static void sleep_if_idle(void) {
  cli();
  if (!events_waiting()) {
    eeprom_release();
    BUSY_REGISTER = modules_are_busy();
    sei();
    sleep_cpu();
    BUSY_REGISTER = true;
  }
  sei();
}

// All start low, which is off.
static void start_outputs(void) {
  PIN_DIRECTIONS(RED_LED) |= SIGNAL_PINS;
  MAKE_OUTPUT(TAG_POWER);
  MAKE_OUTPUT(RS232_ENABLE);
  MAKE_OUTPUT(RADIO_TO_MODEM);
  MAKE_OUTPUT(BLUETOOTH_POWER);
  MAKE_OUTPUT(BLUETOOTH_KEY);
  MAKE_OUTPUT(MODEM_POWER);
  MAKE_OUTPUT(MODEM_KEY);
}

__attribute__((OS_main)) int main(void) {
  BUSY_REGISTER = true;
  power_start();
  start_outputs();
  spi_start();
  lcd_start();
  clock_start();
  serial_start();
  sensors_start();
  sleep_enable();
  sei();
  if (key_down != NO_KEY && key_down != HDS_KEY_POWER) self_test();
  hds_power_on();
  for (;;) {
    tag_module_forget_status();
    follow_tick();
    if (events_waiting()) take_event();
    FAULT_REGISTER = hds_fault();
    sleep_if_idle();
  }
}
