// What may be stored in a field, and how it is asked for.
#include "run.h"

enum { HEX_DIGITS = 2 * HDS_TAG_BYTES, UNIQUE_BITS = 3 << COLUMN_FLAG_UNIQUE_SHIFT };
enum { NO_WARNING = 255 };

// One that is not editable may still be filled in once.
bool field_may_be_edited(void) {
  uint8_t warning = FIXED_W_NOT_STORED;
  if (records_have_current(column.table)) {
    if (column.rules & COLUMN_FLAG_EDITABLE) return true;
    records_load(column.number);
    if (value_is_empty()) return true;
    warning = FIXED_W_NOEDIT;
  }
  run_refuse(warning);
  return false;
}

// Leaves A's value as the working value.
static uint8_t why_not_stored(bool is_entry) {
  run_recall();
  records_complete_tag();
  if (!records_have_current(column.table)) return FIXED_W_NOT_STORED;
  if (!value_parse())
    return column.type == TYPE_OF_D   ? FIXED_W_DATE_NOT_GOOD
           : column.type == TYPE_OF_T ? FIXED_W_TIME_NOT_GOOD
                                      : FIXED_W_NOT_STORED;
  if (value_is_empty()) return is_entry && !(column.rules & COLUMN_FLAG_NULLABLE) ? FIXED_W_NOTNULL : NO_WARNING;
  // FILTER can name a number that no message has, and no herd file with that number would load.
  if (column.type == TYPE_OF_M && !message_load(value[0] - 1)) return FIXED_W_UNKNOWN_MES;
  if (!(column.rules & UNIQUE_BITS) || !walker_find() || walker_is_current(column.table)) return NO_WARNING;
  return column_holds_tags() && !is_entry ? FIXED_W_TAGEXIST : FIXED_W_UNIQUE;
}

void field_store(bool is_entry) {
  if (is_entry && !field_may_be_edited()) return;
  uint8_t warning = why_not_stored(is_entry), number = column.number;
  if (warning != NO_WARNING) {
    run_refuse(warning);
    return;
  }
  run.flag = true;
  if (records_hold_value(number)) return;
  walker_to_current(column.table);
  store_set(number, walker, value);
  bool is_key = number == records.join_table_column || number == records.join_log_column;
  if (is_key || number == records.filter_column || number == records.sort_columns[records.browsed]) records.known_place = 0;
  if (is_key) records_follow_join(column.table);
}

void field_prompt(bool is_blank) {
  uint8_t type = column.type;
  value_clear();
  if (!is_blank) records_load(column.number);
  value_to_plain();
  run_load();
  if (type >= TYPE_OF_O) {
    choosing_start(type == TYPE_OF_O ? 0 : type - TYPE_OF_G + SECTION_GLOBALS, &column.mask, value[0]);
    dialog.choosing.answers_with_text = type == TYPE_OF_O;
    return;
  }
  if (type >= TYPE_OF_D) {
    calendar_entry_mask(type - TYPE_OF_D);
  } else if (column_holds_tags()) {
    text_set_repeated(type == TYPE_OF_R ? '$' : '&', type == TYPE_OF_R ? TAG_DIGITS : HEX_DIGITS);
  } else {
    cursor_open(&column.mask);
    cursor_load_text(MAX_MASK_LENGTH);
  }
  typing_start(accumulator, column.fraction, column_holds_tags());
}
