// The check, and the sending of a frame.
#ifndef HDS_LINK_FRAMES_H
#define HDS_LINK_FRAMES_H

#include "link.h"

// vm/link/check.ts says why this is not the store's CRC.
typedef struct {
  uint16_t crc, sum;
} frame_check;

void frame_check_start(frame_check *check);
void frame_check_add(frame_check *check, const uint8_t *bytes, uint16_t length);

// The line that frames are received and sent on.
extern uint8_t frame_line;

// Begins the reply to this request.
void frame_begin(uint8_t *request);
void frame_put(const void *bytes, uint16_t length);
void frame_end(void);

#endif
