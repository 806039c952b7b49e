// Both radio modules end an answer with a line `OK`, or with one that starts with `ERROR`.
#include "board.h"

volatile uint8_t at_answer;

void at_hear(uint8_t byte) {
  static uint8_t first, second;
  if (byte == '\n') {
    if (first == 'O' && second == 'K') at_answer = AT_OK;
    if (first == 'E' && second == 'R') at_answer = AT_ERROR;
    first = second = 0;
  } else if (!first) {
    first = byte;
  } else if (!second) {
    second = byte;
  }
}
