// Anchors, and the one pool of pages that serves the table, the log, their wide records and their indexes.
#include "volume.h"

_Static_assert(sizeof(anchor_words) == STORE_ANCHOR_BYTES, "an anchor has changed its size");

// Every read of a record needs its vector's anchor, so those stay in RAM. All others share one place.
anchor_words anchor_of_vector[STORE_VECTOR_ANCHORS];
static anchor_words other_anchor;

HDS_NOINLINE static uint16_t words_crc(const anchor_words *words) {
  return store_crc16(STORE_CRC16_START, &words->first, sizeof *words - sizeof words->crc);
}

static anchor_words *seal(anchor_words *words) {
  words->crc = words_crc(words);
  return words;
}

static void read_words(hds_u24 address, anchor_words *words) {
  port_eeprom_read(address, words, sizeof *words);
  if (words->crc != words_crc(words)) store_damaged();
}

static hds_u24 anchor_address(uint8_t anchor) {
  return layout_header.anchors_start + (uint16_t)(anchor * STORE_ANCHOR_BYTES);
}

anchor_words *anchor_read(uint8_t anchor) {
  if (anchor < STORE_VECTOR_ANCHORS) return &anchor_of_vector[anchor];
  read_words(anchor_address(anchor), &other_anchor);
  return &other_anchor;
}

void anchor_write(uint8_t anchor, anchor_words *words) {
  volume_change(anchor_address(anchor), seal(words), sizeof *words);
}

void anchor_load_vectors(void) {
  for (uint8_t anchor = 0; anchor < STORE_VECTOR_ANCHORS; anchor++)
    read_words(anchor_address(anchor), anchor_read(anchor));
}

uint16_t pool_free_pages(void) { return layout_header.pool_end - volume_root.untouched + volume_root.free_listed; }

uint16_t store_free_pages(void) {
  uint16_t pages = pool_free_pages();
  return pages > layout_header.reserve_pages ? pages - layout_header.reserve_pages : 0;
}

void pool_check(uint16_t page, uint16_t count) {
  uint16_t end = volume_root.untouched;
  if (page < layout_header.pool_start || page > end || count > end - page) store_invalid();
}

// A run of free pages starts with the next run's page, and its own length. Nobody holds an anchor meanwhile.
#define link other_anchor

uint16_t pool_allocate(void) {
  if (!volume_root.free_listed) {
    if (volume_root.untouched == layout_header.pool_end) store_full();
    return volume_root.untouched++;
  }
  uint16_t run = volume_root.free_run;
  if (run >= layout_header.pool_end) store_invalid();
  read_words(volume_page_address(run), &link);
  if (!link.second) store_invalid();
  pool_check(run, link.second);
  volume_root.free_listed--;
  uint16_t left = --link.second;
  link.third = 0;
  if (left) volume_change(volume_page_address(run), seal(&link), sizeof link);
  else volume_root.free_run = link.first;
  volume_preserve(volume_page_address(run + left), volume_freed_pages ? STORE_PAGE_BYTES : left ? 0 : sizeof link);
  return run + left;
}

void pool_release_dead(uint16_t page, uint16_t count) {
  pool_check(page, count);
  if (count > volume_root.untouched - layout_header.pool_start - volume_root.free_listed) store_invalid();
  link.first = volume_root.free_run;
  link.second = count;
  link.third = 0;
  volume_root.free_run = page;
  volume_root.free_listed += count;
  volume_freed_pages = true;
  volume_overwrite(volume_page_address(page), seal(&link), sizeof link);
}

void pool_release(uint16_t page) {
  volume_preserve(volume_page_address(page), STORE_ANCHOR_BYTES);
  pool_release_dead(page, 1);
}
