// A vector is an extent that the builder laid down, then pages found through a map.
#include "tree.h"

// A map only grows at its end, so all its nodes but the last of each level are full.
enum { FAN_OUT = (STORE_PAGE_BYTES - STORE_NODE_ENTRIES) / STORE_PAGE_NUMBER_BYTES };

static struct {
  uint8_t vector;
  hds_u24 offset;
  uint16_t left, gathered;
} writing;

static uint8_t anchor_of(uint8_t vector) { return 2 * layout_table.id + vector; }

void vector_open_map(uint8_t vector) { path_open(anchor_of(vector), STORE_PAGE_NUMBER_BYTES); }

// This does without the path, which a search through an index holds meanwhile.
static uint16_t mapped_page(const anchor_words *map, uint16_t nth) {
  if (map->second > STORE_MAX_TREE_HEIGHT) store_invalid();
  uint8_t places[STORE_MAX_TREE_HEIGHT], level = 0;
  for (; level < (uint8_t)map->second; level++) {
    places[level] = nth;
    if (nth >= FAN_OUT) places[level] = nth % FAN_OUT;
    nth = nth >= FAN_OUT ? nth / FAN_OUT : 0;
  }
  if (!level || nth) return 0;
  uint16_t page = map->first;
  while (level--) {
    if (places[level] >= node_count(page, STORE_PAGE_NUMBER_BYTES)) return 0;
    page = node_entry(page, places[level], STORE_PAGE_NUMBER_BYTES);
  }
  return page;
}

// The page that holds the vector's nth page of bytes, or 0 if the vector is shorter.
static uint16_t page_of(uint8_t vector, uint16_t nth) {
  const anchor_words *map = anchor_read(anchor_of(vector));
  if (nth >= map->third) return mapped_page(map, nth - map->third);
  uint16_t page = layout_table.base_page[vector] + nth;
  if (page < nth) store_invalid();
  return page;
}

hds_u24 vector_address(uint8_t vector, hds_u24 offset) {
  uint16_t page = page_of(vector, offset / STORE_PAGE_BYTES);
  pool_check(page, 1);
  return volume_page_address(page) | (uint8_t)offset;
}

void vector_read(uint8_t vector, hds_u24 offset, void *into, uint8_t length) {
  for (uint8_t *at = into; length;) {
    uint8_t piece = bytes_in_page(offset, length);
    port_eeprom_read(vector_address(vector, offset), at, piece);
    offset += piece;
    at += piece;
    length -= piece;
  }
}

void vector_begin(uint8_t vector, hds_u24 offset, uint16_t length) {
  writing.vector = vector;
  writing.offset = offset;
  writing.left = length;
  writing.gathered = 0;
  while (length) {
    uint16_t piece = bytes_in_page(offset, length);
    volume_preserve(vector_address(vector, offset), piece);
    offset += piece;
    length -= piece;
  }
}

void vector_put(uint8_t byte) {
  store_buffer[writing.gathered++] = byte;
  if (--writing.left && (uint8_t)(writing.offset + writing.gathered)) return;
  volume_overwrite(vector_address(writing.vector, writing.offset), store_buffer, writing.gathered);
  writing.offset += writing.gathered;
  writing.gathered = 0;
}

void vector_grow(uint8_t vector, hds_u24 offset, uint16_t length) {
  uint16_t nth = offset / STORE_PAGE_BYTES;
  uint8_t pages = ((uint8_t)offset + length + STORE_PAGE_BYTES - 1) / STORE_PAGE_BYTES;
  if ((hds_u24)nth + pages > store_memory_pages()) store_invalid();
  for (; pages; pages--, nth++) {
    if (page_of(vector, nth)) continue;
    uint16_t page = pool_allocate();
    vector_open_map(vector);
    path_start(-1, 0);
    tree_insert_after(page, true);
  }
}

// Commits as it goes.
void vector_release(uint8_t vector) {
  vector_open_map(vector);
  tree_release(0);
  anchor_words *map = anchor_read(path_state.anchor);
  if (!map->third) return;
  pool_release_dead(layout_table.base_page[vector], map->third);
  bytes_clear(map, sizeof *map);
  anchor_write(path_state.anchor, map);
  volume_commit();
}
