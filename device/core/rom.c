#include "rom.h"

HDS_NOINLINE static uint16_t glyph_of(uint8_t page, uint8_t byte) {
  if (byte >= 0x80) return hds_font_upper_glyphs[page * 128 + (byte & 0x7F)];
  return byte < ' ' || byte > '~' ? 0 : byte - ' ';
}

uint16_t hds_unicode_of(uint8_t page, uint8_t byte) { return hds_font_unicodes[glyph_of(page, byte)]; }

const HDS_ROM uint8_t *hds_glyph(uint8_t font, uint8_t page, uint8_t byte) {
  const HDS_ROM hds_font *chosen = &hds_font_list[font];
  return chosen->bitmap + glyph_of(page, byte) * (uint8_t)(chosen->width * chosen->column_bytes);
}

uint8_t hds_gsm_septet(uint16_t unicode) {
  for (uint8_t index = 0; index < sizeof hds_gsm_septets; index++) {
    if (hds_gsm_unicodes[index] == unicode) return hds_gsm_septets[index];
  }
  return unicode >= ' ' && unicode <= '~' ? unicode : HDS_GSM_NONE;
}

const HDS_ROM uint8_t *hds_find_country(uint16_t number) {
  const HDS_ROM uint8_t *end = hds_country_records + sizeof hds_country_records;
  for (const HDS_ROM uint8_t *record = hds_country_records; record < end; record += 3 + record[2]) {
    if ((uint16_t)(record[0] | record[1] << 8) == number) return record + 2;
  }
  return NULL;
}
