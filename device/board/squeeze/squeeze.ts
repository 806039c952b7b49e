// Makes the compiler's assembly smaller. An 8-bit CPU spells out the same few instructions again and again, and GCC
// has no pass that shares them.
import { withShortBranches } from "./branches.js";
import { withLibgccFrames } from "./frames.js";
import { parseListing, printListing, type Routine, type Step, stepOf, transfer } from "./listing.js";
import { inBetterOrder } from "./placement.js";
import { sharePrologues } from "./prologues.js";
import { Repeats, type Saving } from "./repeats.js";
import { withFallThrough, withTailJumps } from "./tails.js";

const ROUNDS = 4;
/** The first ordering places the functions; the others only settle what has been added between them. */
const ORDERING = {
  first: { movesPerCall: 300, heat: 4 },
  between: { movesPerCall: 4, heat: 0.3 },
  last: { movesPerCall: 20, heat: 0.6 },
};

/** The shared copy of a run, and the step that takes the run's place. */
function shared(name: string, run: readonly Step[]): { copy: Routine; use: Step } {
  const { role, target = "" } = run[run.length - 1];
  const steps = [...run];
  if (role === "free") steps.push(stepOf("ret"));
  if (role === "call") steps[steps.length - 1] = transfer("jmp", target, "exit");
  return { copy: { name, steps, hot: false }, use: transfer(role === "exit" ? "jmp" : "call", name, role) };
}

/** The greatest saving first. Each is worked out again in its turn, as those before it may have taken its steps. */
function* bestSavings(repeats: Repeats): Iterable<Saving> {
  const byBytes: Saving[][] = [];
  const file = (saving: Saving | undefined): void => {
    if (!saving) return;
    byBytes[saving.bytes] ??= [];
    byBytes[saving.bytes].push(saving);
  };
  for (const repeat of repeats.all()) file(repeats.saving(repeat));
  for (let bytes = byBytes.length - 1; bytes > 0; bytes--) {
    for (const earlier of byBytes[bytes] ?? []) {
      const saving = repeats.saving(earlier);
      if (saving && saving.bytes >= bytes) yield saving;
      else file(saving);
    }
  }
}

function shareRepeats(routines: readonly Routine[]): Routine[] {
  const repeats = new Repeats(routines);
  const { sites } = repeats;
  const groups = new Map(routines.map((routine) => [routine, [{ ...routine, steps: [] as Step[] }]]));
  const uses = new Map<number, Step>();
  let count = routines.length;
  for (const saving of bestSavings(repeats)) {
    const { copy, use } = shared(`shared.${count++}`, repeats.stepsOf(saving));
    groups.get(saving.before)?.unshift(copy);
    for (const start of saving.starts) {
      uses.set(start, use);
      for (const site of sites.slice(start, start + saving.length)) site.taken = true;
    }
  }
  for (const [at, { step, routine, taken }] of sites.entries()) {
    const kept = taken ? uses.get(at) : step;
    if (kept?.text) groups.get(routine)?.at(-1)?.steps.push(kept);
  }
  return [...groups.values()].flat();
}

export function squeeze(assembly: string): string {
  const hot = parseListing(assembly).routines.flatMap(({ name, hot }) => (hot ? [name] : []));
  const listing = parseListing(withLibgccFrames(assembly, (name) => hot.includes(name)));
  let routines = inBetterOrder(sharePrologues(listing.routines), ORDERING.first);
  for (let round = 0; round < ROUNDS; round++)
    routines = inBetterOrder(shareRepeats(routines).map(withTailJumps), ORDERING.between);
  routines = inBetterOrder(withFallThrough(routines), ORDERING.last);
  return printListing({ ...listing, routines: withShortBranches(routines) });
}
