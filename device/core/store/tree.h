// B+trees, which serve as indexes and as page maps. One tree is open at a time, with one path into it.
#ifndef HDS_STORE_TREE_H
#define HDS_STORE_TREE_H

#include "volume.h"

// A node is one page: a list of record numbers or page numbers, of `size` bytes each. Level 0 is the bottom.
uint8_t node_capacity(uint8_t size);
uint8_t node_count(uint16_t page, uint8_t size);
store_record node_entry(uint16_t page, uint8_t place, uint8_t size);
// Gives the count. A change checks a node first, so that it never puts a fresh checksum on damaged entries.
uint8_t node_check(uint16_t page, uint8_t level);

// A node of the open tree is made in store_buffer: begin, add entries, write.
void node_begin(uint8_t level);
// The same, after preserving as much of the page as `count` entries will overwrite.
void node_begin_again(uint16_t page, uint8_t level, uint8_t count);
void node_add(store_record entry);
void node_add_from(uint16_t page, uint8_t first, uint8_t end);
void node_write(uint16_t page);
// Writes a node of `count` entries again, without one of them.
void node_drop(uint16_t page, uint8_t level, uint8_t count, uint8_t place);

typedef struct {
  uint8_t anchor, leaf_size, height;
  // By level: the node, and the place in it, which at the bottom may be -1.
  uint16_t pages[STORE_MAX_TREE_HEIGHT];
  int8_t places[STORE_MAX_TREE_HEIGHT];
} path_fields;

// It holds until the tree changes. Where there is no entry, these give STORE_NO_RECORD.
extern path_fields path_state;
void path_open(uint8_t anchor, uint8_t leaf_size);
uint8_t path_entry_size(uint8_t level);
uint8_t path_count(uint8_t level);
store_record path_entry(uint8_t level);
// Points `level` at the child that the level above has chosen.
void path_enter(uint8_t level);
// Goes to the entry of `level` that a walk in this direction meets first.
store_record path_start(int8_t direction, uint8_t level);
store_record path_move(int8_t direction, uint8_t level);

// `in_run` says that more entries are likely to follow this one, so a full node is cut here instead of in half.
void tree_insert_after(store_record entry, bool in_run);
// Removes the path's entry at a level, and every node that this leaves empty.
void tree_remove(uint8_t level);
// Frees the tree, committing as it goes. `level` is the lowest whose entries are pages.
void tree_release(uint8_t level);
void tree_check(void);

// A vector is a growing run of bytes: the chosen table's VECTOR_SLOTS or VECTOR_WIDE.
void vector_open_map(uint8_t vector);
hds_u24 vector_address(uint8_t vector, hds_u24 offset);
// 1-255 bytes.
void vector_read(uint8_t vector, hds_u24 offset, void *into, uint8_t length);
// Starts to write a range, which `vector_put` must then fill. Until it has, store_buffer is taken.
void vector_begin(uint8_t vector, hds_u24 offset, uint16_t length, bool preserves);
void vector_put(uint8_t byte);
// Gives the vector the pages that it lacks for a range at its end.
void vector_grow(uint8_t vector, hds_u24 offset, uint16_t length);
void vector_release(uint8_t vector);

#endif
