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
  if (!slot_is_sound()) store_damaged();
  if (pointer >= 0) wide_check(pointer, record);
  return pointer;
}

void row_check_live(store_record record) {
  if (row_check(record) == SLOT_HOLE) store_invalid();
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

HDS_HOT void row_value(store_record record, uint8_t *value) {
  store_record pointer = slot_load(record);
  if (pointer == SLOT_HOLE) store_damaged();
  read_value(pointer, value);
}

HDS_HOT bool row_holds(store_record record, const uint8_t *value) {
  store_record pointer = slot_load(record);
  if (pointer == SLOT_HOLE) return false;
  read_value(pointer, row_probed);
  return !layout_compare(row_probed, value);
}

typedef struct {
  // What the slot pointed to before.
  store_record old;
  uint8_t value[STORE_MAX_VALUE_BYTES];
  // Searching again would not do: a later column may add an entry to a dictionary that it shares.
  uint16_t entries[STORE_MAX_COLUMNS];
} rewrite;

// Chooses the column and takes its new value. Says whether it needs a code: in a narrow slot the others keep theirs.
static bool take_value(rewrite *row, uint8_t column) {
  layout_choose(column);
  const uint8_t *changed = pending_value(column);
  if (changed) bytes_copy(row->value, changed, layout_column.width);
  else if (row->old != SLOT_NARROW) read_value(row->old, row->value);
  return changed || row->old != SLOT_NARROW;
}

static void take_any_value(rewrite *row, uint8_t column) {
  if (!take_value(row, column)) read_value(SLOT_NARROW, row->value);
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
static bool find_codes(rewrite *row) {
  uint16_t *entry = row->entries;
  for (uint8_t column = layout_table.first_column; column < layout_table.end_column; column++, entry++) {
    if (!take_value(row, column)) continue;
    if (!(layout_column.dictionary_anchor ? dictionary_encode(row->value, entry) : fits_cells(row->value))) return false;
  }
  return true;
}

static void put_code(const uint8_t *value, const uint16_t *entry) {
  const layout_column_fields *column = &layout_column;
  slot_fill(SLOT_KEEP, column->bit_offset);
  if (column->dictionary_anchor) {
    slot_put(dictionary_distance(*entry, value), column->low_bits);
    slot_put(*entry, column->bits);
    return;
  }
  for (uint8_t left = column->cells; left; left--, value++)
    slot_put((uint8_t)(*value ? *value - column->cell_offset : 0), column->bits);
}

static void write_narrow(rewrite *row) {
  const uint16_t *entry = row->entries;
  slot_begin();
  for (uint8_t column = layout_table.first_column; column < layout_table.end_column; column++, entry++)
    if (take_value(row, column)) put_code(row->value, entry);
  slot_finish(row->old == SLOT_NARROW ? SLOT_KEEP : SLOT_ZEROS);
  if (row->old >= 0) wide_release(row->old);
}

static void write_wide(rewrite *row, store_record record) {
  store_record wide = row->old >= 0 ? row->old : wide_allocate();
  uint16_t padding = layout_table.wide_bytes - sizeof(uint16_t);
  wide_begin(wide, record);
  for (uint8_t column = layout_table.first_column; column < layout_table.end_column; column++) {
    take_any_value(row, column);
    wide_put(row->value, layout_column.width);
    padding -= layout_column.width;
  }
  bytes_clear(row->value, padding);
  wide_put(row->value, padding);
  wide_finish();
  if (row->old < 0) slot_write_pointer(wide);
}

HDS_NOINLINE void row_write(store_record record, bool is_new) {
  rewrite row;
  row.old = slot_load(record);
  if (is_new) row.old = SLOT_HOLE;
  // Damage to any value must show before anything is written.
  for (uint8_t column = layout_table.first_column; column < layout_table.end_column; column++)
    take_any_value(&row, column);
  if (find_codes(&row)) write_narrow(&row);
  else write_wide(&row, record);
}

void row_erase(store_record record) {
  store_record old = slot_load(record);
  slot_write_pointer(SLOT_HOLE);
  if (old >= 0) wide_release(old);
}
