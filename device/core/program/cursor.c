#include "program.h"

span cursor;
uint8_t list_key;
static span rest_of_list, held;

static void span_copy(span *into, const span *from) {
  into->at = from->at;
  into->end = from->end;
}

void cursor_open(const span *stretch) { span_copy(&cursor, stretch); }

HDS_HOT bool cursor_done(void) { return cursor.at >= cursor.end; }

HDS_HOT uint8_t cursor_byte(void) {
  static uint8_t byte;
  if (cursor.at >= cursor.end) store_invalid();
  port_eeprom_read(cursor.at++, &byte, 1);
  return byte;
}

uint16_t cursor_word(void) {
  uint16_t high = cursor_byte();
  return high << 8 | cursor_byte();
}

hds_u24 cursor_number(void) {
  hds_u24 number = 0;
  for (uint8_t shift = 0; shift < 7 * MAX_NUMBER_BYTES; shift += 7) {
    uint8_t byte = cursor_byte();
    number |= (hds_u24)(byte & 127) << shift;
    if (byte < 128) return number;
  }
  store_invalid();
}

void cursor_take(span *into, hds_u24 length) {
  hds_u24 at = cursor.at;
  if (length > cursor.end - at) store_invalid();
  into->at = at;
  into->end = cursor.at = at + length;
}

void cursor_take_text(span *into) {
  uint8_t first = cursor_byte();
  if (first < TEXT_REFERENCE) {
    cursor_take(into, first);
    return;
  }
  uint16_t distance = (uint16_t)(first - TEXT_REFERENCE) << 8 | cursor_byte();
  span_copy(&held, &cursor);
  cursor.end = cursor.at - 2;
  // Taken from the program's start, a distance that leads out of it is a stretch that is too long.
  cursor.at = store_program_start();
  cursor_take(into, distance);
  cursor.at = cursor.end - distance;
  first = cursor_byte();
  if (first >= TEXT_REFERENCE) store_invalid();
  cursor_take(into, first);
  cursor_open(&held);
}

void cursor_load_text(uint8_t most) {
  text_clear();
  for (; most && !cursor_done(); most--) text_put(cursor_byte());
}

void program_load_mask(const span *mask) {
  uint8_t *into = mask_text;
  cursor_open(mask);
  for (uint8_t most = MAX_MASK_LENGTH; most && !cursor_done(); most--)
    if ((*into = cursor_byte())) into++;
  *into = 0;
}

void list_open(uint8_t section) { span_copy(&rest_of_list, &program.sections[section]); }

void list_skip(uint8_t entries) {
  for (uint8_t length; entries; entries--, rest_of_list.at += 2 + length) port_eeprom_read(rest_of_list.at + 1, &length, 1);
}

bool list_next(void) {
  cursor_open(&rest_of_list);
  if (cursor_done()) return false;
  list_key = cursor_byte();
  cursor_take(&held, cursor_byte());
  span_copy(&rest_of_list, &cursor);
  cursor_open(&held);
  return true;
}

bool list_find(uint8_t section, uint8_t key) {
  uint8_t ignored = section == SECTION_GLOBALS ? GLOBAL_IS_VARIABLE : 0;
  for (list_open(section); list_next();)
    if ((uint8_t)(list_key & ~ignored) == key) return true;
  return false;
}
