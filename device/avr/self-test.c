// Checks a board without the VM. Each result goes to the LCD, and to USB in case the LCD is what fails.
#include "events.h"

enum { TITLE_ROW, EEPROM_ROW, CLOCK_ROW, MODULE_ROW, TAG_ROW, KEYS_ROW, HINT_ROW = 7 };
enum { WRITE_DISABLE = 0x04, READ_STATUS = 0x05, WRITE_ENABLE = 0x06, ONLY_WRITE_ENABLED = 0x02 };
enum { LEAVE_TICKS = TICKS(1000) };
#define ERASED UINT32_MAX
#define PATTERN 0x5AA5C33CUL

static bool has_failed;

static void report(uint8_t row) {
  lcd_write_row(row, row_text);
  for (const char *at = row_text; *at; at++) port_send(HDS_LINE_USB, *at);
  port_send(HDS_LINE_USB, '\r');
  port_send(HDS_LINE_USB, '\n');
}

// A good result starts with OK.
static void conclude(uint8_t row, const HDS_ROM char *result) {
  row_add(result);
  if (*result != 'O') has_failed = true;
  report(row);
}

// Prints a number of five bytes, most significant first, and uses it up.
static void put_number(uint8_t number[5], uint8_t digits) {
  uint16_t rest = 0;
  for (uint8_t at = 0; at < 5; at++) {
    rest = rest << 8 | number[at];
    number[at] = rest / 10;
    rest %= 10;
  }
  if (digits > 1) put_number(number, digits - 1);
  row_put('0' + rest);
}

static void put_small_number(uint16_t value, uint8_t digits) {
  put_number((uint8_t[5]){0, 0, 0, value >> 8, value}, digits);
}

static uint8_t command_eeprom(uint8_t command) {
  eeprom_finish();
  PIN_LOW(EEPROM_SELECT);
  spi_exchange(command);
  uint8_t status = command == READ_STATUS ? spi_exchange(0) : 0;
  eeprom_release();
  return status;
}

static uint32_t read_eeprom(hds_u24 address) {
  uint32_t group;
  port_eeprom_read(address, &group, sizeof group);
  return group;
}

static void write_eeprom(hds_u24 address, uint32_t group) { port_eeprom_write(address, &group, sizeof group); }

static const HDS_ROM char *test_eeprom(void) {
  command_eeprom(WRITE_ENABLE);
  uint8_t status = command_eeprom(READ_STATUS);
  command_eeprom(WRITE_DISABLE);
  if (status != ONLY_WRITE_ENABLED) return ROM_TEXT("NO ANSWER");
  // Only a blank chip is written to, so the test can never cost a record.
  hds_u24 last = port_eeprom_size() - sizeof(uint32_t);
  if (read_eeprom(0) != ERASED || read_eeprom(last) != ERASED) return ROM_TEXT("OK");
  write_eeprom(last, PATTERN);
  // A smaller chip ignores the highest bit of the address.
  bool is_kept = read_eeprom(last) == PATTERN, is_small = read_eeprom(last - port_eeprom_size() / 2) == PATTERN;
  write_eeprom(last, ERASED);
  return !is_kept ? ROM_TEXT("WRITE FAILED") : is_small ? ROM_TEXT("TOO SMALL") : ROM_TEXT("OK, written");
}

static const HDS_ROM char *test_clock(void) {
  if (clock_state == CLOCK_MISSING) return ROM_TEXT("NO ANSWER");
  clock_elapsed_ms();
  wait_ticks(TICKS(100));
  if (!clock_elapsed_ms()) return ROM_TEXT("NO PULSES ON SQW");
  return clock_state == CLOCK_UNSET ? ROM_TEXT("OK, but not set") : ROM_TEXT("OK");
}

static void test_tag_module(void) {
  uint8_t tuning = port_antenna_status();
  bool is_measured = tag_module_measures_tuning();
  if (tuning == HDS_ANTENNA_MISSING) return conclude(MODULE_ROW, is_measured ? ROM_TEXT("NO COIL") : ROM_TEXT("NO ANSWER"));
  row_add(ROM_TEXT("OK"));
  if (is_measured) {
    row_add(ROM_TEXT(", tuning "));
    put_small_number(tuning, 1 + (tuning > 9) + (tuning > 99));
    row_put('%');
  }
  report(MODULE_ROW);
}

static void report_tag(uint8_t tag[HDS_TAG_BYTES]) {
  row_begin(ROM_TEXT("Tag    "));
  put_small_number(tag[2] << 2 | tag[3] >> 6, 3);
  row_put(' ');
  tag[3] &= 63;
  put_number(tag + 3, 12);
  report(TAG_ROW);
}

static void report_keys(uint16_t untried) {
  row_begin(ROM_TEXT("Keys   "));
  if (!untried) return conclude(KEYS_ROW, ROM_TEXT("OK"));
  for (const HDS_ROM char *name = ROM_TEXT("PUDEBR0123456789"); *name; name++, untried >>= 1)
    row_put(untried & 1 ? *name : '.');
  report(KEYS_ROW);
}

static void follow_keys_and_tags(void) {
  uint16_t untried = UINT16_MAX;
  bool has_tag = false;
  row_show(TAG_ROW, ROM_TEXT("Tag    show one now"));
  report_keys(untried);
  row_show(HINT_ROW, ROM_TEXT("Hold Power to leave"));
  for (uint8_t held = 0; held < LEAVE_TICKS; held = key_down == HDS_KEY_POWER ? held + 1 : 0) {
    while (events_waiting()) {
      uint8_t tag[HDS_TAG_BYTES], event = events_take() == EVENT_MARK ? events_take() : EVENT_MARK;
      if ((event & EVENT_KIND) == EVENT_PRESS && untried) report_keys(untried &= ~(1u << (event & EVENT_DETAIL)));
      if ((event & EVENT_KIND) != EVENT_TAG) continue;
      events_take_tag(tag);
      report_tag(tag);
      has_tag = true;
    }
    port_set_signals(has_failed ? HDS_SIGNAL_RED : has_tag && !untried ? HDS_SIGNAL_GREEN : 0);
    wait_ticks(1);
  }
}

HDS_NOINLINE void self_test(void) {
  // Only an eye and an ear can judge these.
  lcd_cover(0xFF);
  port_set_signals(HDS_SIGNAL_RED | HDS_SIGNAL_GREEN | HDS_SIGNAL_BEEPER);
  wait_ticks(TICKS(1000));
  port_set_signals(0);
  lcd_cover(0);
  row_begin(ROM_TEXT("SELF-TEST"));
  report(TITLE_ROW);
  row_begin(ROM_TEXT("EEPROM "));
  conclude(EEPROM_ROW, test_eeprom());
  row_begin(ROM_TEXT("Clock  "));
  conclude(CLOCK_ROW, test_clock());
  row_begin(ROM_TEXT("Module "));
  test_tag_module();
  port_set_antenna(true, false);
  follow_keys_and_tags();
  port_set_antenna(false, false);
  sensors_forget_battery();
  clock_elapsed_ms();
  lcd_uncover();
}
