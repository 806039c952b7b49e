// The EEPROM with its root, its undo journal, its anchors and its pool of pages.
#ifndef HDS_STORE_VOLUME_H
#define HDS_STORE_VOLUME_H

#include "layout.h"

// Four bytes in the image. Mounting checks `stored`, so that `value` may be narrower.
typedef union {
  uint32_t stored;
  store_record value;
} volume_number;

typedef struct {
  volume_number used, live, first_hole, wide_used, wide_free;
} volume_table_counts;

typedef struct {
  uint32_t sequence;
  uint16_t undo_head, untouched, free_run, free_listed;
  uint8_t job, job_first, job_second, unused;
  volume_number job_record;
  volume_table_counts tables[2];
  uint32_t crc;
} volume_root_fields;

extern volume_root_fields volume_root;
// Set once this transaction has freed a page, whose bytes a rollback would need again.
extern bool volume_freed_pages;
// While this is set, a change that does not fit is the image's fault.
extern bool volume_mounting;

_Noreturn void store_full(void);

// Finds the newest root and checks its ranges.
void volume_open(void);
// Those of the chosen table.
extern volume_table_counts *volume_counts;

// These use store_buffer. The first two add to running_crc, the second from within one page.
void volume_crc(hds_u24 address, uint16_t length);
void volume_crc_piece(hds_u24 address, uint16_t length);
void volume_preserve(hds_u24 address, uint16_t length);
// Preserves the group with this byte in the same page write as the next entry, or at the latest in volume_preserve_now.
void volume_preserve_later(hds_u24 address);
void volume_preserve_now(void);
void volume_change(hds_u24 address, const void *bytes, uint8_t length);
// For bytes that have been preserved, or that no committed state needs.
void volume_overwrite(hds_u24 address, const void *bytes, uint16_t length);
// Says whether there was anything to commit.
bool volume_commit(void);
void volume_rollback(void);

static inline hds_u24 volume_page_address(uint16_t page) { return (hds_u24)page * STORE_PAGE_BYTES; }

// image/store/anchor.ts says what the words mean in each kind of anchor.
typedef struct {
  uint16_t crc, first, second, third;
} anchor_words;

// Good until the next call that reads an anchor. Change it there, then write it.
anchor_words *anchor_read(uint8_t anchor);
void anchor_write(uint8_t anchor, anchor_words *words);
extern anchor_words anchor_of_vector[STORE_VECTOR_ANCHORS];
void anchor_load_vectors(void);

// What has been read already. Every write, commit and rollback sets it all to zero.
typedef struct {
  // The anchor of the map that vector.c remembers a way through.
  const anchor_words *map;
  // For each table, 1 more than the record that passed its check last.
  store_record checked[2];
} volume_cache_fields;
extern volume_cache_fields volume_cache;

uint16_t pool_free_pages(void);
void pool_check(uint16_t page, uint16_t count);
// The caller may overwrite the page without preserving it.
uint16_t pool_allocate(void);
// For pages whose bytes nothing will read again, even after a rollback.
void pool_release_dead(uint16_t page, uint16_t count);
void pool_release(uint16_t page);

#endif
