#include "dialog.h"

dialog_state dialog;
key_press press;

void dialog_open(uint8_t kind) {
  bytes_clear(&dialog, sizeof dialog);
  dialog.kind = kind;
  timers[TIMER_DIALOG] = 0;
}

void dialog_close(void) { dialog_open(DIALOG_NONE); }

bool dialog_is_entry(void) { return dialog.kind == DIALOG_TYPING || dialog.kind == DIALOG_CHOOSING; }

// The keys that end any kind of entry.
static uint8_t end_of_entry(void) {
  uint8_t action = press.action;
  if (action == ACTION_CANCEL_EDIT) return ANSWER_CANCEL;
  if (action >= ACTION_NEXT_ELEMENT && action <= ACTION_PREV_RECORD) dialog.afterwards = action;
  else if (action != ACTION_EXIT_EDIT_CONFIRM) return ANSWER_NOT_YET;
  return text_length ? ANSWER_YES : ANSWER_NO;
}

uint8_t dialog_key(void) {
  uint8_t kind = dialog.kind;
  if (kind == DIALOG_MODEM) return press.key == HDS_KEY_BACK ? modem_answer(false) : ANSWER_NOT_YET;
  if (kind == DIALOG_TYPING) {
    typing_key();
  } else if (kind == DIALOG_CHOOSING) {
    choosing_key();
  } else {
    uint8_t answer = kind == DIALOG_QUESTION ? question_key() : picking_key();
    text_clear();
    return answer;
  }
  return end_of_entry();
}

void draw_busy(uint8_t warning) {
  warning_load(warning);
  if (manner.seconds) popup_draw(0);
}

void dialog_draw(void) {
  uint8_t kind = dialog.kind;
  if (kind == DIALOG_TYPING) typing_draw();
  else if (kind == DIALOG_CHOOSING) choosing_draw();
  else if (kind == DIALOG_QUESTION) question_draw();
  else if (kind == DIALOG_PICKING) picking_draw();
  else if (kind == DIALOG_MODEM) draw_busy(FIXED_W_WAIT);
}
