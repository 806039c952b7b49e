#include "program.h"

program_column column;

bool column_holds_tags(void) { return column.type == TYPE_OF_R || column.type == TYPE_OF_H; }
bool column_holds_numbered_texts(void) { return column.type >= TYPE_OF_G; }

void column_choose(uint8_t number) {
  if (number == column.number) return;
  bytes_clear(&column, sizeof column);
  column.number = number;
  column.table = store_table_of(number);
  column.width = store_width(number);
  list_open(SECTION_COLUMNS);
  list_skip(number);
  list_next();
  column.rules = list_key;
  uint8_t type = column.type = list_key & COLUMN_FLAG_TYPE;
  if (type == TYPE_OF_S || type == TYPE_OF_Z) column.fraction = cursor_byte();
  if (type < TYPE_OF_D || type == TYPE_OF_O) cursor_take_text(&column.mask);
}
