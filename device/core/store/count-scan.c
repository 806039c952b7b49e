// Counts the records with one value in a column that has no index. A short field has few codes, and one code always
// means one value. So this reads the slots a page at a time, and decodes only a code that it has not met before.
#include "query.h"

enum { PAGE_BITS = 8 * STORE_PAGE_BYTES, CODES = 1 << COUNT_SCAN_MOST_BITS, NO_CODE = CODES };

// The eight bits from this one on, of the page in store_buffer.
static inline uint8_t byte_at(uint16_t bit) {
  const uint8_t *bytes = store_buffer + bit / 8;
  return (bytes[0] | (uint16_t)bytes[1] << 8) >> (bit % 8);
}

// Of the slot at this bit. It has none if it runs into the next page, or if its mark may be set.
static uint16_t code_at(uint16_t bit, uint8_t code_mask, uint8_t mark_mask) {
  if (bit + layout_table.slot_bits > PAGE_BITS || !(~byte_at(bit + layout_table.mark_offset) & mark_mask)) return NO_CODE;
  return byte_at(bit + layout_column.bit_offset) & code_mask;
}

HDS_HOT store_record count_scan(const uint8_t *value) {
  uint8_t code_mask = bytes_all_ones(layout_field_bits()), mark_mask = bytes_all_ones(layout_table.mark_bits);
  uint8_t rejected[CODES / 8];
  bytes_clear(rejected, sizeof rejected);
  uint16_t accepted = NO_CODE, page = 0, bit = 0;
  store_record count = 0, record = 0, used = volume_counts->used.value;
  for (; record < used; page += bit / PAGE_BITS, bit %= PAGE_BITS) {
    port_eeprom_read(vector_address(VECTOR_SLOTS, volume_page_address(page)), store_buffer, STORE_PAGE_BYTES);
    for (; record < used && bit < PAGE_BITS; record++, bit += layout_table.slot_bits) {
      uint16_t code = code_at(bit, code_mask, mark_mask);
      if (code == NO_CODE) {
        count += row_holds(record, value);
        continue;
      }
      uint8_t *flags = &rejected[code / 8], flag = 1 << (code % 8);
      if (*flags & flag) continue;
      if (code == accepted || row_holds(record, value)) {
        accepted = code;
        count++;
      } else {
        *flags |= flag;
      }
    }
  }
  return count;
}
