// Instructions that load and change the register A.
#include "run.h"

enum { FIRST_MAKER = 900, LAST_MAKER = 999, COUNTRY_CODE_LETTERS = 3 };

static uint8_t percent_full(void) {
  hds_u24 pages = store_memory_pages();
  return 100 * (uint32_t)(pages - store_free_pages()) / pages;
}

static void load_system_value(uint8_t which) {
  bool has_tag = tag_has_identity(last_tag.bytes);
  text_clear();
  if (which == SYSTEM_TAG) {
    if (has_tag) tag_to_digits(last_tag.bytes);
  } else if (which == SYSTEM_TAG_TYPE) {
    if (has_tag) text_set_fixed(last_tag.half_duplex ? FIXED_HDX : FIXED_FDX);
  } else if (which == SYSTEM_FILTER) {
    text_set_byte(filter_global);
  } else if (which == SYSTEM_LOOP_COUNT) {
    text_set_number(run.loop_count);
  } else if (which == SYSTEM_MEMORY_FULL || which == SYSTEM_MEMORY_FREE) {
    uint8_t full = percent_full();
    text_set_byte(which == SYSTEM_MEMORY_FULL ? full : 100 - full);
  } else if (which == SYSTEM_VERSION) {
    text_set_fixed(FIXED_VERSION);
  } else {
    uint8_t tuning = port_antenna_status();
    if (which == SYSTEM_TUNING) text_set_byte(tuning == HDS_ANTENNA_MISSING ? 0 : tuning);
    else if (tuning != HDS_ANTENNA_MISSING) text_put('1');
  }
}

static void convert_country(uint8_t conversion) {
  uint16_t number = text_small_number();
  const HDS_ROM uint8_t *country = hds_find_country(number);
  if (conversion == CONVERSION_KNOWN_COUNTRY) {
    if (!country && (number < FIRST_MAKER || number > LAST_MAKER)) text_clear();
    return;
  }
  uint8_t start = 1, length = TEXT_BYTES;
  if (country) {
    text_clear();
    for (uint8_t left = *country; left; left--) text_put(*++country);
    start = COUNTRY_CODE_LETTERS;
    if (conversion == CONVERSION_COUNTRY_CODE) start = 0, length = COUNTRY_CODE_LETTERS;
  }
  text_slice(start, length);
}

static void convert(uint8_t conversion) {
  if (conversion == CONVERSION_STEM) text_drop_last_digits();
  else if (conversion == CONVERSION_INCREMENT) text_increment();
  else if (conversion >= CONVERSION_COUNTRY_CODE) convert_country(conversion);
  else if (conversion == CONVERSION_HEX && tag_parse_digits()) tag_to_hex();
  else if (conversion == CONVERSION_DECIMAL && tag_parse_hex()) tag_to_digits(value);
  else text_clear();
}

static void load_clock(uint8_t mode) {
  uint8_t kind = mode & 1;
  if (mode < CLOCK_DATE_AS) calendar_load_format(kind);
  else text_save(mask_text);
  calendar_read_clock(kind, run.is_drawing ? layout.clock : value);
  calendar_format(kind);
}

static uint8_t *slot(void) { return scratch + op.bytes[0] * STORE_MAX_VALUE_BYTES; }
static void load_slot(void) { text_set_most(slot(), STORE_MAX_VALUE_BYTES); }

static void splice(uint8_t start, uint8_t length) {
  // A short number is padded, so that what follows it keeps its place.
  if (text_is_digits()) text_pad_with_zeros(length);
  run_load();
  load_slot();
  const uint8_t *rest = text_append_most(text_take(), start);
  for (uint8_t have = text_length; run.flag && have < start; have++) text_put('0');
  text_append(accumulator);
  text_append(skip_characters(rest, length));
}

static bool contains(void) {
  instruction_load_text(TEXT_BYTES);
  const uint8_t *at = accumulator;
  while (!starts_with(at, text))
    if (!*at++) return false;
  return true;
}

static bool compare(void) {
  uint32_t number = text_number();
  load_slot();
  return op.mode == COMPARE_EQUAL ? text_equals(accumulator) : number > text_number();
}

// It also does the loading half of LABEL, SHOW and EDIT.
void execute_text(void) {
  uint8_t first = op.bytes[0];
  switch (op.code) {
    case OP_TEXT:
    case OP_LABEL: instruction_load_text(TEXT_BYTES); break;
    case OP_FIELD:
    case OP_SHOW:
    case OP_EDIT:
      records_load(first);
      if (op.code == OP_FIELD && op.mode == FIELD_PLAIN) value_to_plain();
      else value_to_shown();
      break;
    case OP_GLOBAL: global_load(first); break;
    case OP_SYSTEM: load_system_value(first); break;
    case OP_CLOCK: load_clock(op.mode); break;
    case OP_VARIABLE: variable_load(op.offset, first); break;
    case OP_WARNING_TEXT: warning_load(first); break;
    case OP_RECALL: load_slot(); break;
    case OP_SLICE: text_slice(first, op.bytes[1]); break;
    case OP_SPLICE: splice(op.bytes[1], op.bytes[2]); break;
    case OP_CONVERT: convert(first); break;
    case OP_MASK:
      program_load_mask(&op.text);
      mask_apply(first, false);
      break;
    case OP_OPTION: options_seek(&op.text, NO_CHOICE, choice_value_of_text()); break;
    case OP_CONTAINS: run.flag = contains(); return;
    case OP_COMPARE: run.flag = compare(); return;
    case OP_KEEP: bytes_copy(slot(), text, STORE_MAX_VALUE_BYTES); return;
    default: return;
  }
  run_load();
}
