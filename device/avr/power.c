// The watchdog, and the Pololu switch between the cell and the board. A Mega draws tens of milliamperes even in its
// deepest sleep, so switching off means cutting its supply. On USB power it runs on, with everything else asleep.
#include "board.h"

enum { PULSE_TICKS = TICKS(100) };

static bool is_off;
static uint8_t pulse_ticks_left;

// A high pulse turns the switch on and a low one turns it off. In between, the pin must float.
static void begin_pulse(void) {
  if (is_off) PIN_LOW(SUPPLY_CONTROL);
  else PIN_HIGH(SUPPLY_CONTROL);
  MAKE_OUTPUT(SUPPLY_CONTROL);
  pulse_ticks_left = PULSE_TICKS;
}

void power_start(void) {
  // The main loop, the drivers' waits, and every use of the EEPROM or a serial line restart the watchdog.
  MCUSR = 0;
  wdt_enable(WDTO_2S);
  // The tag module runs from the cell even when the CPU has started on USB power.
  begin_pulse();
}

void power_follow(bool reader_is_off) {
  if (reader_is_off) lcd_sleep();
  if (reader_is_off == is_off) return;
  is_off = reader_is_off;
  eeprom_finish();
  serial_drain();
  begin_pulse();
}

void power_poll(void) {
  if (!pulse_ticks_left || --pulse_ticks_left) return;
  PIN_DIRECTIONS(SUPPLY_CONTROL) &= ~SUPPLY_CONTROL;
  PIN_LOW(SUPPLY_CONTROL);
}
