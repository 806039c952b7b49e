// A list of a view's records by one column. The top row is the selected one, and the list moves under it.
#include "dialog.h"

#define picking dialog.picking

// Nothing can change the view while the list shows, so it need not be kept.
static void walk_from_selected(void) {
  view_open(store_table_of(picking.column));
  if (picking.is_by_column) view.sort_column = picking.column;
  walker = picking.selected;
}

static bool move_selection(int8_t direction) {
  walk_from_selected();
  bool is_on_record = !direction || view_step_around(direction);
  picking.selected = walker;
  return is_on_record;
}

bool picking_start(uint8_t number, bool is_by_column) {
  dialog_open(DIALOG_PICKING);
  picking.column = number;
  picking.is_by_column = is_by_column;
  picking.selected = STORE_NO_RECORD;
  return move_selection(1);
}

uint8_t picking_key(void) {
  uint8_t key = press.key;
  if (key == HDS_KEY_BACK || !move_selection(direction_of_key(key))) return ANSWER_CANCEL;
  if (key != HDS_KEY_ENTER) return key >= HDS_KEY_ZERO ? ANSWER_NO : ANSWER_NOT_YET;
  records_move_to_walker(view.table);
  return ANSWER_YES;
}

void picking_draw(void) {
  lcd_clear();
  walk_from_selected();
  uint8_t row = 0;
  do {
    walker_load(picking.column);
    value_to_shown();
    for (uint8_t *at = text; *at; at++)
      if (*at == LINE_BREAK) *at = ' ';
    pen.font = SYSTEM_FONT;
    menu_draw_row(row, 2, LCD_WIDTH - 4, !row);
  } while (++row < ROWS && view_next());
  pen.x = pen.y = 0;
  area_from_pen(LCD_WIDTH, LCD_HEIGHT);
  area_outline();
}
