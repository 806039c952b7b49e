#include "application.h"

// Where an entry is drawn if the cursor is on no field.
enum { LONE_ENTRY_X = 4, LONE_ENTRY_Y = 27 };

void macro_open(void) {
  bytes_clear(&macro, sizeof macro);
  macro.has_arrived = macro.is_screen_new = true;
  bytes_clear(&layout, sizeof layout);
  timers[TIMER_SCALE] = 0;
  dialog_close();
  scale_forget();
  records_forget_macro();
}

// A run that no key has opened.
static void start_run(hds_u24 address) {
  run_start(address);
  press.action = ACTION_NONE;
}

void macro_run(hds_u24 address) {
  start_run(address);
  run_proceed();
}

static uint8_t key_slot(void) { return 2 * (press.key < HDS_KEY_READ ? press.key : HDS_KEY_READ) + press.is_long; }

uint8_t default_action(uint8_t context) { return default_keys[key_slot()][context]; }

static uint8_t action_in(uint8_t context) {
  if (!list_find(SECTION_KEYS, key_slot())) return default_action(context);
  uint8_t action;
  do action = cursor_byte();
  while (context--);
  return action < COUNT_OF_ACTIONS ? action : ACTION_NONE;
}

static bool is_on_icon(void) { return layout.focused.role >= ROLE_ICON; }

static void drop_draft(void) {
  if (!records_discard_draft()) return;
  store_commit();
  notices_warn(FIXED_W_RECNOSTORE);
}

static void note_user(void) {
  if (!macro.has_user_acted) macro.has_arrived = macro.has_user_acted = true;
}

static void ignore_scale(void) { macro.has_arrived = macro.wants_weight = false; }

static void leave(void) {
  drop_draft();
  macro.is_left = macro.on_leave == NOWHERE || macro_may_leave();
  ignore_scale();
}

static void navigate(uint8_t action) {
  // The moves come in pairs, Next before Prev.
  int8_t direction = (action - ACTION_NEXT_SCREEN) & 1 ? -1 : 1;
  if (action == ACTION_NONE || action > ACTION_PREV_RECORD) return;
  if (action == ACTION_BACK_TO_MENU) {
    leave();
  } else if (action >= ACTION_NEXT_RECORD) {
    records_browse(direction);
    macro.has_arrived = true;
  } else if (action >= ACTION_NEXT_ELEMENT) {
    macro_move_cursor(direction, action >= ACTION_NEXT_ELEMENT_JUMP_ICON);
  } else if (macro.screen_count) {
    macro.screen = step_around(macro.screen, direction, macro.screen_count);
    macro.cursor = 0;
    macro.has_arrived = macro.is_screen_new = true;
  }
}

void macro_answer(uint8_t answer, uint8_t key) {
  if (answer == ANSWER_NOT_YET) return;
  uint8_t afterwards = dialog.afterwards;
  // A weight typed by hand takes the place of the scale's.
  if (answer != ANSWER_CANCEL && dialog.is_changed && role_is_scale(layout.focused.role)) ignore_scale();
  dialog_close();
  if (answer == ANSWER_CANCEL) return;
  run_load();
  run.flag = answer == ANSWER_YES;
  press.action = key >= HDS_KEY_ZERO ? ACTION_ENTER_EDIT_ERASE_PUT : ACTION_NONE;
  run_proceed();
  if (!run.is_refused && !dialog.kind) navigate(afterwards);
}

static void activate(void) {
  run_start(layout.focused.routine);
  if (layout.focused.column != STORE_NO_COLUMN) {
    column_choose(run.entry_column = layout.focused.column);
    if (!field_may_be_edited()) return;
    field_prompt(false);
  }
  run_proceed();
}

void macro_key(void) {
  uint8_t action = press.action = action_in(dialog.kind ? KEY_EDITING : KEY_NAVIGATION);
  bool enters = is_on_icon() ? action_in(KEY_ICON) == ACTION_ACTIV_ICON
                             : action >= ACTION_ENTER_EDIT_SELECT && action <= ACTION_ENTER_EDIT_PUT;
  note_user();
  if (dialog.kind) macro_answer(dialog_key(), press.key);
  else if (enters && macro.cursor < layout.widgets) activate();
  else navigate(action);
}

// The routine for a tag read now: the field's under the cursor, then the screen's, then the macro's.
static hds_u24 tag_routine(void) {
  uint8_t role = layout.focused.role;
  const hds_u24 *routine = &macro.on_read;
  if (role == ROLE_TAG_FIELD || role == ROLE_SCREEN_TAG_FIELD) routine = &layout.focused.routine;
  else if (layout.screen_tag_routine != NOWHERE) routine = &layout.screen_tag_routine;
  else if (macro.read_hook == HOOK_READ_KEY) return NOWHERE;
  return *routine;
}

