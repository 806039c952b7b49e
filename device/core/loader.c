// It switches a line on for a transfer, whatever the image's settings say.
#include "application.h"

enum { TITLE_X = 4, TITLE_Y = 52 };

static uint8_t selected_line;
static bool is_chosen;

void loader_open(void) {
  selected_line = HDS_LINE_USB;
  is_chosen = false;
}

bool loader_key(uint8_t key) {
  if (!is_chosen) selected_line = step_around(selected_line, direction_of_key(key), COUNT_OF_LOADER_CHOICES);
  if (key == HDS_KEY_ENTER) {
    is_chosen = true;
    line_switch_on(selected_line, USUAL_LINE);
  }
  return key != HDS_KEY_BACK;
}

void draw_two_fixed_texts(uint8_t first, uint8_t second) {
  text_set_fixed(first);
  text_put('/');
  text_append_fixed(second);
  popup_draw(0);
}

void loader_draw(void) {
  if (is_chosen) {
    draw_two_fixed_texts(FIXED_LOADER_TITLE, FIXED_USB + selected_line);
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
