// Dates and times as three numbers, to and from their formats.
#include "../program/program.h"

enum { PARTS = 3, YEAR = 0, MONTH = 1, DAY = 2, FIRST_YEAR = 2000 };

uint16_t calendar_parts[PARTS];

// The number that a letter of a format stands for, or NULL.
static uint16_t *part_of(uint8_t kind, uint8_t letter) {
  if (letter == (kind ? 'h' : 'y')) return calendar_parts;
  if (letter == 'm') return calendar_parts + 1;
  return letter == (kind ? 's' : 'd') ? calendar_parts + 2 : NULL;
}

void calendar_load_format(uint8_t kind) { program_load_mask(kind ? &program.time_format : &program.date_format); }

void calendar_read_clock(uint8_t kind, uint8_t clock[HDS_CLOCK_BYTES]) {
  port_read_clock(clock);
  if (kind) clock += HDS_HOUR;
  for (uint16_t *part = calendar_parts; part != calendar_parts + PARTS;) *part++ = *clock++;
  if (!kind) calendar_parts[YEAR] += FIRST_YEAR;
}

void calendar_format(uint8_t kind) {
  text_set(mask_text);
  for (uint8_t *at = text + text_length; at != text;) {
    uint16_t *part = part_of(kind, *--at);
    if (!part) continue;
    *at = '0' + *part % 10;
    *part /= 10;
  }
}

static uint8_t days_in(uint16_t year, uint8_t month) {
  if (month != 2) return 30 + ((month + (month >> 3)) & 1);
  // A year that 100 divides is a leap year if 400 does, and so if 16 does.
  return (uint8_t)year & (year % 100 ? 3 : 15) ? 28 : 29;
}

bool calendar_parse(uint8_t kind) {
  uint16_t *parts = calendar_parts;
  uint8_t year_letters = 0;
  calendar_load_format(kind);
  text_keep_digits();
  bytes_clear(parts, sizeof calendar_parts);
  const uint8_t *digit = text;
  for (const uint8_t *letter = mask_text; *letter; letter++) {
    uint16_t *part = part_of(kind, *letter);
    if (!part) continue;
    if (!*digit || *part > 999) return false;
    *part = *part * 10 + (uint8_t)(*digit++ - '0');
    if (part == parts) year_letters++;
  }
  if (*digit) return false;
  if (kind) return parts[0] < 24 && parts[1] < 60 && parts[2] < 60;
  if (year_letters < 3) parts[YEAR] += (uint8_t)parts[YEAR] < CENTURY_PIVOT ? FIRST_YEAR : FIRST_YEAR - 100;
  return parts[YEAR] && parts[MONTH] - 1u < 12 && parts[DAY] - 1u < days_in(parts[YEAR], parts[MONTH]);
}

void calendar_entry_mask(uint8_t kind) {
  calendar_load_format(kind);
  text_clear();
  for (const uint8_t *letter = mask_text; *letter; letter++) {
    bool is_box = part_of(kind, *letter);
    text_put(is_box ? '$' : '_');
    if (!is_box) text_put(*letter);
  }
}
