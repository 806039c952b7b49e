// The frame buffer and what is drawn in it. vm/screen/ is the same in TypeScript.
#ifndef HDS_SCREEN_H
#define HDS_SCREEN_H

#include "../data/data.h"
#include "../rom.h"

#define LCD_WIDTH 128
#define LCD_HEIGHT 64

// Coordinates are single bytes. Those that grow stop soon after FAR_AWAY, and the highest stand for -1, -2 and so on.
#define FAR_AWAY 200

// Its right and bottom edges do not belong to it.
typedef struct {
  uint8_t left, top, right, bottom;
} rectangle;

enum { INK_WHITE = 1, INK_INVERT = 2, INK_BLACK = 3 };

// lcd.c. Whatever falls outside the frame is clipped.
extern uint8_t lcd_frame[HDS_FRAME_BYTES];
// Where the next thing is drawn, and in which font.
extern place pen;
// What is painted next, or what was just drawn.
extern rectangle area;
void lcd_clear(void);
void pen_set(uint8_t x, uint8_t y, uint8_t font);
void pen_move_to(const place *to);
// Blackens eight pixels of the pen's column, bit 0 on top, this many bytes below the pen.
void pen_ink(uint8_t bytes_down, uint8_t bits);
// Draws columns of so many bytes each, and moves the pen on.
void pen_stamp(const HDS_ROM uint8_t *bitmap, uint8_t width, uint8_t column_bytes);
void area_from_pen(uint8_t width, uint8_t height);
void area_grow(int8_t across, int8_t down);
void area_paint(uint8_t ink);
void area_outline(void);
// An outlined, empty window over whatever was there.
void area_window(void);
// From the pen.
void lcd_line(uint8_t to_x, uint8_t to_y);
void lcd_icon(uint8_t icon);

// characters.c: those of program.charset, in the pen's font.
// 0 if the byte is no character.
uint16_t character_unicode(uint8_t byte);
uint8_t character_width(uint8_t byte);
uint8_t cell_width(void);
uint8_t line_height(void);
// These take one line, which ends at a zero or after `most` characters.
uint8_t line_width(const uint8_t *line, uint8_t most);
void line_write(const uint8_t *line, uint8_t most);
// Sets the area to what the working text covers, and draws it if it is `inked`.
void lcd_text(bool inked);

// popup.c
uint8_t popup_room(void);
uint8_t popup_count_lines(const uint8_t *words);
void popup_open(uint8_t lines, uint8_t spare_lines);
void popup_write(const uint8_t *words);
// All of that for the working text. It leaves the pen at the first spare line.
void popup_draw(uint8_t spare_lines);

// menu.c. These draw the working text.
void menu_draw_row(uint8_t row, uint8_t left, uint8_t width, bool selected);
void menu_draw_item(uint8_t item, uint8_t items, uint8_t selected);
uint8_t step_around(uint8_t at, int8_t direction, uint8_t count);
// 1 for Down, -1 for Up, and 0 for any other key.
int8_t direction_of_key(uint8_t key);

// notices.c: warnings and messages. They lie over the screen until their time is up or a key is pressed.
void notices_clear(void);
// These two take the working text and its manner.
void notices_signal(void);
void notices_show(void);
void notices_warn(uint8_t warning);
void notices_draw(void);

#endif
