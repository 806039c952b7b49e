// It enforces the rules of port.h, so that a breach shows here and not first on a board.
#include "hardware.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { GROUP_BYTES = 4, ERASED = 0xFF, BEST_TUNING = 100 };
#define DAY_MS 86400000u
#define CENTURY_MS ((uint64_t)36525 * DAY_MS)

host_hardware hardware;

_Noreturn void give_up(const char *reason) {
  fprintf(stderr, "%s\n", reason);
  exit(1);
}

static void *resized(void *memory, size_t bytes) {
  if (!(memory = realloc(memory, bytes ? bytes : 1))) give_up("out of memory");
  return memory;
}

void list_add(byte_list *list, uint8_t byte) {
  if (list->length == list->room) list->bytes = resized(list->bytes, list->room = 2 * list->room + PAGE_BYTES);
  list->bytes[list->length++] = byte;
}

void hardware_replace(uint32_t eeprom_bytes) {
  size_t pages = eeprom_bytes / PAGE_BYTES + 1;
  hardware.eeprom = memset(resized(hardware.eeprom, eeprom_bytes), ERASED, eeprom_bytes);
  hardware.eeprom_bytes = eeprom_bytes;
  hardware.written = resized(hardware.written, pages * sizeof *hardware.written);
  hardware.is_written = memset(resized(hardware.is_written, pages * sizeof(bool)), 0, pages * sizeof(bool));
  hardware.writes_until_cut = -1;
  hardware.setup.bluetooth = (hds_bluetooth_setup){0};
  hardware.antenna_status = BEST_TUNING;
  hardware.battery = HDS_BATTERY_GOOD;
  port_set_clock((const uint8_t[]){26, 1, 1, 0, 0, 0});
  hardware_lose_power();
}

void hardware_lose_power(void) {
  hardware.has_power = hardware.is_antenna_on = false;
  hardware.signals = 0;
  hardware.setup = (host_setup){.bluetooth = hardware.setup.bluetooth};
  memset(hardware.frame, 0, sizeof hardware.frame);
  for (int line = 0; line < LINE_COUNT; line++) hardware.is_line_on[line] = line == HDS_LINE_USB;
}

uint32_t port_eeprom_size(void) { return hardware.eeprom_bytes; }

void port_eeprom_read(hds_u24 address, void *into, uint16_t length) {
  if (address + length > hardware.eeprom_bytes) give_up("the VM read outside the EEPROM");
  memcpy(into, hardware.eeprom + address, length);
}

void port_eeprom_write(hds_u24 address, const void *bytes, uint16_t length) {
  if (!length || address + length > hardware.eeprom_bytes || address % PAGE_BYTES + length > PAGE_BYTES)
    give_up("the VM made a write that is not within a page");
  uint32_t page = address / PAGE_BYTES;
  if (!hardware.is_written[page]) hardware.written[hardware.written_count++] = page;
  hardware.is_written[page] = true;
  if (hardware.writes_until_cut < 0 || hardware.writes_until_cut-- > 0) {
    memcpy(hardware.eeprom + address, bytes, length);
    return;
  }
  uint32_t start = address - address % GROUP_BYTES;
  for (uint32_t at = start; at < hardware.eeprom_bytes && (at < address + length || at % GROUP_BYTES); at++)
    hardware.eeprom[at] = hardware.junk.bytes[(at - start) % hardware.junk.length];
  longjmp(hardware.power_lost, 1);
}

void port_show(const uint8_t frame[HDS_FRAME_BYTES]) { memcpy(hardware.frame, frame, HDS_FRAME_BYTES); }
void port_set_signals(uint8_t signals) { hardware.signals = signals; }
void port_send(uint8_t line, uint8_t byte) { list_add(&hardware.sent[line], byte); }

void port_set_line(uint8_t line, const hds_line_format *format) {
  if (line == HDS_LINE_USB || line >= LINE_COUNT) give_up("the VM set up a line that has no settings");
  hardware.setup.lines[line - 1].is_on = hardware.is_line_on[line] = format != NULL;
  hardware.setup.lines[line - 1].format =
      format ? format->speed | format->data_bits << 3 | format->parity << 5 | format->stop_bits << 7 : 0;
}

void port_set_bluetooth(const hds_bluetooth_setup *setup) { hardware.setup.bluetooth = *setup; }
uint8_t port_antenna_status(void) { return hardware.antenna_status; }

void port_set_antenna(bool on, bool synchronized) {
  hardware.setup.is_synchronized = on && synchronized;
  hardware.is_antenna_on = on;
}

void hardware_pass_time(uint64_t milliseconds) { hardware.clock = (hardware.clock + milliseconds) % CENTURY_MS; }

// Months count from January 2000. Every fourth year of this century is a leap year.
static uint32_t days_in_month(uint32_t months) {
  uint32_t month = months % 12 + 1;
  return month == 2 ? 28 + (months / 12 % 4 == 0) : 30 + ((month + month / 8) & 1);
}

void port_read_clock(uint8_t time[HDS_CLOCK_BYTES]) {
  uint32_t days = hardware.clock / DAY_MS, seconds = hardware.clock % DAY_MS / 1000, months = 0;
  while (days >= days_in_month(months)) days -= days_in_month(months++);
  const uint8_t parts[] = {months / 12, months % 12 + 1, days + 1, seconds / 3600, seconds / 60 % 60, seconds % 60};
  memcpy(time, parts, HDS_CLOCK_BYTES);
}

void port_set_clock(const uint8_t time[HDS_CLOCK_BYTES]) {
  uint64_t days = time[HDS_DAY] - 1;
  for (int months = 12 * time[HDS_YEAR] + time[HDS_MONTH] - 1; months > 0;) days += days_in_month(--months);
  hardware.clock = days * DAY_MS + 1000 * (3600 * time[HDS_HOUR] + 60 * time[HDS_MINUTE] + time[HDS_SECOND]);
}
