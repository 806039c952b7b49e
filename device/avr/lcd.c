// The EA DOGM128 panel, whose controller is an ST7565R. Another panel needs its own START_COMMANDS and FIRST_COLUMN.
#include <util/delay.h>

#include "../core/rom.h"
#include "board.h"

enum { PAGES = 8, COLUMNS = 128, FIRST_COLUMN = 0 };
enum { COLUMN_LOW = 0x00, COLUMN_HIGH = 0x10, PAGE = 0xB0 };
enum { NORMAL_PIXELS = 0xA4, ALL_PIXELS_ON = 0xA5, DISPLAY_OFF = 0xAE, DISPLAY_ON = 0xAF };
// The VM's font of 5×8 pixels, in which a row of text is one page.
enum { FONT = 1, GLYPH_COLUMNS = 5 };

static const HDS_ROM uint8_t START_COMMANDS[] = {
    0x40,        // start at line 0
    0xA1,        // columns reversed
    0xC0,        // rows not reversed
    0xA6,        // dark pixels on a light ground
    0xA2,        // bias 1/9
    0x2F,        // booster, regulator and follower on
    0xF8, 0x00,  // booster ratio 4
    0x27,        // regulator ratio
    0x81, 0x16,  // contrast
};

// The VM keeps its frame in one place, and changes it only to show it again.
static const uint8_t *last_frame;
static const HDS_ROM char *notice;
static bool has_notice, is_covered, is_asleep;

static void begin(void) {
  eeprom_finish();
  spi_slow_down();
  PIN_LOW(LCD_SELECT);
}

static void end(void) {
  PIN_HIGH(LCD_SELECT);
  spi_speed_up();
}

static void begin_page(uint8_t page) {
  PIN_LOW(LCD_DATA);
  spi_exchange(PAGE | page);
  spi_exchange(COLUMN_HIGH | FIRST_COLUMN >> 4);
  spi_exchange(COLUMN_LOW | (FIRST_COLUMN & 15));
  PIN_HIGH(LCD_DATA);
}

// The display is not switched on before it is drawn on, because its memory starts out random.
static void end_drawing(void) {
  PIN_LOW(LCD_DATA);
  spi_exchange(NORMAL_PIXELS);
  spi_exchange(DISPLAY_ON);
  is_asleep = false;
  end();
}

void lcd_start(void) {
  _delay_ms(1);
  PIN_HIGH(LCD_RESET);
  _delay_ms(1);
  begin();
  for (uint8_t at = 0; at < sizeof START_COMMANDS; at++) spi_exchange(START_COMMANDS[at]);
  end();
}

void lcd_sleep(void) {
  if (is_asleep) return;
  is_asleep = true;
  begin();
  // These two together start the power-saving mode.
  spi_exchange(DISPLAY_OFF);
  spi_exchange(ALL_PIXELS_ON);
  end();
}

void lcd_write_row(uint8_t row, const char *text) {
  begin();
  begin_page(row);
  for (uint8_t column = 0; column < COLUMNS;) {
    const HDS_ROM uint8_t *glyph = hds_glyph(FONT, 0, *text ? *text++ : ' ');
    for (uint8_t left = GLYPH_COLUMNS; left && column < COLUMNS; left--, column++) spi_exchange(*glyph++);
  }
  end_drawing();
}

void lcd_set_notice(const HDS_ROM char *text) {
  notice = text;
  has_notice = true;
  if (!is_covered) row_show(PAGES - 1, text);
}

void lcd_clear_notice(void) { has_notice = false; }

void port_show(const uint8_t frame[HDS_FRAME_BYTES]) {
  last_frame = frame;
  if (is_covered) return;
  begin();
  for (uint8_t page = 0; page < PAGES; page++) {
    begin_page(page);
    // Each byte is fetched while the one before it is on the bus.
    SPDR = *frame++;
    for (uint8_t left = COLUMNS - 1; left; left--) {
      uint8_t byte = *frame++;
      spi_wait();
      SPDR = byte;
    }
    spi_wait();
  }
  end_drawing();
  if (has_notice) lcd_set_notice(notice);
}

bool lcd_frame_is_blank(void) {
  for (uint16_t at = 0; last_frame && at < HDS_FRAME_BYTES; at++)
    if (last_frame[at]) return false;
  return true;
}

void lcd_cover(uint8_t fill) {
  is_covered = true;
  begin();
  for (uint8_t page = 0; page < PAGES; page++) {
    begin_page(page);
    for (uint8_t left = COLUMNS; left; left--) spi_exchange(fill);
  }
  end_drawing();
}

void lcd_uncover(void) {
  is_covered = false;
  if (last_frame) port_show(last_frame);
}
