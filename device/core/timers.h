// Timers count down the VM's own time, which passes only in hds_advance.
#ifndef HDS_TIMERS_H
#define HDS_TIMERS_H

#include "port.h"

#define NOTICES_AT_ONCE 3

// In the order in which they act when they run out together. The first are the notices'.
enum { TIMER_REPEAT = NOTICES_AT_ONCE, TIMER_SEARCH, TIMER_SCALE, TIMER_DIALOG, TIMER_START, TIMER_SLEEP, TIMER_COUNT };

// Milliseconds left; 0 while it is stopped.
extern uint16_t timers[TIMER_COUNT];

#endif
