#include "dialog.h"

uint8_t question_key(void) {
  if (direction_of_key(press.key)) dialog.question.is_on_no ^= 1;
  if (press.key == HDS_KEY_ENTER) return dialog.question.is_on_no ? ANSWER_NO : ANSWER_YES;
  return press.key == HDS_KEY_BACK ? ANSWER_NO : ANSWER_NOT_YET;
}

void question_draw(void) {
  warning_load(dialog.question.warning);
  popup_draw(1);
  uint8_t top = pen.y;
  for (uint8_t is_no = 0; is_no < 2; is_no++) {
    warning_load(is_no ? FIXED_W_NOT : FIXED_W_YES);
    uint8_t middle = is_no ? 3 * LCD_WIDTH / 4 : LCD_WIDTH / 4, half = line_width(text, TEXT_BYTES) / 2;
    pen.x = half < middle ? middle - half : 0;
    pen.y = top;
    lcd_text(true);
    area_grow(2, 0);
    if (is_no == dialog.question.is_on_no) area_paint(INK_INVERT);
  }
}
