// What the store's transactions and jobs ask of its tables.
#ifndef HDS_STORE_TABLES_H
#define HDS_STORE_TABLES_H

#include "query.h"

// Writes the record that is held back in RAM.
void tables_settle(void);
void tables_forget(void);
void tables_remove(uint8_t table, store_record record);
// Frees every page of a table, committing as it goes.
void tables_release(uint8_t table);

void variables_check(void);

#endif
