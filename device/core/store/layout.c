#include "volume.h"

LIES_AT(layout_header_fields, version, STORE_HEADER_VERSION);
LIES_AT(layout_header_fields, program_length, STORE_HEADER_PROGRAM_LENGTH);
LIES_AT(layout_header_fields, undo_pages, STORE_HEADER_UNDO_PAGES);
LIES_AT(layout_header_fields, reserve_pages, STORE_HEADER_RESERVE_PAGES);
LIES_AT(layout_header_fields, crc, STORE_HEADER_CRC);
LIES_AT(layout_table_fields, id_bytes, STORE_TABLE_ENTRY_ID_BYTES);
LIES_AT(layout_table_fields, base_page, STORE_TABLE_ENTRY_SLOT_BASE);
LIES_AT(layout_table_fields, id, STORE_TABLE_ENTRY_BYTES);
LIES_AT(layout_column_fields, limit, STORE_COLUMN_ENTRY_LIMIT);
LIES_AT(layout_column_fields, dictionary, STORE_COLUMN_ENTRY_DICTIONARY);
LIES_AT(layout_column_fields, column, STORE_COLUMN_ENTRY_BYTES);

enum { NO_TABLE = 255, LINK_BYTES = 3, CRC16_BYTES = 2 };

layout_header_fields layout_header;
layout_table_fields layout_table;
layout_column_fields layout_column;
uint8_t store_buffer[STORE_BUFFER_BYTES];

static uint16_t wide_bytes[2];

uint8_t layout_all_columns(void) { return layout_header.columns[STORE_TABLE] + layout_header.columns[STORE_LOG]; }

HDS_NOINLINE static uint16_t entry_address(uint8_t column) {
  return STORE_COLUMNS_START + column * STORE_COLUMN_ENTRY_BYTES;
}

hds_u24 store_program_start(void) { return entry_address(layout_all_columns()); }
hds_u24 store_program_length(void) { return layout_header.program_length; }
uint16_t store_variable_bytes(void) { return layout_header.variable_bytes; }
uint8_t store_column_count(uint8_t table) { return layout_header.columns[table]; }

HDS_NOINLINE hds_u24 store_memory_pages(void) {
  return (hds_u24)layout_header.pool_end + layout_header.undo_pages + layout_header.root_pages;
}

uint8_t store_table_of(uint8_t column) {
  if (column >= layout_all_columns()) store_invalid();
  return column >= layout_header.columns[STORE_TABLE];
}

static uint8_t entry_byte(uint8_t column, uint8_t offset) {
  uint8_t byte;
  store_table_of(column);
  port_eeprom_read(entry_address(column) + offset, &byte, 1);
  return byte;
}

uint8_t store_kind(uint8_t column) { return entry_byte(column, STORE_COLUMN_ENTRY_KIND); }
uint8_t store_width(uint8_t column) { return entry_byte(column, STORE_COLUMN_ENTRY_WIDTH); }

void layout_choose_table(uint8_t id) {
  layout_table_fields *table = &layout_table;
  if (id == table->id) return;
  table->id = id;
  table->first_column = 0;
  table->end_column = layout_header.columns[STORE_TABLE];
  volume_counts = volume_root.tables;
  uint8_t address = STORE_TABLES_START;
  if (id) {
    table->first_column = table->end_column;
    table->end_column += layout_header.columns[STORE_LOG];
    volume_counts++;
    address += STORE_TABLE_ENTRY_BYTES;
  }
  table->wide_bytes = wide_bytes[id];
  layout_column.column = STORE_NO_COLUMN;
  port_eeprom_read(address, table, STORE_TABLE_ENTRY_BYTES);
  table->data_bits = table->slot_bits - table->check_bits;
  table->pointer_offset =
      table->mark_offset >= (uint8_t)(8 * table->id_bytes) ? 0 : table->mark_offset + table->mark_bits;
  table->id_limit = table->id_bytes == 2 ? 0xFFFF : 0xFFFFFF;
}

uint8_t layout_field_bits(void) { return layout_column.cells * layout_column.bits + layout_column.low_bits; }

void layout_choose(uint8_t column) {
  layout_choose_table(store_table_of(column));
  if (column == layout_column.column) return;
  layout_column.column = column;
  port_eeprom_read(entry_address(column), &layout_column, STORE_COLUMN_ENTRY_BYTES);
  uint16_t end = layout_table.mark_offset + layout_table.mark_bits, field_end = layout_column.bit_offset + layout_field_bits();
  if (end < field_end) end = field_end;
  layout_column.reach = end < 8 * (WINDOW_BYTES - 1) ? (uint8_t)(end + 14) / 8 : WINDOW_BYTES;
}

uint8_t layout_identity_start(void) { return layout_column.kind == STORE_KIND_TAG ? STORE_TAG_IDENTITY_OFFSET : 0; }

HDS_HOT int8_t layout_compare(const uint8_t *left, const uint8_t *right) {
  uint8_t start = layout_identity_start();
  return bytes_compare(left + start, right + start, layout_column.width - start);
}

static void check_identity(const layout_header_fields *header) {
  if (header->magic == 0 || header->magic == UINT32_MAX) hds_raise(STORE_FAULT_BLANK);
  if (header->magic != STORE_MAGIC || store_crc32(0, header, STORE_HEADER_CRC) != header->crc) store_damaged();
  if (header->version > STORE_FORMAT_VERSION) hds_raise(STORE_FAULT_NEWER);
  if (!header->version) store_invalid();
}

