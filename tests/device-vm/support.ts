import { expect } from "vitest";
import { compare } from "../../conformance/compare.js";
import { processEngine } from "../../conformance/engines.js";
import { Recorder } from "../../conformance/recording.js";
import { buildHost } from "../../engines/host/engine.js";
import { loadImage } from "../../image/file.js";
import { Player } from "../../vm/scenario/play.js";
import { LONG } from "../support/long.js";

export const BUILD_MS = 300_000;

/** The sanitizers take long to compile, so only the long run has them. */
export const checkedHost = () => processEngine("c", [buildHost({ checked: LONG })]);

export function recordScenario(image, steps) {
  const recorder = new Recorder(loadImage(image).bytes);
  new Player(recorder.eeprom, { observe: recorder.observe }).play(steps);
  return recorder.recording;
}

export async function expectIdentical(recording, candidate, label = "") {
  const difference = await compare(recording, candidate);
  expect(difference?.findings, `${label} after event ${difference?.recording.steps.length}`).toBeUndefined();
}
