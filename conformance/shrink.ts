// Makes a difference smaller: first a generated case's program, data and moves, then any case's events.
import fc from "fast-check";
import { compare, type Difference, type EngineUnderTest } from "./compare.js";
import { type GeneratedCase, recordSession } from "./generate/cases.js";
import { projectOf } from "./generate/project.js";
import { ARBITRARIES, type Recipe } from "./generate/recipe.js";
import { eventsOf, type Recording, record } from "./recording.js";

/** Building a project takes about as long as this many events. */
const EVENTS_PER_BUILD = 60;
/** An engine that hangs costs a time-out at each attempt. */
const LONGEST_MS = 120_000;

export interface Finding extends Difference {
  engine: string;
  /** Which case it was found in, and at which of its events, from 1. */
  origin: string;
  foundAt: number;
  /** The program of a generated case. */
  source?: string;
}

class Shrinker {
  private eventsLeft: number;
  private readonly deadline = Date.now() + LONGEST_MS;
  source: string | undefined;

  constructor(
    private readonly candidate: EngineUnderTest,
    public smallest: Difference,
  ) {
    this.eventsLeft = candidate.shrinkEvents;
  }

  private mayGoOn(reserve = 0): boolean {
    return this.eventsLeft > reserve && Date.now() < this.deadline;
  }

  private async stillDiffers(recording: Recording): Promise<boolean> {
    const difference = await compare(recording, this.candidate);
    this.eventsLeft -= (difference?.recording ?? recording).steps.length + 1;
    this.smallest = difference ?? this.smallest;
    return difference !== undefined;
  }

  async shrinkRecipe(found: GeneratedCase): Promise<void> {
    let built = { key: JSON.stringify(found.recipe.project), project: found.project };
    const agrees = async ({ session, project }: Recipe): Promise<boolean> => {
      if (!this.mayGoOn(this.candidate.shrinkEvents / 4)) return true;
      const key = JSON.stringify(project);
      if (key !== built.key) {
        built = { key, project: projectOf(project) };
        this.eventsLeft -= EVENTS_PER_BUILD;
      }
      if (!(await this.stillDiffers(recordSession(built.project, session)))) return true;
      this.source = built.project.source;
      return false;
    };
    this.source = found.project.source;
    // The user finds a macro by its place in the menu, so fast-check can seldom take away just one of the others.
    let { recipe } = found;
    for (const macro of found.recipe.project.macros) {
      const alone = { ...recipe, project: { ...recipe.project, macros: [macro] } };
      if (recipe === found.recipe && !(await agrees(alone))) recipe = alone;
    }
    await fc.check(fc.asyncProperty(ARBITRARIES.recipe, agrees), { examples: [[recipe]], numRuns: 1 });
  }

  /** Leaves out runs of events, from half of them down to single ones. */
  async shrinkEvents(): Promise<void> {
    const count = (): number => this.smallest.recording.steps.length;
    for (let length = count() >> 1; length > 0; ) {
      const before = count();
      for (let end = count() - 1; end > 0 && this.mayGoOn(); end = Math.min(end - length, count() - 1)) {
        const { recording } = this.smallest;
        // The first event is the power-on, without which nothing happens.
        const events = eventsOf(recording).filter((_, at) => at === 0 || at < end - length || at >= end);
        if (events.length < count()) await this.stillDiffers(record(recording.eeprom, events));
      }
      if (length > 1 || count() === before) length >>= 1;
    }
  }
}

export async function shrunk(
  difference: Difference,
  candidate: EngineUnderTest,
  origin: string,
  generated?: GeneratedCase,
): Promise<Finding> {
  const shrinker = new Shrinker(candidate, difference);
  if (generated) await shrinker.shrinkRecipe(generated);
  await shrinker.shrinkEvents();
  const foundAt = difference.recording.steps.length;
  return { ...shrinker.smallest, engine: candidate.name, origin, foundAt, source: shrinker.source };
}
