// Finds the runs of steps that occur more than once, and works out what sharing each would save.
import type { Routine, Step } from "./listing.js";
import { bestAddress, stepOffsets, transferBytes } from "./placement.js";

const LONGEST_RUN = 24;
const RETURN_BYTES = 2;
/** GCC has chosen its branches by the size of the code that they pass, so a run must not grow into a call. */
const SHORTEST_BYTES = 4;

/** A step where it lies. Those of all routines stand in one row, with a fixed one between routines. */
export interface Site {
  step: Step;
  routine: Routine;
  address: number;
  /** What the step will take once it is linked. */
  bytes: number;
  taken: boolean;
}

export interface Repeat {
  /** Places in the row of sites. */
  starts: number[];
  length: number;
}

export interface Saving extends Repeat {
  bytes: number;
  /** The shared copy goes before this routine. */
  before: Routine;
}

export class Repeats {
  readonly sites: Site[] = [];
  private readonly starts: { routine: Routine; address: number }[] = [];
  private readonly addresses = new Map<string, number>();

  constructor(routines: readonly Routine[]) {
    let start = 0;
    for (const routine of routines) {
      this.starts.push({ routine, address: start });
      this.addresses.set(routine.name, start);
      const offsets = stepOffsets(routine);
      const end: Step = { text: "", role: "fixed", bytes: 0 };
      for (const [at, step] of [...routine.steps, end].entries())
        this.sites.push({ step, routine, address: start + offsets[at], bytes: 0, taken: false });
      start += offsets[routine.steps.length];
    }
    for (const site of this.sites) site.bytes = this.bytesAt(site.step, site.address);
  }

  *all(): Iterable<Repeat> {
    const open: Repeat[] = [{ starts: [...this.sites.keys()], length: 0 }];
    for (let repeat = open.pop(); repeat; repeat = open.pop()) {
      for (const longer of this.longer(repeat)) {
        const steps = this.stepsOf(longer);
        const leaves = steps[repeat.length].role === "exit";
        if (!leaves && longer.length < LONGEST_RUN) open.push(longer);
        if (canBeShared(steps)) yield longer;
      }
    }
  }

  stepsOf({ starts, length }: Repeat): Step[] {
    return this.sites.slice(starts[0], starts[0] + length).map(({ step }) => step);
  }

  /** For those occurrences that are still there, and that a call would shorten. */
  saving(repeat: Repeat): Saving | undefined {
    const { length } = repeat;
    let end = 0;
    const left = repeat.starts.filter((start) => {
      if (start < end || this.sites.slice(start, start + length).some(({ taken }) => taken)) return false;
      end = start + length;
      return true;
    });
    if (left.length < 2) return undefined;
    const wish = bestAddress(left.map((start) => this.sites[start].address));
    const home = this.starts.reduce((a, b) => (Math.abs(a.address - wish) <= Math.abs(b.address - wish) ? a : b));
    const savedAt = (start: number): number =>
      sum(this.sites.slice(start, start + length).map(({ bytes }) => bytes)) -
      transferBytes(this.sites[start].address, home.address);
    const starts = left.filter((start) => savedAt(start) > 0);
    const steps = this.stepsOf(repeat);
    const copyBytes = sum(steps.map((step) => this.bytesAt(step, home.address)));
    // One routine that ends with the run can fall through into the copy.
    const fallsThrough =
      steps[length - 1].role === "exit" && starts.some((start) => !this.sites[start + length].step.text);
    const bytes =
      sum(starts.map(savedAt)) -
      copyBytes +
      (fallsThrough ? 2 : 0) -
      (steps[length - 1].role === "free" ? RETURN_BYTES : 0);
    return bytes > 0 ? { starts, length, bytes, before: home.routine } : undefined;
  }

  private bytesAt({ bytes, target }: Step, address: number): number {
    return target === undefined ? bytes : transferBytes(address, this.addresses.get(target));
  }

  private longer({ starts, length }: Repeat): Repeat[] {
    const byText = new Map<string, number[]>();
    for (const start of starts) {
      const { step, routine } = this.sites[start + length];
      if (step.role === "fixed" || routine.hot) continue;
      const group = byText.get(step.text);
      if (group) group.push(start);
      else byText.set(step.text, [start]);
    }
    return [...byText.values()]
      .filter((group) => group.length > 1)
      .map((group) => ({ starts: group, length: length + 1 }));
  }
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);

/** A run that leaves its function is jumped to. Any other is called, which moves the stack pointer until its last step. */
function canBeShared(steps: readonly Step[]): boolean {
  const last = steps[steps.length - 1].role;
  if (sum(steps.map(({ bytes }) => bytes)) < SHORTEST_BYTES) return false;
  return last === "exit" || (last !== "stack" && steps.slice(0, -1).every(({ role }) => role === "free"));
}
