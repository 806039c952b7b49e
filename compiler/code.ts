// Bytecode before it has addresses: what lowering makes, the optimizer rewrites and the assembler lays out.
import type { ByteText } from "../image/program/cursor.js";
import type { KeyActions } from "../image/program/keys.js";
import type { EntryPoint } from "../image/program/layout.js";
import { type ModeOf, OPCODES, type OpName, operandNames } from "../image/program/opcodes.js";
import type { WarningName } from "../image/program/warnings.js";
import type { Notice } from "./model.js";

export class Label {
  readonly name = "label";
}

export interface Op {
  readonly name: OpName;
  readonly mode: string;
  /** The operands that are numbers, in order. */
  readonly numbers: readonly number[];
  readonly text: ByteText;
  readonly target: Label | Routine | undefined;
  /** The source line that it came from. */
  readonly line?: number;
}

export type Step = Op | Label;

export class Routine {
  /** Ends in an instruction that always leaves. */
  steps: Step[];

  constructor(steps: readonly Step[]) {
    this.steps = [...steps, op("RETURN always")];
  }
}

/** All that goes into an image's program but the schema. */
export interface Unit {
  entryPoints: Record<EntryPoint, Routine>;
  /** Macros that no menu reaches. */
  unreached: Routine[];
  /** A text, or the offset of the variable that holds it. */
  globals: Map<number, ByteText | number>;
  messages: Map<number, Notice>;
  warnings: Map<WarningName, Notice>;
  keys: Map<number, KeyActions>;
  recordAllowance: number;
}

/** An instruction's name, and its mode if it has modes: `DRAW`, `STORE entry`. */
export type Mnemonic = { [Name in OpName]: [ModeOf<Name>] extends [never] ? Name : `${Name} ${ModeOf<Name>}` }[OpName];

/** Operands come in the opcode table's order. One that stands for a name may be given as that name. */
export function op(mnemonic: Mnemonic, ...operands: (number | string | Label | Routine)[]): Op {
  const [name, mode = ""] = mnemonic.split(" ") as [OpName, string?];
  const kinds = OPCODES[name].operands;
  const numbers: number[] = [];
  let text = "";
  let target: Op["target"];
  operands.forEach((operand, at) => {
    if (typeof operand === "object") target = operand;
    else if (kinds[at] === "text") text = String(operand);
    else numbers.push(typeof operand === "number" ? operand : (operandNames(kinds[at])?.indexOf(operand) ?? -1));
  });
  if (operands.length !== kinds.length || numbers.includes(-1)) throw new TypeError(`wrong operands for ${mnemonic}`);
  return { name, mode, numbers, text, target };
}

export function is(step: Step | undefined, mnemonic: Mnemonic): step is Op & { readonly matched?: never } {
  return (
    step !== undefined && step.name !== "label" && mnemonic === (step.mode ? `${step.name} ${step.mode}` : step.name)
  );
}

/** Runs the steps only if the flag is set, and the others only if it is clear. */
export function ifFlag(steps: readonly Step[], otherwise: readonly Step[] = []): Step[] {
  const [skip, end] = [new Label(), new Label()];
  if (otherwise.length === 0) return [op("JUMP unless", skip), ...steps, skip];
  return [op("JUMP unless", skip), ...steps, op("JUMP always", end), skip, ...otherwise, end];
}

export function unlessFlag(steps: readonly Step[]): Step[] {
  const skip = new Label();
  return [op("JUMP if", skip), ...steps, skip];
}

export function warn(name: WarningName): Op {
  return op("WARN show", name);
}

/** Unless the flag is set, warns and returns. */
export function orWarn(name: WarningName): Step[] {
  return unlessFlag([warn(name), op("RETURN always")]);
}

export function opsOf(routine: Routine): Op[] {
  return routine.steps.filter((step) => step.name !== "label");
}

/** Every routine that the unit can reach, each once, with the number of places that name it. */
export function routinesOf(unit: Unit): Map<Routine, number> {
  const uses = new Map<Routine, number>();
  const count = (routine: Routine): unknown => uses.set(routine, (uses.get(routine) ?? 0) + 1);
  for (const root of [...Object.values(unit.entryPoints), ...unit.unreached]) count(root);
  // A Map's iterator also visits what is added on the way.
  for (const routine of uses.keys())
    for (const { target } of opsOf(routine)) if (target instanceof Routine) count(target);
  return uses;
}
