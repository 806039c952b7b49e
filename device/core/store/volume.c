// Changes are made in place, after their old bytes have been logged, so reading never has to look at the journal.
#include "volume.h"

LIES_AT(volume_root_fields, free_listed, STORE_ROOT_FREE_LISTED);
LIES_AT(volume_root_fields, job_record, STORE_ROOT_JOB_RECORD);
LIES_AT(volume_root_fields, tables, STORE_ROOT_TABLES);
LIES_AT(volume_root_fields, crc, STORE_ROOT_CRC);
LIES_AT(volume_table_counts, wide_free, STORE_ROOT_TABLE_WIDE_FREE);

// An undo entry is an address (3 bytes), a count of groups, their old bytes, and a CRC-32.
enum { UNDO_GROUPS = 3, UNDO_DATA = 4, CRC32_BYTES = 4 };
#define RECORD_LIMIT 0x800000

volume_root_fields volume_root;
volume_table_counts *volume_counts;
bool volume_freed_pages, volume_mounting;
volume_cache_fields volume_cache;

// The committed root is read again when it is needed, rather than kept.
static hds_u24 committed_root;
// From the ring's head: the end of this transaction's entries, except during a rollback.
static hds_u24 entry_offset;
// The entry that volume_preserve_later has made, until it is written.
static uint8_t waiting[STORE_GROUP_BYTES + STORE_UNDO_OVERHEAD], waiting_bytes;

static void forget_reads(void) { bytes_clear(&volume_cache, sizeof volume_cache); }

_Noreturn void store_full(void) { hds_raise(volume_mounting ? STORE_FAULT_INVALID : STORE_FULL); }

void volume_crc_piece(hds_u24 address, uint16_t length) {
  port_eeprom_read(address, store_buffer, length);
  running_crc_add(store_buffer, length);
}

void volume_crc(hds_u24 address, uint16_t length) { for_each_piece(address, length, volume_crc_piece); }

HDS_NOINLINE static void check_writable(hds_u24 address, uint16_t length) {
  if (address < layout_header.anchors_start || address > layout_header.undo_start - length) store_invalid();
}

// What the next piece is written from, or read into.
static uint8_t *piece_bytes;

static uint8_t *take_bytes(uint16_t length) {
  uint8_t *bytes = piece_bytes;
  piece_bytes += length;
  return bytes;
}

static void write_piece(hds_u24 address, uint16_t length) { port_eeprom_write(address, take_bytes(length), length); }

void volume_overwrite(hds_u24 address, const void *bytes, uint16_t length) {
  piece_bytes = (uint8_t *)bytes;
  forget_reads();
  check_writable(address, length);
  for_each_piece(address, length, write_piece);
}

HDS_NOINLINE static hds_u24 wrapped(hds_u24 place) {
  return place >= layout_header.undo_bytes ? place - layout_header.undo_bytes : place;
}

// In the ring, but not yet wrapped.
HDS_NOINLINE static hds_u24 entry_place(void) {
  return entry_offset + (hds_u24)volume_root.undo_head * STORE_GROUP_BYTES;
}

static void write_ring(hds_u24 place, uint16_t length) {
  write_piece(layout_header.undo_start + wrapped(place), length);
}

static void read_ring(hds_u24 place, uint16_t length) {
  port_eeprom_read(layout_header.undo_start + wrapped(place), take_bytes(length), length);
}

// Moves the start of store_buffer to or from the entry at entry_offset.
static void transfer_entry(uint16_t length, void (*transfer)(hds_u24 place, uint16_t length)) {
  piece_bytes = store_buffer;
  for_each_piece(entry_place(), length, transfer);
}

HDS_NOINLINE static uint16_t entry_data_bytes(void) { return store_buffer[UNDO_GROUPS] * STORE_GROUP_BYTES; }
static uint16_t entry_bytes(void) { return entry_data_bytes() + STORE_UNDO_OVERHEAD; }
HDS_NOINLINE static hds_u24 entry_end(void) { return entry_offset + entry_bytes(); }
static void pass_entry(void) { entry_offset = entry_end(); }
static bool entry_fits(void) { return entry_end() <= layout_header.undo_bytes; }

