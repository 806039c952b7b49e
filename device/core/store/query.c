// Searches read records unchecked, and check the ones that decide the answer.
#include "query.h"

enum { GAVE_UP = -2 };

// A walk gives one record after another, and then STORE_NO_RECORD.
static struct {
  const store_view *view;
  // The view's first condition with an index, or NULL.
  const store_condition *indexed;
  enum { ALL_SLOTS, EQUAL_ENTRIES, ALL_ENTRIES } kind;
  int8_t direction;
  store_record record;
} walk;

static store_record used_slots(void) { return volume_counts->used.value; }

static bool holds(const store_condition *condition, store_record record) {
  layout_choose(condition->column);
  return row_holds(record, condition->value);
}

static bool meets_view(void) {
  const store_condition *condition = walk.view->conditions;
  uint8_t left = walk.view->condition_count;
  if (!left) return slot_load(walk.record) != SLOT_HOLE;
  while (left && holds(condition++, walk.record)) left--;
  return !left;
}

static void walk_to(store_record record) {
  if (walk.kind == EQUAL_ENTRIES && record >= 0 && !holds(walk.indexed, record)) record = STORE_NO_RECORD;
  walk.record = record;
}

static void walk_on(void) {
  if (walk.kind != ALL_SLOTS) {
    walk_to(path_move(walk.direction, 0));
    return;
  }
  walk.record += walk.direction;
  if ((hds_u24)walk.record >= (hds_u24)used_slots()) walk.record = STORE_NO_RECORD;
}

// To the entry of the chosen column's index that comes after, or before, this value and record number.
static void walk_past(const uint8_t *value, store_record record) {
  store_record before = index_locate(value, walk.direction > 0 ? record : record - 1);
  walk_to(walk.direction > 0 ? path_move(1, 0) : before);
}

// In record order: the records that the indexed condition picks or, without one, all slots.
static void walk_candidates(store_record from, int8_t direction) {
  walk.direction = direction;
  walk.record = from < 0 && direction < 0 ? used_slots() : from;
  walk.kind = walk.indexed ? EQUAL_ENTRIES : ALL_SLOTS;
  if (!walk.indexed) {
    walk_on();
    return;
  }
  layout_choose(walk.indexed->column);
  walk_past(walk.indexed->value, walk.record);
}

static void walk_sorted(const uint8_t *start, store_record from, int8_t direction) {
  layout_choose(walk.view->sort_column);
  walk.direction = direction;
  walk.kind = ALL_ENTRIES;
  if (from >= 0) {
    walk_past(start, from);
    return;
  }
  index_open();
  walk.record = path_start(direction, 0);
}

static store_record first_meeting(void) {
  while (walk.record >= 0 && !meets_view()) walk_on();
  return walk.record;
}

static void choose_view(const store_view *view) {
  walk.view = view;
  walk.indexed = NULL;
  for (const store_condition *condition = view->conditions + view->condition_count; condition != view->conditions;) {
    layout_choose((--condition)->column);
    if (layout_column.index_anchor) walk.indexed = condition;
  }
}

// The direction in which the walk's record, which has this value, lies from the other; 0 for the same record.
static int8_t order_from(const uint8_t *value, const uint8_t *other_value, store_record other) {
  int8_t order = layout_compare(value, other_value);
  return order ? order : walk.record > other ? 1 : -(walk.record < other);
}

// Compares all candidates to find the nearest beyond `from`. With an index to fall back on, it tries only a few.
static store_record nearest(const uint8_t *start, store_record from, int8_t direction, bool may_give_up) {
  uint8_t value[STORE_MAX_VALUE_BYTES], best_value[STORE_MAX_VALUE_BYTES], seen = 0;
  store_record best = STORE_NO_RECORD;
  for (walk_candidates(STORE_NO_RECORD, 1); walk.record >= 0; walk_on()) {
    if (may_give_up && ++seen > QUERY_FEW_RECORDS) return GAVE_UP;
    if (!meets_view()) continue;
    layout_choose(walk.view->sort_column);
    row_value(walk.record, value);
    if (from >= 0 && order_from(value, start, from) != direction) continue;
    if (best >= 0 && order_from(value, best_value, best) == direction) continue;
    best = walk.record;
    bytes_copy(best_value, value, layout_column.width);
  }
  return best;
}

static store_record step_sorted(store_record from, int8_t direction) {
  uint8_t start[STORE_MAX_VALUE_BYTES];
  layout_choose(walk.view->sort_column);
  if (from != STORE_NO_RECORD) row_checked_value(from, start);
  bool is_indexed = layout_column.index_anchor;
  store_record found = walk.indexed || !is_indexed ? nearest(start, from, direction, is_indexed) : GAVE_UP;
  if (found != GAVE_UP) return found;
  walk_sorted(start, from, direction);
  return first_meeting();
}

static store_record checked(store_record record) {
  if (record >= 0) row_check_live(record);
  return record;
}

HDS_NOINLINE store_record query_step(const store_view *view, store_record from, int8_t direction) {
  choose_view(view);
  if (view->sort_column != STORE_NO_COLUMN) return checked(step_sorted(from, direction));
  store_record used = used_slots();
  walk_candidates(from < used ? from : used, direction);
  return checked(first_meeting());
}

// Starts a walk through the candidates for one condition on the chosen column.
static void walk_equal(store_view *view, const uint8_t *value) {
  view->condition_count = 1;
  view->conditions[0] = (store_condition){layout_column.column, value};
  choose_view(view);
  walk_candidates(STORE_NO_RECORD, 1);
}

store_record query_find(const uint8_t *value) {
  if (!layout_column.index_anchor) {
    store_view view;
    walk_equal(&view, value);
    return checked(first_meeting());
  }
  // A damaged record that misleads the search ends up on one side of where it stops.
  store_record before = index_locate(value, STORE_NO_RECORD), record = path_move(1, 0);
  checked(before);
  if (record < 0) return record;
  row_checked_value(record, row_probed);
  return layout_compare(row_probed, value) ? STORE_NO_RECORD : record;
}

store_record query_count(const uint8_t *value) {
  if (!layout_column.index_anchor && layout_field_bits() <= COUNT_SCAN_MOST_BITS) return count_scan(value);
  store_view view;
  store_record count = 0;
  for (walk_equal(&view, value); walk.record >= 0; walk_on())
    if (walk.indexed || meets_view()) count++;
  return count;
}
