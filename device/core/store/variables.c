// The program's lasting variables: one block of bytes after its CRC-16.
#include "tables.h"

static hds_u24 address_of(uint16_t offset) { return layout_header.variables_start + sizeof(uint16_t) + offset; }
static uint16_t block_crc(void) { return volume_crc16(STORE_CRC16_START, address_of(0), layout_header.variable_bytes); }

void variables_check(void) {
  uint16_t stored;
  port_eeprom_read(layout_header.variables_start, &stored, sizeof stored);
  if (stored != block_crc()) store_damaged();
}

void store_read_variable(uint16_t offset, uint8_t *into, uint8_t length) {
  if (offset > layout_header.variable_bytes || length > layout_header.variable_bytes - offset) store_invalid();
  port_eeprom_read(address_of(offset), into, length);
}

void store_write_variable(uint16_t offset, const uint8_t *bytes, uint8_t length) {
  store_read_variable(offset, store_buffer, length);
  if (!bytes_compare(store_buffer, bytes, length)) return;
  variables_check();
  volume_change(address_of(offset), bytes, length);
  uint16_t crc = block_crc();
  volume_change(layout_header.variables_start, &crc, sizeof crc);
}
