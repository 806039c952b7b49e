// Stands in for the VM: takes calls of the store from the USB line, and answers each there.
#include "calls.h"

#include <setjmp.h>
#include <string.h>

static jmp_buf leave;
static struct {
  int32_t number;
  uint8_t reason, value[STORE_MAX_VALUE_BYTES];
} answer;

_Noreturn void hds_raise(uint8_t reason) {
  answer.reason = reason;
  longjmp(leave, 1);
}

int32_t number_of(const call *given) {
  int32_t number;
  memcpy(&number, given->number, sizeof number);
  return number;
}

static store_record step(const call *given) {
  store_view view = {given->table, given->sort_column, given->count,
                     {{given->column, given->value}, {given->other_column, given->other_value}}};
  return store_step(&view, number_of(given), given->backward ? -1 : 1);
}

static int32_t obey(const call *given) {
  store_record record = number_of(given);
  switch (given->code) {
    case 'n': return store_count(given->table);
    case 'q': return store_count_equal(given->column, given->value);
    case 'o': return store_ordinal(given->table, record);
    case 'f': return store_find(given->column, given->value);
    case 's': return step(given);
    case 'i': return store_insert(given->table);
    case 'd': return store_draft() < 0 ? -1 : 2 * (int32_t)store_draft() + store_draft_table();
    case 'b': return (int32_t)store_free_pages() * STORE_PAGE_BYTES;
    case 'u': return (int32_t)(store_memory_pages() - store_free_pages()) * STORE_PAGE_BYTES;
    case 'g': store_get(given->column, record, answer.value); break;
    case 'v': store_read_variable(record, answer.value, given->count); break;
    case 'M': store_mount(); break;
    case 'S': store_set(given->column, record, given->value); break;
    case 'R': store_remove(given->table, record); break;
    case 'D': store_set_draft(given->table, record); break;
    case 'X': store_clear(given->table); break;
    case 'J': store_remove_with_related(record, given->column, given->other_column); break;
    case 'V': store_write_variable(record, given->value, given->count); break;
    case 'C': store_commit(); break;
    case 'U': store_rollback();
  }
  return 0;
}

void hds_receive(uint8_t line, uint8_t byte) {
  static call given;
  static uint8_t filled;
  ((uint8_t *)&given)[filled++] = byte;
  if (filled < sizeof given) return;
  filled = 0;
  memset(&answer, 0, sizeof answer);
  if (!setjmp(leave)) answer.number = obey(&given);
  if (answer.reason) memset(answer.value, 0, sizeof answer.value);
  for (uint8_t at = 0; at < 5 + STORE_MAX_VALUE_BYTES; at++) port_send(line, ((uint8_t *)&answer)[at]);
}

void hds_power_on(void) {}
void hds_key(uint8_t key, bool long_press) { (void)key, (void)long_press; }
void hds_tag(const uint8_t tag[HDS_TAG_BYTES], bool half_duplex) { (void)tag, (void)half_duplex; }
void hds_battery(uint8_t state) { (void)state; }
void hds_advance(uint16_t milliseconds) { (void)milliseconds; }
uint8_t hds_fault(void) { return 0; }
bool hds_is_asleep(void) { return false; }
