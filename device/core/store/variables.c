// The program's lasting variables: one block of bytes after its CRC-16.
#include "tables.h"

HDS_NOINLINE static hds_u24 address_of(uint16_t offset) {
  return layout_header.variables_start + sizeof(uint16_t) + offset;
}

static void add_up_block(void) {
  running_crc = STORE_CRC16_START;
  volume_crc(address_of(0), layout_header.variable_bytes);
}

void variables_check(void) {
  add_up_block();
  port_eeprom_read(layout_header.variables_start, store_buffer, sizeof running_crc);
  if (bytes_compare(store_buffer, &running_crc, sizeof running_crc)) store_damaged();
}

void store_read_variable(uint16_t offset, uint8_t *into, uint8_t length) {
  port_eeprom_read(address_of(offset), into, length);
}

void store_write_variable(uint16_t offset, const uint8_t *bytes, uint8_t length) {
  store_read_variable(offset, store_buffer, length);
  if (!bytes_compare(store_buffer, bytes, length)) return;
  variables_check();
  volume_change(address_of(offset), bytes, length);
  add_up_block();
  volume_change(layout_header.variables_start, &running_crc, sizeof running_crc);
}