// The parts before the pool lie end to end. This is where those that have been counted end.
static hds_u24 counted_end;

HDS_NOINLINE static void check_before_pool(hds_u24 start, hds_u24 bytes) {
  hds_u24 pool = volume_page_address(layout_header.pool_start);
  if (start > pool || bytes > pool - start) store_invalid();
}

HDS_NOINLINE static hds_u24 count_part(hds_u24 bytes) {
  check_before_pool(counted_end, bytes);
  return counted_end += bytes;
}

static void read_header(void) {
  layout_header_fields *header = &layout_header;
  port_eeprom_read(0, header, STORE_HEADER_BYTES);
  check_identity(header);
  if (header->columns[STORE_TABLE] > STORE_MAX_COLUMNS || header->columns[STORE_LOG] > STORE_MAX_COLUMNS ||
      header->anchors < STORE_VECTOR_ANCHORS || header->program_length >= STORE_MAX_MEMORY ||
      header->pool_start > header->pool_end || (uint16_t)(header->undo_pages - 1) >= STORE_MAX_UNDO_PAGES ||
      !header->root_pages)
    store_invalid();
  counted_end = store_program_start();
  uint8_t padding = (uint8_t)-count_part(store_program_length()) % STORE_ANCHOR_BYTES;
  header->anchors_start = count_part(padding);
  header->variables_start = count_part((uint16_t)(header->anchors * STORE_ANCHOR_BYTES));
  count_part((hds_u24)header->variable_bytes + CRC16_BYTES);
  header->undo_start = volume_page_address(header->pool_end);
  header->undo_bytes = volume_page_address(header->undo_pages);
  header->roots_start = header->undo_start + header->undo_bytes;
  hds_u24 pages = store_memory_pages();
  if (pages > STORE_MAX_MEMORY / STORE_PAGE_BYTES) store_invalid();
  if (pages > port_eeprom_size() / STORE_PAGE_BYTES) hds_raise(STORE_FAULT_TRUNCATED);
}

static void check_static_part(void) {
  uint32_t crc = 0;
  hds_u24 end = store_program_start() + store_program_length();
  for (hds_u24 address = STORE_TABLES_START; address < end; address++) {
    port_eeprom_read(address, store_buffer, 1);
    crc = store_crc32(crc, store_buffer, 1);
  }
  if (crc != layout_header.static_crc) store_damaged();
}

HDS_NOINLINE static void check_anchor(uint8_t anchor) {
  if (anchor && (anchor < STORE_VECTOR_ANCHORS || anchor >= layout_header.anchors)) store_invalid();
}

HDS_NOINLINE static void check_from_one_to(uint8_t number, uint8_t most) {
  if ((uint8_t)(number - 1) >= most) store_invalid();
}

HDS_NOINLINE static void check_in_order(uint16_t lower, uint16_t higher) {
  if (lower > higher) store_invalid();
}

static void check_column(void) {
  const layout_column_fields *column = &layout_column;
  check_from_one_to(column->width, STORE_MAX_VALUE_BYTES);
  check_anchor(column->index_anchor);
  check_anchor(column->dictionary_anchor);
  if (column->kind >= STORE_KIND_TAG && (column->kind != STORE_KIND_TAG || column->width != HDS_TAG_BYTES))
    store_invalid();
  if (column->bits > STORE_MAX_ENTRY_BITS) store_invalid();
  check_in_order(column->limit, bytes_all_ones(column->bits));
  if (!column->dictionary_anchor) {
    if (column->cells > column->width || column->bits > 8 || column->low_bits) store_invalid();
    return;
  }
  if (column->cells != 1 || column->low_bits > STORE_MAX_LOW_BITS || column->dictionary >= STORE_MAX_MEMORY ||
      (hds_u24)column->dictionary < counted_end)
    store_invalid();
  check_before_pool(column->dictionary, ((hds_u24)column->limit + 1) * column->width);
}

static void check_slot(uint16_t bits_of_fields) {
  const layout_table_fields *table = &layout_table;
  if ((table->id_bytes | 1) != 3) store_invalid();
  check_from_one_to(table->check_bits, STORE_MAX_CHECK_BITS);
  check_from_one_to(table->mark_bits, STORE_MAX_ENTRY_BITS);
  check_in_order(table->slot_bits, STORE_MAX_SLOT_BITS);
  check_in_order(table->data_bits, table->slot_bits);
  check_in_order(bits_of_fields, table->data_bits);
  check_in_order(table->mark_offset, table->data_bits);
  check_in_order(table->mark_offset + table->mark_bits, table->data_bits);
  check_in_order(table->pointer_offset + (uint8_t)(8 * table->id_bytes), table->data_bits);
}

static void check_table(uint8_t id) {
  uint16_t bits = 0, row_bytes = 0;
  layout_choose_table(id);
  for (uint8_t column = layout_table.first_column; column < layout_table.end_column; column++) {
    layout_choose(column);
    check_column();
    if (layout_column.bit_offset != bits) store_invalid();
    bits += layout_field_bits();
    row_bytes += layout_column.width;
  }
  check_slot(bits);
  layout_table.wide_bytes = wide_bytes[id] = (row_bytes < LINK_BYTES ? LINK_BYTES : row_bytes) + CRC16_BYTES;
}

void layout_open(void) {
  read_header();
  check_static_part();
  layout_table.id = NO_TABLE;
  check_table(STORE_TABLE);
  check_table(STORE_LOG);
}
