// Globals, messages, warnings and settings: the texts that belong to no record.
#include "data.h"

notice_manner manner;
uint8_t filter_global;

// A program without settings has no variables, so what lies outside them reads as empty.
HDS_NOINLINE static bool variables_hold(uint16_t offset, uint8_t length) {
  uint16_t end = offset + length;
  return (uint8_t)(length - 1) < TEXT_BYTES && end > offset && end <= store_variable_bytes();
}

void variable_load(uint16_t offset, uint8_t length) {
  text_clear();
  if (!variables_hold(offset, length)) return;
  store_read_variable(offset, spare_text, length);
  text_append_most(spare_text, length);
}

void variable_store(uint16_t offset, uint8_t length) {
  if (variables_hold(offset, length)) store_write_variable(offset, text, length);
}

static bool find_global(uint8_t number) {
  return list_find(SECTION_GLOBALS, number == FILTER_GLOBAL ? filter_global : number);
}

void global_load(uint8_t number) {
  if (!find_global(number)) text_clear();
  else if (list_key & GLOBAL_IS_VARIABLE) variable_load(cursor_word(), GLOBAL_BYTES);
  else cursor_load_text(GLOBAL_BYTES);
}

void global_store(uint8_t number) {
  if (find_global(number) && (list_key & GLOBAL_IS_VARIABLE)) variable_store(cursor_word(), GLOBAL_BYTES);
}

static bool load_notice(uint8_t section, uint8_t key) {
  text_clear();
  if (!list_find(section, key)) return false;
  uint8_t timing = cursor_byte();
  manner.seconds = timing & 15;
  manner.beeps = timing >> 4;
  manner.flags = cursor_byte();
  cursor_load_text(NOTICE_BYTES);
  return true;
}

bool message_load(uint8_t number) { return load_notice(SECTION_MESSAGES, number); }

void warning_load(uint8_t warning) {
  manner.seconds = WARNING_SECONDS;
  manner.flags = 0;
  if (!load_notice(SECTION_WARNINGS, warning)) text_set_fixed(warning);
}

void named_load(uint8_t section, uint8_t number) {
  if (section == SECTION_GLOBALS) global_load(number);
  else message_load(number);
}
