// The parts of an image that never change. RAM holds the header, one chosen table and one chosen column;
// whatever takes no table or column as an argument works on those.
#ifndef HDS_STORE_LAYOUT_H
#define HDS_STORE_LAYOUT_H

#include "bytes.h"

typedef struct {
  uint32_t magic;
  uint8_t version, columns[2], anchors;
  uint32_t program_length;
  uint16_t variable_bytes, pool_start, pool_end, undo_pages;
  uint8_t root_pages, reserve_pages, unused[2];
  uint32_t static_crc, crc;
  // These follow from the above.
  hds_u24 anchors_start, variables_start, undo_start, undo_bytes, roots_start;
} layout_header_fields;

enum { VECTOR_SLOTS, VECTOR_WIDE };
enum { WINDOW_BYTES = 16 };

typedef struct {
  uint16_t slot_bits, mark_offset;
  uint8_t mark_bits, check_bits, id_bytes, unused;
  uint16_t base_page[2];
  // These follow from the above, and from the columns.
  uint8_t id, first_column, end_column;
  int16_t data_bits, pointer_offset;
  uint16_t wide_bytes;
  hds_u24 id_limit;
} layout_table_fields;

typedef struct {
  uint8_t kind, width, index_anchor, dictionary_anchor;
  uint16_t bit_offset, limit;
  uint8_t cells, bits, cell_offset, low_bits;
  uint32_t dictionary;
  uint8_t column;
  // How many of a slot's bytes a search reads at first: as far as this field and the mark, and at most WINDOW_BYTES.
  uint8_t reach;
} layout_column_fields;

extern layout_header_fields layout_header;
extern layout_table_fields layout_table;
extern layout_column_fields layout_column;

// Reads and checks the header, the program's checksum and every table's and column's entry.
void layout_open(void);

uint8_t layout_all_columns(void);
void layout_choose_table(uint8_t table);
// Also chooses its table.
void layout_choose(uint8_t column);

// The bits of the chosen column in a slot.
uint8_t layout_field_bits(void);
// Values of the chosen column are compared from this byte on.
uint8_t layout_identity_start(void);
// As values of the chosen column sort: -1, 0 or 1.
int8_t layout_compare(const uint8_t *left, const uint8_t *right);

#define LIES_AT(type, member, offset) _Static_assert(offsetof(type, member) == (offset), #member " has moved")

#endif
