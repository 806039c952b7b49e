#include "dialog.h"

enum { LEFT_EDGE = 2, RIGHT_EDGE = LCD_WIDTH - 2, LEAST_CELLS = 3 };

// Draws the working text in a window at the pen, moved left and then scrolled as far as it takes to keep the caret in
// sight. Without a caret the entry is selected as a whole, and drawn white on black.
void entry_draw(uint8_t caret) {
  uint8_t cell = cell_width(), after = caret == text_length ? cell : 0, width;
  uint8_t before_caret = caret == NO_CARET ? text_length : caret;
  const uint8_t *shown = text;
  while ((width = line_width(shown, TEXT_BYTES) + after) > RIGHT_EDGE - LEFT_EDGE && before_caret)
    shown++, before_caret--;
  if (width < (uint8_t)(LEAST_CELLS * cell)) width = LEAST_CELLS * cell;
  uint8_t most_x = width < RIGHT_EDGE ? RIGHT_EDGE - width : 0, x = pen.x < most_x ? pen.x : most_x;
  pen.x = x = x < LEFT_EDGE ? LEFT_EDGE : x;
  area_from_pen(width, line_height());
  area_grow(2, 1);
  area_window();
  line_write(shown, TEXT_BYTES);
  area_grow(-1, -1);
  if (caret != NO_CARET) area.right = (area.left = x + line_width(shown, before_caret)) + cell;
  area_paint(INK_INVERT);
}
