#include "io.h"

enum { RED, GREEN, BEEPER, BLINKING, PATTERN_BYTES };
// Longer than any pattern, so that the count of time need never overflow.
#define LONGEST_MS 16000u

// How many times BLINK_MS each stays on, and which of them blink meanwhile.
static uint8_t playing[PATTERN_BYTES];
static uint16_t elapsed;
static bool is_tag_read;

void signals_play(uint8_t pattern) {
  const HDS_ROM uint8_t *from = signal_patterns[pattern];
  for (uint8_t *into = playing; into != playing + PATTERN_BYTES;) *into++ = *from++;
  elapsed = 0;
  is_tag_read = pattern == PATTERN_TAG_READ;
}

void signals_play_manner(void) {
  uint8_t lit = (manner.seconds ? manner.seconds : 1) * (1000 / BLINK_MS);
  signals_play(PATTERN_QUIET);
  if (manner.flags & NOTICE_FLAG_RED) playing[RED] = lit;
  if (manner.flags & NOTICE_FLAG_GREEN) playing[GREEN] = lit;
  playing[BEEPER] = 2 * manner.beeps;
  playing[BLINKING] = HDS_SIGNAL_BEEPER;
}

// A warning that comes with a tag turns the plain pattern of reading into one that asks for a look.
void signals_call_attention(void) {
  if (is_tag_read && !elapsed) signals_play(PATTERN_ATTENTION);
}

void signals_advance(uint16_t milliseconds) {
  elapsed = milliseconds < LONGEST_MS - elapsed ? elapsed + milliseconds : LONGEST_MS;
}

uint8_t signals_state(void) {
  uint8_t blinks = elapsed / BLINK_MS, state = 0;
  if (blinks < playing[RED]) state |= HDS_SIGNAL_RED;
  if (blinks < playing[GREEN]) state |= HDS_SIGNAL_GREEN;
  if (blinks < playing[BEEPER]) state |= HDS_SIGNAL_BEEPER;
  return blinks & 1 ? state & ~playing[BLINKING] : state;
}
