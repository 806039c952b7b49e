// Texts, centred, in a window across the middle of the LCD.
#include "screen.h"

enum { MARGIN = 3, POPUP_TEXT_WIDTH = LCD_WIDTH - 2 * MARGIN };

// Of the open window.
static uint8_t lines_left;

uint8_t popup_room(void) {
  pen.font = SYSTEM_FONT;
  return (uint8_t)(LCD_HEIGHT - 4) / line_height();
}

// A line ends at `/`, and one that is too wide at its last space, or failing that where it must.
static uint8_t first_line_length(const uint8_t *words) {
  uint8_t width = 0, space = 0;
  for (uint8_t length = 0;; length++) {
    uint8_t character = *words++;
    if (!character || character == '/') return length;
    if (character == ' ') space = length;
    if ((width += character_width(character)) > POPUP_TEXT_WIDTH) return space ? space : length;
  }
}

// Writes as many lines as the window has left, and counts them all.
static uint8_t wrap(const uint8_t *words) {
  pen.font = SYSTEM_FONT;
  for (uint8_t lines = 1;; lines++) {
    uint8_t length = first_line_length(words);
    if (lines_left) {
      lines_left--;
      pen.x = (uint8_t)(LCD_WIDTH - line_width(words, length)) / 2;
      line_write(words, length);
      pen.y += line_height();
    }
    words += length;
    if (!*words) return lines;
    if (*words == '/' || *words == ' ') words++;
  }
}

uint8_t popup_count_lines(const uint8_t *words) {
  lines_left = 0;
  return wrap(words);
}

void popup_write(const uint8_t *words) { wrap(words); }

void popup_open(uint8_t lines, uint8_t spare_lines) {
  uint8_t room = popup_room() - spare_lines;
  lines_left = lines < room ? lines : room;
  uint8_t height = (uint8_t)(lines_left + spare_lines) * line_height();
  pen_set(MARGIN, (uint8_t)(LCD_HEIGHT - height) / 2, SYSTEM_FONT);
  area_from_pen(POPUP_TEXT_WIDTH, height);
  area_grow(MARGIN, 2);
  area_window();
}

void popup_draw(uint8_t spare_lines) {
  popup_open(popup_count_lines(text), spare_lines);
  popup_write(text);
}
