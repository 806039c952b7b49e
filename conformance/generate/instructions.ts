// Well-formed instructions in senseless order.
import { Writer } from "../../compiler/emit/writer.js";
import { SETTINGS_BYTES } from "../../image/program/layout.js";
import * as table from "../../image/program/opcodes.js";
import type { Random } from "./random.js";

export interface Surroundings {
  during: table.Opcode["during"];
  columns: number;
  /** Of some instruction. */
  address: number;
}

export function firstByte(name: table.OpName, mode: number): number {
  return table.OP_NAMES.indexOf(name) | (mode << table.MODE_SHIFT);
}

function writeOperand(code: Writer, random: Random, kind: table.OperandKind, around: Surroundings): void {
  if (kind === "text") code.text(random.text("&0#$/_.-1Aa \x01\x0c\xe9", random.below(7)), false);
  else if (kind === "number") code.number(random.below(SETTINGS_BYTES + 20));
  else if (kind === "column") code.byte(random.below(around.columns));
  else if (kind === "address") code.number(around.address);
  else if (kind === "jump") code.number(random.below(16));
  else if (kind === "place")
    code.word(table.packPlace(random.edgy(0, 127), random.edgy(0, 63), random.below(table.FONT_COUNT)));
  else code.byte(random.edgy(0, Math.min(table.operandLimit(kind), random.pick([4, 30, 256])) - 1));
}

/** Exactly `length` bytes. */
export function inventedCode(random: Random, length: number, around: Surroundings): number[] {
  const names = table.OP_NAMES.filter((name) => [around.during, "any"].includes(table.OPCODES[name].during));
  const bytes: number[] = [];
  while (bytes.length < length) {
    const name = random.pick(names);
    const { modes, operands }: table.Opcode = table.OPCODES[name];
    const code = new Writer().byte(firstByte(name, random.below(modes.length)));
    for (const kind of operands) writeOperand(code, random, kind, around);
    if (bytes.length + code.bytes.length <= length) bytes.push(...code.bytes);
  }
  return bytes;
}
