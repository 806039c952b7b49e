#include "row.h"

uint8_t row_probed[STORE_MAX_VALUE_BYTES];
static uint8_t changes[STORE_PENDING_BYTES], changes_length;

void pending_clear(void) { changes_length = 0; }

uint8_t *pending_value(uint8_t column) {
  for (uint8_t at = 0; at < changes_length; at += 1 + store_width(changes[at]))
    if (changes[at] == column) return changes + at + 1;
  return NULL;
}

uint8_t *pending_place(void) {
  uint8_t *place = pending_value(layout_column.column);
  if (place) return place;
  uint8_t length = changes_length + 1 + layout_column.width;
  if (length > STORE_PENDING_BYTES) return NULL;
  place = changes + changes_length;
  changes_length = length;
  *place = layout_column.column;
  return place + 1;
}

store_record row_check(store_record record) {
  store_record pointer = slot_load(record);
  store_record *checked = &volume_cache.checked[layout_table.id];
  if (*checked == record + 1) return pointer;
  if (!slot_is_valid()) store_damaged();
  if (pointer >= 0) wide_check(pointer, record);
  *checked = record + 1;
  return pointer;
}

store_record row_check_live(store_record record) {
  store_record pointer = row_check(record);
  if (pointer == SLOT_HOLE) store_invalid();
  return pointer;
}

// A hole gives the empty value.
HDS_HOT static void read_cells(store_record pointer, uint8_t *value) {
  const layout_column_fields *column = &layout_column;
  int16_t bit = column->bit_offset;
  for (uint8_t at = 0; at < column->width; at++, bit += column->bits) {
    uint8_t cell = pointer == SLOT_NARROW && at < column->cells ? slot_bits(bit, column->bits) : 0;
    *value++ = cell ? cell + column->cell_offset : 0;
  }
}

// From the loaded slot, or from what it points to.
HDS_HOT static void read_value(store_record pointer, uint8_t *value) {
  if (pointer >= 0) wide_value(pointer, value);
  else if (pointer == SLOT_NARROW && layout_column.dictionary_anchor) dictionary_decode(value);
  else read_cells(pointer, value);
}

void row_checked_value(store_record record, uint8_t *value) { read_value(row_check_live(record), value); }

HDS_HOT void row_value(store_record record, uint8_t *value) {
  store_record pointer = slot_load_start(record, layout_column.reach);
  if (pointer == SLOT_HOLE) store_damaged();
  read_value(pointer, value);
}

HDS_HOT bool row_holds(store_record record, const uint8_t *value) {
  store_record pointer = slot_load_start(record, layout_column.reach);
  if (pointer == SLOT_HOLE) return false;
  read_value(pointer, row_probed);
  return !layout_compare(row_probed, value);
}

// While a record is written: what its slot pointed to before, and the chosen column's value.
static store_record old;
static uint8_t *new_value;

// Chooses the column and takes its new value. Says whether it needs a code: in a narrow slot the others keep theirs.
static bool take_value(uint8_t column) {
  layout_choose(column);
  const uint8_t *changed = pending_value(column);
  if (changed) bytes_copy(new_value, changed, layout_column.width);
  else if (old != SLOT_NARROW) read_value(old, new_value);
  return changed || old != SLOT_NARROW;
}

static void take_any_value(uint8_t column) {
  if (!take_value(column)) read_value(SLOT_NARROW, new_value);
}

static bool fits_cells(const uint8_t *value) {
  const layout_column_fields *column = &layout_column;
  for (uint8_t at = 0; at < column->width; at++) {
    uint8_t byte = *value++, cell = byte - column->cell_offset;
    if (byte && (at >= column->cells || byte <= column->cell_offset || cell > (uint8_t)column->limit)) return false;
  }
  return true;
}

// Stops at the first value that has no code. Dictionary entries added before it stay.
static bool find_codes(uint16_t *entry) {
  for (uint8_t column = layout_table.first_column; column < layout_table.end_column; column++, entry++) {
    if (!take_value(column)) continue;
    if (!(layout_column.dictionary_anchor ? dictionary_encode(new_value, entry) : fits_cells(new_value))) return false;
  }
  return true;
}

static void put_code(const uint8_t *value, uint16_t entry) {
  const layout_column_fields *column = &layout_column;
  slot_fill(SLOT_KEEP, column->bit_offset);
  if (column->dictionary_anchor) {
    slot_put(dictionary_distance(entry, value), column->low_bits);
    slot_put(entry, column->bits);
    return;
  }
  for (uint8_t left = column->cells; left; left--, value++)
    slot_put((uint8_t)(*value ? *value - column->cell_offset : 0), column->bits);
}

static void write_wide(store_record record, bool is_appended) {
  store_record wide = old >= 0 ? old : wide_allocate();
  uint16_t padding = layout_table.wide_bytes - sizeof(uint16_t);
  wide_begin(wide, record);
  for (uint8_t column = layout_table.first_column; column < layout_table.end_column; column++) {
    take_any_value(column);
    wide_put(new_value, layout_column.width);
    padding -= layout_column.width;
  }
  bytes_clear(new_value, padding);
  wide_put(new_value, padding);
  wide_finish();
  if (old < 0) slot_write_pointer(wide, is_appended);
}

// Fails if a value has no code. Its stack is free again before a wide record needs its own.
HDS_NOINLINE static bool write_narrow(bool is_appended) {
  // Searching again would not do: a later column may add an entry to a dictionary that it shares.
  uint16_t entries[STORE_MAX_COLUMNS];
  if (!find_codes(entries)) return false;
  const uint16_t *entry = entries;
  slot_begin(is_appended);
  for (uint8_t column = layout_table.first_column; column < layout_table.end_column; column++, entry++)
    if (take_value(column)) put_code(new_value, *entry);
  slot_finish(old == SLOT_NARROW ? SLOT_KEEP : SLOT_ZEROS);
  return true;
}

HDS_NOINLINE void row_write(store_record record, bool is_new, bool is_appended) {
  uint8_t value[STORE_MAX_VALUE_BYTES];
  new_value = value;
  old = slot_load(record);
  if (is_new) old = SLOT_HOLE;
  // Damage to any old value must show before the record is written.
  for (uint8_t column = layout_table.first_column; !is_new && column < layout_table.end_column; column++)
    take_any_value(column);
  if (!write_narrow(is_appended)) write_wide(record, is_appended);
  else if (old >= 0) wide_release(old);
}

void row_erase(store_record record) {
  old = slot_load(record);
  slot_write_pointer(SLOT_HOLE, false);
  if (old >= 0) wide_release(old);
}
