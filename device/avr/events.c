#include "events.h"

// 22 ms of a 115,200-baud line: four page writes. The positions wrap by themselves.
static volatile uint8_t queue[256];
static volatile uint8_t put_at, take_at;

uint8_t events_room(void) { return take_at - put_at - 1; }

void events_put(uint8_t byte) { queue[put_at++] = byte; }

void events_put_marked(uint8_t event) {
  events_put(EVENT_MARK);
  events_put(event);
}

bool events_waiting(void) { return put_at != take_at; }

HDS_NOINLINE uint8_t events_take(void) {
  uint8_t at = take_at;
  uint8_t byte = queue[at];
  take_at = at + 1;
  return byte;
}
