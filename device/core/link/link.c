// It only reads, writes and sums the EEPROM: the PC knows what an image is.
#include "../store/bytes.h"
#include "frames.h"

_Static_assert(sizeof store_buffer >= LINK_REQUEST_BYTES, "a request must fit the store's buffer");

bool link_open;
uint16_t link_timer;

// Outside a session the store's buffer is not ours, and only a hello counts.
static uint8_t hello[LINK_HELLO_BYTES];
// One more than fits, once the frame is too long.
static uint16_t received;
static uint8_t escape_mask;
static uint8_t lock[LINK_PIN_BYTES];
// What closing will ask of the reader.
static uint8_t owed;

uint8_t link_close(void) {
  uint8_t outcome = owed;
  link_open = false;
  owed = escape_mask = 0;
  link_timer = received = 0;
  return outcome;
}

static uint8_t greet(uint8_t *request) {
  // In a session the PIN's place may have been overwritten.
  if (!link_open) {
    bytes_clear(lock, LINK_PIN_BYTES);
    reader_lock(lock);
  }
  frame_begin(request);
  if (lock[0] && bytes_compare(lock, request + LINK_HEAD_BYTES, LINK_PIN_BYTES)) {
    frame_end();
    uint8_t outcome = link_close();
    link_timer = LINK_PENALTY_MS;
    return outcome;
  }
  uint32_t memory = port_eeprom_size();
  request[LINK_IDENTITY_PROTOCOL] = LINK_PROTOCOL_VERSION;
  request[LINK_IDENTITY_FORMAT] = STORE_FORMAT_VERSION;
  request[LINK_IDENTITY_FAULT] = hds_fault();
  bytes_copy(request + LINK_IDENTITY_MEMORY, &memory, sizeof memory);
  frame_put(request, LINK_IDENTITY_BYTES);
  frame_end();
  link_timer = LINK_SESSION_MS;
  if (link_open) return 0;
  link_open = true;
  return owed = LINK_OUTCOME_REDRAW;
}

static hds_u24 number_at(const uint8_t *at) {
  hds_u24 number = 0;
  bytes_copy(&number, at, LINK_NUMBER_BYTES);
  return number;
}

static void serve_range(uint8_t command, hds_u24 address, hds_u24 length) {
  frame_check check;
  frame_check_start(&check);
  while (length) {
    uint16_t piece = STORE_PAGE_BYTES - (uint8_t)address;
    if (piece > length) piece = length;
    length -= piece;
    port_eeprom_read(address, store_buffer, piece);
    if (command == LINK_COMMAND_READ) {
      frame_put(store_buffer, piece);
    } else {
      frame_check_add(&check, store_buffer, piece);
      if (command == LINK_COMMAND_PAGE_SUMS || !length) {
        frame_put(&check, LINK_CHECK_BYTES);
        frame_check_start(&check);
      }
    }
    address += piece;
  }
}

// The request is in store_buffer, with `data_bytes` after its head.
static void serve_memory(uint8_t command, uint16_t data_bytes) {
  uint8_t *data = store_buffer + LINK_HEAD_BYTES;
  hds_u24 address = number_at(store_buffer + 1), length;
  bool writes = command <= LINK_COMMAND_NOTE;
  if (writes) {
    uint16_t room = STORE_PAGE_BYTES - (uint8_t)address;
    if (data_bytes > room) return;
    if (!data_bytes)
      while (data_bytes < room) data[data_bytes++] = LINK_ERASED;
    length = data_bytes;
  } else {
    if (data_bytes != LINK_NUMBER_BYTES || command > LINK_COMMAND_PAGE_SUMS) return;
    length = number_at(data);
  }
  if (!length || (uint32_t)address + length > port_eeprom_size()) return;
  if (command == LINK_COMMAND_WRITE) owed |= LINK_OUTCOME_RESTART;
  if (writes) port_eeprom_write(address, data, data_bytes);
  frame_begin(store_buffer);
  if (!writes) serve_range(command, address, length);
  frame_end();
}

static uint8_t serve(uint8_t *request, uint16_t length) {
  frame_check check;
  frame_check_start(&check);
  frame_check_add(&check, request, length);
  if (bytes_compare(&check, request + length, LINK_CHECK_BYTES) || (*request & LINK_HEAD_REPLY)) return 0;
  uint8_t command = *request & LINK_HEAD_COMMAND;
  length -= LINK_HEAD_BYTES;
  if (command == LINK_COMMAND_HELLO) return length == LINK_PIN_BYTES ? greet(request) : 0;
  if (!link_open) return 0;
  link_timer = LINK_SESSION_MS;
  if (command != LINK_COMMAND_BYE) {
    serve_memory(command, length);
    return 0;
  }
  frame_begin(store_buffer);
  frame_end();
  return link_close() | (store_buffer[1] & (LINK_OUTCOME_EQUAL | LINK_OUTCOME_UNEQUAL));
}

uint8_t link_receive(uint8_t line, uint8_t byte) {
  uint8_t *buffer = store_buffer;
  uint16_t limit = LINK_REQUEST_BYTES, length = received;
  if (link_open) {
    if (line == HDS_LINE_RS232) owed |= LINK_OUTCOME_MISSED_SCALE;
  } else {
    if (link_timer || line == HDS_LINE_GSM) return 0;
    buffer = hello;
    limit = LINK_HELLO_BYTES;
    if (byte == LINK_FLAG && line != frame_line) {
      frame_line = line;
      length = 0;
    }
  }
  if (line != frame_line) return 0;
  uint8_t mask = escape_mask;
  escape_mask = 0;
  if (byte == LINK_FLAG) {
    received = 0;
    if (length >= LINK_HEAD_BYTES + LINK_CHECK_BYTES && length <= limit) return serve(buffer, length - LINK_CHECK_BYTES);
  } else if (byte == LINK_ESCAPE) {
    escape_mask = LINK_ESCAPE_MASK;
  } else if (length <= limit) {
    if (length < limit) buffer[length] = byte ^ mask ^ length;
    received = length + 1;
  }
  return 0;
}
