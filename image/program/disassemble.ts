import type { Charset } from "../../text/charset.js";
import { type ByteText, fromByteText } from "./cursor.js";
import { programCharset } from "./describe.js";
import { allInstructions, type Instruction } from "./instruction.js";
import { ENTRY_POINTS } from "./layout.js";
import { OPCODES, operandNames, unpackPlace } from "./opcodes.js";
import { Program } from "./program.js";

function quoted(text: ByteText, charset: Charset): string {
  const spell = (code: number): string => charset.characters[code] || `\\x${code.toString(16).padStart(2, "0")}`;
  return `"${Array.from(fromByteText(text), spell).join("")}"`;
}

function spellInstruction({ name, mode, numbers, text }: Instruction, program: Program, charset: Charset): string {
  let index = 0;
  const operands = OPCODES[name].operands.map((kind) => {
    if (kind === "text") return quoted(text, charset);
    const value = numbers[index++];
    if (kind === "address" || kind === "jump") return `@${value}`;
    if (kind === "column") return charset.decode(fromByteText(program.columns[value].name));
    if (kind === "place") return `(${Object.values(unpackPlace(value)).join(",")})`;
    return operandNames(kind)?.[value] ?? String(value);
  });
  return [name, mode === "always" ? "" : mode, ...operands].filter((part) => part !== "").join(" ");
}

/** The code, an instruction a line. */
export function disassemble(bytes: Uint8Array): string {
  const program = new Program(bytes);
  const charset = programCharset(program);
  const lines: string[] = [];
  for (const [address, instruction] of allInstructions(program)) {
    for (const name of ENTRY_POINTS) if (program.entryPoints[name] === address) lines.push(`${name}:`);
    lines.push(`${String(address).padStart(6)}  ${spellInstruction(instruction, program, charset)}`);
    if (instruction.name === "RETURN" && instruction.mode === "always") lines.push("");
  }
  return lines.join("\n");
}
