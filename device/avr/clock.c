// The DS3234. It keeps the date, and Timer 5 counts its 1,024 Hz output, which is all the time that the VM knows.
#include "board.h"

enum { SECONDS = 0x00, CONTROL = 0x0E, WRITE = 0x80 };
enum { PULSES_AT_1024_HZ = 0x08 };
// The chip's registers run from seconds to years, with the day of the week between hours and days.
enum { WEEKDAY_BEFORE = HDS_DAY, CENTURY = 0x80 };

// The chip takes 4 MHz at most.
static void begin(uint8_t address) {
  eeprom_release();
  SPSR = 0;
  PORTB &= ~CLOCK_SELECT;
  spi_exchange(address);
}

static void end(void) {
  PORTB |= CLOCK_SELECT;
  SPSR = _BV(SPI2X);
}

void clock_start(void) {
  begin(WRITE | CONTROL);
  spi_exchange(PULSES_AT_1024_HZ);
  end();
  PORTL = CLOCK_PULSES;
  TCCR5B = _BV(CS52) | _BV(CS51) | _BV(CS50);
}

void port_read_clock(uint8_t time[HDS_CLOCK_BYTES]) {
  begin(SECONDS);
  for (uint8_t part = HDS_CLOCK_BYTES; part--;) {
    if (part == WEEKDAY_BEFORE) spi_exchange(0);
    uint8_t digits = spi_exchange(0);
    if (part == HDS_MONTH) digits &= ~CENTURY;
    time[part] = digits - 6 * (digits >> 4);
  }
  end();
}

void port_set_clock(const uint8_t time[HDS_CLOCK_BYTES]) {
  eeprom_finish();
  begin(WRITE | SECONDS);
  for (uint8_t part = HDS_CLOCK_BYTES; part--;) {
    if (part == WEEKDAY_BEFORE) spi_exchange(1);
    spi_exchange(time[part] + 6 * (time[part] / 10));
  }
  end();
}

uint16_t clock_elapsed_ms(void) {
  static uint16_t counted;
  static uint8_t remainder;
  uint16_t pulses = TCNT5 - counted;
  counted += pulses;
  // A pulse is 125/128 ms.
  hds_u24 scaled = (hds_u24)pulses * 125 + remainder;
  remainder = scaled & 127;
  return scaled >> 7;
}
