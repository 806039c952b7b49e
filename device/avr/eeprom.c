// The 25CSM04. A read is left open, so that reading on from there needs no command; a write is left running.
#include "board.h"

enum { WRITE = 0x02, READ = 0x03, READ_STATUS = 0x05, WRITE_ENABLE = 0x06 };
enum { STATUS_BUSY = 1 };

// The chip may still be writing what it was given before a reset.
static bool writing = true;
static hds_u24 read_position;

uint32_t port_eeprom_size(void) { return 512UL * 1024; }

void eeprom_release(void) { PORTB |= EEPROM_SELECT; }

static void begin(uint8_t command) {
  eeprom_release();
  PORTB &= ~EEPROM_SELECT;
  spi_exchange(command);
}

void eeprom_finish(void) {
  if (writing) {
    // A write takes 5 ms. The limit lets a board without the chip go on to say that its memory is blank.
    uint16_t polls = UINT16_MAX;
    do begin(READ_STATUS);
    while ((spi_exchange(0) & STATUS_BUSY) && --polls);
    writing = false;
  }
  eeprom_release();
}

static inline __attribute__((always_inline)) void begin_at(uint8_t command, hds_u24 address) {
  eeprom_release();
  PORTB &= ~EEPROM_SELECT;
  SPDR = command;
  spi_wait();
  SPDR = address >> 16;
  spi_wait();
  SPDR = address >> 8;
  spi_wait();
  SPDR = address;
  spi_wait();
}

void port_eeprom_read(hds_u24 address, void *into, uint16_t length) {
  if (!length) return;
  if ((PORTB & EEPROM_SELECT) || address != read_position) {
    if (writing) eeprom_finish();
    begin_at(READ, address);
  }
  SPDR = 0;
  read_position = address + length;
  uint8_t *at = into;
  // Each byte is stored while the next one is on the bus.
  while (--length) {
    spi_wait();
    uint8_t byte = SPDR;
    SPDR = 0;
    *at++ = byte;
  }
  spi_wait();
  *at = SPDR;
}

void port_eeprom_write(hds_u24 address, const void *bytes, uint16_t length) {
  eeprom_finish();
  begin(WRITE_ENABLE);
  begin_at(WRITE, address);
  for (const uint8_t *at = bytes; length; length--) spi_exchange(*at++);
  eeprom_release();
  writing = true;
}
