#include "events.h"

// Room for the page that a transfer sends while the one before it is written.
enum { QUEUE_BYTES = 176 };
static volatile uint8_t queue[QUEUE_BYTES];
static volatile uint8_t put_at, take_at;

static uint8_t before(uint8_t at) { return (at ? at : QUEUE_BYTES) - 1; }

// The queue fills downward.
uint8_t events_room(void) {
  uint8_t put = put_at, take = take_at;
  return put - take - 1 + (put > take ? 0 : QUEUE_BYTES);
}

HDS_HOT void events_put(uint8_t byte) {
  uint8_t at = put_at;
  queue[at] = byte;
  put_at = before(at);
}

void events_put_marked(uint8_t event) {
  events_put(EVENT_MARK);
  events_put(event);
}

bool events_waiting(void) { return put_at != take_at; }

HDS_HOT uint8_t events_take(void) {
  uint8_t at = take_at;
  uint8_t byte = queue[at];
  take_at = before(at);
  return byte;
}

void events_take_tag(uint8_t tag[HDS_TAG_BYTES]) {
  for (uint8_t at = 0; at < HDS_TAG_BYTES; at++) tag[at] = events_take();
}
