// The chosen table's records in the EEPROM. Indexes, counts and transactions are the callers' business.
#ifndef HDS_STORE_ROW_H
#define HDS_STORE_ROW_H

#include "tree.h"

// What a slot points to, in place of a wide record's number.
enum { SLOT_NARROW = -1, SLOT_HOLE = -2 };

// A slot may be longer than a page, so its bits are read through a small window, and written as a stream.
// Loading gives what the slot points to.
store_record slot_load(store_record record);
// The same for a search, which reads only so many bytes unless it turns out to need more.
store_record slot_load_start(store_record record, uint8_t bytes);
uint16_t slot_bits(int16_t bit, uint8_t count);  // up to 16
uint32_t slot_number(int16_t bit, uint8_t count);
bool slot_is_valid(void);
// Adds a slot at the end, to be written next. Only the group that it shares with earlier slots is preserved.
void slot_append(void);
// Takes the page that one of the next slots will need.
void slot_grow_ahead(void);
// Writes the loaded slot anew: begin, put or keep each bit in order, finish.
void slot_begin(bool is_appended);
void slot_put(uint32_t number, uint8_t bits);
enum { SLOT_ZEROS, SLOT_ONES, SLOT_KEEP };
// Goes on up to this bit of the slot.
void slot_fill(uint8_t filler, int16_t end);
void slot_finish(uint8_t filler);
// Writes the loaded slot as a pointer to a wide record, or as SLOT_HOLE.
void slot_write_pointer(store_record wide, bool is_appended);

// The chosen column's dictionary.
void dictionary_check(void);
// From the loaded slot, which is narrow.
void dictionary_decode(uint8_t *value);
// Takes an entry that covers the value, or adds one. Fails if there is no room. It tries entry 0, where the builder
// puts the empty value, and then the others from the newest on.
bool dictionary_encode(const uint8_t *value, uint16_t *entry);
// How far the value lies above the entry that covers it.
uint32_t dictionary_distance(uint16_t entry, const uint8_t *value);

// A wide record holds every value at its full width. Its checksum starts from its owner's number.
void wide_value(store_record wide, uint8_t *value);
void wide_check(store_record wide, store_record owner);
store_record wide_allocate(void);
void wide_release(store_record wide);
void wide_begin(store_record wide, store_record owner);
void wide_put(const void *bytes, uint8_t length);
void wide_finish(void);

// These give what the slot points to.
store_record row_check(store_record record);
store_record row_check_live(store_record record);
// Of the chosen column.
void row_checked_value(store_record record, uint8_t *value);
// Room for a value that is only compared. Any search or change overwrites it.
extern uint8_t row_probed[STORE_MAX_VALUE_BYTES];
// These read the chosen column without checking the record. A hole has no value: the fault "damaged", or false.
void row_value(store_record record, uint8_t *value);
bool row_holds(store_record record, const uint8_t *value);
// Stores the pending changes: narrow if every value has a code, and otherwise wide.
void row_write(store_record record, bool is_new, bool is_appended);
void row_erase(store_record record);

// The changes to one record that wait in RAM: a column's number and its value each.
void pending_clear(void);
// NULL if the column has no change.
uint8_t *pending_value(uint8_t column);
// Where the chosen column's new value goes, or NULL if there is no room.
uint8_t *pending_place(void);

#endif
