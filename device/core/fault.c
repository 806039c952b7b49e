#include "fault.h"

#include <setjmp.h>

static jmp_buf *innermost_attempt;

_Noreturn void hds_raise(uint8_t reason) { longjmp(*innermost_attempt, reason); }

uint8_t attempt(void (*work)(void)) {
  jmp_buf here, *outer = innermost_attempt;
  innermost_attempt = &here;
  uint8_t reason = setjmp(here);
  if (!reason) work();
  innermost_attempt = outer;
  return reason;
}
