// Generated cases, each of which has a number that gives it again.
import type { Trace } from "../../vm/runtime.js";
import { Workbench } from "../../vm/simulation/workbench.js";
import { Recorder, type Recording } from "../recording.js";
import { spoiled } from "./damage.js";
import { type GeneratedProject, projectOf } from "./project.js";
import { ARBITRARIES, type Recipe, type SessionRecipe, sampled } from "./recipe.js";
import { User } from "./user.js";

/** Building costs more than running, so this many cases in a row share a program and its data. */
export const CASES_PER_PROJECT = 5;
export const MAX_SEED = 1_000_000_000;
const MOST_EVENTS = 300;
/** A fault at each power-on ends a session early. */
const MOST_FAULTS = 4;

export interface GeneratedCase {
  seed: number;
  recipe: Recipe;
  project: GeneratedProject;
}

/** Plays the session on the reference VM. */
export function playSession(project: GeneratedProject, session: SessionRecipe, trace?: Trace): Recorder {
  const recorder = new Recorder(spoiled(project.eeprom, session.damage));
  let user: User | undefined;
  const bench = new Workbench(recorder.eeprom, recorder.observe, (instruction, address) => {
    user?.notice(instruction);
    trace?.(instruction, address);
  });
  user = new User(bench, project);
  const { steps } = recorder.recording;
  let faults = 0;
  for (const seed of session.moves) {
    user.move(seed);
    if (bench.simulator.reader?.fault) faults++;
    if (steps.length > MOST_EVENTS || faults > MOST_FAULTS) break;
  }
  return recorder;
}

export function recordSession(project: GeneratedProject, session: SessionRecipe, trace?: Trace): Recording {
  return playSession(project, session, trace).recording;
}

export function* generatedCases(firstSeed: number, count: number): Generator<GeneratedCase> {
  let shared: { recipe: Recipe["project"]; project: GeneratedProject } | undefined;
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    if (!shared || seed % CASES_PER_PROJECT === 0) {
      const recipe = sampled(ARBITRARIES.project, -1 - Math.floor(seed / CASES_PER_PROJECT));
      shared = { recipe, project: projectOf(recipe) };
    }
    const recipe = { project: shared.recipe, session: sampled(ARBITRARIES.session, seed) };
    yield { seed, recipe, project: shared.project };
  }
}
