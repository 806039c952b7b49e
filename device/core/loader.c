// It switches a line on for a transfer, whatever the image's settings say.
#include "application.h"

enum { TITLE_X = 4, TITLE_Y = 52, LABEL_X = 8, VALUE_X = 44, PAIRING_ROWS = 2 };

static uint8_t selected_line;
static bool is_chosen;

void loader_open(void) {
  selected_line = HDS_LINE_USB;
  is_chosen = false;
}

// Loads the name or the PIN: the program's, or else the default.
static void load_pairing_text(bool is_pin) {
  text_clear();
  if (!hds_fault()) {
    if (is_pin) setting_load(BLUETOOTH_PIN);
    else setting_load(BLUETOOTH_NAME);
  }
  if (!text_length) text_set_fixed(FIXED_BLUETOOTH_NAME + is_pin);
}

static void wait_for_pairing(void) {
  hds_bluetooth_setup setup;
  bytes_clear(&setup, sizeof setup);
  load_pairing_text(false);
  bytes_copy(setup.name, text, sizeof setup.name);
  load_pairing_text(true);
  bytes_copy(setup.pin, text, sizeof setup.pin);
  port_set_bluetooth(&setup);
}

bool loader_key(uint8_t key) {
  if (!is_chosen) selected_line = step_around(selected_line, direction_of_key(key), COUNT_OF_LOADER_CHOICES);
  if (key == HDS_KEY_ENTER) {
    is_chosen = true;
    line_switch_on(selected_line, USUAL_LINE);
    if (selected_line == HDS_LINE_BLUETOOTH) wait_for_pairing();
  }
  return key != HDS_KEY_BACK;
}

void draw_two_fixed_texts(uint8_t first, uint8_t second, uint8_t spare_lines) {
  text_set_fixed(first);
  text_put('/');
  text_append_fixed(second);
  popup_draw(spare_lines);
}

static void draw_choice(void) {
  uint8_t rows = selected_line == HDS_LINE_BLUETOOTH ? PAIRING_ROWS : 0;
  draw_two_fixed_texts(FIXED_LOADER_TITLE, FIXED_USB + selected_line, rows);
  for (uint8_t row = 0; row < rows; row++) {
    text_set_fixed(FIXED_NAME_LABEL + row);
    pen.x = LABEL_X;
    line_write(text, TEXT_BYTES);
    load_pairing_text(row);
    pen.x = VALUE_X;
    lcd_text(true);
  }
}

void loader_draw(void) {
  if (is_chosen) {
    draw_choice();
    return;
  }
  for (uint8_t line = 0; line < COUNT_OF_LOADER_CHOICES; line++) {
    text_set_fixed(FIXED_USB + line);
    menu_draw_item(line, COUNT_OF_LOADER_CHOICES, selected_line);
  }
  pen_set(TITLE_X, TITLE_Y, SYSTEM_FONT);
  text_set_fixed(FIXED_LOADER_TITLE);
  lcd_text(true);
}
