#include "screen.h"

enum { FIRST_NEGATIVE = 240 };

uint8_t lcd_frame[HDS_FRAME_BYTES];
place pen;
rectangle area;

void lcd_clear(void) {
  for (uint8_t *at = lcd_frame; at != lcd_frame + sizeof lcd_frame;) *at++ = 0;
}

void pen_set(uint8_t x, uint8_t y, uint8_t font) { pen.x = x, pen.y = y, pen.font = font; }
void pen_move_to(const place *to) { pen_set(to->x, to->y, to->font); }

HDS_HOT void pen_ink(uint8_t bytes_down, uint8_t bits) {
  if (!bits || pen.x >= LCD_WIDTH) return;
  uint16_t at = (uint8_t)(pen.y / 8 + bytes_down) * LCD_WIDTH + pen.x;
  for (uint16_t left = (uint16_t)bits << (pen.y & 7); left && at < HDS_FRAME_BYTES; at += LCD_WIDTH, left >>= 8)
    lcd_frame[at] |= left;
}

void pen_stamp(const HDS_ROM uint8_t *bitmap, uint8_t width, uint8_t column_bytes) {
  for (; width; width--, pen.x++)
    for (uint8_t down = 0; down < column_bytes; down++) pen_ink(down, *bitmap++);
}

void area_from_pen(uint8_t width, uint8_t height) {
  area.right = (area.left = pen.x) + width;
  area.bottom = (area.top = pen.y) + height;
}

void area_grow(int8_t across, int8_t down) {
  area.left -= across;
  area.right += across;
  area.top -= down;
  area.bottom += down;
}

static uint8_t clipped(uint8_t at, uint8_t limit) { return at >= FIRST_NEGATIVE ? 0 : at < limit ? at : limit; }

// A page of rows at a time. Black is white and then inverted.
static void fill(uint8_t left, uint8_t top, uint8_t right, uint8_t bottom, uint8_t ink) {
  left = clipped(left, LCD_WIDTH);
  right = clipped(right, LCD_WIDTH);
  top = clipped(top, LCD_HEIGHT);
  bottom = clipped(bottom, LCD_HEIGHT);
  uint8_t *page = lcd_frame + left;
  for (uint8_t y = 0; y < bottom; page += y < bottom ? LCD_WIDTH : 0) {
    uint8_t rows = 0;
    for (uint8_t bit = 1; bit; bit <<= 1, y++)
      if (y >= top && y < bottom) rows |= bit;
    if (!rows) continue;
    uint8_t kept = ink & INK_WHITE ? ~rows : UINT8_MAX, flipped = ink & INK_INVERT ? rows : 0, *at = page;
    for (uint8_t x = left; x < right; x++, at++) *at = (*at & kept) ^ flipped;
  }
}

void area_paint(uint8_t ink) { fill(area.left, area.top, area.right, area.bottom, ink); }

// Paints the strip between two opposite edges that is one pixel wide, at each of them.
static void paint_edges(uint8_t *near, uint8_t *far) {
  uint8_t start = *near, end = *far;
  *far = start + 1;
  area_paint(INK_BLACK);
  *far = end;
  *near = end - 1;
  area_paint(INK_BLACK);
  *near = start;
}

void area_outline(void) {
  paint_edges(&area.left, &area.right);
  paint_edges(&area.top, &area.bottom);
}

void area_window(void) {
  area_grow(1, 1);
  area_paint(INK_WHITE);
  area_grow(-1, -1);
  area_outline();
}

// Bresenham's line.
void lcd_line(uint8_t to_x, uint8_t to_y) {
  int8_t across = to_x - pen.x, down = to_y - pen.y, step_x = 1, step_y = 1;
  if (across < 0) across = -across, step_x = -1;
  if (down < 0) step_y = -1;
  else down = -down;
  for (int16_t error = across + down;;) {
    pen_ink(0, 1);
    if (pen.x == to_x && pen.y == to_y) return;
    int16_t twice = 2 * error;
    if (twice >= down) error += down, pen.x += step_x;
    if (twice <= across) error += across, pen.y += step_y;
  }
}

void lcd_icon(uint8_t icon) {
  const HDS_ROM hds_icon *chosen = &hds_icon_list[icon];
  area_from_pen(chosen->width, chosen->height);
  pen_stamp((const HDS_ROM uint8_t *)&hds_icon_columns[chosen->start], chosen->width, sizeof *hds_icon_columns);
}
