#include "row.h"

enum { MOST_BITS = 16 };

// Bits are counted from the slot's first, so those that share its first byte have negative numbers.
static struct {
  store_record record;
  uint32_t start_bit;
  // Where the window lies in the vector, and the bytes from there to the slot's end.
  hds_u24 offset;
  uint16_t length;
  int16_t window_bit;
  uint8_t window_bits, window[WINDOW_BYTES + 2];
} slot;

static struct {
  int16_t bit;
  uint8_t byte;
  // The check runs over the slot's own bytes, which the vector's need not line up with.
  uint8_t checked_byte;
} out;

HDS_HOT static void place_window(int16_t bit) {
  uint32_t in_vector = slot.start_bit + bit;
  slot.window_bit = bit -= (uint8_t)in_vector % 8;
  slot.offset = in_vector / 8;
  slot.length = (uint16_t)(layout_table.slot_bits + 7 - bit) / 8;
}

HDS_HOT static void fill_window(uint8_t bytes) {
  if (slot.length < bytes) bytes = slot.length;
  slot.window_bits = 8 * bytes;
  vector_read(VECTOR_SLOTS, slot.offset, slot.window, bytes);
}

HDS_HOT static uint16_t bits_in_window(uint8_t at, uint8_t count) {
  // An 8-bit CPU multiplies faster than it shifts.
  static const HDS_ROM uint8_t FACTORS[] = {0, 128, 64, 32, 16, 8, 4, 2};
  uint8_t factor = FACTORS[at % 8];
  const uint8_t *bytes = slot.window + at / 8;
  uint8_t low = bytes[0], high = bytes[1];
  if (factor) {
    uint16_t middle = high * factor;
    low = (uint8_t)((uint16_t)(low * factor) >> 8) | (uint8_t)middle;
    high = (uint8_t)(middle >> 8) | (uint8_t)(bytes[2] * factor);
  }
  return ((uint16_t)high << 8 | low) & bytes_all_ones(count);
}

HDS_HOT static uint16_t bits_beyond_window(int16_t bit, uint8_t count) {
  place_window(bit);
  fill_window(WINDOW_BYTES);
  return bits_in_window(bit - slot.window_bit, count);
}

HDS_HOT uint16_t slot_bits(int16_t bit, uint8_t count) {
  uint16_t at = bit - slot.window_bit;
  if (at >= 8 * WINDOW_BYTES || (uint8_t)(at + count) > slot.window_bits) return bits_beyond_window(bit, count);
  return bits_in_window(at, count);
}

uint32_t slot_number(int16_t bit, uint8_t count) {
  uint16_t high = 0;
  if (count > MOST_BITS) {
    high = slot_bits(bit + MOST_BITS, count - MOST_BITS);
    count = MOST_BITS;
  }
  return (uint32_t)high << MOST_BITS | slot_bits(bit, count);
}

static void choose_slot(store_record record) {
  slot.record = record;
  slot.start_bit = (uint32_t)(hds_u24)record * layout_table.slot_bits;
}

HDS_HOT store_record slot_load_start(store_record record, uint8_t bytes) {
  if ((hds_u24)record >= (hds_u24)volume_counts->used.value) store_invalid();
  choose_slot(record);
  place_window(0);
  // A slot that runs into a page which is not there is invalid as a whole.
  if ((uint8_t)slot.offset + slot.length > STORE_PAGE_BYTES)
    vector_address(VECTOR_SLOTS, slot.offset + slot.length - 1);
  fill_window(bytes);
  if (slot_bits(layout_table.mark_offset, layout_table.mark_bits) != bytes_all_ones(layout_table.mark_bits))
    return SLOT_NARROW;
  hds_u24 pointer = slot_number(layout_table.pointer_offset, 8 * layout_table.id_bytes);
  if (pointer == layout_table.id_limit) return SLOT_HOLE;
  // A number that no wide record can have must not pass for one of the two above.
  return pointer & 0x800000 ? 0x7FFFFF : (store_record)pointer;
}

store_record slot_load(store_record record) { return slot_load_start(record, WINDOW_BYTES); }

// Starting from the record's number makes a slot fail its check in any other place.
static void start_check(void) { running_crc = ~(uint16_t)slot.record; }

// Folding keeps the CRC's parity, which every single flipped bit changes, so even one check bit shows it.
static uint16_t folded_check(void) {
  uint16_t folded = 0;
  for (uint16_t rest = running_crc; rest; rest = rest >> (layout_table.check_bits - 1) >> 1) folded ^= rest;
  return folded & bytes_all_ones(layout_table.check_bits);
}

HDS_HOT bool slot_is_valid(void) {
  start_check();
  for (int16_t bit = 0, left; (left = layout_table.data_bits - bit) > 0; bit += MOST_BITS) {
    static uint16_t pair;
    pair = slot_bits(bit, left < MOST_BITS ? left : MOST_BITS);
    running_crc_add(&pair, left > 8 ? 2 : 1);
  }
  return slot_bits(layout_table.data_bits, layout_table.check_bits) == folded_check();
}

static void choose_slot_at_end(void) {
  choose_slot(volume_counts->used.value);
  place_window(0);
}

void slot_append(void) {
  choose_slot_at_end();
  vector_grow(VECTOR_SLOTS, slot.offset, slot.length);
  if (slot.start_bit % (8 * STORE_GROUP_BYTES)) volume_preserve_later(vector_address(VECTOR_SLOTS, slot.offset));
  volume_counts->used.value++;
}

void slot_grow_ahead(void) {
  choose_slot_at_end();
  vector_grow(VECTOR_SLOTS, slot.offset + STORE_GROW_AHEAD_BYTES, 1);
}

static bool ends_byte(void) { return (uint8_t)(out.bit - slot.window_bit) % 8 == 0; }

// A byte is written after its last bit has been put, so a bit that is kept is still the old one.
static void put_bit(uint8_t bit) {
  if (bit == SLOT_KEEP) bit = slot_bits(out.bit, 1);
  out.byte >>= 1;
  if (bit) out.byte |= 0x80;
  uint8_t place = (uint8_t)out.bit++ % 8;
  if (ends_byte()) vector_put(out.byte);
  if (!place) out.checked_byte = 0;
  out.checked_byte |= bit << place;
  if (place == 7 || out.bit == layout_table.data_bits) running_crc_add(&out.checked_byte, 1);
}

HDS_NOINLINE void slot_fill(uint8_t filler, int16_t end) {
  while (out.bit < end) put_bit(filler);
}

void slot_begin(bool is_appended) {
  place_window(0);
  fill_window(WINDOW_BYTES);
  volume_preserve_now();
  vector_begin(VECTOR_SLOTS, slot.offset, slot.length, !is_appended);
  out.bit = slot.window_bit;
  slot_fill(SLOT_KEEP, 0);
  start_check();
}

void slot_put(uint32_t number, uint8_t bits) {
  for (; bits; bits--, number >>= 1) put_bit(number & 1);
}

void slot_finish(uint8_t filler) {
  slot_fill(filler, layout_table.data_bits);
  slot_put(folded_check(), layout_table.check_bits);
  while (!ends_byte()) put_bit(SLOT_KEEP);
}

void slot_write_pointer(store_record wide, bool is_appended) {
  slot_begin(is_appended);
  slot_fill(SLOT_ONES, layout_table.pointer_offset);
  if (wide != SLOT_HOLE) slot_put((hds_u24)wide, 8 * layout_table.id_bytes);
  slot_finish(SLOT_ONES);
}
