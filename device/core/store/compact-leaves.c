// Splits and deletes leave index leaves part empty. When pages run out, packing neighbours together wins them back.
#include "query.h"

enum { NO_STRETCH = 255 };

// Neighbouring leaves under one parent, whose entries would fit in one leaf less.
typedef struct {
  uint16_t parent;
  uint8_t column, first, steps;
} stretch;

HDS_NOINLINE static uint16_t child(uint16_t parent, uint8_t place) {
  return node_entry(parent, place, STORE_PAGE_NUMBER_BYTES);
}

static uint8_t leaf_capacity(void) { return node_capacity(path_state.leaf_size); }

static uint8_t room_in(uint8_t place) {
  return leaf_capacity() - node_count(child(path_state.pages[1], place), path_state.leaf_size);
}

// Leaves the path at the parent's last child.
static void search_parent(stretch *best) {
  uint8_t count = path_count(1), first = 0, spare = 0;
  for (uint8_t last = 0; last < count; last++) {
    for (spare += room_in(last); spare >= leaf_capacity(); spare -= room_in(first++)) {
      if ((uint8_t)(last - first) >= best->steps) continue;
      *best = (stretch){path_state.pages[1], layout_column.column, first, last - first};
    }
  }
  path_state.places[1] = count - 1;
}

// The first of the shortest, by column and then by place.
static void find_shortest(stretch *best) {
  best->steps = NO_STRETCH;
  for (uint8_t column = 0; column < layout_all_columns(); column++) {
    layout_choose(column);
    if (!layout_column.index_anchor) continue;
    index_open();
    for (bool more = path_start(1, 1) >= 0; more; more = path_move(1, 1) >= 0) search_parent(best);
  }
}

static void fill_from_next(uint16_t parent, uint8_t place) {
  uint16_t left = child(parent, place), right = child(parent, place + 1);
  uint8_t left_count = node_check(left, 0), right_count = node_check(right, 0);
  uint8_t moved = leaf_capacity() - left_count;
  if (moved > right_count) moved = right_count;
  node_begin_again(left, 0, left_count + moved);
  node_add_from(left, 0, left_count);
  node_add_from(right, 0, moved);
  node_write(left);
  if (moved < right_count) {
    node_begin_again(right, 0, right_count - moved);
    node_add_from(right, moved, right_count);
    node_write(right);
    return;
  }
  pool_release(right);
  node_drop(parent, 1, node_check(parent, 1), place + 1);
}

void index_compact_leaves(void) {
  // Counting the rounds ends the loop even where a crafted tree lists a leaf twice.
  for (uint16_t pages = pool_free_pages(); pages < 2u * layout_header.reserve_pages; pages++) {
    stretch best;
    find_shortest(&best);
    if (best.steps == NO_STRETCH) return;
    layout_choose(best.column);
    index_open();
    // Filling each leaf from the next empties the last.
    for (; best.steps; best.steps--) {
      fill_from_next(best.parent, best.first++);
      volume_commit();
    }
  }
}
