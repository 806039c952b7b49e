// The 25CSM04. A read is left open, so that reading on from there needs no command; a write is left running.
#include <avr/wdt.h>

#include "board.h"

enum { WRITE = 0x02, READ = 0x03, READ_STATUS = 0x05, WRITE_ENABLE = 0x06 };
enum { STATUS_BUSY = 1 };

// The chip may still be writing what it was given before a reset.
static bool writing = true;
static hds_u24 read_position;

uint32_t port_eeprom_size(void) { return 512UL * 1024; }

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

HDS_NOINLINE static void read_after_write(hds_u24 address, void *into, uint16_t length) {
  eeprom_finish();
  port_eeprom_read(address, into, length);
}

#define AWAIT_BYTE "0:\n in r0,%[status]\n sbrs r0,%[done]\n rjmp 0b\n"

// A third of a search's time goes here. Each wait starts a multiple of 4 cycles after its byte, so that it looks at
// SPIF just as the byte ends. It also resets the watchdog, since a long search is no hang.
HDS_HOT void port_eeprom_read(hds_u24 address, void *into, uint16_t length) {
  if (writing) return read_after_write(address, into, length);
  if (!length) return;
  register hds_u24 at __asm__("r22") = address;
  register uint16_t left __asm__("r18") = length;
  uint8_t byte;
  __asm__ volatile(
      // Is a read open, and at this address?
      "lds r0,%[position]\n cp r0,%A[at]\n brne 1f\n"
      "lds r0,%[position]+1\n cp r0,%B[at]\n lds r0,%[position]+2\n cpc r0,%C[at]\n brne 1f\n"
      "sbis %[pins],%[select]\n rjmp 2f\n"
      "1:\n sbi %[pins],%[select]\n cbi %[pins],%[select]\n ldi %[byte],%[read]\n out %[data],%[byte]\n"
      AWAIT_BYTE "out %[data],%C[at]\n"
      AWAIT_BYTE "out %[data],%B[at]\n"
      AWAIT_BYTE "out %[data],%A[at]\n"
      AWAIT_BYTE
      "2:\n out %[data],r1\n"
      "add %A[at],%A[left]\n adc %B[at],%B[left]\n adc %C[at],r1\n"
      "sts %[position],%A[at]\n sts %[position]+1,%B[at]\n sts %[position]+2,%C[at]\n wdr\n rjmp 4f\n"
      // Each byte is stored while the next one is on the bus.
      "3:\n" AWAIT_BYTE "in %[byte],%[data]\n out %[data],r1\n st Z+,%[byte]\n nop\n nop\n"
      "4:\n subi %A[left],1\n sbci %B[left],0\n brne 3b\n nop\n"
      AWAIT_BYTE "in %[byte],%[data]\n st Z,%[byte]\n"
      : [at] "+r"(at), [left] "+d"(left), [byte] "=&d"(byte), "+z"(into)
      : [position] "i"(&read_position), [pins] "I"(_SFR_IO_ADDR(PORTB)), [select] "I"(EEPROM_SELECT_PIN),
        [status] "I"(_SFR_IO_ADDR(SPSR)), [done] "I"(SPIF), [data] "I"(_SFR_IO_ADDR(SPDR)), [read] "M"(READ)
      : "memory");
}

void port_eeprom_write(hds_u24 address, const void *bytes, uint16_t length) {
  wdt_reset();
  eeprom_finish();
  begin(WRITE_ENABLE);
  begin(WRITE);
  spi_exchange(address >> 16);
  spi_exchange(address >> 8);
  SPDR = address;
  for (const uint8_t *at = bytes; length; length--) {
    uint8_t byte = *at++;
    spi_wait();
    SPDR = byte;
  }
  spi_wait();
  eeprom_release();
  writing = true;
}
