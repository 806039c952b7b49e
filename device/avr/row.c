// Text for the few screens that the drivers draw by themselves.
#include "board.h"

char row_text[ROW_CHARACTERS + 1];
static uint8_t length;

void row_put(char character) {
  if (length < ROW_CHARACTERS) row_text[length++] = character;
  row_text[length] = 0;
}

void row_add(const HDS_ROM char *text) {
  while (*text) row_put(*text++);
}

void row_begin(const HDS_ROM char *text) {
  row_text[length = 0] = 0;
  row_add(text);
}

void row_show(uint8_t row, const HDS_ROM char *text) {
  row_begin(text);
  lcd_write_row(row, row_text);
}
