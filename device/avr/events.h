// One queue from the interrupts to the main loop, so that everything reaches the VM in the order it happened.
// A byte in it is one received on the line last named. EVENT_MARK is followed by an event, or by itself.
#ifndef HDS_EVENTS_H
#define HDS_EVENTS_H

#include "board.h"

// A byte that is rare in text and in packed records.
#define EVENT_MARK 0xF5

// The low four bits are the line, key or battery state. A tag has 1 there for half duplex, and its 8 bytes follow.
enum { EVENT_LINE = 0x00, EVENT_PRESS = 0x10, EVENT_RELEASE = 0x20, EVENT_BATTERY = 0x30, EVENT_TAG = 0x40 };
enum { EVENT_KIND = 0xF0, EVENT_DETAIL = 0x0F };

// For interrupts, which must ask for room first.
uint8_t events_room(void);
void events_put(uint8_t byte);
void events_put_marked(uint8_t event);

// For the main loop.
bool events_waiting(void);
uint8_t events_take(void);
void events_take_tag(uint8_t tag[HDS_TAG_BYTES]);

#endif
