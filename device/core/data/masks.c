#include "text.h"

static const uint8_t *next_step;
bool mask_at_box;

uint8_t mask_step(void) {
  const uint8_t *at = next_step;
  uint8_t character = *at++;
  mask_at_box = character == '&' || character == '0' || character == '#' || character == '$';
  if (character == '/') character = LINE_BREAK;
  else if (character == '_' && *at) character = *at++;
  next_step = at;
  return character;
}

uint8_t mask_open(void) {
  uint8_t boxes = 0;
  bytes_clear(mask_boxes, TEXT_SIZE);
  next_step = mask_text;
  for (uint8_t character; (character = mask_step());)
    if (mask_at_box) mask_boxes[boxes++] = character;
  next_step = mask_text;
  return boxes;
}

bool box_holds(uint8_t box, uint8_t character) { return (box != '0' && box != '$') || is_digit(character); }

void mask_apply(uint8_t fraction, bool is_from_right) {
  uint8_t boxes = mask_open(), mark = decimal_mark_at(text), length = text_length;
  bool shows = length;
  // The place in the text of the next box's character. A number's mark is lined up with the mask's.
  int8_t at = is_from_right ? length - boxes : 0;
  if (fraction) at = boxes > fraction ? mark - (uint8_t)(boxes - fraction) : mark;
  text_take();
  for (uint8_t character; (character = mask_step());) {
    if (mask_at_box) {
      if (fraction && at == mark) at++;
      uint8_t cell = at < 0 ? 0 : at < length ? spare_text[at] : fraction ? '0' : 0;
      at++;
      if (character == '0') shows = true;
      if (cell && box_holds(character, cell)) character = cell;
      else if (character != '0') continue;
    }
    text_put(character);
  }
  if (!shows) text_clear();
}
