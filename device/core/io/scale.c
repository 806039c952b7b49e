// Gathers a scale's bytes into replies. It sees every byte, so that it knows where each line starts.
#include "io.h"

enum { STX = 2, ETX = 3 };

static struct {
  uint8_t length;
  bool is_invalid;
  uint8_t line[TEXT_SIZE];
} scale;

void scale_forget(void) { bytes_clear(&scale, sizeof scale); }

// A line begun before the cursor came may be the last animal's, or only the tail of a number.
void scale_start_afresh(void) {
  if (scale.length) scale.is_invalid = true;
}

// Reads a number into the working text, and gives its end. Zeros that say nothing go, so that 0548.0 also fits a
// column of whole numbers.
static const uint8_t *read_weight(const uint8_t *at) {
  while (is_digit(*at)) text_put(*at++);
  text_drop_leading_zeros();
  if (!is_decimal_mark(*at) || !is_digit(at[1])) return at;
  uint8_t whole = text_length, decimals = 0;
  text_put(program.decimal_point);
  for (; is_digit(*++at); decimals |= *at) text_put(*at);
  if (decimals == '0') text_slice(0, whole);
  return at;
}

static const uint8_t *skip_spaces(const uint8_t *at) {
  while (*at == ' ') at++;
  return at;
}

static uint8_t bracketed_reply(const uint8_t *at) {
  if (*at++ != '[') return SCALE_NOTHING;
  if (*at == 'U') return SCALE_UNSTABLE;
  at = skip_spaces(at);
  return is_digit(*at) && *skip_spaces(read_weight(at)) == ']' ? SCALE_WEIGHT : SCALE_NOTHING;
}

// The one number of a line, unless a minus, a `?` or a word in U (`U`, `US`, `Unstable`) puts it in doubt.
static uint8_t line_reply(const uint8_t *at) {
  uint8_t before = 0, before_spaces = 0;
  bool is_doubtful = false;
  for (uint8_t character; (character = *at); before = character) {
    if (character == '?' || ((character | 0x20) == 'u' && !is_letter(before))) return SCALE_UNSTABLE;
    if (is_digit(character)) {
      if (text_length || before == '.' || before_spaces == '-') is_doubtful = true;
      at = read_weight(at);
      if (*at == '.') is_doubtful = true;
    } else {
      at++;
    }
    if (character != ' ') before_spaces = character;
  }
  return text_length && !is_doubtful ? SCALE_WEIGHT : SCALE_NOTHING;
}

uint8_t scale_receive(uint8_t byte, bool bracketed) {
  if (bracketed && byte == '[') scale_forget();
  if (byte != '\r' && byte != '\n' && byte != ETX) {
    if (byte == STX) return SCALE_NOTHING;
    if (scale.length == TEXT_BYTES || byte > '~' || (byte < ' ' && byte != '\t')) scale.is_invalid = true;
    else scale.line[scale.length++] = byte;
    if (byte != ']') return SCALE_NOTHING;
  }
  text_clear();
  uint8_t reply = scale.is_invalid ? SCALE_NOTHING : bracketed ? bracketed_reply(scale.line) : line_reply(scale.line);
  scale_forget();
  // The platform is empty, and the animal is still to come.
  return reply == SCALE_WEIGHT && text_length == 1 && *text == '0' ? SCALE_UNSTABLE : reply;
}
