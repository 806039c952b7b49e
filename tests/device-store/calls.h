// A call of the store as bytes. recording.ts writes them.
#include "store/store.h"

typedef struct {
  uint8_t code, table, column, other_column, sort_column, count, backward;
  uint8_t number[4], value[STORE_MAX_VALUE_BYTES], other_value[STORE_MAX_VALUE_BYTES];
} call;

int32_t number_of(const call *given);
