// The DS3234. It keeps the date, and Timer 5 counts its 1,024 Hz output, which is all the time that the VM knows.
#include "board.h"

enum { SECONDS = 0x00, CONTROL = 0x0E, STATUS = 0x0F, WRITE = 0x80 };
enum { PULSES_AT_1024_HZ = 0x08, OSCILLATOR_STOPPED = 0x80 };
// What the bus's pull-up reads as. No register that is read here can have that value.
enum { NO_CHIP = 0xFF };
// The chip's registers run from seconds to years, with the day of the week between hours and days.
enum { WEEKDAY_BEFORE = HDS_DAY, CENTURY = 0x80 };

uint8_t clock_state;

static void begin(uint8_t address) {
  eeprom_release();
  spi_slow_down();
  PIN_LOW(CLOCK_SELECT);
  spi_exchange(address);
}

static void end(void) {
  PIN_HIGH(CLOCK_SELECT);
  spi_speed_up();
}

static uint8_t exchange_register(uint8_t address, uint8_t value) {
  begin(address);
  value = spi_exchange(value);
  end();
  return value;
}

void clock_start(void) {
  PIN_HIGH(SPI_IN);
  exchange_register(WRITE | CONTROL, PULSES_AT_1024_HZ);
  uint8_t status = exchange_register(STATUS, 0);
  clock_state = status == NO_CHIP ? CLOCK_MISSING : status & OSCILLATOR_STOPPED ? CLOCK_UNSET : CLOCK_SET;
  PIN_HIGH(CLOCK_PULSES);
  TCCR5B = _BV(CS52) | _BV(CS51) | _BV(CS50);
}

void port_read_clock(uint8_t time[HDS_CLOCK_BYTES]) {
  begin(SECONDS);
  for (uint8_t part = HDS_CLOCK_BYTES; part--;) {
    if (part == WEEKDAY_BEFORE) spi_exchange(0);
    uint8_t digits = spi_exchange(0);
    // Without a chip it is always 2000-01-01, as on one that has lost its time.
    if (digits == NO_CHIP) digits = part == HDS_MONTH || part == HDS_DAY;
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
  // Setting the time of day alone leaves the date lost.
  if (clock_state != CLOCK_UNSET || !time[HDS_YEAR]) return;
  exchange_register(WRITE | STATUS, 0);
  clock_state = CLOCK_SET;
}

uint16_t clock_elapsed_ms(void) {
  static uint16_t counted;
  static uint8_t remainder;
  uint16_t pulses = (clock_state == CLOCK_MISSING ? ticks_now() * TICK_MS : TCNT5) - counted;
  counted += pulses;
  if (clock_state == CLOCK_MISSING) return pulses;
  // A pulse is 125/128 ms.
  hds_u24 scaled = (hds_u24)pulses * 125 + remainder;
  remainder = scaled & 127;
  return scaled >> 7;
}
