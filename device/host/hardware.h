// The reader's chips and sockets, as plain state. vm/simulation/hardware.ts is the same in TypeScript.
#ifndef HDS_HOST_HARDWARE_H
#define HDS_HOST_HARDWARE_H

#include <setjmp.h>

#include "../core/port.h"

#define PAGE_BYTES 256
#define MAX_EEPROM_BYTES (16UL << 20)
#define LINE_COUNT (HDS_LINE_GSM + 1)

typedef struct {
  uint8_t *bytes;
  size_t length, room;
} byte_list;

// The bytes of the exec protocol's `setup`.
typedef struct {
  struct {
    uint8_t is_on, format;
  } lines[LINE_COUNT - 1];
  uint8_t is_synchronized;
  hds_bluetooth_setup bluetooth;
} host_setup;

typedef struct {
  uint8_t *eeprom;
  uint32_t eeprom_bytes;
  // The numbers of the pages written since the last answer, once each.
  uint32_t *written, written_count;
  bool *is_written;

  // After this many more writes power fails, and port_eeprom_write leaves by `power_lost`. Negative for never.
  long writes_until_cut;
  byte_list junk;
  jmp_buf power_lost;

  bool has_power, is_antenna_on, is_line_on[LINE_COUNT];
  uint8_t frame[HDS_FRAME_BYTES], signals, antenna_status, battery;
  host_setup setup;
  byte_list sent[LINE_COUNT];
  // Milliseconds since the year 2000 began.
  uint64_t clock;
} host_hardware;
extern host_hardware hardware;

_Noreturn void give_up(const char *reason);
void list_add(byte_list *list, uint8_t byte);

// A new reader without power, around an erased EEPROM.
void hardware_replace(uint32_t eeprom_bytes);
void hardware_lose_power(void);
void hardware_pass_time(uint64_t milliseconds);

#endif
