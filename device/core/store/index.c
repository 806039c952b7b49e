#include "query.h"

void index_open(void) { path_open(layout_column.index_anchor, layout_table.id_bytes); }

// Inner nodes hold no keys: a child stands for the first entry under it.
static store_record leftmost(uint8_t level, uint8_t place) {
  for (uint16_t page = path_state.pages[level];; place = 0) {
    store_record entry = node_entry(page, place, path_entry_size(level));
    if (!level--) return entry;
    page = entry;
  }
}

HDS_HOT store_record index_locate(const uint8_t *value, store_record record) {
  index_open();
  for (uint8_t level = path_state.height; level--;) {
    path_enter(level);
    // Every key belongs in some child, so the first child needs no comparing.
    uint8_t low = level != 0, high = path_count(level);
    while (low < high) {
      uint8_t middle = (uint8_t)(low + high) / 2;
      store_record entry = leftmost(level, middle);
      row_value(entry, row_probed);
      int8_t order = layout_compare(row_probed, value);
      if (order > 0 || (!order && entry > record)) high = middle;
      else low = middle + 1;
    }
    path_state.places[level] = low - 1;
  }
  return path_entry(0);
}

HDS_NOINLINE static store_record locate_record(store_record record, bool is_pending) {
  uint8_t value[STORE_MAX_VALUE_BYTES];
  const uint8_t *changed = is_pending ? pending_value(layout_column.column) : NULL;
  if (is_pending) bytes_clear(value, sizeof value);
  else row_value(record, value);
  return index_locate(changed ? changed : value, record);
}

void index_add(store_record record) {
  store_record previous = locate_record(record, true);
  tree_insert_after(record, previous >= 0 && previous < record && record - previous <= STORE_RUN_REACH);
}

void index_remove(store_record record) {
  if (locate_record(record, false) != record) store_damaged();
  tree_remove(0);
}
