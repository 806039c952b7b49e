#include "data.h"

uint8_t value[STORE_MAX_VALUE_BYTES];

void value_clear(void) { bytes_clear(value, sizeof value); }
void value_save(uint8_t into[STORE_MAX_VALUE_BYTES]) { bytes_copy(into, value, sizeof value); }

static bool is_empty_from(uint8_t start) {
  for (const uint8_t *byte = value + start; byte != value + sizeof value;)
    if (*byte++) return false;
  return true;
}

bool value_is_empty(void) { return is_empty_from(0); }
bool value_fits(void) { return is_empty_from(column.width); }

// A date is year (15 bits), month (4) and day (5). A time is hour + 1, minute and second.
static bool parse_calendar(uint8_t kind) {
  if (!calendar_parse(kind)) return false;
  uint8_t first = calendar_parts[0], second = calendar_parts[1], third = calendar_parts[2];
  value[0] = kind ? first + 1 : calendar_parts[0] >> 7;
  value[1] = kind ? second : first << 1 | second >> 3;
  value[2] = kind ? third : second << 5 | third;
  return true;
}

static void calendar_to_plain(uint8_t kind) {
  uint8_t first = value[0], second = value[1], third = value[2];
  calendar_parts[0] = kind ? (uint8_t)(first - 1) : (uint16_t)((uint16_t)first << 8 | second) >> 1;
  calendar_parts[1] = kind ? second : (uint8_t)((second & 1) << 3 | third >> 5);
  calendar_parts[2] = kind ? third : (uint8_t)(third & 31);
  calendar_load_format(kind);
  calendar_format(kind);
}

static bool parse_option(void) {
  const uint8_t *wanted = text_take();
  for (cursor_open(&column.mask); option_next();) {
    value[0] = choice_value;
    if (text_equals(wanted)) return true;
  }
  return false;
}

// Zeros that carry no value may be dropped, but no other digit.
static bool parse_fixed_point(void) {
  uint8_t mark = decimal_mark_at(text), width = column.width, into = width - column.fraction - mark;
  if (!mark && text_length == 1) return false;
  for (uint8_t at = 0; at < width; at++) value[at] = '0';
  for (uint8_t at = 0, character; (character = text[at]); at++) {
    if (at == mark) continue;
    if (!is_digit(character)) return false;
    if (into < width) value[into] = character;
    else if (character != '0') return false;
    into++;
  }
  return true;
}

static bool parse_boxes(void) {
  const uint8_t *from = text;
  while (column.type == TYPE_OF_Z && *from == '0' && from[1]) from++;
  program_load_mask(&column.mask);
  mask_open();
  for (uint8_t at = 0; *from; at++) {
    if (at == column.width || !box_holds(mask_boxes[at], *from)) return false;
    value[at] = *from++;
  }
  return true;
}

bool value_parse(void) {
  uint8_t type = column.type;
  value_clear();
  if (!text_length) return true;
  if (type == TYPE_OF_H && tag_parse_hex()) return tag_has_identity(value);
  if (column_holds_tags()) return tag_parse_digits();
  if (type < TYPE_OF_D) return column.fraction ? parse_fixed_point() : parse_boxes();
  if (type < TYPE_OF_O) return parse_calendar(type - TYPE_OF_D);
  if (type == TYPE_OF_O) return parse_option();
  value[0] = choice_value_of_text();
  return (type == TYPE_OF_M || value[0] <= FILTER_GLOBAL) && text_length <= 2 && text_is_digits();
}

static void characters_to_plain(void) {
  text_set_most(value, sizeof value);
  if (!column.fraction || text_length < column.fraction) return;
  uint8_t whole = text_length - column.fraction;
  text_set_most(value, whole);
  text_drop_leading_zeros();
  text_put(program.decimal_point);
  text_append_most(value + whole, column.fraction);
}

void value_to_plain(void) {
  uint8_t type = column.type;
  if (value_is_empty()) text_clear();
  else if (type == TYPE_OF_R) tag_to_digits(value);
  else if (type == TYPE_OF_H) tag_to_hex();
  else if (type < TYPE_OF_D) characters_to_plain();
  else if (type < TYPE_OF_O) calendar_to_plain(type - TYPE_OF_D);
  else if (type == TYPE_OF_O) options_seek(&column.mask, NO_CHOICE, value[0]);
  else text_set_byte(value[0] - 1);
}

void value_to_shown(void) {
  if (column_holds_numbered_texts() && value[0]) {
    named_load(column.type - TYPE_OF_G + SECTION_GLOBALS, value[0] - 1);
    // A number that names no text still shows, so that the record does not look empty.
    if (text_length) return;
  }
  value_to_plain();
  if (column.type >= TYPE_OF_D) return;
  program_load_mask(&column.mask);
  mask_apply(column.fraction, column_holds_tags() || (column.type == TYPE_OF_Z && text_is_digits()));
}
