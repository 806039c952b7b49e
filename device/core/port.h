// All that the VM knows of the hardware, and all that the hardware tells the VM. vm/port.ts is the same in TypeScript.
#ifndef HDS_PORT_H
#define HDS_PORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// HDS_ROM keeps a constant table out of RAM. It also marks pointers into one: `const HDS_ROM uint8_t *glyph`.
#ifdef __AVR__
#define HDS_ROM __flash
#else
#define HDS_ROM
#endif

// HDS_HOT marks the few functions in which the time goes. The board's build keeps them fast, and all others small.
// HDS_NOINLINE marks those that the compiler would inline at a cost in code or stack.
#ifdef __AVR__
#define HDS_HOT __attribute__((section(".text.hot"), noinline))
#define HDS_NOINLINE __attribute__((noinline))
#else
#define HDS_HOT
#define HDS_NOINLINE
#endif

static inline uint8_t hds_rom_byte(const HDS_ROM uint8_t *at) { return *at; }

// An EEPROM address or a record's number. Nothing may count on bits above the 24th: an 8-bit CPU does without them.
#ifdef __AVR__
typedef __uint24 hds_u24;
#else
typedef uint32_t hds_u24;
#endif

enum { HDS_KEY_POWER, HDS_KEY_UP, HDS_KEY_DOWN, HDS_KEY_ENTER, HDS_KEY_BACK, HDS_KEY_READ, HDS_KEY_ZERO };
enum { HDS_LINE_USB, HDS_LINE_RS232, HDS_LINE_BLUETOOTH, HDS_LINE_GSM };
enum { HDS_SIGNAL_RED = 1, HDS_SIGNAL_GREEN = 2, HDS_SIGNAL_BEEPER = 4 };
enum { HDS_BATTERY_GOOD, HDS_BATTERY_LOW, HDS_BATTERY_CHARGING };
enum { HDS_PARITY_EVEN, HDS_PARITY_ODD, HDS_PARITY_NONE };
enum { HDS_YEAR, HDS_MONTH, HDS_DAY, HDS_HOUR, HDS_MINUTE, HDS_SECOND, HDS_CLOCK_BYTES };

#define HDS_LONG_PRESS_MS 700
#define HDS_FRAME_BYTES 1024
#define HDS_TAG_BYTES 8
#define HDS_ANTENNA_MISSING 255

// The numbers are those of #(PRINTERDATA:...).
typedef struct {
  uint8_t speed;      // 0-7 for 9600, 14400, 19200, 28800, 38400, 57600, 76800 and 115200 baud
  uint8_t data_bits;  // 0-3 for 5-8 bits
  uint8_t parity;
  uint8_t stop_bits;  // 0 for one, 1 for two
} hds_line_format;

// Each text is padded with zeros, and has none if it fills its array.
typedef struct {
  uint8_t name[12];
  uint8_t pin[4];
  uint8_t automatic;  // connects to `address` by itself, rather than waiting to be called
  uint8_t address[12];
} hds_bluetooth_setup;

// The platform supplies these. None of them may call into the VM.

uint32_t port_eeprom_size(void);
void port_eeprom_read(hds_u24 address, void *into, uint16_t length);
// Writes 1-256 bytes within one page. It may return early, but the bytes must be in the chip before the next read or
// write, and before port_show, port_set_signals or port_send has any effect.
void port_eeprom_write(hds_u24 address, const void *bytes, uint16_t length);

// As the ST7565 takes it: 8 pages of 128 columns, bit 0 on top.
void port_show(const uint8_t frame[HDS_FRAME_BYTES]);
void port_set_signals(uint8_t signals);

void port_send(uint8_t line, uint8_t byte);
// Switches a line on in this format, or off for NULL, once its bytes have left. USB is always on, at 115,200 baud.
void port_set_line(uint8_t line, const hds_line_format *format);
void port_set_bluetooth(const hds_bluetooth_setup *setup);

void port_set_antenna(bool on, bool synchronized);
// How well the antenna is tuned, 0-100, or HDS_ANTENNA_MISSING.
uint8_t port_antenna_status(void);

// The year counts from 2000. The clock keeps running while the power is off.
void port_read_clock(uint8_t time[HDS_CLOCK_BYTES]);
void port_set_clock(const uint8_t time[HDS_CLOCK_BYTES]);

// The VM supplies these. Each returns when its work is done; call them one at a time, never from an interrupt.

void hds_power_on(void);
// A short press comes on release, a long one as soon as HDS_LONG_PRESS_MS have passed.
void hds_key(uint8_t key, bool long_press);
// The 64 bits of ISO 11784, most significant byte first. Ignored unless the antenna is on.
void hds_tag(const uint8_t tag[HDS_TAG_BYTES], bool half_duplex);
void hds_receive(uint8_t line, uint8_t byte);
// Called on a change. At power-on the battery counts as good.
void hds_battery(uint8_t state);
// Two calls do the same as one call with their sum. A call with 0 does nothing, unless the clock was set meanwhile.
void hds_advance(uint16_t milliseconds);
// Why the image cannot run: its place in FAULTS (image/fault.ts), from 1. It is 0 while the image runs.
uint8_t hds_fault(void);
// True while the reader is switched off and no transfer runs. Once the LCD is blank, the port may cut the power.
bool hds_is_asleep(void);

#endif
