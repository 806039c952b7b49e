#include "../screen/screen.h"
#include "io.h"

static uint8_t open_sink;

void output_open(uint8_t sink) {
  // The first of Bluetooth, RS232 and USB that is on.
  if (sink == SINK_SWITCHED_ON)
    for (sink = HDS_LINE_BLUETOOTH; !line_is_on(sink);) sink--;
  open_sink = sink;
  if (sink == SINK_SMS) sms_begin();
}

void output_put(uint8_t byte) {
  if (open_sink == SINK_SMS) sms_append(byte);
  else lines_send(open_sink, byte);
}

// An image's own charset means nothing outside it, and may use control codes, so it leaves as UTF-8.
void output_emit(void) {
  for (const uint8_t *at = text; *at; at++) {
    uint8_t last = *at;
    if (program.charset == OWN_CHARSET && open_sink != SINK_SMS) {
      uint16_t code = character_unicode(last);
      last = code;
      if (code >= 0x80) {
        uint8_t middle = 0xC0 | (uint8_t)(code >> 6);
        if (code >= 0x800) {
          output_put(0xE0 | code >> 12);
          middle &= 0xBF;
        }
        output_put(middle);
        last = 0x80 | (last & 63);
      }
    }
    output_put(last);
  }
}
