// Checks what checksums cannot: that the program is well formed, and agrees with the store about the columns.
#include "program.h"

enum { CALENDAR_BYTES = 3 };

program_directory program;

static void require(bool condition) {
  if (!condition) store_invalid();
}

static hds_u24 length_of(const span *stretch) { return stretch->end - stretch->at; }

hds_u24 program_address(hds_u24 offset) {
  const span *code = &program.sections[SECTION_CODE];
  require(offset < length_of(code));
  return code->at + offset;
}

HDS_NOINLINE static void take_format(span *format) {
  cursor_take_text(format);
  require((uint8_t)length_of(format) <= MAX_FORMAT_LENGTH);
}

static void take_section(span *section) { cursor_take(section, cursor_number()); }

static void read_directory(void) {
  cursor.at = store_program_start();
  cursor.end = cursor.at + store_program_length();
  uint8_t flags = cursor_byte();
  program.synchronized = flags & SYNCHRONIZED;
  require((program.charset = flags & CHARSET_BITS) <= OWN_CHARSET);
  require(cursor_byte() == store_column_count(STORE_TABLE));
  require((program.decimal_point = cursor_byte()));
  take_format(&program.date_format);
  take_format(&program.time_format);
  hds_u24 allowance = cursor_number(), *entry = program.entry_points;
  require(allowance <= MAX_RECORD_ALLOWANCE);
  program.record_allowance = allowance;
  while (entry != program.entry_points + COUNT_OF_ENTRY_POINTS) *entry++ = cursor_number();
  take_section(program.sections);  // the notes, which only a host reads
  for (span *section = program.sections; section != program.sections + COUNT_OF_SECTIONS;) take_section(section++);
  for (entry = program.entry_points; entry != program.entry_points + COUNT_OF_ENTRY_POINTS; entry++)
    *entry = program_address(*entry);
}

// Gives the number of entries. Each must be long enough for its fixed part.
static uint8_t check_list(uint8_t section) {
  uint8_t entries = 0;
  for (list_open(section); list_next();) {
    require(++entries <= MAX_LIST_ENTRIES);
    if (section == SECTION_KEYS) cursor_byte();
    if (section > SECTION_GLOBALS || (section == SECTION_GLOBALS && (list_key & GLOBAL_IS_VARIABLE))) cursor_word();
  }
  return entries;
}

static void check_column(uint8_t number) {
  column_choose(number);
  uint8_t type = column.type, width = column.width;
  require(type < COUNT_OF_TYPES);
  require(column.fraction < width);
  if (type >= TYPE_OF_O) require(width == 1);
  else if (type >= TYPE_OF_D) require(width == CALENDAR_BYTES);
  else require((uint8_t)length_of(&column.mask) <= MAX_MASK_LENGTH);
  if (column_holds_tags()) require(width == HDS_TAG_BYTES);
}

void program_open(void) {
  read_directory();
  for (uint8_t section = SECTION_GLOBALS; section <= SECTION_KEYS; section++) check_list(section);
  uint8_t columns = check_list(SECTION_COLUMNS);
  require(columns == (uint8_t)(store_column_count(STORE_TABLE) + store_column_count(STORE_LOG)));
  column.number = STORE_NO_COLUMN;
  while (columns--) check_column(columns);
  cursor_open(&program.sections[SECTION_GLYPHS]);
  for (program.glyphs = 0; !cursor_done(); cursor_take(&op.text, GLYPH_BYTES)) require(program.glyphs++ < MAX_GLYPHS);
  op.next = program_address(0);
  do instruction_decode();
  while (!cursor_done());
}
