#include "../io/io.h"
#include "../timers.h"
#include "screen.h"

enum { NOTICE_SIZE = NOTICE_BYTES + 1, NEWEST = NOTICES_AT_ONCE - 1 };

// The oldest first. Each shows while its timer runs.
static uint8_t showing[NOTICES_AT_ONCE][NOTICE_SIZE];

void notices_clear(void) { bytes_clear(timers, NOTICES_AT_ONCE * sizeof *timers); }

void notices_signal(void) {
  if (manner.flags & NOTICE_FLAG_OWN_SIGNALS) signals_play_manner();
  else if (manner.seconds) signals_call_attention();
}

// The one with the same text, or else one whose time is up, or else the oldest.
static uint8_t place_to_give_up(void) {
  uint8_t chosen = 0;
  for (uint8_t at = 0; at < NOTICES_AT_ONCE; at++) {
    if (!timers[at]) chosen = at;
    else if (text_equals(showing[at])) return at;
  }
  return chosen;
}

void notices_show(void) {
  notices_signal();
  if (!manner.seconds || !text_length) return;
  for (uint8_t at = place_to_give_up(); at < NEWEST; at++) {
    timers[at] = timers[at + 1];
    bytes_copy(showing[at], showing[at + 1], NOTICE_SIZE);
  }
  timers[NEWEST] = 1000u * manner.seconds;
  bytes_copy(showing[NEWEST], text, NOTICE_SIZE);
}

void notices_warn(uint8_t warning) {
  warning_load(warning);
  notices_show();
}

// If not all fit, the oldest are left out.
void notices_draw(void) {
  uint8_t first = NOTICES_AT_ONCE, lines = 0;
  for (; first; first--) {
    if (!timers[first - 1]) continue;
    uint8_t with_it = lines + popup_count_lines(showing[first - 1]);
    if (lines && with_it > popup_room()) break;
    lines = with_it;
  }
  if (!lines) return;
  popup_open(lines, 0);
  for (; first < NOTICES_AT_ONCE; first++)
    if (timers[first]) popup_write(showing[first]);
}
