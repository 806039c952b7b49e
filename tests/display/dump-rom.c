#include <stdio.h>

#include "rom.h"

static void print_character(uint8_t page, uint8_t byte) {
  uint16_t unicode = hds_unicode_of(page, byte);
  printf("%u %u", unicode, hds_gsm_septet(unicode));
  for (uint8_t font = 0; font < HDS_FONT_COUNT; font++) {
    const uint8_t *bytes = hds_glyph(font, page, byte);
    for (int x = 0; x < hds_font_list[font].width; x++) {
      unsigned column = 0;
      for (int index = 0; index < hds_font_list[font].column_bytes; index++) column |= *bytes++ << 8 * index;
      printf(" %u", column);
    }
  }
  puts("");
}

int main(void) {
  for (int index = 0; index < 4 * 256; index++) print_character(index >> 8, index & 255);
  for (const hds_icon *icon = hds_icon_list; icon < hds_icon_list + HDS_ICON_COUNT; icon++) {
    printf("%u", icon->height);
    for (int x = 0; x < icon->width; x++) printf(" %u", hds_icon_columns[icon->start + x]);
    puts("");
  }
  for (uint16_t number = 0; number < 1024; number++) {
    const uint8_t *country = hds_find_country(number);
    if (country) fwrite(country + 1, 1, country[0], stdout);
    puts("");
  }
}
