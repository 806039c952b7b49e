// Stands in for the VM, to test the drivers alone. It reports every event on USB, and takes commands from there.
#include <string.h>

#include "port.h"

static uint8_t frame[HDS_FRAME_BYTES], command[4 + 256], fault;
static uint16_t filled;
static bool is_asleep;

static void report(uint8_t kind, const void *bytes, uint16_t length) {
  port_send(HDS_LINE_USB, kind);
  for (uint16_t at = 0; at < length; at++) port_send(HDS_LINE_USB, ((const uint8_t *)bytes)[at]);
}

static hds_u24 address(void) { return (hds_u24)command[1] << 16 | (uint16_t)command[2] << 8 | command[3]; }

static uint16_t command_length(void) {
  switch (command[0]) {
    case 'W': return 4 + 256;
    case 'w': return 4 + 6;
    case 'B': return 1 + sizeof(hds_bluetooth_setup);
    case 'C': case 'L': return 7;
    case 'r': return 5;
    case 'A': case 'S': return 3;
    case 'T': return filled < 3 ? 3 : 3 + command[2];
    case 'Z': case 's': return 2;
    default: return 1;
  }
}

static void obey(void) {
  uint8_t *argument = command + 1;
  switch (command[0]) {
    case 'W': return port_eeprom_write(address(), command + 4, 256);
    case 'w':
      port_send(HDS_LINE_USB, '<');
      port_eeprom_write(address(), command + 4, 6);
      port_set_signals(HDS_SIGNAL_GREEN | HDS_SIGNAL_BEEPER);
      return port_send(HDS_LINE_USB, '>');
    case 'r':
      port_eeprom_read(address(), frame, 1);
      port_eeprom_read(address() + 1, frame + 1, command[4] - 1);
      return report('r', frame, command[4]);
    case 'D':
      port_eeprom_read(0, frame, sizeof frame);
      return port_show(frame);
    case 'N': return port_show(memset(frame, 0, sizeof frame));
    case 's':
      // A search of about 10 ms for each count.
      for (uint16_t reads = argument[0] * 40; reads; reads--) port_eeprom_read(0, frame, 240);
      return;
    case 'h':
      for (;;) __builtin_avr_sleep();
    case 'Z':
      is_asleep = argument[0];
      return;
    case 'T':
      for (uint8_t at = 0; at < argument[1]; at++) port_send(argument[0], argument[2 + at]);
      return;
    case 'B': return port_set_bluetooth((const hds_bluetooth_setup *)argument);
    case 'C': return port_set_clock(argument);
    case 'c':
      port_read_clock(argument);
      return report('c', argument, HDS_CLOCK_BYTES);
    case 'L': return port_set_line(argument[0], argument[1] ? (const hds_line_format *)(argument + 2) : NULL);
    case 'S':
      for (uint8_t byte = 0; byte < argument[1]; byte++) port_send(argument[0], byte);
      return;
    case 'A': return port_set_antenna(argument[0], argument[1]);
    case 'a':
      argument[0] = port_antenna_status();
      return report('a', argument, 1);
    case 'F': fault = 4;
  }
}

void hds_power_on(void) { report('P', NULL, 0); }
void hds_key(uint8_t key, bool long_press) { report(long_press ? 'K' : 'k', &key, 1); }
void hds_tag(const uint8_t tag[HDS_TAG_BYTES], bool half_duplex) { report(half_duplex ? 'H' : 'X', tag, HDS_TAG_BYTES); }
void hds_battery(uint8_t state) { report('b', &state, 1); }
uint8_t hds_fault(void) { return fault; }
bool hds_is_asleep(void) { return is_asleep; }

void hds_advance(uint16_t milliseconds) {
  static uint16_t unreported;
  unreported += milliseconds;
  if (filled || !unreported) return;
  report('t', &unreported, 2);
  unreported = 0;
}

void hds_receive(uint8_t line, uint8_t byte) {
  if (line != HDS_LINE_USB) return report('0' + line, &byte, 1);
  command[filled++] = byte;
  if (filled < command_length()) return;
  filled = 0;
  obey();
}
