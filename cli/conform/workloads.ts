// The three things that `hds conform` can run.
import { randomInt } from "node:crypto";
import { join } from "node:path";
import { MAX_SEED } from "../../conformance/generate/cases.js";
import { Recorder } from "../../conformance/recording.js";
import { type Case, seededCases, vectorCases } from "../../conformance/suite.js";
import { type Area, MAX_VECTOR_FILE_BYTES, parseVectors, SUITE_FILE } from "../../conformance/vectors.js";
import { InputError } from "../../text/diagnostic.js";
import type { Step } from "../../vm/scenario/parse.js";
import { Player, ScenarioFailure } from "../../vm/scenario/play.js";
import { packageRoot, readInput } from "../files.js";

/** The emulated board is slow. Unless it is asked for by name, it runs only one case in this many. */
const BOARD_SHARE = { vectors: 8, generated: 50 };

export interface Workload {
  /** What one case is called. */
  noun: string;
  count(isSlow: boolean): number;
  cases(count: number): Iterable<Case>;
  /** Vectors state their results, so the reference VM must pass them too. All of them are run, whatever fails. */
  isVectors?: true;
  /** Where the event with this number, from 1, came from. */
  placeOf?(event: number): string;
  /** To report once the engines have been compared. */
  failure?: ScenarioFailure;
}

export function vectorWorkload(ownFile?: string, area?: Area): Workload {
  const file = ownFile ?? join(packageRoot(), SUITE_FILE);
  const all = parseVectors(new TextDecoder().decode(readInput(file, MAX_VECTOR_FILE_BYTES)), file);
  const vectors = all.filter((read) => area === undefined || read().area === area);
  if (vectors.length === 0) throw new InputError(`${file} contains no vectors${area ? ` of the area ${area}` : ""}`);
  const sample = ownFile ? vectors : vectors.filter((_, at) => at % BOARD_SHARE.vectors === 0);
  return {
    noun: "vector",
    count: (isSlow) => (isSlow ? sample : vectors).length,
    cases: (count) => vectorCases(count < vectors.length ? sample : vectors),
    isVectors: true,
  };
}

export function generatedWorkload(total: number, seed = randomInt(MAX_SEED)): Workload {
  console.error(`generating cases from --seed ${seed}`);
  return {
    noun: "generated case",
    count: (isSlow) => (isSlow ? Math.ceil(total / BOARD_SHARE.generated) : total),
    cases: (count) => seededCases(seed, count),
  };
}

export function scenarioWorkload(eeprom: Uint8Array, steps: readonly Step[], file: string): Workload {
  const recorder = new Recorder(eeprom);
  const causes: (Step | undefined)[] = [];
  const workload: Workload = {
    noun: "scenario",
    count: () => 1,
    cases: () => [{ name: file, origin: file, recording: recorder.recording }],
    placeOf(event) {
      const step = causes[event - 1];
      return step ? `${file}:${step.line}: ${step.source.trim()}` : "the first power-on";
    },
  };
  try {
    new Player(recorder.eeprom, {
      observe(event, observation, step) {
        recorder.observe(event, observation);
        causes.push(step);
      },
    }).play(steps);
    return workload;
  } catch (failure) {
    if (failure instanceof ScenarioFailure) return { ...workload, failure };
    throw failure;
  }
}
