// Decodes what a WL-134A or a Priority 1 module sends; docs/board.md has both protocols. Neither can be mistaken for
// the other, and each message is recognised from its end, so noise before it does no harm.
#include "board.h"

enum { STX = 0x02, END_OF_FDX = 0x03, END_OF_HDX = 0x07, FRAME_BYTES = 30 };
// Where the parts of a WL-134A's frame start.
enum { NUMBER = 1, COUNTRY = 11, DATA_BLOCK = 15, ANIMAL = 16, CHECK = 27 };
enum { ANIMAL_FLAG = 0x80, NOT_A_DIGIT = 255 };

volatile uint8_t decoded_tag[HDS_TAG_BYTES];
volatile uint16_t decoded_frequency;

// The last bytes, and the place in them where the message being tried starts.
static uint8_t recent[64], heard, start;
// The last number that was read, most significant byte first.
static uint8_t value[5];

HDS_NOINLINE static uint8_t byte_at(uint8_t offset) { return recent[(uint8_t)(start + offset) % sizeof recent]; }

static uint8_t digit_at(uint8_t offset) {
  uint8_t byte = byte_at(offset);
  if ((uint8_t)(byte - '0') < 10) return byte - '0';
  return (uint8_t)((byte |= 32) - 'a') < 6 ? byte - 'a' + 10 : NOT_A_DIGIT;
}

// Decimal numbers start with their highest digit, and the WL-134A's hex numbers with their lowest.
static bool read_number(uint8_t offset, uint8_t digits, uint8_t base) {
  for (uint8_t at = 0; at < sizeof value; at++) value[at] = 0;
  while (digits--) {
    uint16_t carry = digit_at(base == 16 ? offset + digits : offset++);
    if (carry >= base) return false;
    for (uint8_t at = sizeof value; at--; carry >>= 8) value[at] = carry += value[at] * base;
  }
  return true;
}

static uint16_t small_value(void) { return value[3] << 8 | value[4]; }

// The number is in `value`. It must fit the 38 bits of ISO 11784, and the country its 10.
static bool compose_tag(uint16_t country, bool animal, bool data_block) {
  if (value[0] >> 6 || country >> 10) return false;
  decoded_tag[0] = animal ? ANIMAL_FLAG : 0;
  decoded_tag[1] = data_block;
  decoded_tag[2] = country >> 2;
  value[0] |= country << 6;
  for (uint8_t at = 0; at < sizeof value; at++) decoded_tag[3 + at] = value[at];
  return true;
}

static bool take_frame(void) {
  start = heard - FRAME_BYTES;
  if (byte_at(0) != STX) return false;
  uint8_t check = 0, animal = digit_at(ANIMAL), data_block = digit_at(DATA_BLOCK);
  for (uint8_t offset = NUMBER; offset <= CHECK; offset++) check ^= byte_at(offset);
  if (check || (byte_at(CHECK) ^ byte_at(CHECK + 1)) != 0xFF || (animal | data_block) > 1) return false;
  if (!read_number(COUNTRY, 4, 16)) return false;
  uint16_t country = small_value();
  return read_number(NUMBER, 10, 16) && compose_tag(country, animal, data_block);
}

// Whether the line that has just ended has this form, in which # is a hex digit. The line has no checksum, so a digit
// before it, which may be one too many, makes it no match.
static bool line_is(const HDS_ROM char *form, uint8_t length) {
  start = heard - length;
  for (uint8_t offset = 0; offset < length; offset++)
    if (form[offset] == '#' ? digit_at(offset) == NOT_A_DIGIT : byte_at(offset) != form[offset]) return false;
  return digit_at(-1) > 9;
}

// A Priority 1 gives the two flags only when it is asked. They are left out, so that a tag is the same either way.
static bool take_line(uint8_t length) {
  if (!line_is(ROM_TEXT("###_############_#_#_####_######"), length) || !read_number(0, 3, 10)) return false;
  uint16_t country = small_value();
  return read_number(4, 12, 10) && compose_tag(country, true, false);
}

static uint8_t end_line(void) {
  if (take_line(16)) return HEARD_FDX;
  if (take_line(32)) return HEARD_REQUESTED_TAG;
  if (line_is(ROM_TEXT("?#"), 2)) return HEARD_REFUSAL;
  if (!line_is(ROM_TEXT("###.#"), 5) || !read_number(0, 3, 10)) return HEARD_NOTHING;
  decoded_frequency = 10 * small_value() + digit_at(4);
  return HEARD_FREQUENCY;
}

uint8_t tag_frames_hear(uint8_t byte) {
  uint8_t message = byte == '\r' ? end_line() : HEARD_NOTHING;
  recent[heard++ % sizeof recent] = byte;
  if ((byte == END_OF_FDX || byte == END_OF_HDX) && take_frame()) return byte == END_OF_HDX ? HEARD_HDX : HEARD_FDX;
  return message;
}
