#include "application.h"

antenna_state antenna;

bool antenna_is_continuous(void) { return antenna.is_looping || antenna.is_listening; }
bool antenna_is_on(void) { return timers[TIMER_SEARCH] || antenna_is_continuous(); }

void antenna_follow_read(uint8_t request) {
  if (request == READ_NOTHING) return;
  if (request == READ_SEARCH) {
    timers[TIMER_SEARCH] = SEARCH_MS;
  } else {
    antenna.is_looping ^= 1;
    timers[TIMER_REPEAT] = 0;
  }
  signals_play(request == READ_SEARCH || antenna.is_looping ? PATTERN_SEARCHING : PATTERN_QUIET);
}

void antenna_stop_search(void) {
  if (timers[TIMER_SEARCH]) signals_play(PATTERN_QUIET);
  timers[TIMER_SEARCH] = 0;
}

void antenna_switch_off(void) {
  antenna_stop_search();
  timers[TIMER_REPEAT] = 0;
  antenna.is_looping = antenna.is_listening = false;
}

// In continuous reading, a tag must be out of the field for REPEAT_MS to count again.
bool antenna_accepts(const uint8_t *tag) {
  bool is_new = bytes_compare(tag, last_tag.bytes, HDS_TAG_BYTES) || !timers[TIMER_REPEAT] || timers[TIMER_SEARCH];
  timers[TIMER_SEARCH] = 0;
  if (antenna_is_continuous()) timers[TIMER_REPEAT] = REPEAT_MS;
  if (is_new) signals_play(PATTERN_TAG_READ);
  return is_new;
}
