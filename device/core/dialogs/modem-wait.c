// Waits for a modem's final answer. Echoes and unsolicited lines pass by.
#include "dialog.h"

#define modem dialog.modem

// Where `+CME ERROR` and `+CMS ERROR` differ.
enum { ERROR_CLASS_AT = 3 };

uint8_t modem_answer(bool flag) {
  text_set(modem.information);
  return flag ? ANSWER_YES : ANSWER_NO;
}

static bool line_is(uint8_t fixed) {
  text_set_fixed(fixed);
  return text_equals(modem.line);
}

uint8_t modem_receive(uint8_t byte) {
  uint8_t *line = modem.line;
  if (byte != '\r' && byte != '\n') {
    if (modem.length < NOTICE_BYTES && byte >= ' ' && byte <= '~') line[modem.length++] = byte;
    return modem.wants_prompt && modem.length == 1 && *line == '>' ? modem_answer(true) : ANSWER_NOT_YET;
  }
  if (*line == '+') bytes_copy(modem.information, line, sizeof modem.line);
  if (line_is(FIXED_MODEM_OK)) return modem_answer(!modem.wants_prompt);
  bool has_failed = line_is(FIXED_MODEM_ERROR);
  text_set_fixed(FIXED_MODEM_CODED_ERROR);
  line[ERROR_CLASS_AT] = text[ERROR_CLASS_AT];
  if (has_failed || starts_with(line, text)) return modem_answer(false);
  bytes_clear(line, sizeof modem.line);
  modem.length = 0;
  return ANSWER_NOT_YET;
}
