import type { Vector } from "../../conformance/vectors.js";
import type { Firmware } from "../../engines/board/firmware.js";
import { buildFlock } from "./herd.js";
import { codeBytes, cortexM0Bytes } from "./size.js";
import { SEASON_SCANS, SpeedTrials } from "./speed.js";
import { stackBytesOf } from "./stack.js";

export interface Plan {
  seed: string;
  trials: number;
  /** Played for their stack, beside the flock. */
  vectors: readonly Vector[];
}

export async function measureBoard(firmware: Firmware, { seed, trials, vectors }: Plan) {
  const speed = new SpeedTrials(buildFlock(seed), firmware, trials);
  const times = await speed.all();
  let stackBytes = speed.peakStackBytes;
  for (const vector of vectors) stackBytes = Math.max(stackBytes, await stackBytesOf(vector, firmware));
  return {
    codeBytes: codeBytes(firmware),
    ramBytes: firmware.staticRamBytes + stackBytes,
    ...times,
    staticBytes: firmware.staticRamBytes,
    stackBytes,
    flashBytes: firmware.flashBytes,
    cortexM0Bytes: cortexM0Bytes(),
  };
}

export type Figures = Awaited<ReturnType<typeof measureBoard>>;

const lambs = `${SEASON_SCANS.toLocaleString("en")} lambs`;

/** What each figure is, and its target if it has one. */
export const BUDGET: Record<keyof Figures, [label: string, target?: number]> = {
  codeBytes: ["Code, without font and country tables", 57_344],
  flashBytes: ["  with them"],
  ramBytes: ["RAM", 4608],
  staticBytes: ["  static, with the frame buffer"],
  stackBytes: ["  peak stack"],
  seekMs: ["Seek a tag", 3],
  seekAfterLambingMs: [`  after ${lambs}`, 3],
  scanToScreenMs: ["Known tag to screen, where the scan stores nothing", 60],
  nextRecordMs: ["Next record to screen", 50],
  nextSortedMs: ["  sorted"],
  nextFilteredMs: ["  filtered"],
  addAnimalMs: ["New tag to animal stored for good", 150],
  addAnimalMedianMs: ["  median"],
  addAnimalToScreenMs: ["  and on to the screen"],
  scanAndLogMs: ["Known tag to screen, storing a log record", 90],
  scanAndLogMedianMs: ["  median", 60],
  powerOnMs: ["Power-on to start screen", 1000],
  powerOnAfterLambingMs: [`  after ${lambs}`, 1000],
  choosePenMs: ["First count of a pen, which has no index", 800],
  cortexM0Bytes: ["The core for Cortex-M0 at -Os, without those tables", 40_960],
};

export const FIGURE_NAMES = Object.keys(BUDGET) as (keyof Figures)[];

export function overBudget(figures: Figures): (keyof Figures)[] {
  return FIGURE_NAMES.filter((name) => {
    const [, target] = BUDGET[name];
    return target !== undefined && !(Number(figures[name]) <= target);
  });
}
