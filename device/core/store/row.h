// The chosen table's records in the EEPROM. Indexes, counts and transactions are the callers' business.
#ifndef HDS_STORE_ROW_H
#define HDS_STORE_ROW_H

#include "tree.h"

// What a slot points to, in place of a wide record's number.
enum { SLOT_NARROW = -1, SLOT_HOLE = -2 };

// A slot may be longer than a page, so its bits are read through a small window, and written as a stream.
// Loading gives what the slot points to.
store_record slot_load(store_record record);
void slot_seek(uint16_t bit);
uint8_t slot_take(uint8_t bits);  // up to 8
uint32_t slot_take_number(uint8_t bits);
bool slot_is_sound(void);
// Adds a slot at the end, to be written next.
void slot_append(void);
// Writes the loaded slot anew: begin, put or keep each bit in order, finish.
void slot_begin(void);
void slot_put(uint32_t number, uint8_t bits);
enum { SLOT_ZEROS, SLOT_ONES, SLOT_KEEP };
// Goes on up to this bit of the slot.
void slot_fill(uint8_t filler, uint16_t end);
void slot_finish(uint8_t filler);
// Writes the loaded slot as a pointer to a wide record, or as SLOT_HOLE.
void slot_write_pointer(store_record wide);

// The chosen column's dictionary.
void dictionary_check(void);
void dictionary_decode(uint16_t entry, uint32_t low, uint8_t *value);
// Takes the newest entry that covers the value, or adds one. Fails if there is no room.
bool dictionary_encode(const uint8_t *value, uint16_t *entry);
// How far the value lies above the entry, or UINT32_MAX if it lies below or differs in more than its tail.
uint32_t dictionary_distance(uint16_t entry, const uint8_t *value);

// A wide record holds every value at its full width. Its checksum starts from its owner's number.
void wide_read(store_record wide, uint16_t offset, void *into, uint8_t length);
void wide_check(store_record wide, store_record owner);
store_record wide_allocate(void);
void wide_release(store_record wide);
void wide_begin(store_record wide, store_record owner);
void wide_put(const void *bytes, uint8_t length);
void wide_finish(void);

// Gives what the slot points to.
store_record row_check(store_record record);
void row_check_live(store_record record);
// These read the chosen column without checking the record. A hole has no value: false, or the fault "damaged".
bool row_peek(store_record record, uint8_t *value);
void row_value(store_record record, uint8_t *value);
bool row_holds(store_record record, const uint8_t *value);
// Stores the pending changes: narrow if every value has a code, and otherwise wide.
void row_write(store_record record, bool is_new);
void row_erase(store_record record);

// The changes to one record that wait in RAM: a column's number and its value each.
void pending_clear(void);
// NULL if the column has no change.
uint8_t *pending_value(uint8_t column);
// Where the chosen column's new value goes, or NULL if there is no room.
uint8_t *pending_place(void);

#endif
