// Reads recordings (an EEPROM's size, a count of calls, the EEPROM, the calls), and prints each call's writes and answer.
#include <assert.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "calls.h"

static uint8_t *eeprom;
static uint32_t size;
static call cut;
static int32_t writes_until_cut = -1;
static jmp_buf power_lost;

uint32_t port_eeprom_size(void) { return size; }

void port_eeprom_read(hds_u24 address, void *into, uint16_t length) { memcpy(into, eeprom + address, length); }

void port_eeprom_write(hds_u24 address, const void *bytes, uint16_t length) {
  assert(length && address % STORE_PAGE_BYTES + length <= STORE_PAGE_BYTES);
  printf("%u+%u:%x ", address, length, store_crc32(0, bytes, length));
  memcpy(eeprom + address, bytes, length);
  if (writes_until_cut < 0 || writes_until_cut-- > 0) return;
  for (uint32_t start = address & ~3u, at = start; at < ((address + length + 3) & ~3u); at++)
    eeprom[at] = cut.value[(at - start) % sizeof cut.value];
  longjmp(power_lost, 1);
}

void port_send(uint8_t line, uint8_t byte) {
  assert(line == HDS_LINE_USB);
  printf("%02x", byte);
}

static void take(const call *given) {
  if (given->code == '!') {
    cut = *given;
    writes_until_cut = number_of(given);
  } else if (!setjmp(power_lost)) {
    for (size_t at = 0; at < sizeof *given; at++) hds_receive(HDS_LINE_USB, ((const uint8_t *)given)[at]);
  }
}

int main(void) {
  for (uint32_t calls; fread(&size, sizeof size, 1, stdin) && fread(&calls, sizeof calls, 1, stdin); free(eeprom)) {
    if (!(eeprom = malloc(size)) || !fread(eeprom, size, 1, stdin)) return 1;
    writes_until_cut = -1;
    for (call given; calls-- && fread(&given, sizeof given, 1, stdin); putchar('\n')) take(&given);
  }
  return 0;
}
