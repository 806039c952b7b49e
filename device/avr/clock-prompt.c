// Asks for the date and time when the clock has lost them, so that no record is dated 2000 unnoticed. A program need
// not offer a way to set the clock, so the board has its own. The VM runs on behind it, and can serve a transfer.
#include "board.h"

enum { DIGITS = 10, ENTRY_ROW = 4, PROBLEM_ROW = 5 };

bool clock_prompt_is_open;
static bool is_dismissed;
static uint8_t digits[DIGITS], typed;

static void show_entry(void) {
  uint8_t place = 0;
  row_begin(ROM_TEXT("   20"));
  for (const HDS_ROM char *form = ROM_TEXT("yy-mm-dd hh:mm"); *form; form++)
    row_put(*form >= 'a' && place < typed ? '0' + digits[place++] : *form);
  lcd_write_row(ENTRY_ROW, row_text);
}

void clock_prompt_follow(bool reader_is_running) {
  if (!reader_is_running) is_dismissed = false;
  bool is_due = reader_is_running && clock_state != CLOCK_SET && !is_dismissed;
  if (is_due == clock_prompt_is_open) return;
  clock_prompt_is_open = is_due;
  if (!is_due) return lcd_uncover();
  typed = 0;
  lcd_cover(0);
  row_show(0, ROM_TEXT("THE CLOCK HAS STOPPED"));
  row_show(1, ROM_TEXT("Check its battery, then"));
  row_show(2, ROM_TEXT("type the date and time:"));
  show_entry();
  row_show(7, ROM_TEXT("Enter: set   Power: skip"));
}

static bool set_clock(void) {
  uint8_t time[HDS_CLOCK_BYTES];
  for (uint8_t part = 0; part < HDS_SECOND; part++) time[part] = 10 * digits[2 * part] + digits[2 * part + 1];
  time[HDS_SECOND] = 0;
  uint8_t month = time[HDS_MONTH];
  uint8_t days = month != 2 ? 30 + ((month + (month >> 3)) & 1) : time[HDS_YEAR] & 3 ? 28 : 29;
  if (!time[HDS_YEAR] || !month || month > 12 || !time[HDS_DAY] || time[HDS_DAY] > days) return false;
  if (time[HDS_HOUR] > 23 || time[HDS_MINUTE] > 59) return false;
  port_set_clock(time);
  return true;
}

void clock_prompt_key(uint8_t key) {
  const HDS_ROM char *problem = ROM_TEXT("");
  if (key == HDS_KEY_POWER) is_dismissed = true;
  if (key == HDS_KEY_BACK && typed) typed--;
  if (key >= HDS_KEY_ZERO && typed < DIGITS) digits[typed++] = key - HDS_KEY_ZERO;
  if (key == HDS_KEY_ENTER && typed == DIGITS) {
    if (!set_clock()) problem = ROM_TEXT("No such date or time");
    else if (clock_state == CLOCK_MISSING) problem = ROM_TEXT("The clock does not answer");
  }
  show_entry();
  row_show(PROBLEM_ROW, problem);
}
