#include "data.h"

store_view view;
store_record walker;
static uint8_t condition_values[2][STORE_MAX_VALUE_BYTES];
static bool is_empty;

void view_rewind(void) { walker = STORE_NO_RECORD; }

void view_open_all(uint8_t table) {
  view.table = table;
  view.sort_column = STORE_NO_COLUMN;
  view.condition_count = 0;
  is_empty = false;
  view_rewind();
}

void view_narrow(bool possible) {
  bool is_second = view.condition_count++;
  store_condition *condition = is_second ? &view.conditions[1] : &view.conditions[0];
  uint8_t *kept = is_second ? condition_values[1] : condition_values[0];
  condition->column = column.number;
  condition->value = kept;
  if (!possible) is_empty = true;
  value_save(kept);
}

void view_open_joined(uint8_t table) {
  view_open_all(table);
  view.sort_column = records.sort_columns[table];
  if (table == STORE_TABLE || !records_are_joined()) return;
  records_load(records.join_table_column);
  column_choose(records.join_log_column);
  view_narrow(!value_is_empty() && value_fits());
}

void view_open(uint8_t table) {
  view_open_joined(table);
  if (!records_are_filtered(table)) return;
  column_choose(records.filter_column);
  if (column_holds_numbered_texts()) text_set_byte(filter_global);
  else global_load(FILTER_GLOBAL);
  view_narrow(value_parse());
}

static bool walk_to(store_record record) { return (walker = record) >= 0; }

bool view_step(int8_t direction) { return walk_to(is_empty ? STORE_NO_RECORD : store_step(&view, walker, direction)); }
bool view_next(void) { return view_step(1); }

bool view_step_around(int8_t direction) {
  bool was_on_record = walker >= 0;
  return view_step(direction) || (was_on_record && view_step(direction));
}

bool walker_find(void) { return walk_to(store_find(column.number, value)); }
bool walker_to_current(uint8_t table) { return walk_to(records.current[table]); }

store_record view_size(void) {
  if (is_empty) return 0;
  if (!view.condition_count) return store_count(view.table);
  if (view.condition_count == 1) return store_count_equal(view.conditions[0].column, condition_values[0]);
  store_record size = 0;
  for (view.sort_column = STORE_NO_COLUMN; view_next();) size++;
  return size;
}

// It counts in record order, since a step through a sorted view may itself read many records.
store_record view_place(void) {
  uint8_t sort_column = view.sort_column, start = 0, own[sizeof value];
  store_record current = records.current[view.table], place = 1;
  bool is_sorted = sort_column != STORE_NO_COLUMN, is_in_view = false;
  if (is_sorted) {
    records_load(sort_column);
    value_save(own);
    if (column_holds_tags()) start = STORE_TAG_IDENTITY_OFFSET;
  }
  for (view.sort_column = STORE_NO_COLUMN; view_next() && (is_sorted || walker <= current);) {
    int8_t order = 0;
    if (is_sorted) {
      walker_load(sort_column);
      order = bytes_compare(value + start, own + start, sizeof value - start);
    }
    if (order ? order < 0 : walker < current) place++;
    if (walker == current) is_in_view = true;
  }
  return is_in_view ? place : 0;
}

void walker_load(uint8_t number) {
  column_choose(number);
  value_clear();
  store_get(number, walker, value);
}
