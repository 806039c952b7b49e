// Fonts, icons, countries and the SMS alphabet. vm/rom/ is the same in TypeScript.
#ifndef HDS_ROM_H
#define HDS_ROM_H

#include "rom.generated.h"

// `page` is 0-3 for Windows 1250-1253. A byte with no character counts as a space.
uint16_t hds_unicode_of(uint8_t page, uint8_t byte);
// The font's `width` columns of `column_bytes` bytes: the top byte of each first, bit 0 on top.
const HDS_ROM uint8_t *hds_glyph(uint8_t font, uint8_t page, uint8_t byte);

// A septet, with HDS_GSM_EXTENDED added where it needs the escape, or HDS_GSM_NONE.
uint8_t hds_gsm_septet(uint16_t unicode);

// A length, then that many characters: three of the code, and the name. NULL if ISO 3166 lacks the number.
const HDS_ROM uint8_t *hds_find_country(uint16_t number);

#endif
