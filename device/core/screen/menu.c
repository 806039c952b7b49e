#include "screen.h"

enum { NARROW_FONT = 1 };

// In the pen's font. The selected row is white on black.
void menu_draw_row(uint8_t row, uint8_t left, uint8_t width, bool selected) {
  pen.x = left;
  pen.y = 2 + row * ROW_HEIGHT;
  area_from_pen(width, ROW_HEIGHT);
  area_paint(INK_WHITE);
  rectangle whole = area;
  pen.x += 2;
  pen.y += (uint8_t)(ROW_HEIGHT - line_height()) / 2;
  lcd_text(true);
  area = whole;
  if (selected) area_paint(INK_INVERT);
}

// More than five items go in two columns, so that the whole menu is always in sight.
void menu_draw_item(uint8_t item, uint8_t items, uint8_t selected) {
  uint8_t width = items > ROWS ? LCD_WIDTH / 2 : LCD_WIDTH;
  pen.font = items > ROWS ? NARROW_FONT : SYSTEM_FONT;
  menu_draw_row(item < ROWS ? item : item - ROWS, item < ROWS ? 0 : width, width, item == selected);
}

uint8_t step_around(uint8_t at, int8_t direction, uint8_t count) { return (uint8_t)(at + count + direction) % count; }

HDS_NOINLINE int8_t direction_of_key(uint8_t key) { return key == HDS_KEY_DOWN ? 1 : key == HDS_KEY_UP ? -1 : 0; }
