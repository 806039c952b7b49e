// A dictionary entry stands for a run of values: itself, and those whose tail is a little higher. The tail is the
// number at a value's end: its last 4 bytes or, in text, its last digits, up to 9.
#include "row.h"

enum { MAX_TAIL_DIGITS = 9, MAX_TAIL_BYTES = 4 };

// Of the value that `find_tail` saw last.
static uint8_t tail_start, tail_end;

// The value that is being coded.
static struct {
  const uint8_t *value;
  uint8_t tail_start, tail_end;
  uint32_t tail;
} wanted;

static bool is_text(void) { return layout_column.kind == STORE_KIND_TEXT; }

static void find_tail(const uint8_t *value) {
  uint8_t end = layout_column.width, start;
  if (is_text()) {
    for (value += end; end && !value[-1]; value--) end--;
    start = end;
    while (start && (uint8_t)(end - start) < MAX_TAIL_DIGITS && (uint8_t)(*--value - '0') <= 9) start--;
  } else {
    start = end > MAX_TAIL_BYTES ? end - MAX_TAIL_BYTES : 0;
  }
  tail_start = start;
  tail_end = end;
}

// After find_tail.
static uint32_t tail_of(const uint8_t *value) {
  uint32_t tail = 0;
  for (uint8_t at = tail_start; at < tail_end; at++)
    tail = is_text() ? tail * 10 + (uint8_t)(value[at] - '0') : tail << 8 | value[at];
  return tail;
}

HDS_NOINLINE static void add_to_digits(uint8_t *value, uint32_t amount) {
  find_tail(value);
  for (uint8_t at = tail_end; amount && at-- > tail_start; amount /= 10) {
    amount += (uint8_t)(value[at] - '0');
    value[at] = '0' + amount % 10;
  }
}

// What does not fit the tail's digits or bytes is dropped.
HDS_HOT static void add_to_tail(uint8_t *value, uint32_t amount) {
  if (is_text()) {
    add_to_digits(value, amount);
    return;
  }
  uint8_t left = layout_column.width;
  value += left;
  if (left > MAX_TAIL_BYTES) left = MAX_TAIL_BYTES;
  for (; left && amount; left--, amount >>= 8) {
    amount += *--value;
    *value = amount;
  }
}

static inline hds_u24 entry_address(uint16_t entry) {
  return (hds_u24)layout_column.dictionary + (hds_u24)entry * layout_column.width;
}

HDS_HOT static void read_entry(uint16_t entry, uint8_t *value) {
  port_eeprom_read(entry_address(entry), value, layout_column.width);
}

// Its first word is the count of entries, and its second their CRC.
static anchor_words *read_anchor(void) {
  anchor_words *words = anchor_read(layout_column.dictionary_anchor);
  if (words->first && words->first - 1 > layout_column.limit) store_invalid();
  return words;
}

void dictionary_check(void) {
  const anchor_words *words = read_anchor();
  running_crc = STORE_CRC16_START;
  for (uint16_t entry = 0; entry < words->first; entry++) volume_crc(entry_address(entry), layout_column.width);
  if (running_crc != words->second) store_damaged();
}

HDS_HOT void dictionary_decode(uint8_t *value) {
  uint16_t entry = slot_bits(layout_column.bit_offset + layout_column.low_bits, layout_column.bits);
  if (entry > layout_column.limit) store_damaged();
  read_entry(entry, value);
  uint8_t bits = layout_column.low_bits;
  int16_t first = layout_column.bit_offset;
  add_to_tail(value, bits > 16 ? slot_number(first, bits) : slot_bits(first, bits));
}

static void want(const uint8_t *value) {
  find_tail(wanted.value = value);
  wanted.tail_start = tail_start;
  wanted.tail_end = tail_end;
  wanted.tail = tail_of(value);
}

// UINT32_MAX if the wanted value lies below the entry, or differs in more than its tail.
static uint32_t distance_from(uint16_t entry) {
  read_entry(entry, row_probed);
  if (bytes_compare(row_probed, wanted.value, wanted.tail_start)) return UINT32_MAX;
  find_tail(row_probed);
  if (tail_start != wanted.tail_start || tail_end != wanted.tail_end) return UINT32_MAX;
  uint32_t from = tail_of(row_probed);
  return wanted.tail < from ? UINT32_MAX : wanted.tail - from;
}

uint32_t dictionary_distance(uint16_t entry, const uint8_t *value) {
  want(value);
  return distance_from(entry);
}

static void add_entry(anchor_words *words, uint32_t low_mask) {
  uint8_t *base = row_probed, width = layout_column.width;
  bytes_copy(base, wanted.value, width);
  for (uint8_t at = wanted.tail_start; at < wanted.tail_end; at++) base[at] = is_text() ? '0' : 0;
  add_to_tail(base, wanted.tail & ~low_mask);
  hds_u24 address = entry_address(words->first++);
  // Until the anchor counts the entry, a power cut can harm only what shares a group with it.
  if ((uint8_t)(address | width) % STORE_GROUP_BYTES) volume_preserve(address, width);
  volume_overwrite(address, base, width);
  words->second = store_crc16(words->second, base, width);
  words->third = 0;
  anchor_write(layout_column.dictionary_anchor, words);
}

bool dictionary_encode(const uint8_t *value, uint16_t *entry) {
  anchor_words *words = read_anchor();
  uint32_t low_mask = ((uint32_t)1 << layout_column.low_bits) - 1;
  want(value);
  for (uint16_t tried = 0; tried < words->first; tried++)
    if (distance_from(*entry = tried ? words->first - tried : 0) <= low_mask) return true;
  if ((*entry = words->first) > layout_column.limit) return false;
  add_entry(words, low_mask);
  return true;
}
