// The conformance suite: the written cases, and then the first generated ones that reach what those leave out.
import { ALL_GOALS, coverageOf } from "../../conformance/coverage.js";
import { eventsOf, type Recording } from "../../conformance/recording.js";
import { imageVectors } from "../../conformance/sources/images.js";
import { scenarioVectors } from "../../conformance/sources/scenarios.js";
import { seededCases } from "../../conformance/suite.js";
import { SUITE_FILE, vectorLine } from "../../conformance/vectors.js";

const MOST_TRIED = 2000;
const MOST_MEMORY = 64 * 1024;
/** After its last goal, so that what came of that shows. */
const FURTHER_EVENTS = 6;

export async function generate(): Promise<Record<string, string>> {
  const vectors = [...scenarioVectors(), ...imageVectors()];
  const open = new Set(ALL_GOALS);
  /** How many of its events a recording needs for the goals that were still open. */
  const take = (recording: Recording): number => {
    const reached = [...coverageOf(recording.eeprom, eventsOf(recording))].filter(([goal]) => open.delete(goal));
    return Math.max(0, ...reached.map(([, events]) => events));
  };
  for (const [, recording] of vectors) take(recording);
  for (const { recording, generated } of seededCases(0, MOST_TRIED)) {
    if (open.size === 0) break;
    const before = [...open];
    const isSound = generated?.recipe.session.damage.length === 0;
    const needed = isSound && recording.eeprom.length <= MOST_MEMORY ? take(recording) : 0;
    if (needed === 0) continue;
    const name = `generated ${generated?.seed}: ${before.filter((goal) => !open.has(goal)).join(", ")}`;
    vectors.push([name, { ...recording, steps: recording.steps.slice(0, needed + FURTHER_EVENTS) }]);
  }
  if (open.size > 0) throw new Error(`no vector reaches: ${[...open].join(", ")}. Add a case in scripts/vectors/.`);
  return { [SUITE_FILE]: vectors.map(([name, recording]) => vectorLine({ name }, recording)).join("") };
}
