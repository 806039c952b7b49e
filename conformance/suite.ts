// Runs cases on an engine until the first difference.
import { setImmediate } from "node:timers/promises";
import { compare, type EngineUnderTest } from "./compare.js";
import { type GeneratedCase, generatedCases, recordSession } from "./generate/cases.js";
import type { Recording } from "./recording.js";
import { type Finding, shrunk } from "./shrink.js";
import { recordVector, type Vector } from "./vectors.js";

export interface Case {
  /** As in "step 3 of …". */
  origin: string;
  recording: Recording;
  generated?: GeneratedCase;
}

export interface Verdict {
  /** Of the cases that passed. */
  cases: number;
  events: number;
  finding?: Finding;
}

export function* vectorCases(vectors: readonly (() => Vector)[]): Generator<Case> {
  for (const read of vectors) {
    const vector = read();
    yield { origin: `the vector "${vector.name}"`, recording: recordVector(vector) };
  }
}

export function* seededCases(firstSeed: number, count: number): Generator<Case> {
  let seed = firstSeed;
  try {
    for (const generated of generatedCases(firstSeed, count)) {
      const recording = recordSession(generated.project, generated.recipe.session);
      yield { origin: `the generated case ${seed++}`, recording, generated };
    }
  } catch (cause) {
    throw new Error(`the compiler or the reference VM fails on the generated case ${seed}: ${cause}`, { cause });
  }
}

/** Without a candidate, the cases are only played on the reference VM. */
export async function judge(
  cases: Iterable<Case>,
  candidate: EngineUnderTest | undefined,
  onPassed: (cases: number) => void = () => undefined,
): Promise<Verdict> {
  const verdict: Verdict = { cases: 0, events: 0 };
  for (const { origin, recording, generated } of cases) {
    const difference = candidate && (await compare(recording, candidate));
    if (candidate && difference) return { ...verdict, finding: await shrunk(difference, candidate, origin, generated) };
    verdict.events += recording.steps.length;
    onPassed(++verdict.cases);
    // The emulated board never waits for anything, and would keep timers and signals from being heard.
    await setImmediate();
  }
  return verdict;
}
