// Runs the firmware in simavr, a second emulator, with models of the parts that share no code with engines/board/.
//   simavr HEX EEPROM wl134a|priority1 STEP…
// A step is `wN` to wait N ms, `kN` to press key N, or `tHEX` to leave a tag at the antenna, as the bytes of its report.
// The LCD's 1,024 bytes and then the EEPROM's go to standard output. Each pin is defined as its port's letter and bit.
#include <simavr/avr_ioport.h>
#include <simavr/avr_spi.h>
#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_hex.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { HZ = 16000000, EEPROM_BYTES = 512 * 1024, BUSY_REGISTER = 0x4A, NO_KEY = -1 };

static avr_t *avr;

static avr_irq_t *pin(char port, int bit) { return avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ(port), bit); }

static bool is_driven(char port, int bit, bool high) {
  avr_ioport_state_t state;
  avr_ioctl(avr, AVR_IOCTL_IOPORT_GETSTATE(port), &state);
  return (state.ddr >> bit & 1) && (state.port >> bit & 1) == high;
}

// The SPI bus. `position` counts the bytes since a chip was selected.
static uint8_t eeprom[EEPROM_BYTES], lcd[8][132];
static unsigned position;

static uint8_t exchange_with_eeprom(uint8_t byte) {
  static uint8_t command;
  static uint32_t address;
  static bool is_enabled, may_write;
  static avr_cycle_count_t busy_until;
  bool is_busy = avr->cycle < busy_until;
  if (position == 0) {
    command = is_busy && byte != 0x05 ? 0 : byte;
    may_write = is_enabled;
    if (command == 0x06 || command == 0x02) is_enabled = command == 0x06;
  } else if (command == 0x05) {
    return is_busy | is_enabled << 1;
  } else if (position < 4) {
    address = (address << 8 | byte) % EEPROM_BYTES;
    if (position == 1) address &= 255;
  } else if (command == 0x03) {
    return eeprom[(address + position - 4) % EEPROM_BYTES];
  } else if (command == 0x02 && may_write) {
    eeprom[(address & ~255u) | ((address + position - 4) & 255)] = byte;
    busy_until = avr->cycle + HZ / 200;
  }
  return 0xFF;
}

// It is always 2026-01-01 00:00:00.
static uint8_t exchange_with_clock(uint8_t byte) {
  static const uint8_t REGISTERS[16] = {0, 0, 0, 1, 1, 1, 0x26};
  static uint8_t address;
  if (position == 0) address = byte;
  return position == 0 ? 0xFF : REGISTERS[(address + position - 1) & 15];
}

static void exchange_with_lcd(uint8_t byte) {
  static uint8_t page, column;
  if (is_driven(LCD_DATA, true)) lcd[page & 7][column++ % 132] = byte;
  else if (byte >> 4 == 0xB) page = byte & 15;
  else if (byte >> 4 == 1) column = byte << 4 | (column & 15);
  else if (byte >> 4 == 0) column = (column & 0xF0) | byte;
}

static void on_spi_byte(avr_irq_t *irq, uint32_t byte, void *input) {
  uint8_t answer = 0xFF;
  if (is_driven(EEPROM_SELECT, false)) answer = exchange_with_eeprom(byte);
  if (is_driven(CLOCK_SELECT, false)) answer = exchange_with_clock(byte);
  if (is_driven(LCD_SELECT, false)) exchange_with_lcd(byte);
  position++;
  avr_raise_irq(input, answer);
}

static void on_select(avr_irq_t *irq, uint32_t level, void *unused) {
  if (level != irq->value) position = 0;
}

static avr_cycle_count_t toggle_clock_pulse(avr_t *cpu, avr_cycle_count_t when, void *unused) {
  static bool level;
  avr_raise_irq(pin(CLOCK_PULSES), level = !level);
  return when + HZ / 2048;
}

// The keys. A column takes 15 µs to rise. simavr's own pull-ups are instant, so the port is read here.
static int held_key = NO_KEY, low_column;
static avr_cycle_count_t low_until;
static const struct {
  char port;
  int bit;
} FIRST_ROW = {KEY_ROW_1}, FIRST_COLUMN = {KEY_COLUMN_1};

static void follow_keys(void) {
  if (held_key == NO_KEY || !is_driven(FIRST_ROW.port, FIRST_ROW.bit + held_key / 4, false)) return;
  low_column = FIRST_COLUMN.bit + held_key % 4;
  low_until = avr->cycle + 15 * HZ / 1000000;
}

