// The program, read in place in the EEPROM. image/program/ is the same in TypeScript.
#ifndef HDS_PROGRAM_H
#define HDS_PROGRAM_H

#include "../data/text.h"

// A stretch of the program. This and all else in the C VM holds EEPROM addresses, so 0 can mean "nowhere".
typedef struct {
  hds_u24 at, end;
} span;
#define NOWHERE 0

// cursor.c: the one stretch that is being read. Reading past its end is a fault.
extern span cursor;
void cursor_open(const span *stretch);
bool cursor_done(void);
uint8_t cursor_byte(void);
uint16_t cursor_word(void);
hds_u24 cursor_number(void);
void cursor_take(span *into, hds_u24 length);
void cursor_take_text(span *into);
// Reads this many bytes into the working text, or as many as are left.
void cursor_load_text(uint8_t most);
// Leaves the working text alone.
void program_load_mask(const span *mask);

// These put the cursor on an entry's body.
extern uint8_t list_key;
void list_open(uint8_t section);
// Passes over entries that program_open has found to be there.
void list_skip(uint8_t entries);
bool list_next(void);
bool list_find(uint8_t section, uint8_t key);

// program.c
typedef struct {
  uint8_t charset, decimal_point, glyphs;
  bool synchronized;
  uint16_t record_allowance;
  hds_u24 entry_points[COUNT_OF_ENTRY_POINTS];
  span date_format, time_format, sections[COUNT_OF_SECTIONS];
} program_directory;
extern program_directory program;

// Reads the directory of the mounted store's program, and verifies all of it.
void program_open(void);
// From an offset in the code.
hds_u24 program_address(hds_u24 offset);

// column.c
typedef struct {
  uint8_t number, table, width, type, rules, fraction;
  span mask;  // or an O column's options
} program_column;
extern program_column column;
void column_choose(uint8_t number);
bool column_holds_tags(void);
bool column_holds_numbered_texts(void);

// instruction.c
typedef struct {
  uint8_t x, y, font;
} place;

typedef struct {
  uint8_t code, mode, during;
  // Its operands of one byte in their order, and of those the last column, or STORE_NO_COLUMN.
  uint8_t bytes[MOST_OPERANDS], column;
  place place, earlier_place;
  // Of a variable. One that is too large to be any variable's becomes UINT16_MAX.
  uint16_t offset;
  hds_u24 target, next;
  span text;
} instruction;
extern instruction op;

// Decodes the instruction at op.next, and checks each operand's range.
void instruction_decode(void);
void instruction_load_text(uint8_t most);

#endif
