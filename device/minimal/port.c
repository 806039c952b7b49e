// The least that a port must do (docs/porting.md). Its EEPROM is an array, its keypad standard input, its LCD standard
// output and its USB line standard error. It has no other line, no lights, and a clock that stands still.
#include <stdio.h>
#include <string.h>

#include "../core/port.h"

// In the order of HDS_KEY_*: power, up, down, enter, back space, read, and the digits.
static const char KEYS[] = "pudebr0123456789";
// 982 000000000099
static const uint8_t TAG[HDS_TAG_BYTES] = {0x80, 0x00, 0xF5, 0x80, 0, 0, 0, 99};

static uint8_t eeprom[512 * 1024UL];
static uint8_t lcd[HDS_FRAME_BYTES], now[HDS_CLOCK_BYTES] = {26, 1, 1, 0, 0, 0};

uint32_t port_eeprom_size(void) { return sizeof eeprom; }
void port_eeprom_read(hds_u24 address, void *into, uint16_t length) { memcpy(into, eeprom + address, length); }
void port_eeprom_write(hds_u24 address, const void *bytes, uint16_t length) { memcpy(eeprom + address, bytes, length); }

void port_show(const uint8_t frame[HDS_FRAME_BYTES]) { memcpy(lcd, frame, sizeof lcd); }
void port_set_signals(uint8_t signals) { (void)signals; }

void port_send(uint8_t line, uint8_t byte) {
  if (line == HDS_LINE_USB) fputc(byte, stderr);
}

void port_set_line(uint8_t line, const hds_line_format *format) { (void)line, (void)format; }
void port_set_bluetooth(const hds_bluetooth_setup *setup) { (void)setup; }
void port_set_antenna(bool on, bool synchronized) { (void)on, (void)synchronized; }
uint8_t port_antenna_status(void) { return 100; }
void port_read_clock(uint8_t time[HDS_CLOCK_BYTES]) { memcpy(time, now, sizeof now); }
void port_set_clock(const uint8_t time[HDS_CLOCK_BYTES]) { memcpy(now, time, sizeof now); }

int main(int count, char **arguments) {
  FILE *image = count == 2 ? fopen(arguments[1], "rb") : NULL;
  memset(eeprom, 0xFF, sizeof eeprom);
  // An image file is the memory's first pages, and then checksums, which fall on pages that are not in use.
  if (!image || !fread(eeprom, 1, sizeof eeprom, image)) {
    fputs("give the name of an image file\n", stderr);
    return 2;
  }
  fclose(image);
  hds_power_on();
  for (int typed; (typed = getchar()) != EOF;) {
    const char *key = memchr(KEYS, typed, sizeof KEYS - 1);
    if (key) hds_key(key - KEYS, false);
    if (typed == 't') hds_tag(TAG, false);
    if (typed == 'w') hds_advance(1000);
    if (typed == 'o') hds_power_on();
  }
  for (int y = 0; y < 64; y++) {
    for (int x = 0; x < 128; x++) putchar(lcd[y / 8 * 128 + x] >> y % 8 & 1 ? '#' : ' ');
    putchar('\n');
  }
  return hds_fault() != 0;
}
