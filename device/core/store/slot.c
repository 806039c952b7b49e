#include "row.h"

enum { WINDOW_BYTES = 16 };

static struct {
  store_record record;
  // The bytes of the vector that the slot touches, and its first bit in them.
  hds_u24 offset;
  uint16_t length;
  uint8_t first_bit;
  // The next bit to read.
  uint16_t at;
  uint8_t shift;
  uint16_t window_start;
  uint8_t window_length, window[WINDOW_BYTES];
} slot;

static struct {
  // The next bit to write, counted from the slot's first.
  uint16_t bit;
  uint8_t byte;
  // The check runs over the slot's own bytes, which the vector's need not line up with.
  uint8_t checked_byte;
  uint16_t crc;
} out;

static void place_slot(store_record record) {
  uint32_t first = (uint32_t)(hds_u24)record * layout_table.slot_bits;
  slot.record = record;
  slot.first_bit = first & 7;
  slot.offset = first >> 3;
  slot.length = (layout_table.slot_bits - 1) / 8 + 1;
  if (slot.first_bit + (uint8_t)(layout_table.slot_bits - 1) % 8 >= 8) slot.length++;
  slot.window_length = 0;
}

static void move_window(void) {
  uint16_t rest = slot.length - slot.at;
  slot.window_start = slot.at;
  slot.window_length = rest < WINDOW_BYTES ? rest : WINDOW_BYTES;
  vector_read(VECTOR_SLOTS, slot.offset + slot.at, slot.window, slot.window_length);
}

static uint8_t current_byte(void) {
  if ((uint16_t)(slot.at - slot.window_start) >= slot.window_length) move_window();
  return slot.window[(uint8_t)(slot.at - slot.window_start)];
}

void slot_seek(uint16_t bit) {
  uint8_t shift = bit % 8 + slot.first_bit;
  slot.at = bit / 8 + shift / 8;
  slot.shift = shift % 8;
}

uint8_t slot_take(uint8_t bits) {
  uint16_t pair = current_byte();
  uint8_t start = slot.shift, end = start + bits;
  slot.shift = end % 8;
  if (end >= 8) slot.at++;
  if (end > 8) pair |= (uint16_t)current_byte() << 8;
  static const HDS_ROM uint8_t MASKS[] = {0, 1, 3, 7, 15, 31, 63, 127, 255};
  return (pair >> start) & hds_rom_byte(&MASKS[bits]);
}

uint32_t slot_take_number(uint8_t bits) {
  uint32_t number = 0;
  for (uint8_t *at = (uint8_t *)&number; bits;) {
    uint8_t taken = bits < 8 ? bits : 8;
    *at++ = slot_take(taken);
    bits -= taken;
  }
  return number;
}

store_record slot_load(store_record record) {
  if ((hds_u24)record >= (hds_u24)volume_table_counts()->used.value) store_invalid();
  place_slot(record);
  slot_seek(layout_table.mark_offset);
  if ((uint16_t)slot_take_number(layout_table.mark_bits) != (uint16_t)((2u << (layout_table.mark_bits - 1)) - 1))
    return SLOT_NARROW;
  slot_seek(layout_table.pointer_offset);
  hds_u24 pointer = slot_take_number(8 * layout_table.id_bytes);
  if (pointer == layout_table.id_limit) return SLOT_HOLE;
  // A number that no wide record can have must not pass for one of the two above.
  return pointer & 0x800000 ? 0x7FFFFF : (store_record)pointer;
}

// Starting from the record's number makes a slot fail its check in any other place.
static void start_check(void) { out.crc = ~(uint16_t)slot.record; }
static void check_byte(void) { out.crc = store_crc16(out.crc, &out.checked_byte, 1); }

// Folding keeps the CRC's parity, which every single flipped bit changes, so even one check bit shows it.
static uint16_t folded_check(void) {
  uint16_t folded = 0, mask = 1;
  uint8_t place = 0;
  for (uint16_t rest = out.crc; rest; rest >>= 1) {
    if (rest & 1) folded ^= mask;
    mask <<= 1;
    if (++place < layout_table.check_bits) continue;
    place = 0;
    mask = 1;
  }
  return folded;
}

bool slot_is_sound(void) {
  start_check();
  slot_seek(0);
  for (uint16_t left = layout_table.data_bits; left;) {
    uint8_t bits = left < 8 ? left : 8;
    out.checked_byte = slot_take(bits);
    check_byte();
    left -= bits;
  }
  return (uint16_t)slot_take_number(layout_table.check_bits) == folded_check();
}

void slot_append(void) {
  volume_counts *counts = volume_table_counts();
  place_slot(counts->used.value);
  vector_grow(VECTOR_SLOTS, slot.offset, slot.length);
  counts->used.value++;
}

// Reading keeps in step with writing, so a byte's old bits are always read before it is overwritten.
static void put_bit(uint8_t filler) {
  uint8_t old = slot_take(1), bit = filler == SLOT_KEEP ? old : filler;
  out.byte >>= 1;
  if (bit) out.byte |= 0x80;
  if (!slot.shift) vector_put(out.byte);
  uint8_t place = out.bit++ % 8;
  if (!place) out.checked_byte = 0;
  out.checked_byte |= bit << place;
  if (place == 7 || out.bit == layout_table.data_bits) check_byte();
}

void slot_begin(void) {
  vector_begin(VECTOR_SLOTS, slot.offset, slot.length);
  slot.at = slot.shift = 0;
  while (slot.shift != slot.first_bit) put_bit(SLOT_KEEP);
  out.bit = 0;
  start_check();
}

void slot_put(uint32_t number, uint8_t bits) {
  for (; bits; bits--, number >>= 1) put_bit(number & 1);
}

void slot_fill(uint8_t filler, uint16_t end) {
  while (out.bit < end) put_bit(filler);
}

void slot_finish(uint8_t filler) {
  slot_fill(filler, layout_table.data_bits);
  slot_put(folded_check(), layout_table.check_bits);
  while (slot.shift) put_bit(SLOT_KEEP);
}

void slot_write_pointer(store_record wide) {
  slot_begin();
  slot_fill(SLOT_ONES, layout_table.pointer_offset);
  if (wide != SLOT_HOLE) slot_put((hds_u24)wide, 8 * layout_table.id_bytes);
  slot_finish(SLOT_ONES);
}
