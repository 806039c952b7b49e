// Indexes, and finding, counting and stepping in the chosen table.
#ifndef HDS_STORE_QUERY_H
#define HDS_STORE_QUERY_H

#include "row.h"

// The chosen column's index lists record numbers in order of the value, and then of the number.
void index_open(void);
// Puts the path at the last entry that does not come after this value and record number, and gives that entry.
store_record index_locate(const uint8_t *value, store_record record);
// Enters the record under its pending value, or under the empty value if it has none. Its slot is not read.
void index_add(store_record record);
void index_remove(store_record record);
// Runs between transactions, and packs leaves together until twice the reserve is free or no leaf can be won.
void index_compact_leaves(void);

// Up to this many records with one value are quick to count, or to sort by comparing them all.
#define QUERY_FEW_RECORDS 64

store_record query_step(const store_view *view, store_record from, int8_t direction);
// These work on the chosen column.
store_record query_find(const uint8_t *value);
store_record query_count(const uint8_t *value);
// The same, quicker, for a column without an index whose field has at most COUNT_SCAN_MOST_BITS.
#define COUNT_SCAN_MOST_BITS 8
store_record count_scan(const uint8_t *value);

// Screens show counts after every key, and a count may read a whole table. These remember the last few.
void count_cache_forget(void);
// Called with -1 before a record changes or goes, and with 1 after it has changed or come.
void count_cache_adjust(store_record record, int8_t change);
store_record count_cache_count(const uint8_t *value);
store_record count_cache_ordinal(store_record record);

#endif
