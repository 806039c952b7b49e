// A choice among a list, one shown at a time.
#include "dialog.h"

#define choosing dialog.choosing

HDS_NOINLINE static uint8_t seek(uint8_t index, uint8_t wanted_value) { return choices_seek(&choosing.list, index, wanted_value); }

static void choose(uint8_t index) {
  choosing.index = index;
  dialog.is_changed = true;
}

// Returns whether anything is chosen: an index past the list is nothing.
static bool seek_chosen(void) {
  seek(choosing.index, NO_CHOICE);
  return choice_value != NO_CHOICE;
}

void choosing_start(uint8_t section, const span *options, uint8_t chosen_value) {
  dialog_open(DIALOG_CHOOSING);
  choosing.list.section = section;
  bytes_copy(&choosing.list.options, options, sizeof *options);
  choosing.index = seek(NO_CHOICE, chosen_value);
  if (press.action == ACTION_ENTER_EDIT_ERASE) choose(NO_CHOICE);
}

void choosing_key(void) {
  // Up and Down choose where the key map gives them nothing else to do.
  if (press.action == ACTION_NONE && !press.is_long && direction_of_key(press.key))
    press.action = press.key == HDS_KEY_UP ? ACTION_NEXT_CHAR : ACTION_PREV_CHAR;
  uint8_t action = press.action, count = seek(NO_CHOICE, NO_CHOICE), next = choosing.index + 1, previous = next - 2;
  if (action == ACTION_NEXT_CHAR || action == ACTION_PUT_KEY) choose(next < count ? next : 0);
  else if (action == ACTION_PREV_CHAR && previous < count) choose(previous);
  else if (action == ACTION_PREV_CHAR || action == ACTION_LAST_CHAR) choose(count - 1);
  else if (action == ACTION_FIRST_CHAR) choose(0);
  else if (action == ACTION_CLEAR_FIELD || action == ACTION_BACK_SPACE) choose(NO_CHOICE);
  if (seek_chosen() && !choosing.answers_with_text) text_set_byte(choice_value - 1);
}

void choosing_draw(void) {
  if (seek_chosen() && choosing.list.section) named_load(choosing.list.section, choice_value - 1);
  entry_draw(NO_CARET);
}
