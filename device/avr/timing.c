#include <avr/sleep.h>
#include <util/atomic.h>

#include "board.h"

volatile uint16_t ticks;

ISR(TIMER0_COMPA_vect) {
  ticks++;
  sensors_sample();
}

HDS_NOINLINE uint16_t ticks_now(void) {
  uint16_t now;
  ATOMIC_BLOCK(ATOMIC_RESTORESTATE) now = ticks;
  return now;
}

HDS_NOINLINE uint16_t ticks_since(uint16_t start) { return ticks_now() - start; }

void modules_poll(void) {
  power_poll();
  tag_module_poll();
  bluetooth_poll();
  gsm_poll();
}

bool modules_are_busy(void) { return tag_module_is_busy() || bluetooth_is_busy() || gsm_is_busy(); }

void wait_ticks(uint8_t count) {
  for (; count; count--) {
    for (uint8_t start = ticks; start == (uint8_t)ticks;) sleep_cpu();
    wdt_reset();
    modules_poll();
  }
}
