// The record store: the calls of image/store/api.ts, which says what each means. Both write the same bytes.
#ifndef HDS_STORE_H
#define HDS_STORE_H

#include "../fault.h"
#include "../port.h"
#include "format.generated.h"

// A slot takes at least 17 bits, or 25 where numbers pass 65,535, so 16 MB hold fewer than 2^23 records.
#ifdef __AVR__
typedef __int24 store_record;
#else
typedef int32_t store_record;
#endif

#define STORE_NO_RECORD (-1)
#define STORE_FULL 255
enum { STORE_TABLE, STORE_LOG };

// A call that fails leaves by hds_raise. The reason is a STORE_FAULT_*, after which only store_mount may be called,
// or STORE_FULL, after which the caller must call store_rollback.

// A value has at least as many bytes as its column is wide.
typedef struct {
  uint8_t column;
  const uint8_t *value;
} store_condition;

typedef struct {
  uint8_t table;
  uint8_t sort_column;  // or STORE_NO_COLUMN
  uint8_t condition_count;
  store_condition conditions[2];
} store_view;

// Forgets all that is in RAM, checks the image and finishes what a power cut left undone.
void store_mount(void);

hds_u24 store_program_start(void);
hds_u24 store_program_length(void);
// Columns are numbered through the table's, and then the log's.
uint8_t store_column_count(uint8_t table);
uint8_t store_table_of(uint8_t column);
uint8_t store_kind(uint8_t column);  // STORE_KIND_*
uint8_t store_width(uint8_t column);

store_record store_count(uint8_t table);
store_record store_count_equal(uint8_t column, const uint8_t *value);
store_record store_ordinal(uint8_t table, store_record record);
// Fills as many bytes as the column is wide, and gives that width.
uint8_t store_get(uint8_t column, store_record record, uint8_t *value);
store_record store_find(uint8_t column, const uint8_t *value);
store_record store_step(const store_view *view, store_record from, int8_t direction);

store_record store_insert(uint8_t table);
void store_set(uint8_t column, store_record record, const uint8_t *value);
void store_remove(uint8_t table, store_record record);

// STORE_NO_RECORD if there is no draft.
store_record store_draft(void);
uint8_t store_draft_table(void);
void store_set_draft(uint8_t table, store_record record);
void store_clear(uint8_t table);
void store_remove_with_related(store_record record, uint8_t table_column, uint8_t log_column);

uint16_t store_variable_bytes(void);
// The caller keeps these two within store_variable_bytes.
void store_read_variable(uint16_t offset, uint8_t *into, uint8_t length);
void store_write_variable(uint16_t offset, const uint8_t *bytes, uint8_t length);

// The memory that the image was built for, and the part of it that records can still take, in pages of 256 bytes.
hds_u24 store_memory_pages(void);
uint16_t store_free_pages(void);

void store_commit(void);
void store_rollback(void);

// Working space, which holds nothing between the store's calls: others may borrow it until the next one.
// It has room for the undo entries of a page and of a group.
#define STORE_BUFFER_BYTES (STORE_PAGE_BYTES + STORE_GROUP_BYTES + 2 * STORE_UNDO_OVERHEAD)
extern uint8_t store_buffer[STORE_BUFFER_BYTES];

// CRC-16/CCITT-FALSE, continued from `crc`, which is STORE_CRC16_START at first.
uint16_t store_crc16(uint16_t crc, const void *bytes, uint16_t length);
// The CRC-32 of zlib, continued from `crc`, which is 0 at first.
uint32_t store_crc32(uint32_t crc, const void *bytes, uint16_t length);

#endif
