// Leaves work that cannot go on. Every other part of the core may use this, and it uses none of them.
#ifndef HDS_FAULT_H
#define HDS_FAULT_H

#include <stdint.h>

// Calls `work`, and gives the reason with which hds_raise left it, or 0.
uint8_t attempt(void (*work)(void));

// Returns from the innermost attempt. The reason is not 0.
_Noreturn void hds_raise(uint8_t reason);

#endif
