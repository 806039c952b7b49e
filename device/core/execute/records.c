// Instructions that find, count and change records.
#include "run.h"

static struct {
  uint8_t column;
  bool is_possible;
  uint8_t value[STORE_MAX_VALUE_BYTES];
} selection;

static struct {
  // EACH_TABLE, EACH_LOG or EACH_JOINED.
  uint8_t mode;
  store_record before[2];
} loop;

static void load_count(store_record count) {
  text_set_number(count);
  run_load();
}

// Reads every record, for the first whose tag ends in A or whose other value starts with it.
static bool scan(uint8_t typed_length) {
  for (view_open_all(column.table); view_next();) {
    walker_load(op.column);
    value_to_plain();
    uint8_t start = column_holds_tags() && text_length > typed_length ? text_length - typed_length : 0;
    if (starts_with(text + start, accumulator)) return true;
  }
  return false;
}

static bool recall_whole_tag(void) {
  column_choose(op.column);
  run_recall();
  return records_complete_tag();
}

static bool seek(uint8_t mode) {
  uint8_t typed_length = text_length;
  bool may_be_part = recall_whole_tag() || (mode == SEEK_START && typed_length);
  if (mode != SEEK_JOINED)
    return (value_parse() && !value_is_empty() && walker_find()) || (may_be_part && scan(typed_length));
  view_open_joined(column.table);
  recall_whole_tag();
  view_narrow(value_parse());
  return view_next();
}

// A log record without a key belongs to no animal, and least of all to the previous one.
static void leave_animal_unless_keyed(void) {
  records_load(records.join_log_column);
  if (value_is_empty()) records.current[STORE_TABLE] = STORE_NO_RECORD;
}

static store_record count(uint8_t table, uint8_t mode) {
  if (mode == COUNT_ALL) return store_count(table);
  if (mode != COUNT_IN_VIEW && !walker_to_current(table)) return 0;
  if (mode == COUNT_PLACE && !records_are_filtered(table)) return store_ordinal(table, walker);
  view_open(table);
  if (mode == COUNT_IN_VIEW) return view_size();
  bool is_kept = table == records.browsed && run.is_drawing;
  store_record place = is_kept && records.known_place ? records.known_place : view_place();
  if (is_kept) records.known_place = place;
  return place;
}

static store_record count_column(uint8_t mode) {
  if (mode == COUNT_COLUMN_FILLED) text_clear();
  store_record equal = value_parse() ? store_count_equal(op.column, value) : 0;
  return mode == COUNT_COLUMN_FILLED ? store_count(column.table) - equal : equal;
}

static void insert(uint8_t table) {
  bool lacks_animal = table == STORE_LOG && records_are_joined() && records.has_missed && !records_have_current(STORE_TABLE);
  if (lacks_animal) run_refuse(FIXED_W_NOT_STORED);
  if (lacks_animal || !store_column_count(table)) {
    run_abort();
    return;
  }
  run.changes_record = true;
  run.has_missed = false;
  records_add(table);
}

static void delete_records(uint8_t table, uint8_t mode) {
  if (mode != DELETE_RECORD) {
    records_discard_draft();
    run_commit();
  }
  if (mode == DELETE_ALL) store_clear(table);
  else if (!walker_to_current(table)) return;
  else if (mode == DELETE_RECORD || table == STORE_LOG || !records_are_joined()) store_remove(table, walker);
  else store_remove_with_related(walker, records.join_table_column, records.join_log_column);
  records_move_to_first(table);
  if (mode != DELETE_RECORD) run_commit();
}

static void draft(uint8_t mode) {
  run.flag = store_draft() >= 0;
  view_rewind();
  if (mode != DRAFT_KEEP) {
    if (records_discard_draft()) notices_warn(FIXED_W_RECNOSTORE);
    walker_to_current(mode);
  }
  if (walker >= 0 || run.flag) store_set_draft(mode, walker);
}

