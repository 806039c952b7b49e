#include "text.h"

uint8_t text[TEXT_SIZE];
uint8_t text_length;

void text_clear(void) {
  bytes_clear(text, text_length);
  text_length = 0;
}

void text_put(uint8_t character) {
  if (character && text_length < TEXT_BYTES) text[text_length++] = character;
}

void text_insert(uint8_t at, uint8_t character) {
  for (uint8_t *place = text + at; at < text_length; at++) {
    uint8_t pushed = *place;
    *place++ = character;
    character = pushed;
  }
  text_put(character);
}

HDS_HOT const uint8_t *text_append_most(const uint8_t *from, uint8_t most) {
  uint8_t length = text_length, *to = text + length;
  for (uint8_t character; most && (character = *from); most--, from++)
    if (length < TEXT_BYTES) *to++ = character, length++;
  text_length = length;
  return from;
}

void text_append(const uint8_t *from) { text_append_most(from, TEXT_BYTES); }

void text_append_fixed(uint8_t fixed) {
  const HDS_ROM uint8_t *at = fixed_texts;
  while (fixed)
    if (!*at++) fixed--;
  // A phrase that several texts share is a text of its own, and holds no phrase.
  for (uint8_t character; (character = *at++);)
    if (character < PHRASE_MARK) text_put(character);
    else text_append_fixed(character - PHRASE_MARK);
}

const uint8_t *text_set_most(const uint8_t *from, uint8_t most) {
  text_clear();
  return text_append_most(from, most);
}

void text_set(const uint8_t *from) { text_set_most(from, TEXT_BYTES); }

void text_set_fixed(uint8_t fixed) {
  text_clear();
  text_append_fixed(fixed);
}

void text_set_repeated(uint8_t character, uint8_t times) {
  text_clear();
  while (times--) text_put(character);
}

void text_save(uint8_t into[TEXT_SIZE]) { bytes_copy(into, text, TEXT_SIZE); }

const uint8_t *text_take(void) {
  text_save(spare_text);
  text_clear();
  return spare_text;
}

const uint8_t *skip_characters(const uint8_t *from, uint8_t count) {
  for (; count && *from; count--) from++;
  return from;
}

void text_slice(uint8_t start, uint8_t length) { text_append_most(skip_characters(text_take(), start), length); }

bool starts_with(const uint8_t *whole, const uint8_t *part) {
  while (*part)
    if (*whole++ != *part++) return false;
  return true;
}

bool text_equals(const uint8_t *other) { return !bytes_compare(text, other, text_length + 1); }
