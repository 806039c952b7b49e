// The ST7565.
#include <util/delay.h>

#include "board.h"

enum { PAGES = 8, COLUMNS = 128 };
enum { COLUMN_LOW = 0x00, COLUMN_HIGH = 0x10, PAGE = 0xB0, DISPLAY_ON = 0xAF };

static const HDS_ROM uint8_t START_COMMANDS[] = {
    0xA2,        // bias 1/9
    0xA0,        // columns from the left
    0xC8,        // rows from the top
    0x2F,        // booster, regulator and follower on
    0x26,        // regulator ratio
    0x81, 0x18,  // contrast
    0x40,        // start at line 0
};

void lcd_start(void) {
  _delay_us(10);
  PORTB |= LCD_RESET;
  _delay_us(10);
  PORTB &= ~LCD_SELECT;
  for (uint8_t at = 0; at < sizeof START_COMMANDS; at++) spi_exchange(START_COMMANDS[at]);
  PORTB |= LCD_SELECT;
}

void port_show(const uint8_t frame[HDS_FRAME_BYTES]) {
  eeprom_finish();
  PORTB &= ~LCD_SELECT;
  for (uint8_t page = PAGE; page < PAGE + PAGES; page++) {
    spi_exchange(page);
    spi_exchange(COLUMN_HIGH);
    spi_exchange(COLUMN_LOW);
    PORTB |= LCD_DATA;
    for (uint8_t left = COLUMNS; left; left--) {
      SPDR = *frame++;
      spi_wait();
    }
    PORTB &= ~LCD_DATA;
  }
  // Not before the first frame, because the display's memory starts out random.
  spi_exchange(DISPLAY_ON);
  PORTB |= LCD_SELECT;
}
