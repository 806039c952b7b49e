// Code that stands in several places, such as the heading of every screen, is kept once and called.
import { ENTRY_POINTS } from "../../image/program/layout.js";
import { OPCODES } from "../../image/program/opcodes.js";
import { type Label, type Op, op, Routine, routinesOf, type Step, type Unit } from "../code.js";

const LONGEST_FRAGMENT = 24;
const CALL_BYTES = 2.5;
/** These would mean something else inside a call. CALL stays out so that calls grow deeper by one at most. */
const UNMOVABLE = new Set(["label", "RETURN", "JUMP", "EACH", "CALL", "ITEM"]);

/** Numbers things in the order in which it first sees them. */
function numbering<Thing>(): (thing: Thing) => number {
  const numbers = new Map<Thing, number>();
  return (thing) => numbers.get(thing) ?? numbers.set(thing, numbers.size).size - 1;
}

function spell(step: Op, target: number | string): string {
  return `${step.name} ${step.mode} ${step.numbers} ${target} ${step.text.length}:${step.text}`;
}

/** Returns whether it found any. Merging some may make those that name them equal too. */
function mergeEqualRoutines(unit: Unit): boolean {
  const routines = [...routinesOf(unit).keys()];
  const routineNumber = numbering<Routine | undefined>();
  const firstSpelled = new Map<string, Routine>();
  const kept = new Map<Label | Routine | undefined, Routine>();
  for (const routine of routines) {
    const labelNumber = numbering<Label>();
    const targetOf = ({ target }: Op): number | string =>
      target && "name" in target ? `L${labelNumber(target)}` : routineNumber(target);
    const spelling = routine.steps
      .map((step) => (step.name === "label" ? labelNumber(step) : spell(step, targetOf(step))))
      .join("\n");
    const equal = firstSpelled.get(spelling);
    if (equal) kept.set(routine, equal);
    else firstSpelled.set(spelling, routine);
  }
  for (const routine of routines) {
    routine.steps = routine.steps.map((step) =>
      step.name === "label" ? step : { ...step, target: kept.get(step.target) ?? step.target },
    );
  }
  for (const name of ENTRY_POINTS) unit.entryPoints[name] = kept.get(unit.entryPoints[name]) ?? unit.entryPoints[name];
  return routinesOf(unit).size < routines.length;
}

/** The bytes that a repeat of the instruction costs. A repeated text is a reference of two. */
function repeatBytes({ name, text }: Op): number {
  const bytesOf = { place: 2, address: 2, text: Math.min(1 + text.length, 2) } as Record<string, number | undefined>;
  return OPCODES[name].operands.reduce((sum, kind) => sum + (bytesOf[kind] ?? 1), 1);
}

interface Fragment {
  length: number;
  bytes: number;
  starts: number[];
}

function saving({ bytes }: Fragment, places: number): number {
  return (places - 1) * bytes - places * CALL_BYTES - 1;
}

/** Grows repeated runs an instruction at a time, so that runs which stand only once cost nothing further. */
function repeatedRuns(steps: readonly Step[]): Fragment[] {
  const targetNumber = numbering<Op["target"]>();
  const found: Fragment[] = [];
  let growing: Fragment[] = [{ length: 0, bytes: 0, starts: steps.map((_, at) => at) }];
  for (let length = 1; length <= LONGEST_FRAGMENT; length++) {
    growing = growing.flatMap(({ bytes, starts }) => {
      const longer = new Map<string, Fragment>();
      for (const start of starts) {
        const step = steps[start + length - 1];
        if (!step || step.name === "label" || UNMOVABLE.has(step.name)) continue;
        const spelling = spell(step, targetNumber(step.target));
        const fragment = longer.get(spelling) ?? { length, bytes: bytes + repeatBytes(step), starts: [] };
        fragment.starts.push(start);
        longer.set(spelling, fragment);
      }
      return [...longer.values()].filter((fragment) => fragment.starts.length > 1);
    });
    for (const fragment of growing) found.push(fragment);
  }
  return found;
}

function outlineFragments(unit: Unit): void {
  const routines = [...routinesOf(unit).keys()];
  const steps = routines.flatMap((routine) => routine.steps);
  const replacements = new Map<number, Step[]>();
  const best = repeatedRuns(steps).sort(
    (left, right) => saving(right, right.starts.length) - saving(left, left.starts.length),
  );
  for (const fragment of best) {
    const span = (start: number): number[] => Array.from({ length: fragment.length }, (_, at) => start + at);
    const free: number[] = [];
    for (const start of fragment.starts) {
      const clear = !replacements.has(start) && span(start).every((at) => !replacements.has(at));
      if (clear && start >= (free.at(-1) ?? -fragment.length) + fragment.length) free.push(start);
    }
    if (free.length < 2 || saving(fragment, free.length) <= 0) continue;
    const call = op("CALL", new Routine(steps.slice(free[0], free[0] + fragment.length)));
    for (const start of free) for (const at of span(start)) replacements.set(at, at === start ? [call] : []);
  }
  let at = 0;
  for (const routine of routines) routine.steps = routine.steps.flatMap((step) => replacements.get(at++) ?? [step]);
}

export function shareFragments(unit: Unit): void {
  while (mergeEqualRoutines(unit));
  outlineFragments(unit);
}
