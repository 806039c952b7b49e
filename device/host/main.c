// The C VM as a process, driven over standard input and output (docs/exec-protocol.md).
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "hardware.h"

static const char HEX_DIGITS[] = "0123456789abcdef";
static const char *const LINE_NAMES[LINE_COUNT] = {"usb", "rs232", "bluetooth", "gsm"};

static byte_list request, data;
static const char *unread;
// As the other side knows it.
static uint8_t last_frame[HDS_FRAME_BYTES];

static bool read_request(void) {
  request.length = 0;
  for (int character; (character = getchar()) != '\n';) {
    if (character == EOF) return false;
    list_add(&request, character);
  }
  list_add(&request, 0);
  unread = (const char *)request.bytes;
  return true;
}

static bool take_word(const char *word) {
  size_t length = strlen(word);
  if (strncmp(unread, word, length)) return false;
  unread += length;
  return true;
}

static uint64_t take_number(uint64_t most) {
  uint64_t number = 0;
  if (!take_word(" ") || *unread < '0' || *unread > '9') give_up("a request lacks a number");
  while (*unread >= '0' && *unread <= '9')
    if ((number = 10 * number + (*unread++ - '0')) > most) give_up("a request's number is too large");
  return number;
}

static int nibble_of(char digit) {
  const char *place = digit ? strchr(HEX_DIGITS, digit) : NULL;
  if (!place) give_up("a request's bytes are not hex");
  return place - HEX_DIGITS;
}

static void take_bytes(byte_list *into) {
  into->length = 0;
  if (*unread) unread++;
  for (; *unread && *unread != ' '; unread += 2) {
    int high = nibble_of(unread[0]);
    list_add(into, high << 4 | nibble_of(unread[1]));
  }
}

static void load(void) {
  hardware_replace(take_number(MAX_EEPROM_BYTES));
  memset(last_frame, 0, sizeof last_frame);
  while (*unread) {
    uint64_t address = PAGE_BYTES * take_number(MAX_EEPROM_BYTES);
    take_bytes(&data);
    if (!data.length || address + data.length > hardware.eeprom_bytes) give_up("a page lies outside the EEPROM");
    memcpy(hardware.eeprom + address, data.bytes, data.length);
  }
}

static void pass_time(uint64_t milliseconds) {
  hardware_pass_time(milliseconds);
  if (!hardware.has_power) return;
  for (; milliseconds > UINT16_MAX; milliseconds -= UINT16_MAX) hds_advance(UINT16_MAX);
  hds_advance(milliseconds);
}

static void power_on(void) {
  hardware_lose_power();
  hardware.has_power = true;
  hds_power_on();
  if (hardware.battery != HDS_BATTERY_GOOD) hds_battery(hardware.battery);
}

static void press_key(void) {
  uint8_t key = take_number(HDS_KEY_ZERO + 9);
  bool is_long = take_number(1);
  if (is_long) pass_time(HDS_LONG_PRESS_MS);
  if (hardware.has_power) hds_key(key, is_long);
}

static void present_tag(void) {
  bool half_duplex = take_number(1);
  take_bytes(&data);
  if (data.length != HDS_TAG_BYTES) give_up("a tag has 8 bytes");
  if (hardware.is_antenna_on) hds_tag(data.bytes, half_duplex);
}

static void receive(void) {
  uint8_t line = take_number(HDS_LINE_GSM);
  take_bytes(&data);
  for (size_t at = 0; at < data.length; at++)
    if (hardware.has_power && hardware.is_line_on[line]) hds_receive(line, data.bytes[at]);
}

static void set_clock(void) {
  uint8_t time[HDS_CLOCK_BYTES];
  for (int part = 0; part < HDS_CLOCK_BYTES; part++) time[part] = take_number(99);
  port_set_clock(time);
  pass_time(0);
}

static void change_battery(void) {
  uint8_t before = hardware.battery;
  hardware.battery = take_number(HDS_BATTERY_CHARGING);
  if (hardware.has_power && hardware.battery != before) hds_battery(hardware.battery);
}

static void plan_cut(void) {
  hardware.writes_until_cut = take_number(INT32_MAX);
  take_bytes(&hardware.junk);
  if (!hardware.junk.length) give_up("a cut needs junk");
}

static void serve(void) {
  if (take_word("load")) load();
  else if (take_word("power")) power_on();
  else if (take_word("key")) press_key();
  else if (take_word("tag")) present_tag();
  else if (take_word("serial")) receive();
  else if (take_word("wait")) pass_time(take_number(UINT64_MAX / 16));
  else if (take_word("clock")) set_clock();
  else if (take_word("battery")) change_battery();
  else if (take_word("antenna")) hardware.antenna_status = take_number(HDS_ANTENNA_MISSING);
  else if (take_word("cut")) plan_cut();
  else give_up("an unknown request");
}

static void put_bytes(const uint8_t *bytes, size_t length) {
  for (size_t at = 0; at < length; at++) {
    putchar(HEX_DIGITS[bytes[at] >> 4]);
    putchar(HEX_DIGITS[bytes[at] & 15]);
  }
}

static void answer(void) {
  printf("ok %d %d %d", hardware.signals, hardware.is_antenna_on, hardware.has_power ? hds_fault() : 0);
  if (memcmp(last_frame, hardware.frame, HDS_FRAME_BYTES)) {
    printf(" frame:");
    put_bytes(memcpy(last_frame, hardware.frame, HDS_FRAME_BYTES), HDS_FRAME_BYTES);
  }
  printf(" setup:");
  put_bytes((const uint8_t *)&hardware.setup, sizeof hardware.setup);
  for (int line = 0; line < LINE_COUNT; line++) {
    byte_list *sent = &hardware.sent[line];
    if (sent->length) printf(" %s:", LINE_NAMES[line]);
    put_bytes(sent->bytes, sent->length);
    sent->length = 0;
  }
  while (hardware.written_count) {
    uint32_t page = hardware.written[--hardware.written_count], left = hardware.eeprom_bytes - page * PAGE_BYTES;
    hardware.is_written[page] = false;
    printf(" %" PRIu32 ":", page);
    put_bytes(hardware.eeprom + page * PAGE_BYTES, left < PAGE_BYTES ? left : PAGE_BYTES);
  }
  putchar('\n');
  fflush(stdout);
}

int main(void) {
  hardware_replace(0);
  while (read_request()) {
    if (setjmp(hardware.power_lost)) hardware_lose_power();
    else serve();
    answer();
  }
  return 0;
}
