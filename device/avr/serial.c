// UART 0 is USB, 1 is RS232, 2 is shared by the Bluetooth and GSM modules, and 3 is the tag module.
#include <avr/sleep.h>

#include "events.h"

typedef volatile struct {
  uint8_t status, control, format, unused, divisor_low, divisor_high, data;
} uart;

// The first three lie 8 bytes apart.
#define UART(number) ((uart *)(&UCSR0A + 8 * (number)))
#define TAG_UART ((uart *)&UCSR3A)
enum { RADIO = 2 };

#define DIVISOR(baud) ((F_CPU / 4 / (baud) - 1) / 2)
static const HDS_ROM uint8_t DIVISORS[] = {DIVISOR(9600),  DIVISOR(14400), DIVISOR(19200), DIVISOR(28800),
                                           DIVISOR(38400), DIVISOR(57600), DIVISOR(76800), DIVISOR(115200)};

// Enough for a tag frame, so that a slow line does not hold up the screen. One line sends at a time.
enum { OUTGOING_BYTES = 64 };
static volatile uint8_t outgoing[OUTGOING_BYTES];
static volatile uint8_t unsent;
static uint8_t outgoing_line;
static uart *volatile outgoing_uart = UART(HDS_LINE_USB);

void serial_start(void) {
  // Pull-ups keep the inputs quiet where a module is left out.
  PIN_HIGH(RS232_RECEIVE);
  PIN_HIGH(RADIO_RECEIVE);
  PIN_HIGH(BLUETOOTH_EDGES);
  PIN_HIGH(MODEM_EDGES);
  for (uint8_t number = 0; number <= RADIO; number++) {
    uart *port = UART(number);
    port->status = _BV(U2X0);
    port->divisor_low = DIVISOR(115200);
    port->control = _BV(RXEN0) | _BV(TXEN0) | _BV(RXCIE0) | _BV(TXCIE0);
  }
  // tag-module.c switches its UART on and off.
  TAG_UART->status = _BV(U2X0);
  TAG_UART->divisor_low = DIVISOR(9600);
  EICRB = _BV(ISC41) | _BV(ISC51);
}

// Each module's output also goes to a pin that notes falling edges, which tells who spoke on the shared UART.
static uint8_t radio_speaker(void) {
  static uint8_t line = HDS_LINE_BLUETOOTH;
  uint8_t edges = EIFR;
  EIFR = edges;
  if (edges & _BV(INTF4)) line = HDS_LINE_BLUETOOTH;
  if (edges & _BV(INTF5)) line = HDS_LINE_GSM;
  return line;
}

void serial_queue(uint8_t line, uint8_t byte) {
  static uint8_t named_line = HDS_LINE_USB;
  uint8_t room = events_room();
  if (room < 4) return;
  // Zeros come before any gap, so that two halves of a scale's reply cannot pass for a weight.
  if (room < 8) byte = 0;
  if (line != named_line) events_put_marked(EVENT_LINE | (named_line = line));
  if (byte == EVENT_MARK) events_put(byte);
  events_put(byte);
}

// One handler for all four saves three copies of its prologue. It runs again while any has a byte.
ISR(USART0_RX_vect) {
  uint8_t line = 0;
  while (line <= RADIO && !(UART(line)->status & _BV(RXC0))) line++;
  uart *port = line <= RADIO ? UART(line) : TAG_UART;
  bool garbled = port->status & (_BV(FE0) | _BV(DOR0) | _BV(UPE0));
  uint8_t byte = port->data;
  if (garbled) byte = 0;
  if (line < RADIO) {
    // An RS232 transceiver goes on receiving while it is shut down.
    if (line == HDS_LINE_USB || PIN_IS_HIGH(RS232_ENABLE)) serial_queue(line, byte);
  } else if (line > RADIO) {
    tag_module_hear(byte);
  } else if (radio_speaker() == HDS_LINE_GSM) {
    gsm_hear(byte);
  } else {
    bluetooth_hear(byte);
  }
}
ISR(USART1_RX_vect, ISR_ALIASOF(USART0_RX_vect));
ISR(USART2_RX_vect, ISR_ALIASOF(USART0_RX_vect));
ISR(USART3_RX_vect, ISR_ALIASOF(USART0_RX_vect));

// `unsent` includes the byte on the wire, so at zero the line is quiet and may be switched.
ISR(USART0_TX_vect) {
  static uint8_t sent;
  sent++;
  if (--unsent) outgoing_uart->data = outgoing[sent % OUTGOING_BYTES];
}
ISR(USART1_TX_vect, ISR_ALIASOF(USART0_TX_vect));
ISR(USART2_TX_vect, ISR_ALIASOF(USART0_TX_vect));

// Returns with interrupts off. The instruction after `sei` always runs, so no interrupt slips in before the sleep.
static void wait_until_unsent(uint8_t most) {
  cli();
  while (unsent > most) {
    sei();
    sleep_cpu();
    cli();
  }
}

void serial_drain(void) {
  wait_until_unsent(0);
  sei();
}

void serial_put(uint8_t line, uint8_t byte) {
  static uint8_t queued;
  wdt_reset();
  if (line != outgoing_line) {
    serial_drain();
    outgoing_line = line;
    outgoing_uart = UART(line < RADIO ? line : RADIO);
    PIN_LOW(RADIO_TO_MODEM);
    if (line == HDS_LINE_GSM) PIN_HIGH(RADIO_TO_MODEM);
  }
  wait_until_unsent(OUTGOING_BYTES - 1);
  outgoing[queued++ % OUTGOING_BYTES] = byte;
  if (!unsent++) outgoing_uart->data = byte;
  sei();
}

void port_send(uint8_t line, uint8_t byte) {
  eeprom_finish();
  if (line == HDS_LINE_GSM) return gsm_send(byte);
  while (line == HDS_LINE_BLUETOOTH && bluetooth_is_busy()) wait_ticks(1);
  serial_put(line, byte);
}

void serial_slow_radios(bool at_38400_baud) {
  if (outgoing_line >= RADIO) serial_drain();
  UART(RADIO)->divisor_low = at_38400_baud ? DIVISOR(38400) : DIVISOR(115200);
}

// The radio modules always talk to the CPU at 115,200 baud, so only RS232 has a format.
void port_set_line(uint8_t line, const hds_line_format *format) {
  if (line == HDS_LINE_USB) return;
  if (line == outgoing_line) serial_drain();
  if (line == HDS_LINE_BLUETOOTH) return bluetooth_switch(format);
  if (line == HDS_LINE_GSM) return gsm_switch(format);
  if (!format) {
    PIN_LOW(RS232_ENABLE);
    return;
  }
  PIN_HIGH(RS232_ENABLE);
  uint8_t parity = format->parity < HDS_PARITY_NONE ? _BV(UPM01) | format->parity << UPM00 : 0;
  UBRR1L = DIVISORS[format->speed & 7];
  UCSR1C = parity | (format->stop_bits & 1) << USBS0 | (format->data_bits & 3) << UCSZ00;
}
