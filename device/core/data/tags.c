// A tag's 64 bits as 23 digits or 16 hex digits. Each part is converted a few bits at a time, so no long number is needed.
#include "data.h"

enum { HEX_DIGITS = 2 * HDS_TAG_BYTES };

bool tag_has_identity(const uint8_t *tag) {
  uint8_t bits = 0;
  for (uint8_t at = STORE_TAG_IDENTITY_OFFSET; at < HDS_TAG_BYTES; at++) bits |= tag[at];
  return bits;
}

// Multiplies the digits before `end` by up to 16, and adds a smaller number.
static void multiply_digits(uint8_t *end, uint8_t digits, uint8_t factor, uint8_t carry) {
  do {
    uint8_t product = (uint8_t)(*--end - '0') * factor + carry;
    // Divides by 10, for which an 8-bit CPU has no instruction.
    carry = (uint8_t)((uint16_t)(product * 205u) >> 8) >> 3;
    *end = '0' + product - 10 * carry;
  } while (--digits);
}

// Gives the remainder.
static bool halve_digits(uint8_t *start, uint8_t digits) {
  uint8_t units = 0;
  do {
    units = *start - '0' + (units & 1 ? 10 : 0);
    *start++ = '0' + (units >> 1);
  } while (--digits);
  return units & 1;
}

void tag_to_digits(const uint8_t *tag) {
  uint8_t *end = text, byte = 0, bits_used = 0;
  text_set_repeated('0', TAG_DIGITS);
  for (uint8_t part = 0; part < COUNT_OF_TAG_PARTS; part++) {
    uint8_t digits = tag_parts[part][0];
    end += digits;
    uint8_t factor = 1, gathered = 0;
    for (uint8_t bits = tag_parts[part][1]; bits--; byte <<= 1) {
      if (!(bits_used++ & 7)) byte = *tag++;
      factor *= 2;
      gathered = 2 * gathered + (byte >> 7);
      if (bits % 4) continue;
      multiply_digits(end, digits, factor, gathered);
      factor = 1;
      gathered = 0;
    }
  }
}

// Fewer than 23 digits are the end of an animal's tag.
bool tag_parse_digits(void) {
  if (!text_is_digits() || text_length > TAG_DIGITS) return false;
  if (text_length < TAG_DIGITS) {
    text_pad_with_zeros(TAG_DIGITS);
    text[0] = '1';
  }
  uint8_t *start = text + TAG_DIGITS, *into = value + HDS_TAG_BYTES, byte = 0, bits_made = 0;
  for (uint8_t part = COUNT_OF_TAG_PARTS; part--;) {
    uint8_t digits = tag_parts[part][0];
    start -= digits;
    for (uint8_t bits = tag_parts[part][1]; bits; bits--) {
      byte >>= 1;
      if (halve_digits(start, digits)) byte |= 0x80;
      if (!(++bits_made & 7)) *--into = byte;
    }
  }
  // What is left did not fit its part's bits.
  text_drop_leading_zeros();
  return text[0] == '0' && tag_has_identity(value);
}

void tag_to_hex(void) {
  text_clear();
  for (const uint8_t *byte = value; byte != value + HDS_TAG_BYTES; byte++) {
    text_put(hex_digit(*byte >> 4));
    text_put(hex_digit(*byte));
  }
}

bool tag_parse_hex(void) {
  if (text_length != HEX_DIGITS) return false;
  for (uint8_t at = 0; at < HEX_DIGITS; at++) {
    uint8_t nibble = text[at] - '0';
    if (nibble > 9) {
      nibble = (text[at] | 0x20) - 'a';
      if (nibble > 5) return false;
      nibble += 10;
    }
    uint8_t *byte = value + (uint8_t)(at >> 1);
    *byte = *byte << 4 | nibble;
  }
  return true;
}
