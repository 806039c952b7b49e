// What the drivers ask of each other. docs/board.md shows how the parts are wired.
#ifndef HDS_BOARD_H
#define HDS_BOARD_H

#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/wdt.h>

#include "../core/port.h"
#include "pins.generated.h"

// Interrupts change no pins, so these need not be atomic.
#define PIN_HIGH(name) (name##_PORT |= name)
#define PIN_LOW(name) (name##_PORT &= ~name)
#define PIN_IS_HIGH(name) ((name##_PORT & name) != 0)
// The CPU keeps each port's direction and input registers just below its output register.
#define PIN_DIRECTIONS(name) (&name##_PORT)[-1]
#define PIN_LEVELS(name) (&name##_PORT)[-2]
#define PIN_READS_HIGH(name) (((&name##_PORT)[-2] & name) != 0)
#define MAKE_OUTPUT(name) ((&name##_PORT)[-1] |= name)

#define ROM_TEXT(text) (__extension__({ static const HDS_ROM char in_rom[] = text; in_rom; }))

// For a debugger, and for the emulator: what hds_fault last gave, and 0 while the firmware has nothing to wait for.
#define FAULT_REGISTER GPIOR0
#define BUSY_REGISTER GPIOR1

// timing.c. The drivers count Timer 0's ticks, which do not depend on the clock chip.
#define TICK_MS 4
#define TICKS(milliseconds) ((milliseconds) / TICK_MS)
extern volatile uint16_t ticks;
uint16_t ticks_now(void);
// Right for up to four minutes.
uint16_t ticks_since(uint16_t start);
// Lets each module's driver take its next step. The main loop calls it once a tick.
void modules_poll(void);
bool modules_are_busy(void);
// Sleeps through these ticks, while the modules' drivers go on.
void wait_ticks(uint8_t count);

// spi.c
void spi_start(void);
uint8_t spi_exchange(uint8_t byte);
static inline __attribute__((always_inline)) void spi_wait(void) { loop_until_bit_is_set(SPSR, SPIF); }
// The bus runs at 8 MHz for the EEPROM. The LCD and the clock take 4 MHz.
static inline void spi_slow_down(void) { SPSR = 0; }
static inline void spi_speed_up(void) { SPSR = _BV(SPI2X); }

// eeprom.c. This frees the SPI bus for another chip.
static inline __attribute__((always_inline)) void eeprom_release(void) { PIN_HIGH(EEPROM_SELECT); }
// Also waits until the last write is in the chip.
void eeprom_finish(void);

// lcd.c. A row is 25 characters of text, and the LCD has eight.
enum { ROW_CHARACTERS = 25 };
void lcd_start(void);
// The next thing that is drawn wakes it.
void lcd_sleep(void);
bool lcd_frame_is_blank(void);
// Hides the VM's frames, and sets every byte of the screen to `fill`.
void lcd_cover(uint8_t fill);
void lcd_uncover(void);
void lcd_write_row(uint8_t row, const char *text);
// Lays this text over the bottom row of the VM's frames.
void lcd_set_notice(const HDS_ROM char *text);
// The next frame is whole again.
void lcd_clear_notice(void);

// row.c. These put a row of text together.
extern char row_text[ROW_CHARACTERS + 1];
void row_begin(const HDS_ROM char *text);
void row_add(const HDS_ROM char *text);
void row_put(char character);
void row_show(uint8_t row, const HDS_ROM char *text);

// clock.c
enum { CLOCK_SET, CLOCK_UNSET, CLOCK_MISSING };
extern uint8_t clock_state;
void clock_start(void);
// The time since the last call. Calls must be less than 64 s apart.
uint16_t clock_elapsed_ms(void);

// clock-prompt.c. It covers the VM's screen and takes the keys while the clock is not set.
extern bool clock_prompt_is_open;
void clock_prompt_follow(bool reader_is_running);
void clock_prompt_key(uint8_t key);

// sensors.c
enum { NO_KEY = 255 };
// After debouncing.
extern volatile uint8_t key_down;
void sensors_start(void);
void sensors_sample(void);
// Makes the next sample report the battery again, unless it is good.
void sensors_forget_battery(void);

// power.c
void power_start(void);
void power_poll(void);
void power_follow(bool reader_is_off);

// serial.c
void serial_start(void);
// Like port_send, but it waits for no module.
void serial_put(uint8_t line, uint8_t byte);
// Returns when the last byte has left.
void serial_drain(void);
void serial_slow_radios(bool at_38400_baud);
// Hands a received byte to the VM. Interrupts must be off.
void serial_queue(uint8_t line, uint8_t byte);

// The serial interrupt calls the functions named `…_hear` with what a module says.

// at-reply.c. The answer to the AT command that a driver sent last.
enum { AT_NO_ANSWER, AT_OK, AT_ERROR };
extern volatile uint8_t at_answer;
void at_hear(uint8_t byte);

// bluetooth.c
void bluetooth_switch(bool on);
void bluetooth_poll(void);
bool bluetooth_is_busy(void);
void bluetooth_hear(uint8_t byte);

// gsm.c
void gsm_switch(bool on);
void gsm_poll(void);
bool gsm_is_busy(void);
void gsm_send(uint8_t byte);
void gsm_hear(uint8_t byte);

// tag-module.c
void tag_module_poll(void);
bool tag_module_is_busy(void);
// Makes the module report a tag that has stayed at the antenna, if that is on.
void tag_module_read_again(void);
// The status is measured once for each event, however often the VM asks.
void tag_module_forget_status(void);
bool tag_module_measures_tuning(void);
void tag_module_hear(uint8_t byte);

// tag-frames.c. It says which message of either module a byte has completed.
enum { HEARD_NOTHING, HEARD_FDX, HEARD_HDX, HEARD_REQUESTED_TAG, HEARD_REFUSAL, HEARD_FREQUENCY };
uint8_t tag_frames_hear(uint8_t byte);
// The last tag. The emulator finds it by this name.
extern volatile uint8_t decoded_tag[HDS_TAG_BYTES];
// The last frequency, in tenths of a kHz.
extern volatile uint16_t decoded_frequency;

void self_test(void);

#endif
