// A choice's value is its number plus one, as the store holds it.
#include "data.h"

uint8_t choice_value;

bool option_next(void) {
  if (cursor_done()) return false;
  uint8_t lead = cursor_byte();
  choice_value = lead / OPTION_RADIX;
  cursor_load_text(lead % OPTION_RADIX);
  return true;
}

static bool entry_next(void) {
  if (!list_next()) return false;
  choice_value = (list_key & ~GLOBAL_IS_VARIABLE) + 1;
  return true;
}

static uint8_t seek(uint8_t section, uint8_t place, uint8_t wanted_value) {
  uint8_t at = 0;
  for (; section ? entry_next() : option_next(); at++)
    if (at == place || choice_value == wanted_value) return at;
  choice_value = NO_CHOICE;
  text_clear();
  return at;
}

uint8_t options_seek(const span *options, uint8_t place, uint8_t wanted_value) {
  cursor_open(options);
  return seek(0, place, wanted_value);
}

uint8_t choices_seek(const choice_list *list, uint8_t place, uint8_t wanted_value) {
  cursor_open(&list->options);
  list_open(list->section);
  return seek(list->section, place, wanted_value);
}

uint8_t choice_value_of_text(void) {
  uint16_t number = text_small_number();
  return number < NO_CHOICE ? number + 1 : NO_CHOICE;
}
