#include "query.h"

// An entry is a column's number, a count and a value. They lie end to end, and all go when there is no more room.
enum { CACHED_COUNT = 1, COUNT_BYTES = 3, CACHED_VALUE = CACHED_COUNT + COUNT_BYTES };
static uint8_t entries[48], entries_length;

// How many records come before one slot of one table.
enum { NO_TABLE = 255 };
static struct {
  uint8_t table;
  store_record slot, before;
} place;

void count_cache_forget(void) {
  entries_length = 0;
  place.table = NO_TABLE;
}

static uint8_t *next_entry(uint8_t *entry) { return entry + CACHED_VALUE + store_width(*entry); }

static store_record add_to_count(uint8_t *entry, int8_t change) {
  store_record count = 0;
  bytes_copy(&count, entry + CACHED_COUNT, COUNT_BYTES);
  count += change;
  bytes_copy(entry + CACHED_COUNT, &count, COUNT_BYTES);
  return count;
}

void count_cache_adjust(store_record record, int8_t change) {
  for (uint8_t *entry = entries; entry < entries + entries_length; entry = next_entry(entry)) {
    if (store_table_of(*entry) != layout_table.id) continue;
    layout_choose(*entry);
    if (row_holds(record, entry + CACHED_VALUE)) add_to_count(entry, change);
  }
  if (place.table == layout_table.id && record < place.slot) place.before += change;
}

store_record count_cache_count(const uint8_t *value) {
  uint8_t *entry = entries, column = layout_column.column, size = CACHED_VALUE + layout_column.width;
  for (; entry < entries + entries_length; entry = next_entry(entry))
    if (*entry == column && !layout_compare(entry + CACHED_VALUE, value)) return add_to_count(entry, 0);
  store_record count = query_count(value);
  if (layout_column.index_anchor && count <= QUERY_FEW_RECORDS) return count;
  if (entries_length > (uint8_t)(sizeof entries - size)) entries_length = 0;
  entry = entries + entries_length;
  entries_length += size;
  *entry = column;
  bytes_copy(entry + CACHED_COUNT, &count, COUNT_BYTES);
  bytes_copy(entry + CACHED_VALUE, value, layout_column.width);
  return count;
}

store_record count_cache_ordinal(store_record record) {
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
