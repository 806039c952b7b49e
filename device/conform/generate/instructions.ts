// Well-formed instructions in senseless order.
import { Writer } from "../../../compiler/emit/writer.js";
import { SETTINGS_BYTES } from "../../../image/program/layout.js";
import * as table from "../../../image/program/opcodes.js";
import type { Dice } from "./dice.js";

export interface Surroundings {
  during: table.Opcode["during"];
  columns: number;
  /** Of some instruction. */
  address: number;
}

export function firstByte(name: table.OpName, mode: number): number {
  return table.OP_NAMES.indexOf(name) | (mode << table.MODE_SHIFT);
}

function writeOperand(code: Writer, dice: Dice, kind: table.OperandKind, around: Surroundings): void {
  if (kind === "text") code.text(dice.text("&0#$/_.-1Aa \x01\x0c\xe9", dice.below(7)), false);
  else if (kind === "number") code.number(dice.below(SETTINGS_BYTES + 20));
  else if (kind === "column") code.byte(dice.below(around.columns));
  else if (kind === "address") code.number(around.address);
  else if (kind === "jump") code.number(dice.below(16));
  else if (kind === "place")
    code.word(table.packPlace(dice.edgy(0, 127), dice.edgy(0, 63), dice.below(table.FONT_COUNT)));
  else code.byte(dice.edgy(0, Math.min(table.operandLimit(kind), dice.pick([4, 30, 256])) - 1));
}

/** Exactly `length` bytes. */
export function inventedCode(dice: Dice, length: number, around: Surroundings): number[] {
  const names = table.OP_NAMES.filter((name) => [around.during, "any"].includes(table.OPCODES[name].during));
  const bytes: number[] = [];
  while (bytes.length < length) {
    const name = dice.pick(names);
    const { modes, operands }: table.Opcode = table.OPCODES[name];
    const code = new Writer().byte(firstByte(name, dice.below(modes.length)));
    for (const kind of operands) writeOperand(code, dice, kind, around);
    if (bytes.length + code.bytes.length <= length) bytes.push(...code.bytes);
  }
  return bytes;
}
