#include "board.h"

// Mode 3 is the one that all three chips take; 8 MHz is half the CPU's clock.
void spi_start(void) {
  PORTB = EEPROM_SELECT | LCD_SELECT | CLOCK_SELECT | SPI_CLOCK;
  DDRB = EEPROM_SELECT | LCD_SELECT | CLOCK_SELECT | SPI_CLOCK | SPI_OUT | LCD_DATA | LCD_RESET;
  SPCR = _BV(SPE) | _BV(MSTR) | _BV(CPOL) | _BV(CPHA);
  SPSR = _BV(SPI2X);
}

uint8_t spi_exchange(uint8_t byte) {
  SPDR = byte;
  spi_wait();
  return SPDR;
}
