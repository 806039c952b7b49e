import { MAX_NUMBER_BYTES } from "../../image/program/cursor.js";
import { MODE_SHIFT, OP_NAMES, OPCODES, type Opcode } from "../../image/program/opcodes.js";
import type { Label, Op, Routine } from "../code.js";
import { numberBytes, Writer } from "./writer.js";

export interface Encoding {
  /** Addresses and jumps take only the bytes that they need. */
  shortOperands: boolean;
  shareStrings: boolean;
}

export interface Assembly {
  code: Writer;
  addresses: Map<Label | Routine, number>;
  /** The source line of the instruction at each address that has one. */
  lines: Map<number, number>;
}

/** How one instruction was encoded in the last pass. An instruction only ever grows, so the passes come to an end. */
interface Choice {
  targetBytes: number;
  sharesText: boolean;
}

function encode(code: Writer, step: Op, target: number | undefined, choice: Choice): void {
  const { modes, operands }: Opcode = OPCODES[step.name];
  const address = code.bytes.length;
  const numbers = [...step.numbers];
  code.byte(OP_NAMES.indexOf(step.name) | (Math.max(modes.indexOf(step.mode), 0) << MODE_SHIFT));
  for (const kind of operands) {
    if (kind === "text") choice.sharesText = code.text(step.text, choice.sharesText);
    else if (kind === "address" || kind === "jump") {
      const distance = (target ?? address) - address;
      const value = kind === "address" ? (target ?? 0) : 2 * Math.abs(distance) + Number(distance < 0);
      choice.targetBytes = Math.max(choice.targetBytes, numberBytes(value));
      code.number(value, choice.targetBytes);
    } else {
      const value = numbers.shift() ?? 0;
      if (kind === "place") code.word(value);
      else if (kind === "number") code.number(value);
      else code.byte(value);
    }
  }
}

/** Lays the routines out in this order. */
export function assemble(routines: readonly Routine[], { shortOperands, shareStrings }: Encoding): Assembly {
  const choices: Choice[] = [];
  let earlier = new Map<Label | Routine, number>();
  for (;;) {
    const assembly: Assembly = { code: new Writer(), addresses: new Map(), lines: new Map() };
    const { code, addresses, lines } = assembly;
    let index = 0;
    for (const routine of routines) {
      addresses.set(routine, code.bytes.length);
      const drift = code.bytes.length - (earlier.get(routine) ?? 0);
      for (const step of routine.steps) {
        if (step.name === "label") {
          addresses.set(step, code.bytes.length);
          continue;
        }
        if (step.line !== undefined) lines.set(code.bytes.length, step.line);
        choices[index] ??= { targetBytes: shortOperands ? 1 : MAX_NUMBER_BYTES, sharesText: shareStrings };
        const target = step.target && earlier.get(step.target);
        // A label moves with its routine, or a jump would seem long while the code before it is still growing.
        const moved = target !== undefined && step.target && "name" in step.target ? target + drift : target;
        encode(code, step, moved, choices[index++]);
      }
    }
    if ([...addresses].every(([target, address]) => earlier.get(target) === address)) return assembly;
    earlier = addresses;
  }
}
