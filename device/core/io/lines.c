#include "io.h"

static struct line_state {
  bool is_on;
  uint8_t format;
} lines[HDS_LINE_GSM + 1];

void lines_forget(void) {
  bytes_clear(lines, sizeof lines);
  lines[HDS_LINE_USB] = (struct line_state){true, USUAL_LINE};
}

bool line_is_on(uint8_t line) { return lines[line].is_on; }

HDS_NOINLINE void lines_send(uint8_t line, uint8_t byte) {
  if (line_is_on(line)) port_send(line, byte);
}

void line_switch_on(uint8_t line, uint8_t format) {
  struct line_state *state = &lines[line];
  if (state->is_on && state->format == format) return;
  *state = (struct line_state){true, format};
  uint8_t parity = format & 64 ? HDS_PARITY_NONE : (format >> 5) & 1;
  port_set_line(line, &(hds_line_format){format & 7, (format >> 3) & 3, parity, format >> 7});
}

void line_switch_off(uint8_t line) {
  if (!line_is_on(line)) return;
  lines[line].is_on = false;
  port_set_line(line, NULL);
}

void lines_switch_off(void) {
  for (uint8_t line = HDS_LINE_RS232; line <= HDS_LINE_GSM; line++) line_switch_off(line);
}

static uint8_t setting_digit(uint8_t offset) {
  variable_load(offset, 1);
  return text_number();
}

static void switch_by_setting(uint8_t offset, uint8_t line, uint8_t format) {
  variable_load(offset, 1);
  if (text_length) line_switch_on(line, format);
  else line_switch_off(line);
}

void lines_apply_settings(void) {
  uint8_t format = setting_digit(SETTINGS_RS232_STOP_BITS_OFFSET);
  format = format << 2 | (setting_digit(SETTINGS_RS232_PARITY_OFFSET) & 3);
  format = format << 2 | (setting_digit(SETTINGS_RS232_DATA_BITS_OFFSET) & 3);
  format = format << 3 | (setting_digit(SETTINGS_RS232_SPEED_OFFSET) & 7);
  switch_by_setting(SETTINGS_RS232_ON_OFFSET, HDS_LINE_RS232, format);
  switch_by_setting(SETTINGS_BLUETOOTH_ON_OFFSET, HDS_LINE_BLUETOOTH, USUAL_LINE);
  switch_by_setting(SETTINGS_GSM_ON_OFFSET, HDS_LINE_GSM, USUAL_LINE);
}

static void copy_setting(uint8_t offset, uint8_t length, uint8_t *into) {
  variable_load(offset, length);
  bytes_copy(into, text, length);
}

void lines_set_up_bluetooth(void) {
  if (!line_is_on(HDS_LINE_BLUETOOTH)) return;
  hds_bluetooth_setup setup;
  setup.automatic = setting_digit(SETTINGS_BLUETOOTH_AUTO_OFFSET) == 1;
  copy_setting(SETTINGS_BLUETOOTH_NAME_OFFSET, sizeof setup.name, setup.name);
  copy_setting(SETTINGS_BLUETOOTH_PIN_OFFSET, sizeof setup.pin, setup.pin);
  copy_setting(SETTINGS_BLUETOOTH_ADDRESS_OFFSET, sizeof setup.address, setup.address);
  port_set_bluetooth(&setup);
}
