// Instructions that tell the user something, or wait for an answer.
#include "run.h"

static void warn(uint8_t warning, uint8_t mode) {
  warning_load(warning);
  if (mode == WARN_SHOW) {
    notices_show();
    return;
  }
  if (mode == WARN_ASK) {
    notices_signal();
    run.flag = true;
  }
  if (!manner.seconds) return;
  if (mode == WARN_ASK) {
    dialog_open(DIALOG_QUESTION);
    dialog.question.warning = warning;
  } else {
    popup_draw(0);
    port_show(lcd_frame);
  }
}

static void say(uint8_t mode) {
  uint16_t number = text_small_number();
  if (mode == SAY_BEEP) {
    signals_play(PATTERN_COUNTER_PASSED);
    return;
  }
  if (mode == SAY_TEXT) {
    manner.seconds = MESSAGE_SECONDS;
    manner.flags = 0;
    text_slice(0, NOTICE_BYTES);
  } else if (!text_length) {
    return;
  } else if (number > UINT8_MAX || !message_load(number)) {
    warning_load(FIXED_W_UNKNOWN_MES);
  }
  notices_show();
}

static void load_next_option(void) {
  records_load(op.column);
  text_clear();
  if (column.type == TYPE_OF_O) {
    options_seek(&column.mask, options_seek(&column.mask, NO_CHOICE, value[0]) + 1, NO_CHOICE);
    if (choice_value == NO_CHOICE) options_seek(&column.mask, 0, NO_CHOICE);
  }
  run_load();
}

static void prompt(uint8_t mode) {
  if (mode != PROMPT_BLANK && !field_may_be_edited()) run_end();
  else if (mode == PROMPT_NEXT_OPTION) load_next_option();
  else if (mode != PROMPT_PART) field_prompt(mode == PROMPT_BLANK);
}

static void type(uint8_t mode) {
  if (mode == TYPE_MASK) instruction_load_text(MAX_MASK_LENGTH);
  else calendar_entry_mask(mode - TYPE_DATE);
  typing_start(accumulator, mode == TYPE_MASK ? op.bytes[0] : 0, false);
}

static void choose(void) {
  cursor_open(&op.text);
  choosing_start(cursor_done() ? SECTION_GLOBALS : 0, &op.text, choice_value_of_text());
}

static void pick(uint8_t mode) {
  if (picking_start(op.column, mode == PICK_BY_COLUMN)) return;
  dialog_close();
  run_refuse(FIXED_W_NOFIND);
  run_end();
}

void execute_asking(void) {
  uint8_t code = op.code, mode = op.mode;
  if (code == OP_WARN) warn(op.bytes[0], mode);
  else if (code == OP_SAY) say(mode);
  else if (code == OP_PROMPT) prompt(mode);
  else if (code == OP_TYPE) type(mode);
  else if (code == OP_CHOOSE) choose();
  else if (code == OP_PICK) pick(mode);
  else if (code == OP_CURSOR) macro_move_cursor(mode == CURSOR_NEXT ? 1 : -1, false);
}
