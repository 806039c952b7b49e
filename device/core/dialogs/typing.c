// An entry typed on the keypad, a character to each box of a mask.
#include "dialog.h"

#define typing dialog.typing

static uint8_t boxes;

static void open_mask(void) {
  bytes_copy(mask_text, typing.mask, TEXT_SIZE);
  boxes = mask_open();
}

static void load_entry(void) { text_set(typing.text); }

// The digit key that offers a byte. The upper half is laid out so that Cyrillic and Greek fall as on a phone.
static uint8_t digit_key_of(uint8_t byte) {
  uint8_t low = byte & 31;
  if (is_digit(byte)) return byte - '0';
  // Three letters to a key, but four to 7 and to 9.
  if (is_letter(byte)) return 2 + (uint8_t)(low - 1 - (low >= ('S' & 31)) - (low == ('Z' & 31))) / 3;
  if (byte >= 0xC0) return 2 + (low >> 2);
  return byte != ' ' && (byte < '+' || byte > '/');
}

// Within the working text, which must be the entry.
static void move_caret(int8_t caret) {
  typing.caret = caret < 0 ? 0 : (uint8_t)caret < text_length ? (uint8_t)caret : text_length;
  typing.is_selected = false;
}

static void replace_entry(uint8_t caret) {
  text_save(typing.text);
  move_caret(caret);
  dialog.is_changed = true;
}

static void clear_entry(void) {
  text_clear();
  replace_entry(0);
}

static bool fits(void) {
  uint8_t fraction = typing.fraction;
  if (text_length == TEXT_BYTES) return false;
  if (!fraction) return text_length <= boxes;
  uint8_t mark = decimal_mark_at(text);
  const uint8_t *decimals = skip_characters(text, mark + 1);
  uint8_t length = decimal_mark_at(decimals);
  return mark + fraction <= boxes && length <= fraction && !decimals[length];
}

// Overwrites the character at the caret with these, of which the first may be none.
static bool put(uint8_t first, uint8_t second) {
  text_set_most(typing.text, typing.is_selected ? 0 : typing.caret);
  text_put(first);
  text_put(second);
  uint8_t caret = text_length;
  if (!typing.is_selected) text_append(skip_characters(typing.text, typing.caret + 1));
  if (!fits()) return false;
  replace_entry(caret);
  return true;
}

static void wait_for_next_tap(void) { timers[TIMER_DIALOG] = TAP_MS; }

static void put_digit(void) {
  uint8_t digit = press.key - HDS_KEY_ZERO + '0';
  // Once the whole part is full, the next digit can only be a decimal.
  if (!put(0, digit) && !(typing.fraction && put(program.decimal_point, digit))) return;
  if (mask_boxes[typing.caret - 1] == '&') wait_for_next_tap();
}

static void put_decimal_mark(void) {
  if (typing.fraction || mask_boxes[typing.is_selected ? 0 : typing.caret] == '#') put(0, program.decimal_point);
}

// The key's next byte that is a character, after the one just typed. At the latest, that is its digit.
static void put_key(bool is_tapping) {
  uint8_t digit = press.key - HDS_KEY_ZERO, byte = is_tapping ? typing.text[typing.caret - 1] : 0;
  if (!is_tapping || digit_key_of(byte) != digit) {
    put_digit();
    return;
  }
  do byte++;
  while (!byte || digit_key_of(byte) != digit || !character_unicode(byte));
  typing.caret--;
  put(0, byte);
  wait_for_next_tap();
}

void typing_start(const uint8_t *initial, uint8_t fraction, bool is_bare) {
  dialog_open(DIALOG_TYPING);
  typing.fraction = fraction;
  typing.is_bare = is_bare;
  text_save(typing.mask);
  open_mask();
  for (text_clear(); *initial; initial++)
    if (fraction || box_holds(mask_boxes[text_length], *initial)) text_put(*initial);
  text_save(typing.text);
  typing.caret = text_length;
  uint8_t action = press.action;
  typing.is_selected = action != ACTION_ENTER_EDIT_PUT;
  if (action == ACTION_ENTER_EDIT_ERASE || action == ACTION_ENTER_EDIT_ERASE_PUT) clear_entry();
  if (action == ACTION_ENTER_EDIT_ERASE_PUT && press.key >= HDS_KEY_ZERO) put_digit();
}

void typing_key(void) {
  bool is_tapping = timers[TIMER_DIALOG], is_digit_key = press.key >= HDS_KEY_ZERO;
  uint8_t action = press.action, caret = typing.caret;
  timers[TIMER_DIALOG] = 0;
  open_mask();
  load_entry();
  if (action == ACTION_NONE) {
    if (is_digit_key && press.is_long) put_decimal_mark();
  } else if (action == ACTION_PUT_KEY) {
    if (is_digit_key) put_key(is_tapping);
  } else if (action == ACTION_NEXT_CHAR) {
    // The keypad has no point: stepping on past the last digit is the way to the decimals.
    if (!typing.is_selected && !is_tapping && caret == text_length) put_decimal_mark();
    else move_caret(caret + !is_tapping);
  } else if (action >= ACTION_PREV_CHAR && action <= ACTION_LAST_CHAR) {
    move_caret((action == ACTION_PREV_CHAR ? caret : action == ACTION_LAST_CHAR ? text_length : 0) - 1);
  } else if (action == ACTION_CLEAR_FIELD) {
    clear_entry();
  } else if (action == ACTION_BACK_SPACE && caret) {
    text_append(text_set_most(typing.text, caret - 1) + 1);
    replace_entry(caret - 1);
  }
  load_entry();
}

// Sets the entry into the mask, and gives the caret's place there.
static uint8_t load_in_boxes(void) {
  uint8_t caret = NO_CARET, box = 0;
  open_mask();
  text_clear();
  for (uint8_t character; (character = mask_step()); text_put(character)) {
    if (character == LINE_BREAK) character = ' ';
    if (!mask_at_box) continue;
    if (box == typing.caret) caret = text_length;
    if (!(character = typing.text[box++])) character = '_';
  }
  return caret == NO_CARET ? text_length : caret;
}

void typing_draw(void) {
  load_entry();
  uint8_t caret = typing.is_bare || typing.fraction ? typing.caret : load_in_boxes();
  entry_draw(typing.is_selected ? NO_CARET : caret);
}
