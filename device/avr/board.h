// How the ATmega2560 is wired (docs/board.md has the pin numbers), and what the drivers ask of each other.
#ifndef HDS_BOARD_H
#define HDS_BOARD_H

#include <avr/interrupt.h>
#include <avr/io.h>

#include "../core/port.h"

// Port B: the SPI bus. Chip selects and the reset are active low.
#define EEPROM_SELECT_PIN PB0
#define EEPROM_SELECT _BV(EEPROM_SELECT_PIN)
#define SPI_CLOCK _BV(PB1)
#define SPI_OUT _BV(PB2)
#define LCD_SELECT _BV(PB4)
#define LCD_DATA _BV(PB5)
#define LCD_RESET _BV(PB6)
#define CLOCK_SELECT _BV(PB7)

// Port C: the low three bits are the signals, in the order of HDS_SIGNAL_*.
#define SIGNAL_PINS 7
#define BLUETOOTH_COMMAND _BV(PC3)
#define RADIO_TO_GSM _BV(PC4)
#define RS232_ENABLE _BV(PC5)
#define BLUETOOTH_ENABLE _BV(PC6)
#define GSM_ENABLE _BV(PC7)

#define CHARGER_IDLE _BV(PG0)
#define CLOCK_PULSES _BV(PL2)

#define TICK_MS 4

void spi_start(void);
uint8_t spi_exchange(uint8_t byte);

static inline __attribute__((always_inline)) void spi_wait(void) { loop_until_bit_is_set(SPSR, SPIF); }

// Frees the SPI bus for another chip.
static inline __attribute__((always_inline)) void eeprom_release(void) { PORTB |= EEPROM_SELECT; }
// Also waits until the last write is in the chip.
void eeprom_finish(void);

void lcd_start(void);

void clock_start(void);
// The time since the last call. Calls must be less than 64 s apart.
uint16_t clock_elapsed_ms(void);

void sensors_start(void);
// Counts up every TICK_MS.
extern volatile uint8_t ticks;

void serial_start(void);
// Returns when the last byte has left.
void serial_drain(void);

// The serial interrupt hands these what their modules say.
void tag_module_hear(uint8_t byte);
void bluetooth_hear(uint8_t byte);

#endif
