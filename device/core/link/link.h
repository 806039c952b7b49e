// The reader's side of a transfer (docs/transfer.md). vm/link/link.ts is the same in TypeScript.
#ifndef HDS_LINK_H
#define HDS_LINK_H

#include "../port.h"
#include "protocol.generated.h"

// A session is open: the application stands still, and nothing else may touch the EEPROM or store_buffer.
extern bool link_open;
// Milliseconds, or 0 while it is stopped. The reader counts it down, and calls link_close when it runs out.
extern uint16_t link_timer;

// Both give LINK_OUTCOME_* bits: what the reader must do now.
uint8_t link_receive(uint8_t line, uint8_t byte);
// At power-on, this also forgets all that went before.
uint8_t link_close(void);

// The reader supplies this. If it is locked, it puts its PIN, padded with zeros, over the zeros in `pin`.
void reader_lock(uint8_t pin[LINK_PIN_BYTES]);

#endif
