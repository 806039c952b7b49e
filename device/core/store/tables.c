// Changes to records, with their indexes and counts. The record being changed is held back in RAM until something
// needs it in the EEPROM, so that a scan which fills five fields writes its slot and each index once.
#include "tables.h"

enum { NOTHING_HELD = 255 };

static struct {
  uint8_t table;
  bool is_new;
  store_record record;
} held;

static void hold(store_record record, bool is_new) {
  held.table = layout_table.id;
  held.record = record;
  held.is_new = is_new;
  pending_clear();
}

static bool is_held(store_record record) { return held.table == layout_table.id && held.record == record; }

void tables_forget(void) {
  held.table = NOTHING_HELD;
  count_cache_forget();
}

// Removes a record from its table's indexes or adds it: all of them, or only those of the pending changes.
static void update_indexes(store_record record, bool all, bool add) {
  for (uint8_t column = layout_table.first_column; column < layout_table.end_column; column++) {
    layout_choose(column);
    if (!layout_column.index_anchor || !(all || pending_value(column))) continue;
    if (add) index_add(record);
    else index_remove(record);
  }
}

static void withdraw(store_record record, bool from_all_indexes) {
  count_cache_adjust(record, -1);
  update_indexes(record, from_all_indexes, false);
}

static bool is_memory_low(void) {
  uint16_t low_pages = (layout_header.pool_end - layout_header.pool_start) / STORE_LOW_MEMORY_DIVISOR;
  return pool_free_pages() <= low_pages + 2u * layout_header.reserve_pages;
}

void tables_settle(void) {
  if (held.table == NOTHING_HELD) return;
  layout_choose_table(held.table);
  held.table = NOTHING_HELD;
  store_record record = held.record;
  volume_table_counts *counts = volume_counts;
  bool appends = held.is_new && record == counts->used.value;
  uint16_t free_before = pool_free_pages();
  if (appends) slot_append();
  if (held.is_new) {
    counts->live.value++;
  } else {
    row_check_live(record);
    withdraw(record, false);
  }
  // The indexes come first, so that an appended slot's undo entry can share a page write with a leaf's.
  update_indexes(record, held.is_new, true);
  // Growing during a quick change keeps that work out of a later one that also has to split a leaf.
  if (appends && pool_free_pages() == free_before && !is_memory_low()) slot_grow_ahead();
  row_write(record, held.is_new, appends);
  count_cache_adjust(record, 1);
  // The last pages are kept for edits and for filling holes.
  if (appends && pool_free_pages() < layout_header.reserve_pages) store_full();
}

static void settle_table(uint8_t table) {
  if (held.table == table) tables_settle();
  layout_choose_table(table);
}

// Chooses the column. Settles only if the record held back could change which records have this value.
static void settle_for(uint8_t column, const uint8_t *value) {
  if (held.table == store_table_of(column)) {
    if (held.is_new) store_get(column, held.record, row_probed);
    if (held.is_new ? !layout_compare(row_probed, value) : pending_value(column) != NULL) tables_settle();
  }
  layout_choose(column);
}

store_record store_count(uint8_t table) {
  return volume_root.tables[table].live.value + (held.table == table && held.is_new);
}

store_record store_count_equal(uint8_t column, const uint8_t *value) {
  settle_for(column, value);
  return count_cache_count(value);
}

// The benchmark times this function in the firmware.
HDS_NOINLINE store_record store_find(uint8_t column, const uint8_t *value) {
  settle_for(column, value);
  return query_find(value);
}

store_record store_ordinal(uint8_t table, store_record record) {
  settle_table(table);
  return count_cache_ordinal(record);
}

store_record store_step(const store_view *view, store_record from, int8_t direction) {
  settle_table(view->table);
  return query_step(view, from, direction);
}

uint8_t store_get(uint8_t column, store_record record, uint8_t *value) {
  layout_choose(column);
  bool record_is_held = is_held(record);
  const uint8_t *changed = record_is_held ? pending_value(column) : NULL;
  if (changed) {
    bytes_copy(value, changed, layout_column.width);
  } else if (record_is_held && held.is_new) {
    bytes_clear(value, layout_column.width);
  } else {
    row_checked_value(record, value);
  }
  return layout_column.width;
}

void store_set(uint8_t column, store_record record, const uint8_t *value) {
  uint8_t width = store_get(column, record, row_probed);
  if (!bytes_compare(row_probed, value, width)) return;
  uint8_t *place = is_held(record) ? pending_place() : NULL;
  if (!place) {
    tables_settle();
    layout_choose(column);
    hold(record, false);
    place = pending_place();
  }
  bytes_copy(place, value, width);
}

// Holes are filled once memory runs low. Until then, record order is order of entry.
static store_record choose_slot(volume_table_counts *counts) {
  store_record used = counts->used.value;
  bool has_numbers = (hds_u24)used < layout_table.id_limit;
  if (counts->live.value == used || (has_numbers && !is_memory_low())) {
    if (!has_numbers) store_full();
    return used;
  }
  store_record hole = counts->first_hole.value;
  while (hole < used && slot_load(hole) != SLOT_HOLE) hole++;
  if (hole == used || row_check(hole) != SLOT_HOLE) store_damaged();
  return counts->first_hole.value = hole;
}

store_record store_insert(uint8_t table) {
  tables_settle();
  layout_choose_table(table);
  hold(choose_slot(volume_counts), true);
  return held.record;
}

void tables_remove(uint8_t table, store_record record) {
  tables_settle();
  layout_choose_table(table);
  volume_table_counts *counts = volume_counts;
  row_check_live(record);
  if (!counts->live.value) store_invalid();
  withdraw(record, true);
  row_erase(record);
  counts->live.value--;
  if (record < counts->first_hole.value) counts->first_hole.value = record;
  if (record == counts->used.value - 1) counts->used.value = record;
}

void tables_release(uint8_t table) {
  count_cache_forget();
  layout_choose_table(table);
  for (uint8_t column = layout_table.first_column; column < layout_table.end_column; column++) {
    layout_choose(column);
    if (!layout_column.index_anchor) continue;
    index_open();
    tree_release(1);
  }
  vector_release(VECTOR_SLOTS);
  vector_release(VECTOR_WIDE);
}
