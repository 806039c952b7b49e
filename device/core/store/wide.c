#include "row.h"

// A free wide record starts with the next one's number plus 1, and a CRC-16 of that.
enum { LINK_BYTES = 3, CRC_BYTES = 2 };

HDS_NOINLINE static hds_u24 offset_of(store_record wide) { return (uint32_t)(hds_u24)wide * layout_table.wide_bytes; }

static void wide_read(store_record wide, uint16_t offset, void *into, uint8_t length) {
  if (wide >= volume_counts->wide_used.value) store_damaged();
  vector_read(VECTOR_WIDE, offset_of(wide) + offset, into, length);
}

HDS_NOINLINE void wide_value(store_record wide, uint8_t *value) {
  uint16_t offset = 0;
  for (uint8_t column = layout_column.column; column > layout_table.first_column;) offset += store_width(--column);
  wide_read(wide, offset, value, layout_column.width);
}

static void add_up_piece(hds_u24 offset, uint16_t length) {
  volume_crc_piece(vector_address(VECTOR_WIDE, offset), length);
}

static void check_start(store_record wide, store_record owner, uint16_t length) {
  static uint16_t stored;
  running_crc = ~(uint16_t)owner;
  wide_read(wide, length, &stored, CRC_BYTES);
  for_each_piece(offset_of(wide), length, add_up_piece);
  if (running_crc != stored) store_damaged();
}

void wide_check(store_record wide, store_record owner) {
  check_start(wide, owner, layout_table.wide_bytes - CRC_BYTES);
}

store_record wide_allocate(void) {
  volume_table_counts *counts = volume_counts;
  store_record wide = counts->wide_free.value - 1;
  if (wide >= 0) {
    check_start(wide, wide, LINK_BYTES);
    wide_read(wide, 0, &counts->wide_free, LINK_BYTES);
    if ((hds_u24)counts->wide_free.value > (hds_u24)counts->wide_used.value) store_damaged();
    return wide;
  }
  wide = counts->wide_used.value;
  if ((hds_u24)wide == layout_table.id_limit) store_full();
  vector_grow(VECTOR_WIDE, offset_of(wide), layout_table.wide_bytes);
  counts->wide_used.value = wide + 1;
  return wide;
}

static void begin(store_record wide, store_record owner, uint16_t length) {
  running_crc = ~(uint16_t)owner;
  vector_begin(VECTOR_WIDE, offset_of(wide), length, true);
}

void wide_begin(store_record wide, store_record owner) { begin(wide, owner, layout_table.wide_bytes); }

void wide_put(const void *bytes, uint8_t length) {
  running_crc_add(bytes, length);
  for (const uint8_t *at = bytes; length; length--) vector_put(*at++);
}

void wide_finish(void) {
  vector_put(running_crc);
  vector_put(running_crc >> 8);
}

void wide_release(store_record wide) {
  volume_table_counts *counts = volume_counts;
  begin(wide, wide, LINK_BYTES + CRC_BYTES);
  wide_put(&counts->wide_free, LINK_BYTES);
  wide_finish();
  counts->wide_free.value = wide + 1;
}