static void load_last_filled(void) {
  view_open_all(column.table);
  for (text_clear(); !text_length && view_step(-1);) {
    if (walker_is_current(column.table)) continue;
    walker_load(op.column);
    value_to_plain();
  }
  run_load();
}

static void sort(uint8_t table, uint8_t number) { records.sort_columns[records.browsed = table] = number; }

static void join(uint8_t table_column, uint8_t log_column) {
  if (store_table_of(table_column) != STORE_TABLE || column.table != STORE_LOG) return;
  uint8_t kind = store_kind(log_column);
  if (store_kind(table_column) != kind || (kind != STORE_KIND_TEXT && store_width(table_column) != column.width)) return;
  records.join_direction = op.mode == JOIN_LAST ? -1 : 1;
  records.join_table_column = table_column;
  records.join_log_column = log_column;
}

// The mode is that of EACH or of RANGE. In both, any above the log's means its joined records.
static void open_loop_view(uint8_t mode) {
  uint8_t table = mode != STORE_TABLE;
  if (!run.is_selecting || store_table_of(selection.column) != table) {
    view_open(table);
    return;
  }
  if (mode > STORE_LOG) view_open_joined(table);
  else view_open_all(table);
  view.sort_column = records.sort_columns[table];
  column_choose(selection.column);
  bytes_copy(value, selection.value, sizeof value);
  view_narrow(selection.is_possible);
}

void loop_end(void) {
  if (run.is_looping) bytes_copy(records.current, loop.before, sizeof loop.before);
  run.is_looping = false;
}

// Returns whether there was a record to go to.
static bool loop_on(uint8_t mode) {
  if (mode != EACH_NEXT) {
    loop_end();
    bytes_copy(loop.before, records.current, sizeof loop.before);
    loop.mode = mode;
    run.is_looping = true;
    run.loop_count = 0;
  }
  if (!run.is_looping) return false;
  open_loop_view(loop.mode);
  if (mode == EACH_NEXT) walker_to_current(view.table);
  if (!view_next()) {
    loop_end();
    return false;
  }
  records_move_to_walker(view.table);
  run.loop_count++;
  return true;
}

// A table is named by the first operand, or by the mode.
void execute_records(void) {
  uint8_t mode = op.mode, first = op.bytes[0];
  switch (op.code) {
    case OP_COUNT: load_count(count(first, mode)); break;
    case OP_COUNT_COLUMN: load_count(count_column(mode)); break;
    case OP_STORE: field_store(mode == STORE_ENTRY); break;
    case OP_SEEK:
      run.flag = seek(mode);
      recall_whole_tag();
      text_save(accumulator);
      if (run.flag) records_move_to_walker(column.table);
      if (mode == SEEK_JOINED) break;
      if (run.flag && store_table_of(op.column) == STORE_LOG && records_are_joined()) leave_animal_unless_keyed();
      run.changes_record = true;
      run.has_missed = !(records.was_found = run.flag);
      break;
    case OP_INSERT: insert(mode); break;
    case OP_DELETE: delete_records(first, mode); break;
    case OP_DRAFT: draft(mode); break;
    case OP_MOVE:
      if (mode == MOVE_FIRST) records_move_to_first(first);
      if (mode == MOVE_NONE) records_move_to_none(first);
      run.flag = records_have_current(first);
      break;
    case OP_LAST_FILLED: load_last_filled(); break;
    case OP_BROWSE: sort(mode, STORE_NO_COLUMN); break;
    case OP_SORT: sort(column.table, first); break;
    case OP_FILTER: records.filter_column = first; break;
    case OP_JOIN: join(first, op.column); break;
    case OP_SELECT:
      run.is_selecting = mode == SELECT_EQUAL;
      selection.column = first;
      selection.is_possible = value_parse();
      value_save(selection.value);
      break;
    case OP_EACH:
      if (loop_on(mode) == (mode == EACH_NEXT)) run.pc = op.target;
      break;
    case OP_RANGE:
      open_loop_view(mode);
      load_count(view_size());
      break;
  }
}
