// Nodes, and the path through them.
#include "tree.h"

path_fields path_state;

HDS_NOINLINE uint8_t node_capacity(uint8_t size) {
  enum { ROOM = STORE_PAGE_BYTES - STORE_NODE_ENTRIES };
  return size == 2 ? ROOM / 2 : ROOM / 3;
}

uint8_t node_count(uint16_t page, uint8_t size) {
  uint8_t count;
  pool_check(page, 1);
  port_eeprom_read(volume_page_address(page) | STORE_NODE_COUNT, &count, 1);
  if ((uint8_t)(count - 1) >= node_capacity(size)) store_damaged();
  return count;
}

static hds_u24 entry_address(uint16_t page, uint8_t place, uint8_t size) {
  return volume_page_address(page) | (uint8_t)(STORE_NODE_ENTRIES + place * size);
}

HDS_HOT store_record node_entry(uint16_t page, uint8_t place, uint8_t size) {
  static union {
    store_record number;
    uint8_t bytes[3];
  } entry;
  if (page >= layout_header.pool_end) store_invalid();
  entry.bytes[2] = 0;
  port_eeprom_read(entry_address(page, place, size), &entry, size);
  // A number that no record can have must not pass for STORE_NO_RECORD.
  return entry.bytes[2] & 0x80 ? 0x7FFFFF : entry.number;
}

static uint16_t node_bytes(uint8_t level, uint8_t count) { return STORE_NODE_ENTRIES + count * path_entry_size(level); }
static uint16_t buffer_bytes(void) {
  return node_bytes(store_buffer[STORE_NODE_LEVEL], store_buffer[STORE_NODE_COUNT]);
}

static uint16_t buffer_crc(uint16_t length) {
  return store_crc16(STORE_CRC16_START, store_buffer + STORE_NODE_COUNT, length - STORE_NODE_COUNT);
}

uint8_t node_check(uint16_t page, uint8_t level) {
  uint16_t length = node_bytes(level, node_count(page, path_entry_size(level)));
  port_eeprom_read(volume_page_address(page), store_buffer, length);
  if (buffer_crc(length) != (store_buffer[STORE_NODE_CRC] | (uint16_t)store_buffer[STORE_NODE_CRC + 1] << 8))
    store_damaged();
  if (store_buffer[STORE_NODE_LEVEL] != level) store_invalid();
  return store_buffer[STORE_NODE_COUNT];
}

void node_begin(uint8_t level) {
  store_buffer[STORE_NODE_COUNT] = 0;
  store_buffer[STORE_NODE_LEVEL] = level;
}

void node_begin_again(uint16_t page, uint8_t level, uint8_t count) {
  volume_preserve(volume_page_address(page), node_bytes(level, count));
  node_begin(level);
}

// The buffer is longer than a page, so a third byte after a last entry of two does no harm.
void node_add(store_record entry) {
  uint8_t *at = store_buffer + buffer_bytes();
  store_buffer[STORE_NODE_COUNT]++;
  at[0] = entry;
  at[1] = entry >> 8;
  at[2] = entry >> 16;
}

void node_add_from(uint16_t page, uint8_t first, uint8_t end) {
  uint8_t size = path_entry_size(store_buffer[STORE_NODE_LEVEL]), count = end - first;
  port_eeprom_read(entry_address(page, first, size), store_buffer + buffer_bytes(), count * size);
  store_buffer[STORE_NODE_COUNT] += count;
}

void node_write(uint16_t page) {
  uint16_t length = buffer_bytes(), crc = buffer_crc(length);
  store_buffer[STORE_NODE_CRC] = crc;
  store_buffer[STORE_NODE_CRC + 1] = crc >> 8;
  volume_overwrite(volume_page_address(page), store_buffer, length);
}

void node_drop(uint16_t page, uint8_t level, uint8_t count, uint8_t place) {
  // Only a crafted tree, one of whose pages has two uses, can shrink under the path.
  if (place >= count) store_invalid();
  node_begin_again(page, level, count - 1);
  node_add_from(page, 0, place);
  node_add_from(page, place + 1, count);
  node_write(page);
}

void path_open(uint8_t anchor, uint8_t leaf_size) {
  path_state.anchor = anchor;
  path_state.leaf_size = leaf_size;
  const anchor_words *words = anchor_read(anchor);
  if (words->second > STORE_MAX_TREE_HEIGHT) store_invalid();
  uint8_t height = path_state.height = words->second;
  if (height) path_state.pages[height - 1] = words->first;
}

HDS_NOINLINE uint8_t path_entry_size(uint8_t level) { return level ? STORE_PAGE_NUMBER_BYTES : path_state.leaf_size; }
uint8_t path_count(uint8_t level) { return node_count(path_state.pages[level], path_entry_size(level)); }

store_record path_entry(uint8_t level) {
  if (level >= path_state.height || path_state.places[level] < 0) return STORE_NO_RECORD;
  return node_entry(path_state.pages[level], path_state.places[level], path_entry_size(level));
}

void path_enter(uint8_t level) {
  uint8_t above = level + 1;
  if (above < path_state.height) path_state.pages[level] = path_entry(above);
}

static store_record descend(uint8_t below, int8_t direction, uint8_t level) {
  while (below > level) {
    path_enter(--below);
    uint8_t count = path_count(below);
    path_state.places[below] = direction > 0 ? 0 : count - 1;
  }
  return path_entry(level);
}

store_record path_start(int8_t direction, uint8_t level) { return descend(path_state.height, direction, level); }

store_record path_move(int8_t direction, uint8_t level) {
  for (uint8_t above = level; above < path_state.height; above++) {
    int8_t place = path_state.places[above] + direction;
    if (place < 0 || place >= path_count(above)) continue;
    path_state.places[above] = place;
    return descend(above, direction, level);
  }
  return STORE_NO_RECORD;
}
