// Hands the VM one event at a time, and sleeps when there is none.
#include <avr/sleep.h>

#include "events.h"

enum { NO_KEY = 255 };

static uint8_t held_key = NO_KEY;
static uint16_t until_long_ms;
static uint8_t line = HDS_LINE_USB;

void port_set_signals(uint8_t signals) {
  eeprom_finish();
  PORTC = (PORTC & ~SIGNAL_PINS) | (signals & SIGNAL_PINS);
}

static void finish_press(bool long_press) {
  uint8_t key = held_key;
  held_key = NO_KEY;
  if (key != NO_KEY) hds_key(key, long_press);
}

static void pass_time(void) {
  static uint8_t last_tick;
  if (last_tick == ticks) return;
  last_tick = ticks;
  uint16_t elapsed = clock_elapsed_ms();
  hds_advance(elapsed);
  if (elapsed >= until_long_ms) finish_press(true);
  until_long_ms -= elapsed;
}

static void take_tag(bool half_duplex) {
  uint8_t tag[HDS_TAG_BYTES];
  for (uint8_t at = 0; at < HDS_TAG_BYTES; at++) tag[at] = events_take();
  hds_tag(tag, half_duplex);
}

static void take_event(void) {
  uint8_t event = events_take();
  if (event != EVENT_MARK || (event = events_take()) == EVENT_MARK) return hds_receive(line, event);
  uint8_t kind = event & 0xF0, detail = event & 0x0F;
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
    sei();
    sleep_cpu();
  }
  sei();
}

__attribute__((OS_main)) int main(void) {
  DDRC = 0xFF;
  spi_start();
  lcd_start();
  clock_start();
  serial_start();
  sensors_start();
  sleep_enable();
  sei();
  hds_power_on();
  for (;;) {
    pass_time();
    if (events_waiting()) take_event();
    GPIOR0 = hds_fault();  // for a debugger
    sleep_if_idle();
  }
}
