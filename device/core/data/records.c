// The current record of the table and of the log.
#include "data.h"

enum { TAG_NUMBER_DIGITS = 12 };

records_state records;
tag_reading last_tag;

void records_forget_macro(void) {
  // All ones is STORE_NO_RECORD and STORE_NO_COLUMN alike.
  for (uint8_t at = 0; at < sizeof records; at++) ((uint8_t *)&records)[at] = UINT8_MAX;
  records.browsed = STORE_TABLE;
  records.has_missed = records.was_found = false;
  records.known_place = 0;
}

void records_leave_all(void) {
  records.current[STORE_TABLE] = records.current[STORE_LOG] = STORE_NO_RECORD;
  records.has_missed = true;
}

void records_add(uint8_t table) {
  walker = store_insert(table);
  // As an unsigned number, STORE_NO_RECORD is above every record.
  if ((hds_u24)walker < (hds_u24)records.added[table].lowest) records.added[table].lowest = walker;
  if (walker > records.added[table].highest) records.added[table].highest = walker;
  records_move_to_walker(table);
}

bool records_are_filtered(uint8_t table) {
  return records.filter_column != STORE_NO_COLUMN && store_table_of(records.filter_column) == table;
}

bool records_are_joined(void) { return records.join_log_column != STORE_NO_COLUMN; }
HDS_NOINLINE bool records_have_current(uint8_t table) { return records.current[table] >= 0; }
bool walker_is_current(uint8_t table) { return records.current[table] == walker; }
static void make_walker_current(uint8_t table) { records.current[table] = walker; }

void records_load(uint8_t number) {
  column_choose(number);
  value_clear();
  store_record record = records.current[column.table];
  if (record >= 0) store_get(number, record, value);
}

bool records_hold_value(uint8_t number) {
  uint8_t wanted[sizeof value];
  value_save(wanted);
  records_load(number);
  bool holds = !bytes_compare(value, wanted, sizeof value);
  bytes_copy(value, wanted, sizeof value);
  return holds;
}

void records_follow_join(uint8_t moved_table) {
  if (!records_are_joined()) return;
  if (moved_table == STORE_TABLE) {
    view_open(STORE_LOG);
    view_step(records.join_direction);
  } else {
    records_load(records.join_log_column);
    if (value_is_empty() || records_hold_value(records.join_table_column)) return;
    view_rewind();
    if (value_fits()) walker_find();
  }
  make_walker_current(moved_table ^ 1);
}

void records_move_to_walker(uint8_t table) {
  make_walker_current(table);
  records_follow_join(table);
}

void records_move_to_none(uint8_t table) {
  view_rewind();
  records_move_to_walker(table);
}

void records_move_to_first(uint8_t table) {
  view_open(table);
  view_next();
  records_move_to_walker(table);
}

void records_browse(int8_t direction) {
  view_open(records.browsed);
  bool was_on_record = walker_to_current(records.browsed), has_next = view_step(direction);
  if (!has_next) records.known_place = 0;
  else if (records.known_place) records.known_place += direction;
  if (has_next || (was_on_record && view_step(direction))) records_move_to_walker(records.browsed);
  records.was_found = false;
}

// A mask shows only a tag's last digits, and so people type only those. They take their flags and country from the
// field's own tag, or else from the tag last read.
bool records_complete_tag(void) {
  if (!column_holds_tags() || !text_is_digits() || text_length > TAG_NUMBER_DIGITS) return false;
  records_load(column.number);
  text_pad_with_zeros(TAG_NUMBER_DIGITS);
  const uint8_t *number = text_take();
  tag_to_digits(value_is_empty() ? last_tag.bytes : value);
  bytes_copy(text + TAG_DIGITS - TAG_NUMBER_DIGITS, number, TAG_NUMBER_DIGITS);
  return true;
}

bool records_discard_draft(void) {
  uint8_t table = store_draft_table();
  if ((walker = store_draft()) < 0) return false;
  records.known_place = 0;
  store_remove(table, walker);
  if (walker_is_current(table)) records_move_to_none(table);
  return true;
}
