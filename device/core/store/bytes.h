// Small helpers that every part of the store uses.
#ifndef HDS_STORE_BYTES_H
#define HDS_STORE_BYTES_H

#include "store.h"

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "The store reads the image's little-endian numbers straight into its structures."
#endif

_Noreturn void store_damaged(void);
_Noreturn void store_invalid(void);

void bytes_copy(void *into, const void *from, uint8_t length);
void bytes_clear(void *bytes, uint8_t length);
// -1, 0 or 1.
int8_t bytes_compare(const void *left, const void *right, uint8_t length);

// Up to 16 bits.
extern const HDS_ROM uint16_t BYTES_ALL_ONES[];
static inline uint16_t bytes_all_ones(uint8_t bits) { return BYTES_ALL_ONES[bits]; }

// Calls `work` for each part of a range that lies in one page.
void for_each_piece(hds_u24 start, uint16_t length, void (*work)(hds_u24 start, uint16_t length));

// A CRC-16 of bytes that come in parts.
extern uint16_t running_crc;
void running_crc_add(const void *bytes, uint16_t length);

#endif
