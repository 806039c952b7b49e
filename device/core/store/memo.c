#include "query.h"

// A memo is a column's number, a count and a value. They lie end to end, and all go when there is no more room.
enum { MEMO_COUNT = 1, COUNT_BYTES = 3, MEMO_VALUE = MEMO_COUNT + COUNT_BYTES };
static uint8_t memos[48], memos_length;

// How many records come before one slot of one table.
enum { NO_TABLE = 255 };
static struct {
  uint8_t table;
  store_record slot, before;
} place;

void memo_forget(void) {
  memos_length = 0;
  place.table = NO_TABLE;
}

static uint8_t *next_memo(uint8_t *memo) { return memo + MEMO_VALUE + store_width(*memo); }

static store_record add_to_count(uint8_t *memo, int8_t change) {
  store_record count = 0;
  bytes_copy(&count, memo + MEMO_COUNT, COUNT_BYTES);
  count += change;
  bytes_copy(memo + MEMO_COUNT, &count, COUNT_BYTES);
  return count;
}

void memo_adjust(store_record record, int8_t change) {
  for (uint8_t *memo = memos; memo < memos + memos_length; memo = next_memo(memo)) {
    if (store_table_of(*memo) != layout_table.id) continue;
    layout_choose(*memo);
    if (row_holds(record, memo + MEMO_VALUE)) add_to_count(memo, change);
  }
  if (place.table == layout_table.id && record < place.slot) place.before += change;
}

store_record memo_count(const uint8_t *value) {
  uint8_t *memo = memos, column = layout_column.column, size = MEMO_VALUE + layout_column.width;
  for (; memo < memos + memos_length; memo = next_memo(memo))
    if (*memo == column && !layout_compare(memo + MEMO_VALUE, value)) return add_to_count(memo, 0);
  store_record count = query_count(value);
  if (layout_column.index_anchor && count <= QUERY_FEW_RECORDS) return count;
  if (memos_length > (uint8_t)(sizeof memos - size)) memos_length = 0;
  memo = memos + memos_length;
  memos_length += size;
  *memo = column;
  bytes_copy(memo + MEMO_COUNT, &count, COUNT_BYTES);
  bytes_copy(memo + MEMO_VALUE, value, layout_column.width);
  return count;
}

store_record memo_ordinal(store_record record) {
  const volume_table_counts *counts = volume_counts;
  if (counts->used.value == counts->live.value || record < counts->first_hole.value) return record + 1;
  if (place.table != layout_table.id || place.slot > counts->used.value) {
    place.table = layout_table.id;
    place.slot = place.before = counts->first_hole.value;
  }
  while (place.slot != record) {
    bool forward = place.slot < record;
    if (slot_load(forward ? place.slot++ : --place.slot) != SLOT_HOLE) place.before += forward ? 1 : -1;
  }
  return place.before + 1;
}
