// Instructions that draw a screen and say what is on it.
#include "run.h"

// So that the cursor shows on an empty field too.
enum { LEAST_FIELD_CHARACTERS = 3 };

screen_layout layout;
macro_state macro;

bool role_is_scale(uint8_t role) { return role == ROLE_REQUEST_SCALE || role == ROLE_LINE_SCALE; }

static uint8_t bit_of(uint8_t widget) { return 1 << (widget & 7); }

void macro_move_cursor(int8_t direction, bool skips_icons) {
  uint8_t at = macro.cursor;
  for (uint8_t tried = 1; tried < layout.widgets; tried++) {
    at = step_around(at, direction, layout.widgets);
    if (skips_icons && (layout.plain_icons[at / 8] & bit_of(at))) continue;
    macro.cursor = at;
    macro.has_arrived = true;
    return;
  }
}

// The area is where the cursor would be drawn.
static void add_widget(uint8_t role) {
  uint8_t at = layout.widgets;
  if (at == MAX_WIDGETS) return;
  layout.widgets++;
  if (role == ROLE_ICON) layout.plain_icons[at / 8] |= bit_of(at);
  if (role == ROLE_SCREEN_TAG_FIELD && layout.screen_tag_routine == NOWHERE) layout.screen_tag_routine = op.target;
  if (role_is_scale(role) && !layout.after_first_scale) layout.after_first_scale = at + 1;
  if (at != macro.cursor) return;
  if (!dialog.kind) area_outline();
  layout.focused.role = role;
  layout.focused.column = op.column;
  layout.focused.place = op.place;
  layout.focused.routine = op.target;
}

static void draw_field(uint8_t role) {
  lcd_text(layout.widgets != macro.cursor || !dialog_is_entry());
  uint8_t least_right = area.left + LEAST_FIELD_CHARACTERS * cell_width();
  if (area.right < least_right) area.right = least_right;
  area_grow(2, 1);
  add_widget(role);
}

static void draw_line(uint8_t mode) {
  uint8_t x = op.earlier_place.x, y = op.earlier_place.y, to_x = pen.x, to_y = pen.y;
  if (mode == LINE_LINE) {
    pen.x = x, pen.y = y;
    lcd_line(to_x, to_y);
    return;
  }
  area.left = x < to_x ? x : to_x;
  area.right = (x < to_x ? to_x : x) + 1;
  area.top = y < to_y ? y : to_y;
  area.bottom = (y < to_y ? to_y : y) + 1;
  area_outline();
}

static void hook(uint8_t which) {
  hds_u24 *routine = &macro.on_read;
  if ((which == HOOK_OPEN) != run.is_drawing) return;
  if (which == HOOK_OPEN) routine = &layout.on_open;
  else if (which == HOOK_LEAVE) routine = &macro.on_leave;
  else if (which != HOOK_SCREEN) macro.read_hook = which;
  else if (macro.screen_count == MAX_SCREENS) return;
  else routine = &macro.screens[macro.screen_count++];
  *routine = op.target;
}

void execute_drawing(void) {
  uint8_t first = op.bytes[0];
  pen_move_to(&op.place);
  switch (op.code) {
    case OP_DRAW:
    case OP_LABEL:
    case OP_SHOW: lcd_text(true); break;
    case OP_LINE: draw_line(op.mode); break;
    case OP_RULE:
      pen.x = 0, pen.y = first & (LCD_HEIGHT - 1);
      area_from_pen(LCD_WIDTH, 1);
      area_paint(INK_BLACK);
      break;
    case OP_PICTURE: lcd_icon(first); break;
    case OP_EDIT:
      op.target = NOWHERE;
      first = ROLE_FIELD;
      // fall through
    case OP_INPUT: draw_field(first); break;
    case OP_BUTTON:
      lcd_icon(first);
      area_grow(2, 2);
      add_widget(op.mode == BUTTON_CONFIRM ? ROLE_CONFIRM_ICON : ROLE_ICON);
      break;
    case OP_LISTEN: layout.listens = true; break;
    case OP_ON: hook(first); break;
  }
}
