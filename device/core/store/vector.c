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

// The last way through a map. A search ends among neighbours, so it mostly takes the same way again.
const anchor_words *vector_last_map;
static uint16_t last_node, last_first, last_nth, last_page;

// This does without the path, which a search through an index holds meanwhile. Gives 0 if the map is too short,
// which only `heeds_counts` finds out for certain.
HDS_HOT static uint16_t mapped_page(const anchor_words *map, uint16_t nth, bool heeds_counts) {
  uint16_t page = map->first, rest = nth, levels = map->second;
  if (levels > STORE_MAX_TREE_HEIGHT) store_invalid();
  uint8_t level = levels;
  if (!level) return 0;
  if (map == vector_last_map && !heeds_counts && (uint16_t)(nth - last_first) < FAN_OUT) {
    if (nth == last_nth) return last_page;
    page = last_node;
    rest -= last_first;
    level = 1;
  }
  vector_last_map = NULL;
  while (level--) {
    uint16_t place = rest, span = level == 1 ? FAN_OUT : level == 2 ? FAN_OUT * FAN_OUT : UINT16_MAX;
    if (level)
      for (place = 0; rest >= span; rest -= span) place++;
    if (place >= FAN_OUT || (heeds_counts && place >= node_count(page, STORE_PAGE_NUMBER_BYTES))) return 0;
    page = node_entry(last_node = page, place, STORE_PAGE_NUMBER_BYTES);
  }
  vector_last_map = map;
  last_first = nth - rest;
  last_nth = nth;
  return last_page = page;
}

// The page that holds the vector's nth page of bytes.
HDS_HOT static uint16_t page_of(uint8_t vector, uint16_t nth, bool heeds_counts) {
  const anchor_words *map = &anchor_of_vector[anchor_of(vector)];
  if (nth >= map->third) return mapped_page(map, nth - map->third, heeds_counts);
  uint16_t page = layout_table.base_page[vector] + nth;
  if (page < nth) store_invalid();
  return page;
}

HDS_HOT static uint16_t checked_page(uint8_t vector, uint16_t nth) {
  uint16_t page = page_of(vector, nth, false);
  if (page < layout_header.pool_start || page >= volume_root.untouched) store_invalid();
  return page;
}

HDS_HOT hds_u24 vector_address(uint8_t vector, hds_u24 offset) {
  uint8_t place = offset;
  return volume_page_address(checked_page(vector, offset / STORE_PAGE_BYTES)) | place;
}

HDS_HOT void vector_read(uint8_t vector, hds_u24 offset, void *into, uint8_t length) {
  uint8_t in_page = -(uint8_t)offset;
  if (in_page && in_page < length) {
    vector_read(vector, offset + in_page, (uint8_t *)into + in_page, length - in_page);
    length = in_page;
  }
  port_eeprom_read(vector_address(vector, offset), into, length);
}

static void preserve_piece(hds_u24 offset, uint16_t length) { volume_preserve(vector_address(writing.vector, offset), length); }

void vector_begin(uint8_t vector, hds_u24 offset, uint16_t length) {
  writing.vector = vector;
  writing.offset = offset;
  writing.left = length;
  writing.gathered = 0;
  for_each_piece(offset, length, preserve_piece);
}

void vector_put(uint8_t byte) {
  store_buffer[writing.gathered++] = byte;
  if (--writing.left && (uint8_t)(writing.offset + writing.gathered)) return;
  volume_overwrite(vector_address(writing.vector, writing.offset), store_buffer, writing.gathered);
  writing.offset += writing.gathered;
  writing.gathered = 0;
}

static void grow_piece(hds_u24 offset, uint16_t length) {
  (void)length;
  if (page_of(writing.vector, offset / STORE_PAGE_BYTES, true)) return;
  uint16_t page = pool_allocate();
  vector_open_map(writing.vector);
  path_start(-1, 0);
  tree_insert_after(page, true);
}

void vector_grow(uint8_t vector, hds_u24 offset, uint16_t length) {
  writing.vector = vector;
  hds_u24 last = offset + (length - 1);
  if ((last & 0xFFFFFF) < offset || last / STORE_PAGE_BYTES >= store_memory_pages()) store_invalid();
  for_each_piece(offset, length, grow_piece);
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
