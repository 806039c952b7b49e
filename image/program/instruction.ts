import { type ByteText, invalidProgram } from "./cursor.js";
import {
  FONT_COUNT,
  MODE_SHIFT,
  OP_NAMES,
  OPCODES,
  type Opcode,
  type OpName,
  operandLimit,
  unpackPlace,
} from "./opcodes.js";
import type { Program } from "./program.js";

export interface Instruction {
  name: OpName;
  /** "" for an instruction without modes. */
  mode: string;
  /** All operands but the text, in order. A jump is given as the address that it leads to. */
  numbers: number[];
  text: ByteText;
  /** Addresses count from the start of the code. */
  next: number;
}

/**
 * Decodes one instruction and checks each operand's range. The VM decodes through this too, so even a jump into the
 * middle of an instruction can reach nothing that the verifier would have refused.
 */
export function decodeInstruction(program: Program, address: number): Instruction {
  const code = program.section("code");
  const cursor = code.from(code.at + address);
  const first = cursor.byte();
  const name = OP_NAMES[first & ((1 << MODE_SHIFT) - 1)] as OpName | undefined;
  const opcode: Opcode | undefined = name && OPCODES[name];
  if (!name || !opcode || first >> MODE_SHIFT >= Math.max(opcode.modes.length, 1)) {
    throw invalidProgram(`there is no instruction ${first} (address ${address})`);
  }
  const instruction: Instruction = {
    name,
    mode: opcode.modes[first >> MODE_SHIFT] ?? "",
    numbers: [],
    text: "",
    next: 0,
  };
  const within = (value: number, limit: number): number => {
    if (value >= 0 && value < limit) return value;
    throw invalidProgram(`an operand of ${name} is out of range (address ${address})`);
  };
  for (const kind of opcode.operands) {
    if (kind === "text") instruction.text = cursor.text();
    else if (kind === "number") instruction.numbers.push(cursor.number());
    else if (kind === "column") instruction.numbers.push(within(cursor.byte(), program.columns.length));
    else if (kind === "address") instruction.numbers.push(within(cursor.number(), code.end - code.at));
    else if (kind === "jump") {
      // The low bit says backward; the rest is the distance from this instruction's first byte.
      const jump = cursor.number();
      instruction.numbers.push(within(address + (jump & 1 ? -(jump >> 1) : jump >> 1), code.end - code.at));
    } else if (kind === "place") {
      const place = cursor.word();
      within(unpackPlace(place).font, FONT_COUNT);
      instruction.numbers.push(place);
    } else instruction.numbers.push(within(cursor.byte(), operandLimit(kind)));
  }
  instruction.next = cursor.at - code.at;
  return instruction;
}

export function* allInstructions(program: Program): Generator<[address: number, instruction: Instruction]> {
  const code = program.section("code");
  for (let address = 0; address < code.end - code.at; ) {
    const instruction = decodeInstruction(program, address);
    yield [address, instruction];
    address = instruction.next;
  }
}
