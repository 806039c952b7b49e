// The ends of routines: a call before a return can be a jump, and a jump to the next routine can be left out.
import { type Routine, transfer } from "./listing.js";

export function withTailJumps(routine: Routine): Routine {
  const steps = [...routine.steps];
  for (let at = steps.length - 2; at >= 0; at--) {
    const [{ role, target }, next] = [steps[at], steps[at + 1]];
    if (role === "free" && target !== undefined && next.text === "ret" && !next.pinned)
      steps.splice(at, 2, transfer("jmp", target, "exit"));
  }
  return { ...routine, steps };
}

/** Of the routines that end in a jump to another, the shortest goes just before it. */
export function withFallThrough(routines: readonly Routine[]): Routine[] {
  const chains = new Map(routines.map((routine) => [routine.name, [routine]]));
  const chainOf = new Map(routines.map((routine) => [routine, chains.get(routine.name) ?? []]));
  for (const routine of routines.toSorted((a, b) => a.steps.length - b.steps.length)) {
    const { role, target = "" } = routine.steps[routine.steps.length - 1];
    const [before, after] = [chainOf.get(routine), chains.get(target)];
    if (role !== "exit" || !before || !after || before === after) continue;
    before[before.length - 1] = { ...routine, steps: routine.steps.slice(0, -1), fallsThrough: true };
    before.push(...after);
    for (const joined of after) chainOf.set(joined, before);
    chains.delete(target);
  }
  return [...chains.values()].flat();
}
