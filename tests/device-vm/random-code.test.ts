import { expect, test } from "vitest";
import { engineNamed } from "../../conformance/engines.js";
import { Random } from "../../conformance/generate/random.js";
import { record } from "../../conformance/recording.js";
import { OP_NAMES } from "../../image/program/opcodes.js";
import { LONG, longIt, scaled } from "../support/long.js";
import { needs } from "../support/needs.js";
import { randomCodeEeprom, strayEvents } from "./random-code.js";
import { BUILD_MS, checkedHost, expectIdentical } from "./support.js";

const FIRST_SEED = Number(process.env.HDS_SEED ?? 1);
const RUNS = Number(process.env.HDS_RUNS ?? scaled(30, 200));

const BOARD_RUNS = Math.ceil(RUNS / 50);

function randomCodeRecording(seed, trace = undefined) {
  const random = new Random(seed);
  return record(randomCodeEeprom(random), strayEvents(random, 80), trace);
}

needs("cc")("the C VM under ASan and UBSan", () => {
  test(
    "does what the reference does with programs of random instructions",
    async () => {
      const host = checkedHost();
      const ran = new Set();
      let faults = 0;
      for (let seed = FIRST_SEED; seed < FIRST_SEED + RUNS; seed++) {
        const recording = randomCodeRecording(seed, ({ name }) => ran.add(name));
        if (recording.steps.at(-1).observation.fault) faults++;
        await expectIdentical(recording, host, `HDS_SEED=${seed}`);
      }
      if (LONG) expect(OP_NAMES.filter((name) => !ran.has(name))).toEqual(["CALL"]);
      expect(faults).toBeLessThan(RUNS / 4);
    },
    BUILD_MS + 1000 * RUNS,
  );
});

needs("avr-gcc")("the board, whose int has 16 bits", () => {
  longIt(
    "does so too",
    async () => {
      const board = await engineNamed("avr");
      for (let seed = FIRST_SEED; seed < FIRST_SEED + BOARD_RUNS; seed++)
        await expectIdentical(randomCodeRecording(seed), board, `HDS_SEED=${seed}`);
    },
    BUILD_MS + 60_000 * BOARD_RUNS,
  );
});
