// A conditional branch reaches 128 bytes, so GCC writes a longer one as the opposite branch over a jump. It reckons
// with code that has shrunk since. Every change here only shortens the code, so what is in reach stays in reach.
import { labelOf, OPPOSITE, type Routine, type Step, stepOf } from "./listing.js";
import { REACH } from "./placement.js";

const BRANCH_REACH = 126;

/** Of routines, labels and steps. The real code may only be shorter. */
function addressesOf(routines: readonly Routine[]): Map<string | Step, number> {
  const addresses = new Map<string | Step, number>();
  let address = 0;
  for (const { name, steps } of routines) {
    addresses.set(name, address);
    for (const step of steps) {
      addresses.set(labelOf(step) ?? step, address);
      address += step.bytes;
    }
  }
  return addresses;
}

type Distance = (from: Step, to: string | Step) => number;

/** The linker would do this too, but too late for the branches to gain by it. */
function shortenTransfers({ steps }: Routine, distance: Distance): void {
  for (const step of steps)
    if (!step.pinned && step.target !== undefined && distance(step, step.target) < REACH - 2)
      Object.assign(step, stepOf(`r${step.text}`));
}

/** A branch that cannot reach its label may reach another jump to it, which must then stay. */
function shortenBranches({ steps }: Routine, distance: Distance, newLabel: () => string): void {
  for (let at = 0; at + 1 < steps.length; at++) {
    const [branch, jump] = [steps[at], steps[at + 1]];
    const opposite = OPPOSITE.get(/^(\w+) \.\+2$/.exec(branch.text)?.[1] ?? "");
    let label = /^rjmp (\.L\w+)$/.exec(jump.text)?.[1];
    if (branch.pinned || opposite === undefined || label === undefined) continue;
    if (distance(branch, label) > BRANCH_REACH) {
      const isRelay = (step: Step): boolean =>
        step !== jump && step.text === jump.text && distance(branch, step) <= BRANCH_REACH;
      const relay = steps.findLastIndex(isRelay);
      if (relay < 0) continue;
      label = newLabel();
      steps.splice(relay, 0, stepOf(`${label}:`));
      if (relay < at) at++;
    }
    steps.splice(at, 2, stepOf(`${opposite} ${label}`));
  }
}

export function withShortBranches(given: readonly Routine[]): Routine[] {
  const routines = given.map((routine) => ({ ...routine, steps: routine.steps.map((step) => ({ ...step })) }));
  let labels = 0;
  for (const shorten of [shortenTransfers, shortenTransfers, shortenTransfers, shortenBranches, shortenBranches]) {
    const addresses = addressesOf(routines);
    const distance: Distance = (from, to) => Math.abs((addresses.get(to) ?? Infinity) - (addresses.get(from) ?? 0));
    for (const routine of routines) shorten(routine, distance, () => `.Lrelay${labels++}`);
  }
  return routines;
}
