import { expect } from "vitest";
import { compare } from "../../device/conform/compare.js";
import { processContender } from "../../device/conform/contenders.js";
import { Recorder } from "../../device/conform/recording.js";
import { buildHost } from "../../device/host/engine.js";
import { loadImage } from "../../image/file.js";
import { Player } from "../../vm/scenario/play.js";

export const BUILD_MS = 300_000;

export const checkedHost = () => processContender("c", [buildHost({ checked: true })]);

export function recordScenario(image, steps) {
  const recorder = new Recorder(loadImage(image).bytes);
  new Player(recorder.eeprom, { observe: recorder.observe }).play(steps);
  return recorder.recording;
}

export async function expectIdentical(recording, contender, label = "") {
  const difference = await compare(recording, contender);
  expect(difference?.findings, `${label} after event ${difference?.recording.steps.length}`).toBeUndefined();
}
