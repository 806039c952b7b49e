// Runs cases on an engine, and gathers the results.
import { setImmediate } from "node:timers/promises";
import { compare, type EngineUnderTest } from "./compare.js";
import { type GeneratedCase, generatedCases, recordSession } from "./generate/cases.js";
import type { Recording } from "./recording.js";
import { type Finding, shrunk } from "./shrink.js";
import { AREAS, type Area, recordVector, type Vector } from "./vectors.js";

/** Each costs half a minute, so an engine that keeps hanging is not given the remaining cases. */
const MOST_TIMEOUTS = 3;

export interface Case {
  name: string;
  area?: Area;
  /** As in "step 3 of …". */
  origin: string;
  recording: Recording;
  generated?: GeneratedCase;
}

export interface Result {
  name: string;
  area?: Area;
  seconds: number;
  /** `step` counts from 1. */
  failure?: { step: number; findings: string[]; isLcdOnly: boolean };
  wasNotRun?: true;
}

export interface Verdict {
  engine: string;
  /** How many cases passed, and the events in them. */
  cases: number;
  events: number;
  results: Result[];
  /** The first difference, reduced. */
  finding?: Finding;
}

export interface JudgeOptions {
  /** Goes on after a difference. */
  runsAll?: boolean;
  onProgress?(cases: number): void;
}

export function* vectorCases(vectors: readonly (() => Vector)[]): Generator<Case> {
  for (const read of vectors) {
    const vector = read();
    const { name, area } = vector;
    yield { name, area, origin: `the vector "${name}"`, recording: recordVector(vector) };
  }
}

export function* seededCases(firstSeed: number, count: number): Generator<Case> {
  let seed = firstSeed;
  try {
    for (const generated of generatedCases(firstSeed, count)) {
      const recording = recordSession(generated.project, generated.recipe.session);
      yield { name: `generated case ${seed}`, origin: `the generated case ${seed++}`, recording, generated };
    }
  } catch (cause) {
    throw new Error(`the compiler or the reference VM fails on the generated case ${seed}: ${cause}`, { cause });
  }
}

/** Without a candidate, the cases are only played on the reference VM. */
export async function judge(
  cases: Iterable<Case>,
  candidate: EngineUnderTest | undefined,
  { runsAll = false, onProgress }: JudgeOptions = {},
): Promise<Verdict> {
  const verdict: Verdict = { engine: candidate?.name ?? "reference", cases: 0, events: 0, results: [] };
  let timeouts = 0;
  for (const { name, area, origin, recording, generated } of cases) {
    if (timeouts >= MOST_TIMEOUTS) {
      verdict.results.push({ name, area, seconds: 0, wasNotRun: true });
      continue;
    }
    const start = performance.now();
    const difference = candidate && (await compare(recording, candidate));
    const result: Result = { name, area, seconds: (performance.now() - start) / 1000 };
    verdict.results.push(result);
    if (candidate && difference) {
      const { findings, isLcdOnly = false, timedOut } = difference;
      result.failure = { step: difference.recording.steps.length, findings, isLcdOnly };
      timeouts += Number(timedOut ?? false);
      verdict.finding ??= await shrunk(difference, candidate, origin, generated);
      if (!runsAll) break;
    } else {
      verdict.cases++;
      verdict.events += recording.steps.length;
    }
    onProgress?.(verdict.results.length);
    // The emulated board never waits for anything, and would keep timers and signals from being handled.
    await setImmediate();
  }
  return verdict;
}

/** The areas that have results, and last the results without an area. */
export function resultsByArea(results: readonly Result[]): [Area | undefined, Result[]][] {
  return [...AREAS, undefined]
    .map((area): [Area | undefined, Result[]] => [area, results.filter((result) => result.area === area)])
    .filter(([, own]) => own.length > 0);
}
