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
uint8_t store_buffer[STORE_PAGE_BYTES + STORE_UNDO_OVERHEAD];

static uint16_t wide_bytes[2];

uint8_t layout_all_columns(void) { return layout_header.columns[STORE_TABLE] + layout_header.columns[STORE_LOG]; }

static uint16_t entry_address(uint8_t column) { return STORE_COLUMNS_START + column * STORE_COLUMN_ENTRY_BYTES; }

hds_u24 store_program_start(void) { return entry_address(layout_all_columns()); }
hds_u24 store_program_length(void) { return layout_header.program_length; }
uint16_t store_variable_bytes(void) { return layout_header.variable_bytes; }
uint8_t store_column_count(uint8_t table) { return layout_header.columns[table]; }

hds_u24 store_memory_pages(void) {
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
  port_eeprom_read(id ? STORE_TABLES_START + STORE_TABLE_ENTRY_BYTES : STORE_TABLES_START, table, STORE_TABLE_ENTRY_BYTES);
  table->id = id;
  volume_counts = id ? &volume_root.tables[STORE_LOG] : &volume_root.tables[STORE_TABLE];
  table->first_column = id ? layout_header.columns[STORE_TABLE] : 0;
  table->end_column = id ? layout_all_columns() : layout_header.columns[STORE_TABLE];
  table->data_bits = table->slot_bits - table->check_bits;
  table->pointer_offset = table->mark_offset >= 8u * table->id_bytes ? 0 : table->mark_offset + table->mark_bits;
  table->mark = table->mark_bits <= STORE_MAX_ENTRY_BITS ? bytes_all_ones(table->mark_bits) : 0;
  table->wide_bytes = wide_bytes[id];
  table->id_limit = table->id_bytes == 2 ? 0xFFFF : 0xFFFFFF;
  layout_column.column = STORE_NO_COLUMN;
}

void layout_choose(uint8_t column) {
  layout_choose_table(store_table_of(column));
  if (column == layout_column.column) return;
  layout_column.column = column;
  port_eeprom_read(entry_address(column), &layout_column, STORE_COLUMN_ENTRY_BYTES);
  uint16_t last = layout_column.bit_offset > layout_table.mark_offset ? layout_column.bit_offset : layout_table.mark_offset;
  layout_column.reach = last < 8 * (WINDOW_BYTES - 4) ? last / 8 + 4 : WINDOW_BYTES;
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
  if (header->version != STORE_FORMAT_VERSION) store_invalid();
}

static hds_u24 pool_address(void) { return (hds_u24)layout_header.pool_start * STORE_PAGE_BYTES; }

// Gives where the dictionaries start.
static hds_u24 read_header(void) {
  layout_header_fields *header = &layout_header;
  port_eeprom_read(0, header, STORE_HEADER_BYTES);
  check_identity(header);
  uint32_t end = header->program_length + entry_address(layout_all_columns()) + (STORE_ANCHOR_BYTES - 1);
  header->anchors_start = end -= end % STORE_ANCHOR_BYTES;
  header->variables_start = end += header->anchors * STORE_ANCHOR_BYTES;
  end += (uint32_t)header->variable_bytes + CRC16_BYTES;
  header->undo_start = (hds_u24)header->pool_end * STORE_PAGE_BYTES;
  header->undo_bytes = (hds_u24)header->undo_pages * STORE_PAGE_BYTES;
  header->roots_start = header->undo_start + header->undo_bytes;
  uint32_t memory = (uint32_t)store_memory_pages() * STORE_PAGE_BYTES;
  if (header->columns[STORE_TABLE] > STORE_MAX_COLUMNS || header->columns[STORE_LOG] > STORE_MAX_COLUMNS ||
      header->anchors < STORE_VECTOR_ANCHORS || header->program_length >= STORE_MAX_MEMORY || end > pool_address() ||
      header->pool_start > header->pool_end || (uint16_t)(header->undo_pages - 1) >= STORE_MAX_UNDO_PAGES ||
      !header->root_pages || memory > STORE_MAX_MEMORY)
    store_invalid();
  if (memory > port_eeprom_size()) hds_raise(STORE_FAULT_TRUNCATED);
  return end;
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

static bool is_anchor(uint8_t anchor) {
  return !anchor || (anchor >= STORE_VECTOR_ANCHORS && anchor < layout_header.anchors);
}

static bool column_in_range(hds_u24 dictionaries_start) {
  const layout_column_fields *column = &layout_column;
  if (column->kind > STORE_KIND_TAG || (uint8_t)(column->width - 1) >= STORE_MAX_VALUE_BYTES) return false;
  if (column->kind == STORE_KIND_TAG && column->width != HDS_TAG_BYTES) return false;
  if (!is_anchor(column->index_anchor) || !is_anchor(column->dictionary_anchor)) return false;
  if (column->bits > STORE_MAX_ENTRY_BITS || column->limit > bytes_all_ones(column->bits)) return false;
  if (!column->dictionary_anchor) return column->cells <= column->width && column->bits <= 8 && !column->low_bits;
  return column->cells == 1 && column->low_bits <= STORE_MAX_LOW_BITS && column->dictionary >= dictionaries_start &&
         column->dictionary < STORE_MAX_MEMORY &&
         column->dictionary + (uint32_t)column->limit * column->width + column->width <= pool_address();
}

static bool slot_in_range(uint16_t field_bits) {
  const layout_table_fields *table = &layout_table;
  uint16_t data_bits = table->data_bits;
  return table->slot_bits <= STORE_MAX_SLOT_BITS && (table->id_bytes | 1) == 3 &&
         (uint8_t)(table->check_bits - 1) < STORE_MAX_CHECK_BITS &&
         (uint8_t)(table->mark_bits - 1) < STORE_MAX_ENTRY_BITS && data_bits < table->slot_bits &&
         field_bits <= data_bits && table->mark_offset < data_bits && table->mark_bits <= data_bits - table->mark_offset &&
         table->pointer_offset + 8u * table->id_bytes <= data_bits;
}

static void check_table(uint8_t id, hds_u24 dictionaries_start) {
  uint16_t field_bits = 0, row_bytes = 0;
  layout_choose_table(id);
  for (uint8_t column = layout_table.first_column; column < layout_table.end_column; column++) {
    layout_choose(column);
    if (!column_in_range(dictionaries_start) || layout_column.bit_offset != field_bits) store_invalid();
    field_bits += (uint8_t)(layout_column.cells * layout_column.bits + layout_column.low_bits);
    row_bytes += layout_column.width;
  }
  if (!slot_in_range(field_bits)) store_invalid();
  layout_table.wide_bytes = wide_bytes[id] = (row_bytes < LINK_BYTES ? LINK_BYTES : row_bytes) + CRC16_BYTES;
}

void layout_open(void) {
  hds_u24 dictionaries_start = read_header();
  check_static_part();
  layout_table.id = NO_TABLE;
  for (uint8_t id = STORE_TABLE; id <= STORE_LOG; id++) check_table(id, dictionaries_start);
}
