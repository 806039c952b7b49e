// The 25CSM04. A read is left open, so that reading on from there needs no command; a write is left running.
#include "board.h"

enum { WRITE = 0x02, READ = 0x03, READ_STATUS = 0x05, WRITE_ENABLE = 0x06 };
enum { STATUS_BUSY = 1 };

// The chip may still be writing what it was given before a reset.
static uint16_t polls_left = UINT16_MAX;
static hds_u24 read_position;

uint32_t port_eeprom_size(void) { return 512UL * 1024; }

// Half of a search's time goes into port_eeprom_read, which saves no registers as long as it calls nothing.
#define INLINE static inline __attribute__((always_inline))

INLINE void begin(uint8_t command) {
  eeprom_release();
  PORTB &= ~EEPROM_SELECT;
  SPDR = command;
}

INLINE void send_next(uint8_t byte) {
  // Having the byte in a register keeps the compiler from working it out after the wait.
  __asm__ volatile("" : "+r"(byte));
  spi_wait();
  SPDR = byte;
}

INLINE void begin_at(uint8_t command, hds_u24 address) {
  begin(command);
  send_next(address >> 16);
  send_next(address >> 8);
  send_next(address);
}

HDS_HOT void port_eeprom_read(hds_u24 address, void *into, uint16_t length) {
  // A write takes 5 ms. The limit lets a board without the chip go on to say that its memory is blank.
  for (; polls_left; polls_left--) {
    begin(READ_STATUS);
    send_next(0);
    spi_wait();
    if (!(SPDR & STATUS_BUSY)) polls_left = 1;
    eeprom_release();
  }
  if (!length) return;
  if ((PORTB & EEPROM_SELECT) || address != read_position) {
    begin_at(READ, address);
    spi_wait();
  }
  SPDR = 0;
  read_position = address + length;
  uint8_t *at = into;
  // Each byte is stored while the next one is on the bus. The pause makes the third look at SPIF the one that sees it.
  while (--length) {
    spi_wait();
    uint8_t byte = SPDR;
    SPDR = 0;
    *at++ = byte;
    __builtin_avr_delay_cycles(2);
  }
  spi_wait();
  *at = SPDR;
}

void eeprom_finish(void) {
  port_eeprom_read(0, NULL, 0);
  eeprom_release();
}

void port_eeprom_write(hds_u24 address, const void *bytes, uint16_t length) {
  eeprom_finish();
  begin(WRITE_ENABLE);
  spi_wait();
  begin_at(WRITE, address);
  for (const uint8_t *at = bytes; length; length--) send_next(*at++);
  spi_wait();
  eeprom_release();
  polls_left = UINT16_MAX;
}
