#include "application.h"

enum { PIN_LABEL_X = 32, PIN_X = 62, PIN_Y = 27, ANIMAL_MARK = 0x80 };
#define MINUTE_MS 60000u

uint8_t application_mode;
uint16_t timers[TIMER_COUNT];
static uint16_t minutes_to_sleep;

// The menus that lead to where the user is, the main menu first.
static struct menu {
  hds_u24 address;
  uint8_t selected;
} path[MENU_DEPTH];
static uint8_t path_length;

static struct menu *innermost_menu(void) { return &path[path_length - 1]; }

// Decodes the ITEMs from this address up to the one wanted, and gives its place, or else their number.
static uint8_t seek_item(hds_u24 address, uint8_t wanted) {
  uint8_t item = 0;
  for (op.next = address; item < MENU_ITEMS; item++) {
    instruction_decode();
    if (op.code != OP_ITEM || item == wanted) break;
  }
  return item;
}

static uint8_t seek_menu_item(uint8_t wanted) { return seek_item(innermost_menu()->address, wanted); }

bool application_load_pin(void) {
  setting_load(PIN);
  return text_small_number();
}

static void ask_for_pin(void) {
  application_mode = MODE_LOCKED;
  press.action = ACTION_NONE;
  *accumulator = 0;
  text_set_repeated('$', SETTINGS_PIN_LENGTH);
  typing_start(accumulator, 0, false);
}

static void show_start_screen(void) {
  application_mode = MODE_START;
  macro_open();
  macro.screens[0] = program.entry_points[ENTRY_START];
  macro.screen_count = 1;
  timers[TIMER_START] = START_SCREEN_MS;
}

static void stay_awake(void) {
  setting_load(SLEEP_MINUTES);
  timers[TIMER_SLEEP] = (minutes_to_sleep = text_small_number()) ? MINUTE_MS : 0;
}

static void fall_asleep(void) {
  application_mode = MODE_ASLEEP;
  antenna_switch_off();
  bytes_clear(timers, sizeof timers);
  lines_switch_off();
  notices_warn(FIXED_W_SHUTOFF);
}

static void open_routine(hds_u24 address) {
  timers[TIMER_START] = 0;
  if (!seek_item(address, MENU_ITEMS)) {
    application_mode = MODE_MACRO;
    macro_open();
    macro_run(address);
  } else if (path_length < MENU_DEPTH) {
    application_mode = MODE_MENU;
    path[path_length++] = (struct menu){address, 0};
  }
}

static void open_main_menu(void) { open_routine(program.entry_points[ENTRY_MENU]); }

static void show_menu(void) {
  antenna_switch_off();
  application_mode = MODE_MENU;
  if (!path_length) show_start_screen();
}

void application_start(void) {
  store_mount();
  program_open();
  bytes_clear(timers, sizeof timers);
  bytes_clear(&last_tag, sizeof last_tag);
  // Until a tag is read, typed digits are completed as an animal's without a country.
  last_tag.bytes[0] = ANIMAL_MARK;
  list_open(SECTION_GLOBALS);
  filter_global = list_next() ? list_key & ~GLOBAL_IS_VARIABLE : 0;
  path_length = 0;
  antenna_switch_off();
  sms_forget();
  output_open(SINK_USB);
  lines_apply_settings();
  lines_set_up_bluetooth();
  if (application_load_pin()) ask_for_pin();
  else show_start_screen();
  stay_awake();
}

static void pin_key(void) {
  press.action = default_action(KEY_EDITING);
  uint8_t answer = dialog_key();
  if (answer == ANSWER_NOT_YET) return;
  application_load_pin();
  if (answer != ANSWER_CANCEL && text_equals(dialog.typing.text)) {
    show_start_screen();
  } else {
    signals_play(PATTERN_NO_TAG);
    ask_for_pin();
  }
}

static void menu_key(uint8_t key) {
  struct menu *menu = innermost_menu();
  seek_menu_item(menu->selected = step_around(menu->selected, direction_of_key(key), seek_menu_item(MENU_ITEMS)));
  if (key == HDS_KEY_ENTER) {
    open_routine(op.target);
  } else if (key == HDS_KEY_POWER && press.is_long) {
    fall_asleep();
  } else if (key == HDS_KEY_BACK) {
    path_length--;
    show_menu();
  }
}

void application_key(void) {
  uint8_t mode = application_mode, key = press.key;
  notices_clear();
  antenna_stop_search();
  if (mode == MODE_START) {
    open_main_menu();
  } else if (mode == MODE_MENU) {
    menu_key(key);
  } else if (mode == MODE_MACRO) {
    if (key == HDS_KEY_READ) antenna_follow_read(macro_press_read());
    else macro_key();
    if (macro.is_left) show_menu();
  } else if (key != HDS_KEY_READ) {
    pin_key();
  }
  if (application_mode != MODE_ASLEEP) stay_awake();
}

void application_tag(const tag_reading *tag) {
  if (dialog.kind == DIALOG_MODEM || !tag_has_identity(tag->bytes)) return;
  if (!antenna_accepts(tag->bytes)) return;
  notices_clear();
  bytes_copy(&last_tag, tag, sizeof last_tag);
  macro_read_tag();
  stay_awake();
}

bool application_receive(uint8_t line, uint8_t byte) {
  if (application_mode != MODE_MACRO || !macro_receive(line, byte)) return false;
  stay_awake();
  return true;
}

bool application_expire(uint8_t timer) {
  if (timer == TIMER_SEARCH) {
    signals_play(PATTERN_NO_TAG);
    notices_warn(FIXED_W_NOTAG);
  } else if (timer == TIMER_SCALE || timer == TIMER_DIALOG) {
    // A macro that is not on the screen has no timers.
    if (application_mode != MODE_MACRO) return false;
    if (timer == TIMER_SCALE) macro_request_weight();
    else if (dialog.kind == DIALOG_MODEM) macro_answer(modem_answer(false), HDS_KEY_ENTER);
  } else if (timer == TIMER_START) {
    open_main_menu();
  } else if (timer == TIMER_SLEEP) {
    if (--minutes_to_sleep) {
      timers[TIMER_SLEEP] = MINUTE_MS;
      return false;
    }
    // A reader left at a race to read tags as they pass is not idle.
    if (antenna_is_continuous()) stay_awake();
    else fall_asleep();
  }
  return true;
}

bool application_is_stale(void) {
  if (application_mode < MODE_START || !layout.clock[HDS_MONTH]) return false;
  port_read_clock(value);
  return bytes_compare(value, layout.clock, HDS_CLOCK_BYTES);
}

static void draw_menu(void) {
  for (uint8_t item = 0, items = seek_menu_item(MENU_ITEMS); item < items; item++) {
    seek_menu_item(item);
    instruction_load_text(MENU_LABEL_BYTES);
    menu_draw_item(item, items, innermost_menu()->selected);
  }
}

void application_settle(void) {
  if (application_mode >= MODE_START) {
    macro_settle();
  } else if (application_mode == MODE_MENU) {
    draw_menu();
  } else if (application_mode == MODE_LOCKED) {
    pen_set(PIN_LABEL_X, PIN_Y, SYSTEM_FONT);
    text_set_fixed(FIXED_PIN_LABEL);
    line_write(text, TEXT_BYTES);
    pen.x = PIN_X;
    dialog_draw();
  }
  antenna.is_listening = application_mode == MODE_MACRO && layout.listens;
  if (timers[TIMER_SEARCH]) {
    warning_load(FIXED_W_READING);
    popup_draw(0);
  } else {
    notices_draw();
  }
}