// Puts the checksum after the entry in store_buffer, and says whether it was there already.
static bool seal_entry(void) {
  uint16_t length = UNDO_DATA + entry_data_bytes();
  uint32_t crc = store_crc32(volume_root.sequence, store_buffer, length);
  uint8_t differences = 0, *at = store_buffer + length;
  for (uint8_t left = CRC32_BYTES; left; left--, crc >>= 8) {
    differences |= *at ^ (uint8_t)crc;
    *at++ = crc;
  }
  return !differences;
}

// Puts an entry in store_buffer.
static void make_entry(hds_u24 address, uint16_t length) {
  uint8_t before = (uint8_t)address % STORE_GROUP_BYTES;
  address -= before;
  store_buffer[0] = address;
  store_buffer[1] = address >> 8;
  store_buffer[2] = address >> 16;
  store_buffer[UNDO_GROUPS] = (length + before + STORE_GROUP_BYTES - 1) / STORE_GROUP_BYTES;
  length = entry_data_bytes();
  check_writable(address, length);
  port_eeprom_read(address, store_buffer + UNDO_DATA, length);
  seal_entry();
}

// Writes the first bytes of store_buffer to the ring, and after them the entry that waits.
static void write_entries(uint16_t length) {
  bytes_copy(store_buffer + length, waiting, waiting_bytes);
  length += waiting_bytes;
  waiting_bytes = 0;
  if (entry_offset + length > layout_header.undo_bytes) store_full();
  transfer_entry(length, write_ring);
  entry_offset += length;
}

static void log_piece(hds_u24 address, uint16_t length) {
  make_entry(address, length);
  write_entries(entry_bytes());
}

void volume_preserve(hds_u24 address, uint16_t length) { for_each_piece(address, length, log_piece); }

void volume_preserve_later(hds_u24 address) {
  make_entry(address, 1);
  bytes_copy(waiting, store_buffer, waiting_bytes = sizeof waiting);
}

void volume_preserve_now(void) { write_entries(0); }

void volume_change(hds_u24 address, const void *bytes, uint8_t length) {
  volume_preserve(address, length);
  volume_overwrite(address, bytes, length);
}

static uint32_t root_crc(void) { return store_crc32(0, &volume_root, STORE_ROOT_CRC); }
HDS_NOINLINE static uint16_t root_slots(void) {
  return (uint16_t)layout_header.root_pages * (STORE_PAGE_BYTES / STORE_ROOT_SLOT_BYTES);
}

static void load_root(hds_u24 address) { port_eeprom_read(address, &volume_root, STORE_ROOT_BYTES); }

bool volume_commit(void) {
  forget_reads();
  if (!entry_offset) {
    port_eeprom_read(committed_root, store_buffer, STORE_ROOT_CRC);
    if (!bytes_compare(store_buffer, &volume_root, STORE_ROOT_CRC)) return false;
  }
  // An entry that crosses into the next page takes two writes.
  hds_u24 head = wrapped(entry_place());
  uint8_t left_in_page = -(uint8_t)head;
  if (left_in_page <= STORE_UNDO_SKIP_BYTES) head = wrapped(head + left_in_page);
  volume_root.undo_head = head / STORE_GROUP_BYTES;
  volume_root.unused = 0;
  entry_offset = 0;
  volume_freed_pages = false;
  uint16_t slot = ++volume_root.sequence % root_slots();
  committed_root = layout_header.roots_start + (uint16_t)(slot * STORE_ROOT_SLOT_BYTES);
  volume_root.crc = root_crc();
  bytes_copy(store_buffer, &volume_root, STORE_ROOT_BYTES);
  bytes_copy(store_buffer + STORE_ROOT_BYTES, &volume_root, STORE_ROOT_BYTES);
  port_eeprom_write(committed_root, store_buffer, STORE_ROOT_SLOT_BYTES);
  return true;
}

