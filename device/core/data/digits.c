// Numbers in the working text.
#include "text.h"

enum { MOST_DIGITS = 9 };

bool is_digit(uint8_t character) { return (uint8_t)(character - '0') < 10; }
bool is_letter(uint8_t character) { return (uint8_t)((character | 0x20) - 'a') < 26; }
bool is_decimal_mark(uint8_t character) { return character == '.' || character == ','; }

HDS_NOINLINE uint8_t hex_digit(uint8_t nibble) {
  nibble &= 15;
  return nibble + (nibble < 10 ? '0' : 'A' - 10);
}

uint8_t decimal_mark_at(const uint8_t *from) {
  uint8_t at = 0;
  for (; *from && !is_decimal_mark(*from); from++) at++;
  return at;
}

bool text_is_digits(void) {
  const uint8_t *at = text;
  do {
    if (!is_digit(*at++)) return false;
  } while (*at);
  return true;
}

void text_keep_digits(void) {
  for (const uint8_t *at = text_take(); *at; at++)
    if (is_digit(*at)) text_put(*at);
}

void text_pad_with_zeros(uint8_t length) {
  for (uint8_t have = text_length; have < length; have++) text_insert(0, '0');
}

void text_drop_leading_zeros(void) {
  const uint8_t *at = text_take();
  while (*at == '0' && is_digit(at[1])) at++;
  text_append(at);
}

void text_drop_last_digits(void) {
  while (text_length && is_digit(text[text_length - 1])) text[--text_length] = 0;
}

void text_increment(void) {
  uint8_t at = text_length;
  bool after_digit = false;
  for (uint8_t *place = text + at; at; at--) {
    uint8_t character = *--place;
    if (is_digit(character)) {
      after_digit = true;
      *place = character == '9' ? '0' : character + 1;
      if (character != '9') return;
    } else if (!after_digit || !is_decimal_mark(character) || at == 1 || !is_digit(place[-1])) {
      break;
    }
  }
  if (after_digit) text_insert(at, '1');
  else text_clear();
}

void text_set_number(uint32_t number) {
  text_clear();
  do {
    uint8_t units = number % 10;
    number /= 10;
    text_insert(0, '0' + units);
  } while (number);
}

void text_set_byte(uint8_t number) { text_set_number(number); }

uint32_t text_number(void) {
  uint32_t number = 0;
  for (const uint8_t *at = text; at != text + MOST_DIGITS && is_digit(*at); at++)
    number = number * 10 + (uint8_t)(*at - '0');
  return number;
}

uint16_t text_small_number(void) {
  uint32_t number = text_number();
  return number < LARGE_NUMBER ? number : LARGE_NUMBER;
}
