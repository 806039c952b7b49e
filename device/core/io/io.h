// Signals, serial lines, and what travels on them. vm/io/ is the same in TypeScript.
#ifndef HDS_IO_H
#define HDS_IO_H

#include "../data/data.h"

// signals.c: the LEDs and the beeper. A new pattern replaces the one playing.
void signals_play(uint8_t pattern);
// As the message or warning last loaded asks.
void signals_play_manner(void);
void signals_call_attention(void);
void signals_advance(uint16_t milliseconds);
uint8_t signals_state(void);

// lines.c. A format is packed as PRINTER's operand is.
void lines_forget(void);
bool line_is_on(uint8_t line);
void lines_send(uint8_t line, uint8_t byte);
void line_switch_on(uint8_t line, uint8_t format);
void line_switch_off(uint8_t line);
void lines_switch_off(void);
void lines_apply_settings(void);
void lines_set_up_bluetooth(void);

// output.c: the one stream into which frames, printouts, modem commands and messages are written.
void output_open(uint8_t sink);
void output_put(uint8_t byte);
// Outputs the working text as characters.
void output_emit(void);

// sms.c. The message lies in the scratch memory, which nothing else needs meanwhile.
extern uint8_t scratch[SCRATCH_SLOTS * STORE_MAX_VALUE_BYTES];
void sms_forget(void);
// Empties the scratch memory once a message is over, so that no Paste takes its text for a copied value.
void sms_release(void);
void sms_begin(void);
void sms_append(uint8_t byte);
// For the next part, to the number in the working text: gives its length, or 0 if there is none, and may send it.
uint8_t sms_next_part(bool send);

// scale.c. A weight is left in the working text.
enum { SCALE_NOTHING, SCALE_UNSTABLE, SCALE_WEIGHT };
void scale_forget(void);
void scale_start_afresh(void);
uint8_t scale_receive(uint8_t byte, bool bracketed);

#endif
