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

// The bottom node of a map that was used last, how many pages the nodes before it list, and its entry that was used.
static uint16_t last_node, last_first, last_page;
static uint8_t last_place;

// This does without the path, which a search through an index holds meanwhile. Gives 0 if the map is too short,
// which only `heeds_counts` finds out for certain.
HDS_NOINLINE static uint16_t mapped_page(const anchor_words *map, uint16_t nth, bool heeds_counts) {
  uint16_t page = map->first;
  volume_cache.map = NULL;
  last_first = nth;
  for (uint8_t level = map->second; level--;) {
    uint16_t span = level > 2 ? UINT16_MAX : level == 2 ? FAN_OUT * FAN_OUT : FAN_OUT;
    uint8_t place = level ? 0 : nth < FAN_OUT ? nth : FAN_OUT;
    for (; nth >= span && place < FAN_OUT; nth -= span) place++;
    if (place == FAN_OUT || (heeds_counts && place >= node_count(page, STORE_PAGE_NUMBER_BYTES))) break;
    page = node_entry(last_node = page, place, STORE_PAGE_NUMBER_BYTES);
    if (level) continue;
    volume_cache.map = map;
    last_first -= nth;
    last_place = place;
    return last_page = page;
  }
  return 0;
}

// The page that holds the vector's nth page of bytes.
HDS_HOT static uint16_t page_of(uint8_t vector, uint16_t nth, bool heeds_counts) {
  const anchor_words *map = &anchor_of_vector[anchor_of(vector)];
  if (nth < map->third) {
    uint16_t page = layout_table.base_page[vector] + nth;
    if (page < nth) store_invalid();
    return page;
  }
  nth -= map->third;
  uint16_t place = nth - last_first;
  if (heeds_counts || map != volume_cache.map || place >= FAN_OUT) return mapped_page(map, nth, heeds_counts);
  if ((uint8_t)place != last_place) last_page = node_entry(last_node, last_place = place, STORE_PAGE_NUMBER_BYTES);
  return last_page;
}

HDS_HOT static uint16_t checked_page(uint8_t vector, uint16_t nth) {
  uint16_t page = page_of(vector, nth, false);
  if (page < layout_header.pool_start || page >= volume_root.untouched) store_invalid();
  return page;
}

HDS_NOINLINE hds_u24 vector_address(uint8_t vector, hds_u24 offset) {
  return volume_page_address(checked_page(vector, offset / STORE_PAGE_BYTES)) | (uint8_t)offset;
}

HDS_NOINLINE static void read_two_pages(uint8_t vector, hds_u24 offset, uint8_t *into, uint8_t length) {
  uint8_t in_first = -(uint8_t)offset;
  vector_read(vector, offset, into, in_first);
  vector_read(vector, offset + in_first, into + in_first, length - in_first);
}

HDS_HOT void vector_read(uint8_t vector, hds_u24 offset, void *into, uint8_t length) {
  uint8_t place = offset;
  if ((uint8_t)(length - 1) > (uint8_t)~place) read_two_pages(vector, offset, into, length);
  else port_eeprom_read(volume_page_address(checked_page(vector, offset / STORE_PAGE_BYTES)) | place, into, length);
}

static void preserve_piece(hds_u24 offset, uint16_t length) {
  volume_preserve(vector_address(writing.vector, offset), length);
}

void vector_begin(uint8_t vector, hds_u24 offset, uint16_t length, bool preserves) {
  writing.vector = vector;
  writing.offset = offset;
  writing.left = length;
  writing.gathered = 0;
  if (preserves) for_each_piece(offset, length, preserve_piece);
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
