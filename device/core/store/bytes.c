#include "bytes.h"

_Noreturn void store_damaged(void) { hds_raise(STORE_FAULT_DAMAGED); }
_Noreturn void store_invalid(void) { hds_raise(STORE_FAULT_INVALID); }

void bytes_copy(void *into, const void *from, uint8_t length) {
  if (!length) return;
  uint8_t *to = into;
  const uint8_t *at = from;
  do *to++ = *at++;
  while (--length);
}

void bytes_clear(void *bytes, uint8_t length) {
  if (!length) return;
  uint8_t *at = bytes;
  do *at++ = 0;
  while (--length);
}

HDS_HOT int8_t bytes_compare(const void *left, const void *right, uint8_t length) {
  if (!length) return 0;
  const uint8_t *one = left, *other = right;
  do {
    uint8_t mine = *one++, theirs = *other++;
    if (mine != theirs) return mine < theirs ? -1 : 1;
  } while (--length);
  return 0;
}

const HDS_ROM uint16_t BYTES_ALL_ONES[] = {0,     0x1,   0x3,   0x7,   0xF,    0x1F,   0x3F,   0x7F,  0xFF,
                                           0x1FF, 0x3FF, 0x7FF, 0xFFF, 0x1FFF, 0x3FFF, 0x7FFF, 0xFFFF};

void for_each_piece(hds_u24 start, uint16_t length, void (*work)(hds_u24 start, uint16_t length)) {
  while (length) {
    uint16_t piece = STORE_PAGE_BYTES - (uint8_t)start;
    if (piece > length) piece = length;
    work(start, piece);
    start += piece;
    length -= piece;
  }
}

uint16_t running_crc;

HDS_NOINLINE void running_crc_add(const void *bytes, uint16_t length) {
  running_crc = store_crc16(running_crc, bytes, length);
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

// A CRC is linear, so zlib's table of 256 entries is the XOR of two tables of 16.
static const HDS_ROM uint32_t OF_LOW_NIBBLE[] = {
    0x00000000, 0x77073096, 0xEE0E612C, 0x990951BA, 0x076DC419, 0x706AF48F, 0xE963A535, 0x9E6495A3,
    0x0EDB8832, 0x79DCB8A4, 0xE0D5E91E, 0x97D2D988, 0x09B64C2B, 0x7EB17CBD, 0xE7B82D07, 0x90BF1D91};
static const HDS_ROM uint32_t OF_HIGH_NIBBLE[] = {
    0x00000000, 0x1DB71064, 0x3B6E20C8, 0x26D930AC, 0x76DC4190, 0x6B6B51F4, 0x4DB26158, 0x5005713C,
    0xEDB88320, 0xF00F9344, 0xD6D6A3E8, 0xCB61B38C, 0x9B64C2B0, 0x86D3D2D4, 0xA00AE278, 0xBDBDF21C};

HDS_HOT uint32_t store_crc32(uint32_t crc, const void *bytes, uint16_t length) {
  crc = ~crc;
  for (const uint8_t *at = bytes; length; length--) {
    uint8_t byte = crc ^ *at++;
    crc = crc >> 8 ^ OF_LOW_NIBBLE[byte & 15] ^ OF_HIGH_NIBBLE[byte >> 4];
  }
  return ~crc;
}
