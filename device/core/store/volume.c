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

// The committed root is read again when it is needed, rather than kept.
static hds_u24 committed_root;
static hds_u24 undo_used;

_Noreturn void store_full(void) { hds_raise(volume_mounting ? STORE_FAULT_INVALID : STORE_FULL); }

void volume_read(hds_u24 address, void *into, uint16_t length) {
  if (address >= layout_header.undo_start) store_invalid();
  port_eeprom_read(address, into, length);
}

uint16_t volume_crc16(uint16_t crc, hds_u24 address, uint16_t length) {
  while (length) {
    uint16_t piece = bytes_in_page(address, length);
    volume_read(address, store_buffer, piece);
    crc = store_crc16(crc, store_buffer, piece);
    address += piece;
    length -= piece;
  }
  return crc;
}

static void check_writable(hds_u24 address, uint16_t length) {
  if (address < layout_header.anchors_start || address > layout_header.undo_start - length) store_invalid();
}

void volume_overwrite(hds_u24 address, const void *bytes, uint16_t length) {
  check_writable(address, length);
  vector_last_map = NULL;
  for (const uint8_t *at = bytes; length;) {
    uint16_t piece = bytes_in_page(address, length);
    port_eeprom_write(address, at, piece);
    address += piece;
    at += piece;
    length -= piece;
  }
}

static hds_u24 ring_offset(hds_u24 offset) {
  offset += (hds_u24)volume_root.undo_head * STORE_GROUP_BYTES;
  return offset >= layout_header.undo_bytes ? offset - layout_header.undo_bytes : offset;
}

// Moves the start of store_buffer to or from the undo ring.
static void transfer_entry(hds_u24 offset, uint16_t length, bool to_ring) {
  for (uint8_t *at = store_buffer; length;) {
    hds_u24 address = layout_header.undo_start + ring_offset(offset);
    uint16_t piece = bytes_in_page(address, length);
    if (to_ring) port_eeprom_write(address, at, piece);
    else port_eeprom_read(address, at, piece);
    offset += piece;
    at += piece;
    length -= piece;
  }
}

static uint16_t entry_data_bytes(void) { return store_buffer[UNDO_GROUPS] * STORE_GROUP_BYTES; }

// Puts the checksum after the entry in store_buffer, and says whether it was there already.
static bool seal_entry(void) {
  uint16_t length = UNDO_DATA + entry_data_bytes();
  uint32_t crc = store_crc32(volume_root.sequence, store_buffer, length);
  bool was_sealed = !bytes_compare(store_buffer + length, &crc, CRC32_BYTES);
  bytes_copy(store_buffer + length, &crc, CRC32_BYTES);
  return was_sealed;
}

static void log_entry(hds_u24 address, uint16_t length) {
  check_writable(address, length);
  uint16_t total = length + STORE_UNDO_OVERHEAD;
  if (undo_used + total > layout_header.undo_bytes) store_full();
  store_buffer[0] = address;
  store_buffer[1] = address >> 8;
  store_buffer[2] = address >> 16;
  store_buffer[UNDO_GROUPS] = length / STORE_GROUP_BYTES;
  port_eeprom_read(address, store_buffer + UNDO_DATA, length);
  seal_entry();
  transfer_entry(undo_used, total, true);
  undo_used += total;
}

void volume_preserve(hds_u24 address, uint16_t length) {
  while (length) {
    uint16_t piece = bytes_in_page(address, length);
    uint8_t before = (uint8_t)address % STORE_GROUP_BYTES;
    log_entry(address - before, (before + piece + STORE_GROUP_BYTES - 1) & -STORE_GROUP_BYTES);
    address += piece;
    length -= piece;
  }
}

void volume_change(hds_u24 address, const void *bytes, uint8_t length) {
  volume_preserve(address, length);
  volume_overwrite(address, bytes, length);
}

static uint32_t root_crc(void) { return store_crc32(0, &volume_root, STORE_ROOT_CRC); }
static uint16_t root_slots(void) { return layout_header.root_pages * (STORE_PAGE_BYTES / STORE_ROOT_SLOT_BYTES); }
static void load_root(hds_u24 address) { port_eeprom_read(address, &volume_root, STORE_ROOT_BYTES); }

bool volume_commit(void) {
  if (!undo_used) {
    port_eeprom_read(committed_root, store_buffer, STORE_ROOT_CRC);
    if (!bytes_compare(store_buffer, &volume_root, STORE_ROOT_CRC)) return false;
  }
  uint16_t slot = ++volume_root.sequence % root_slots();
  volume_root.undo_head = ring_offset(undo_used) / STORE_GROUP_BYTES;
  volume_root.unused = 0;
  volume_root.crc = root_crc();
  bytes_copy(store_buffer, &volume_root, STORE_ROOT_BYTES);
  bytes_copy(store_buffer + STORE_ROOT_BYTES, &volume_root, STORE_ROOT_BYTES);
  committed_root = layout_header.roots_start + (uint16_t)(slot * STORE_ROOT_SLOT_BYTES);
  port_eeprom_write(committed_root, store_buffer, STORE_ROOT_SLOT_BYTES);
  undo_used = 0;
  volume_freed_pages = false;
  return true;
}

static uint16_t entry_bytes(hds_u24 offset) {
  transfer_entry(offset, UNDO_DATA, false);
  return entry_data_bytes() + STORE_UNDO_OVERHEAD;
}

// Reads an entry into store_buffer. Gives its size, or 0 unless it is whole and of the transaction after the root.
static uint16_t load_entry(hds_u24 offset) {
  uint16_t total = entry_bytes(offset);
  if (total == STORE_UNDO_OVERHEAD || total > sizeof store_buffer || offset + total > layout_header.undo_bytes) return 0;
  transfer_entry(offset, total, false);
  return seal_entry() ? total : 0;
}

static void undo_entry(uint16_t entry) {
  hds_u24 offset = 0;
  while (entry--) offset += entry_bytes(offset);
  load_entry(offset);
  hds_u24 address = 0;
  bytes_copy(&address, store_buffer, UNDO_GROUPS);
  volume_overwrite(address, store_buffer + UNDO_DATA, entry_data_bytes());
}

// Also the recovery after a power cut, which may itself be cut and run again.
void volume_rollback(void) {
  load_root(committed_root);
  volume_freed_pages = false;
  uint16_t entries = 0;
  undo_used = 0;
  for (uint16_t size; (size = load_entry(undo_used)); entries++) undo_used += size;
  while (entries--) undo_entry(entries);
  // A new sequence number makes the entries stale.
  volume_commit();
}

// Of the root beside the header and the copies in the ring, the first sound one with the highest sequence number.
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

static void check_at_most(const volume_number *number, hds_u24 most) {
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