static void load_entry_head(void) { transfer_entry(UNDO_DATA, read_ring); }

// Reads an entry into store_buffer, and says whether it is whole and of the transaction after the root.
static bool load_entry(void) {
  load_entry_head();
  if ((uint8_t)(store_buffer[UNDO_GROUPS] - 1) >= STORE_PAGE_BYTES / STORE_GROUP_BYTES || !entry_fits()) return false;
  transfer_entry(entry_bytes(), read_ring);
  return seal_entry();
}

static void seek_entry(uint16_t entry) {
  for (entry_offset = 0; entry--; pass_entry()) load_entry_head();
}

// Also the recovery after a power cut, which may itself be cut and run again.
void volume_rollback(void) {
  load_root(committed_root);
  volume_freed_pages = false;
  waiting_bytes = 0;
  uint16_t entries = 0;
  for (entry_offset = 0; load_entry(); pass_entry()) entries++;
  hds_u24 end = entry_offset;
  while (entries--) {
    seek_entry(entries);
    load_entry();
    hds_u24 address = store_buffer[0] | (uint16_t)store_buffer[1] << 8 | (hds_u24)store_buffer[2] << 16;
    volume_overwrite(address, store_buffer + UNDO_DATA, entry_data_bytes());
  }
  entry_offset = end;
  // A new sequence number makes the entries stale.
  volume_commit();
}

// Of the root beside the header and the copies in the ring, the first valid one with the highest sequence number.
static void find_newest_root(void) {
  uint32_t newest = 0;
  committed_root = 0;
  hds_u24 address = STORE_FIRST_ROOT_START;
  for (uint16_t copies = 2 * root_slots() + 1; copies; copies--) {
    load_root(address);
    if ((!committed_root || volume_root.sequence > newest) && root_crc() == volume_root.crc) {
      newest = volume_root.sequence;
      committed_root = address;
    }
    address = address == STORE_FIRST_ROOT_START ? layout_header.roots_start : address + STORE_ROOT_BYTES;
  }
  if (!committed_root) store_damaged();
  load_root(committed_root);
}

HDS_NOINLINE static void check_at_most(const volume_number *number, hds_u24 most) {
  if (number->stored > most) store_invalid();
}

// Also against what the pages in use could hold, which keeps every later product of a count and a size in range.
static void check_count(const volume_number *count, uint16_t bits_each) {
  check_at_most(count, layout_table.id_limit);
  check_at_most(count, (uint32_t)volume_page_address(volume_root.untouched) * 8 / bits_each);
}

static void check_counts(uint8_t table) {
  layout_choose_table(table);
  const volume_table_counts *counts = volume_counts;
  check_count(&counts->used, layout_table.slot_bits);
  check_at_most(&counts->live, counts->used.value);
  check_at_most(&counts->first_hole, counts->used.value);
  check_count(&counts->wide_used, layout_table.wide_bytes * 8);
  check_at_most(&counts->wide_free, counts->wide_used.value);
}

static bool job_in_range(const volume_root_fields *root) {
  if (root->job != STORE_JOB_REMOVE_RELATED) return root->job < STORE_JOB_REMOVE_RELATED && root->job_first < 2;
  return store_table_of(root->job_first) == STORE_TABLE && store_table_of(root->job_second) == STORE_LOG;
}

void volume_open(void) {
  const volume_root_fields *root = &volume_root;
  find_newest_root();
  check_counts(STORE_TABLE);
  check_counts(STORE_LOG);
  check_at_most(&root->job_record, RECORD_LIMIT - 1);
  if (root->untouched > layout_header.pool_end || root->untouched < layout_header.pool_start ||
      root->free_listed > root->untouched - layout_header.pool_start ||
      root->undo_head / (STORE_PAGE_BYTES / STORE_GROUP_BYTES) >= layout_header.undo_pages || !job_in_range(root))
    store_invalid();
}