static uint8_t read_keys(avr_t *cpu, avr_io_addr_t address, void *unused) {
  return avr->cycle < low_until ? ~(1 << low_column) : 0xFF;
}

// The tag module. The tag is at the antenna before the field comes on.
static uint8_t report[64];
static int report_bytes;
static bool is_priority1;

static void say_report(void) {
  for (int at = 0; at < report_bytes; at++)
    avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('3'), UART_IRQ_INPUT), report[at]);
}

static avr_cycle_count_t finish_starting(avr_t *cpu, avr_cycle_count_t when, void *unused) {
  if (is_driven(TAG_POWER, true)) say_report();
  return 0;
}

static void on_tag_power(avr_irq_t *irq, uint32_t on, void *unused) {
  if (on && !irq->value && !is_priority1) avr_cycle_timer_register_usec(avr, 80000, finish_starting, NULL);
}

// This Priority 1 announces nothing, so the firmware must ask.
static void on_module_byte(avr_irq_t *irq, uint32_t byte, void *unused) {
  static char heard[4];
  memmove(heard, heard + 1, 3);
  heard[3] = byte;
  if (is_priority1 && is_driven(TAG_POWER, true) && !memcmp(heard, "RAT\r", 4)) say_report();
}

static void run_for(int milliseconds) {
  avr_cycle_count_t end = avr->cycle + (avr_cycle_count_t)milliseconds * (HZ / 1000);
  while (avr->cycle < end || avr->state != cpu_Sleeping || avr->data[BUSY_REGISTER]) {
    if (avr_run(avr) >= cpu_Done || avr->cycle > end + 60ull * HZ) exit(3);
    follow_keys();
  }
}

static void do_not_sleep(avr_t *cpu, avr_cycle_count_t cycles) {}

static void wire_parts(void) {
  enum { PINA = 0x20 };
  avr_irq_t *spi = avr_io_getirq(avr, AVR_IOCTL_SPI_GETIRQ(0), 0);
  avr_irq_register_notify(spi + SPI_IRQ_OUTPUT, on_spi_byte, spi + SPI_IRQ_INPUT);
  avr_irq_register_notify(pin(EEPROM_SELECT), on_select, NULL);
  avr_irq_register_notify(pin(CLOCK_SELECT), on_select, NULL);
  avr_irq_register_notify(pin(TAG_POWER), on_tag_power, NULL);
  avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('3'), UART_IRQ_OUTPUT), on_module_byte, NULL);
  avr->io[AVR_DATA_TO_IO(PINA)].r.c = read_keys;
  avr_cycle_timer_register(avr, HZ / 2048, toggle_clock_pulse, NULL);
  uint32_t no_console = 0;
  for (char uart = '0'; uart <= '3'; uart++) avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS(uart), &no_console);
}

static void load(const char *hex_path, const char *eeprom_path) {
  ihex_chunk_p chunks;
  int count = read_ihex_chunks(hex_path, &chunks);
  for (int at = 0; at < count; at++) avr_loadcode(avr, chunks[at].data, chunks[at].size, chunks[at].baseaddr);
  FILE *file = fopen(eeprom_path, "rb");
  if (count <= 0 || !file || fread(eeprom, 1, sizeof eeprom, file) != sizeof eeprom) exit(2);
}

int main(int count, char **arguments) {
  if (count < 4) return 2;
  avr = avr_make_mcu_by_name("atmega2560");
  avr_init(avr);
  avr->frequency = HZ;
  avr->vcc = avr->avcc = 5000;
  avr->sleep = do_not_sleep;
  load(arguments[1], arguments[2]);
  is_priority1 = !strcmp(arguments[3], "priority1");
  wire_parts();
  for (char **step = arguments + 4; *step; step++) {
    const char *value = *step + 1;
    if (**step == 'w') run_for(atoi(value));
    if (**step == 't')
      for (report_bytes = 0; sscanf(value + 2 * report_bytes, "%2hhx", report + report_bytes) == 1;) report_bytes++;
    if (**step != 'k') continue;
    held_key = atoi(value);
    run_for(40);
    held_key = NO_KEY;
    run_for(40);
  }
  for (int page = 0; page < 8; page++) fwrite(lcd[page], 1, 128, stdout);
  fwrite(eeprom, 1, sizeof eeprom, stdout);
  return 0;
}