// The cursor is on an EDIT of a tag column, and nothing else on the screen has a use for Read. It chooses that column.
static bool edit_takes_tag(void) {
  if (macro.cursor >= layout.widgets || layout.focused.column == STORE_NO_COLUMN) return false;
  column_choose(layout.focused.column);
  if (macro.read_hook || layout.listens || tag_routine() != NOWHERE) return false;
  return column_holds_tags() || column.type == TYPE_OF_A;
}

// An entry that was never confirmed is dropped, with a warning, before another record takes its place.
static void drop_entry(void) {
  if (dialog.is_changed) notices_warn(FIXED_W_NOT_STORED);
  dialog_close();
}

static void return_to_scale(void) {
  if (!layout.after_first_scale) return;
  macro.cursor = layout.after_first_scale - 1;
  macro.has_arrived = true;
}

uint8_t macro_press_read(void) {
  if (dialog.kind == DIALOG_MODEM) return READ_NOTHING;
  hds_u24 routine = tag_routine();
  if (macro.read_hook == HOOK_READ_TAGS && routine == macro.on_read) return READ_TOGGLE;
  if (routine != NOWHERE || edit_takes_tag()) {
    if (layout.listens) return READ_NOTHING;
    // A weight that comes during the search is the next animal's.
    ignore_scale();
    return READ_SEARCH;
  }
  note_user();
  if (macro.read_hook == HOOK_READ_KEY) {
    drop_entry();
    macro_run(macro.on_read);
    return_to_scale();
  }
  return READ_NOTHING;
}

static void store_tag(void) {
  start_run(NOWHERE);
  column_choose(run.entry_column = layout.focused.column);
  tag_to_digits(last_tag.bytes);
  if (column.type == TYPE_OF_A && column.width < TAG_DIGITS) text_slice(TAG_DIGITS - column.width, column.width);
  run_load();
  run_proceed();
}

void macro_read_tag(void) {
  drop_entry();
  note_user();
  ignore_scale();
  bool is_for_edit = edit_takes_tag();
  start_run(program.entry_points[ENTRY_TAG]);
  run.changes_record = !is_for_edit && layout.focused.role != ROLE_TAG_FIELD;
  records.has_missed = false;
  run.stack[0] = tag_routine();
  run.depth = 1;
  tag_to_digits(last_tag.bytes);
  run_load();
  run_proceed();
  if (is_for_edit && !run.is_refused && !dialog.kind) store_tag();
  if (!run.is_refused) return_to_scale();
}

bool macro_receive(uint8_t line, uint8_t byte) {
  if (line == HDS_LINE_GSM && dialog.kind == DIALOG_MODEM) {
    uint8_t answer = modem_receive(byte);
    macro_answer(answer, HDS_KEY_ENTER);
    return answer != ANSWER_NOT_YET;
  }
  if (line != HDS_LINE_RS232) return false;
  uint8_t reply = scale_receive(byte, layout.focused.role == ROLE_REQUEST_SCALE);
  bool is_wanted = macro.wants_weight && macro.has_user_acted && !dialog.kind;
  if (reply == SCALE_NOTHING || !is_wanted || !role_is_scale(layout.focused.role)) return false;
  if (reply == SCALE_UNSTABLE) {
    timers[TIMER_SCALE] = RETRY_MS;
    return false;
  }
  start_run(layout.focused.routine);
  run_load();
  run_proceed();
  macro.wants_weight = run.is_refused;
  return true;
}

void macro_request_weight(void) {
  if (!macro.wants_weight || layout.focused.role != ROLE_REQUEST_SCALE) return;
  text_set_fixed(FIXED_WEIGHT_REQUEST);
  for (const uint8_t *at = text; *at;) lines_send(HDS_LINE_RS232, *at++);
}

static void arrive(void) {
  macro.has_arrived = false;
  timers[TIMER_SCALE] = 0;
  scale_start_afresh();
  macro.wants_weight = role_is_scale(layout.focused.role);
  if (macro.wants_weight && !line_is_on(HDS_LINE_RS232)) notices_warn(FIXED_W_RSNOACTIVE);
  macro_request_weight();
}

static void draw_screen(void) {
  run_state waiting;
  lcd_clear();
  bytes_clear(&layout, sizeof layout);
  if (!macro.screen_count) return;
  bytes_copy(&waiting, &run, sizeof run);
  run_start(macro.screens[macro.screen]);
  run.is_drawing = true;
  run_proceed();
  bytes_copy(&run, &waiting, sizeof run);
}

void macro_settle(void) {
  if (!dialog.kind) sms_release();
  if ((walker = store_draft()) >= 0 && !walker_is_current(store_draft_table())) drop_draft();
  draw_screen();
  if (macro.is_screen_new && !dialog.kind && layout.on_open != NOWHERE) {
    macro_run(layout.on_open);
    draw_screen();
  }
  macro.is_screen_new = false;
  if (macro.has_arrived && !dialog.kind) arrive();
  if (macro.cursor < layout.widgets && !is_on_icon()) pen_move_to(&layout.focused.place);
  else pen_set(LONE_ENTRY_X, LONE_ENTRY_Y, SYSTEM_FONT);
  dialog_draw();
}
