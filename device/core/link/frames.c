#include "frames.h"

uint8_t frame_line;
static frame_check sent;
// Each byte is XORed with its place in the frame, so that no kind of data needs many escapes.
static uint8_t place;

static const HDS_ROM uint8_t ESCAPED[] = {LINK_ESCAPED};

void frame_check_start(frame_check *check) { *check = (frame_check){LINK_CHECK_START, 0}; }

void frame_check_add(frame_check *check, const uint8_t *bytes, uint16_t length) {
  uint8_t low = check->crc, high = check->crc >> 8;
  uint16_t sum = check->sum;
  for (; length; length--) {
    uint8_t mixed = low ^ *bytes++;
    mixed ^= mixed << 4;
    uint16_t shifted = mixed * 8;
    low = high ^ (uint8_t)shifted ^ (mixed >> 4);
    high = mixed ^ (shifted >> 8);
    sum += (uint16_t)high << 8 | low;
  }
  *check = (frame_check){(uint16_t)high << 8 | low, sum};
}

static void send(uint8_t byte) { port_send(frame_line, byte); }

void frame_put(const void *bytes, uint16_t length) {
  frame_check_add(&sent, bytes, length);
  for (const uint8_t *at = bytes; length; length--) {
    uint8_t byte = *at++ ^ place++, mask = 0;
    for (uint8_t kind = 0; kind < sizeof ESCAPED; kind++)
      if (byte == ESCAPED[kind]) mask = LINK_ESCAPE_MASK;
    if (mask) send(LINK_ESCAPE);
    send(byte ^ mask);
  }
}

void frame_begin(uint8_t *request) {
  send(LINK_FLAG);
  place = 0;
  frame_check_start(&sent);
  *request |= LINK_HEAD_REPLY;
  frame_put(request, LINK_HEAD_BYTES);
}

void frame_end(void) {
  frame_check whole = sent;
  frame_put(&whole, LINK_CHECK_BYTES);
  send(LINK_FLAG);
}
