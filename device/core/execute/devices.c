// Instructions that change settings and write to the serial lines.
#include "run.h"

enum { FIRST_YEAR = 2000, YEARS = 100 };

static void set_clock(uint8_t kind) {
  uint8_t clock[HDS_CLOCK_BYTES];
  // Each kind has its three warnings in the same order.
  uint8_t shift = kind == CALENDAR_TIME ? FIXED_W_TIME_GOOD - FIXED_W_DATE_GOOD : 0;
  calendar_read_clock(kind, clock);
  calendar_load_format(kind);
  calendar_format(kind);
  text_keep_digits();
  bool is_unchanged = text_equals(accumulator);
  run_recall();
  if (!calendar_parse(kind) || (kind == CALENDAR_DATE && (calendar_parts[0] -= FIRST_YEAR) >= YEARS)) {
    run_refuse(FIXED_W_DATE_NOT_GOOD + shift);
    return;
  }
  uint8_t *into = kind == CALENDAR_TIME ? clock + HDS_HOUR : clock;
  for (const uint16_t *part = calendar_parts; part != calendar_parts + 3;) *into++ = *part++;
  if (!is_unchanged) port_set_clock(clock);
  notices_warn((is_unchanged ? FIXED_W_DATE_NO_CHANGE : FIXED_W_DATE_GOOD) + shift);
}

static void set(uint8_t mode) {
  uint8_t number = choice_value_of_text() - 1;
  if (mode < SET_FILTER) set_clock(mode);
  else if (mode == SET_FILTER_TEXT) global_store(FILTER_GLOBAL);
  else if (text_length && number < FILTER_GLOBAL) filter_global = number;
}

static void set_variable(void) {
  variable_store(op.offset, op.bytes[0]);
  // The ports must never run ahead of what a power cut would leave.
  run_commit();
  lines_apply_settings();
  if (op.offset >= SETTINGS_BLUETOOTH_ON_OFFSET && op.offset < SETTINGS_SIM_PIN_OFFSET) lines_set_up_bluetooth();
}

static void sms(uint8_t mode) {
  uint8_t length = sms_next_part(mode == SMS_PDU);
  if (mode == SMS_PDU) return;
  text_clear();
  if (length) text_set_byte(length);
  run_load();
}

void execute_devices(void) {
  uint8_t code = op.code, mode = op.mode;
  if (code == OP_SET_VARIABLE) {
    set_variable();
  } else if (code == OP_SET) {
    set(mode);
  } else if (code == OP_SINK) {
    output_open(op.bytes[0]);
  } else if (code == OP_PRINTER) {
    line_switch_on(HDS_LINE_RS232, op.bytes[0]);
    output_open(SINK_RS232);
    run.has_borrowed_line = true;
  } else if (code == OP_EMIT) {
    output_emit();
  } else if (code == OP_SEND) {
    for (cursor_open(&op.text); !cursor_done();) output_put(cursor_byte());
  } else if (code == OP_AWAIT) {
    dialog_open(DIALOG_MODEM);
    dialog.modem.wants_prompt = mode == AWAIT_PROMPT;
    timers[TIMER_DIALOG] = MODEM_MS;
  } else if (code == OP_SMS) {
    sms(mode);
  }
}
