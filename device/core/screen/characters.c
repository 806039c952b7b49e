#include "screen.h"

static uint8_t code_page(void) { return program.charset == OWN_CHARSET ? OWN_CHARSET_BASE : program.charset; }

// Leaves the cursor on the glyph's Unicode number, before its columns. Glyphs are in the order of their bytes.
static bool find_own_glyph(uint8_t byte) {
  if (program.charset != OWN_CHARSET) return false;
  for (uint8_t low = 0, high = program.glyphs; low < high;) {
    uint8_t middle = low + (uint8_t)(high - low) / 2;
    cursor_open(&program.sections[SECTION_GLYPHS]);
    cursor.at += (uint16_t)(middle * GLYPH_BYTES);
    uint8_t found = cursor_byte();
    if (found == byte) return true;
    if (found < byte) low = middle + 1;
    else high = middle;
  }
  return false;
}

uint16_t character_unicode(uint8_t byte) {
  if (find_own_glyph(byte)) return cursor_word();
  if (byte >= ' ' && byte <= '~') return byte;
  uint16_t unicode = program.charset == OWN_CHARSET ? ' ' : hds_unicode_of(program.charset, byte);
  return unicode == ' ' ? 0 : unicode;
}

uint8_t cell_width(void) { return hds_font_list[pen.font].width; }
uint8_t character_width(uint8_t byte) { return find_own_glyph(byte) ? GLYPH_SIZE : cell_width(); }

uint8_t line_height(void) {
  uint8_t height = hds_font_list[pen.font].height;
  return program.charset == OWN_CHARSET && height < GLYPH_SIZE ? GLYPH_SIZE : height;
}

uint8_t line_width(const uint8_t *line, uint8_t most) {
  uint8_t width = 0;
  for (; most && *line && width < FAR_AWAY; most--) width += character_width(*line++);
  return width;
}

static void write_character(uint8_t byte) {
  if (!find_own_glyph(byte)) {
    pen_stamp(hds_glyph(pen.font, code_page(), byte), cell_width(), hds_font_list[pen.font].column_bytes);
    return;
  }
  cursor_word();
  for (uint8_t left = GLYPH_SIZE; left; left--, pen.x++) {
    pen_ink(1, cursor_byte());
    pen_ink(0, cursor_byte());
  }
}

void line_write(const uint8_t *line, uint8_t most) {
  for (; most && *line && pen.x < FAR_AWAY; most--) write_character(*line++);
}

void lcd_text(bool inked) {
  area_from_pen(0, 0);
  for (const uint8_t *at = text;; at++) {
    uint8_t character = *at;
    if (character && character != LINE_BREAK) {
      if (pen.x >= FAR_AWAY) continue;
      if (inked) write_character(character);
      else pen.x += character_width(character);
      continue;
    }
    if (pen.x > area.right) area.right = pen.x;
    if (pen.y < FAR_AWAY) area.bottom = pen.y += line_height();
    pen.x = area.left;
    if (!character) return;
  }
}
