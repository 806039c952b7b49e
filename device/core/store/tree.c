// Changes to the open tree.
#include "tree.h"

static void set_root(uint16_t page, uint8_t height) {
  anchor_words *words = anchor_read(path_state.anchor);
  words->first = page;
  words->second = height;
  anchor_write(path_state.anchor, words);
}

// An entry on its way into a node.
typedef struct {
  store_record entry;
  uint16_t page;
  uint8_t level, place;
} insertion;

// Writes a part of the list that the node would be with the new entry in it: over the node, or to a new page.
static uint16_t write_part(const insertion *new, uint8_t first, uint8_t end, bool to_new_page) {
  uint16_t target = new->page;
  if (to_new_page) target = pool_allocate();
  else node_begin_again(target, new->level, end - first);
  node_begin(new->level);
  if (first > new->place) {
    first--;
  } else if (end > new->place) {
    node_add_from(new->page, first, new->place);
    node_add(new->entry);
    first = new->place;
  }
  node_add_from(new->page, first, end > new->place ? end - 1 : end);
  node_write(target);
  return target;
}

static void add_root(store_record entry, bool goes_before) {
  uint8_t height = path_state.height;
  if (height == STORE_MAX_TREE_HEIGHT) store_full();
  uint16_t page = pool_allocate();
  node_begin(height);
  if (goes_before) node_add(entry);
  if (height) node_add(path_state.pages[height - 1]);
  if (!goes_before) node_add(entry);
  node_write(page);
  set_root(page, height + 1);
}

void tree_insert_after(store_record entry, bool in_run) {
  insertion new;
  new.entry = entry;
  bool goes_before = false;
  for (new.level = 0; new.level < path_state.height; new.level++) {
    new.page = path_state.pages[new.level];
    new.place = path_state.places[new.level] + !goes_before;
    uint8_t count = node_check(new.page, new.level), end = count + 1;
    if (count < node_capacity(path_entry_size(new.level))) {
      write_part(&new, 0, end, false);
      return;
    }
    uint8_t cut = !in_run ? end / 2 : new.place < count ? new.place + 1 : count;
    // The half with the new entry moves to the new page, so that a busy spot wears no page for long.
    goes_before = new.place < cut;
    new.entry = goes_before ? write_part(&new, 0, cut, true) : write_part(&new, cut, end, true);
    if (goes_before) write_part(&new, cut, end, false);
    else if (cut < count) write_part(&new, 0, cut, false);
  }
  add_root(new.entry, goes_before);
}

void tree_remove(uint8_t level) {
  for (; level < path_state.height; level++) {
    uint16_t page = path_state.pages[level];
    uint8_t count = node_check(page, level);
    if (count > 1) {
      node_drop(page, level, count, path_state.places[level]);
      return;
    }
    pool_release(page);
  }
  set_root(0, 0);
}

static void release_listed_pages(uint16_t page, uint8_t level) {
  uint8_t count = node_check(page, level);
  for (uint8_t place = 0; place < count;) {
    uint16_t first = node_entry(page, place, STORE_PAGE_NUMBER_BYTES), next = first + 1;
    while (++place < count && (uint16_t)node_entry(page, place, STORE_PAGE_NUMBER_BYTES) == next) next++;
    pool_release_dead(first, next - first);
  }
}

// One node, with the pages that it lists, in each transaction.
void tree_release(uint8_t level) {
  while (path_state.height) {
    uint8_t lowest = level < path_state.height ? level : 0;
    path_start(-1, lowest);
    uint16_t page = path_state.pages[lowest];
    if (lowest == level) release_listed_pages(page, level);
    pool_release(page);
    tree_remove(lowest + 1);
    volume_commit();
    path_open(path_state.anchor, path_state.leaf_size);
  }
}

// Every node, parents first.
void tree_check(void) {
  // Nodes that share a child could otherwise make a walk of any length.
  uint16_t allowed = volume_root.untouched;
  for (uint8_t level = path_state.height; level;) {
    if (!allowed--) store_invalid();
    path_enter(--level);
    node_check(path_state.pages[level], level);
    path_state.places[level] = 0;
    if (level) continue;
    do
      if (++level == path_state.height) return;
    while ((uint8_t)++path_state.places[level] >= path_count(level));
  }
}
