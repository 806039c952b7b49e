#include "../rom.h"
#include "program.h"

instruction op;

static void decode_place(void) {
  uint16_t packed = cursor_word();
  op.earlier_place = op.place;
  op.place.x = packed >> 9;
  op.place.y = (packed >> 3) & 63;
  if ((op.place.font = packed & 7) >= HDS_FONT_COUNT) store_invalid();
}

static void decode_number(uint8_t kind) {
  hds_u24 number = cursor_number();
  if (kind == OPERAND_NUMBER) {
    op.offset = number > UINT16_MAX ? UINT16_MAX : number;
    return;
  }
  // The low bit of a jump says backward; the rest is the distance from the instruction's first byte.
  if (kind == OPERAND_JUMP) number = op.next - program_address(0) + (number & 1 ? -(number >> 1) : number >> 1);
  op.target = program_address(number);
}

void instruction_decode(void) {
  cursor_open(&program.sections[SECTION_CODE]);
  cursor.at = op.next;
  uint8_t first = cursor_byte(), *byte = op.bytes;
  op.mode = first >> MODE_SHIFT;
  op.code = first & ((1 << MODE_SHIFT) - 1);
  op.column = STORE_NO_COLUMN;
  if (op.code >= COUNT_OF_OPCODES) store_invalid();
  // A row holds the last mode and where the instruction may run, and then its operands' kinds or limits.
  const HDS_ROM uint8_t *row = opcode_rows[op.code];
  if (op.mode > (op.during = *row) >> MODE_SHIFT) store_invalid();
  for (uint8_t left = MOST_OPERANDS, kind; left && (kind = *++row); left--) {
    if (kind == OPERAND_TEXT) {
      cursor_take_text(&op.text);
    } else if (kind >= OPERAND_NUMBER) {
      decode_number(kind);
    } else if (kind == OPERAND_PLACE) {
      decode_place();
    } else {
      uint8_t operand = *byte++ = cursor_byte();
      // The store refuses a column that it lacks.
      if (kind == OPERAND_COLUMN) store_table_of(op.column = operand);
      else if (kind != OPERAND_BYTE && operand >= kind) store_invalid();
    }
  }
  op.next = cursor.at;
}

void instruction_load_text(uint8_t most) {
  cursor_open(&op.text);
  cursor_load_text(most);
}
