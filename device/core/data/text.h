// The working text. Nearly every function of the VM takes its text from here and leaves its result here, which on an
// 8-bit CPU costs far less code than passing buffers. A text never holds a zero, and is cut at TEXT_BYTES.
#ifndef HDS_TEXT_H
#define HDS_TEXT_H

#include "../program/format.generated.h"
#include "../store/bytes.h"

#define TEXT_SIZE (TEXT_BYTES + 1)
#define LINE_BREAK '\n'

// Padded with zeros.
extern uint8_t text[TEXT_SIZE];
extern uint8_t text_length;

// Borrowed from the store, so each lasts only until the store's next call.
#define spare_text (store_buffer)
#define mask_text (store_buffer + TEXT_SIZE)
#define mask_boxes (store_buffer + 2 * TEXT_SIZE)

void text_clear(void);
void text_put(uint8_t character);
void text_insert(uint8_t at, uint8_t character);
void text_append(const uint8_t *from);
// These two give where they stopped.
const uint8_t *text_set_most(const uint8_t *from, uint8_t most);
const uint8_t *text_append_most(const uint8_t *from, uint8_t most);
void text_append_fixed(uint8_t fixed);
void text_set(const uint8_t *from);
void text_set_fixed(uint8_t fixed);
void text_set_repeated(uint8_t character, uint8_t times);
void text_save(uint8_t into[TEXT_SIZE]);
// Moves the text to spare_text and gives that, so that a new text can be made from it.
const uint8_t *text_take(void);
void text_slice(uint8_t start, uint8_t length);

bool text_equals(const uint8_t *other);
bool starts_with(const uint8_t *whole, const uint8_t *part);
// Stops at the end.
const uint8_t *skip_characters(const uint8_t *from, uint8_t count);

// digits.c
bool is_digit(uint8_t character);
bool is_letter(uint8_t character);
bool is_decimal_mark(uint8_t character);
uint8_t hex_digit(uint8_t nibble);
// The length, if there is none.
uint8_t decimal_mark_at(const uint8_t *from);
bool text_is_digits(void);
void text_keep_digits(void);
void text_pad_with_zeros(uint8_t length);
void text_drop_leading_zeros(void);
void text_drop_last_digits(void);
void text_increment(void);
void text_set_number(uint32_t number);
void text_set_byte(uint8_t number);
// The number that the text starts with, from nine digits at most.
uint32_t text_number(void);
// The same, but at most LARGE_NUMBER.
uint16_t text_small_number(void);
#define LARGE_NUMBER 1000

// masks.c. A mask is put into mask_text, and then opened, which fills mask_boxes and gives their number.
uint8_t mask_open(void);
// Gives the next character, or 0 at the end.
uint8_t mask_step(void);
extern bool mask_at_box;
bool box_holds(uint8_t box, uint8_t character);
// Shows the text through the mask.
void mask_apply(uint8_t fraction, bool is_from_right);

// calendar.c. A format is put into mask_text.
enum { CALENDAR_DATE, CALENDAR_TIME };
extern uint16_t calendar_parts[3];
void calendar_load_format(uint8_t kind);
void calendar_read_clock(uint8_t kind, uint8_t clock[HDS_CLOCK_BYTES]);
void calendar_format(uint8_t kind);
// These use the HEADER's format.
bool calendar_parse(uint8_t kind);
void calendar_entry_mask(uint8_t kind);

#endif
