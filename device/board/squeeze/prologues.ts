// Saving registers cannot be shared by a plain call, whose return address would be in the way. These stubs move it
// to Z, which holds nothing when a function begins.
import { type Routine, type Step, stepOf, transfer } from "./listing.js";

const RETURN_ADDRESS_TO_Z = ["pop r31", "pop r31", "pop r30"];
const LIBGCC_PROLOGUE = /^ldi r30,lo8\(gs\(1f\)\);ldi r31,hi8\(gs\(1f\)\);jmp __prologue_saves__[^;]*;1:$/;

interface Prologue {
  steps: Step[];
  start: number;
  length: number;
  /** What the stub does once Z is set. */
  work: string[];
}

function prologueOf({ name, steps, hot }: Routine): Prologue[] {
  if (hot || name.startsWith("__vector")) return [];
  const texts = steps.map(({ text }) => text);
  if (LIBGCC_PROLOGUE.test(texts.slice(2, 6).join(";"))) return [{ steps, start: 2, length: 4, work: [texts[4]] }];
  const length = texts.findIndex((text) => !/^push r([2-9]|1[0-7]|2[89])$/.test(text));
  return length > 1 ? [{ steps, start: 0, length, work: [...texts.slice(0, length), "ijmp"] }] : [];
}

export function sharePrologues(routines: readonly Routine[]): Routine[] {
  const alike = new Map<string, Prologue[]>();
  for (const prologue of routines.flatMap(prologueOf)) {
    const key = prologue.work.join();
    alike.set(key, [...(alike.get(key) ?? []), prologue]);
  }
  const stubs = [...alike.values()].flatMap((prologues, number): Routine[] => {
    const { length, work } = prologues[0];
    const steps = [...RETURN_ADDRESS_TO_Z, ...work].map(stepOf);
    if (prologues.length * (length - 1.3) <= steps.length) return [];
    const name = `prologue.${number}`;
    for (const { steps, start } of prologues) steps.splice(start, length, transfer("call", name, "call"));
    return [{ name, steps, hot: false }];
  });
  return [...routines, ...stubs];
}
