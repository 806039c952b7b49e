#include "bytes.h"

_Noreturn void store_damaged(void) { hds_raise(STORE_FAULT_DAMAGED); }
_Noreturn void store_invalid(void) { hds_raise(STORE_FAULT_INVALID); }

void bytes_copy(void *into, const void *from, uint8_t length) {
  uint8_t *to = into;
  for (const uint8_t *at = from; length; length--) *to++ = *at++;
}

void bytes_clear(void *bytes, uint8_t length) {
  for (uint8_t *at = bytes; length; length--) *at++ = 0;
}

HDS_HOT int8_t bytes_compare(const void *left, const void *right, uint8_t length) {
  for (const uint8_t *one = left, *other = right; length; length--) {
    uint8_t mine = *one++, theirs = *other++;
    if (mine != theirs) return mine < theirs ? -1 : 1;
  }
  return 0;
}

const HDS_ROM uint16_t BYTES_ALL_ONES[] = {0,     0x1,   0x3,   0x7,   0xF,    0x1F,   0x3F,   0x7F,  0xFF,
                                           0x1FF, 0x3FF, 0x7FF, 0xFFF, 0x1FFF, 0x3FFF, 0x7FFF, 0xFFFF};

uint16_t bytes_in_page(uint8_t place_in_page, uint16_t length) {
  uint16_t rest = STORE_PAGE_BYTES - place_in_page;
  return length < rest ? length : rest;
}

// A byte at a time without a table: power-on checks every index page with this.
HDS_HOT uint16_t store_crc16(uint16_t crc, const void *bytes, uint16_t length) {
  uint8_t high = crc >> 8, low = crc;
  for (const uint8_t *at = bytes; length; length--) {
    uint8_t mixed = high ^ *at++;
    mixed ^= mixed >> 4;
    high = low ^ (uint8_t)(mixed << 4) ^ (mixed >> 3);
    low = mixed ^ (uint8_t)(mixed << 5);
  }
  return (uint16_t)high << 8 | low;
}

HDS_HOT uint32_t store_crc32(uint32_t crc, const void *bytes, uint16_t length) {
  crc = ~crc;
  for (const uint8_t *at = bytes; length; length--) {
    crc ^= *at++;
    for (uint8_t bit = 8; bit; bit--) {
      bool odd = crc & 1;
      crc >>= 1;
      if (odd) crc ^= 0xEDB88320;
    }
  }
  return ~crc;
}
