import { beforeAll, expect, test } from "vitest";
import { BUDGET, FIGURE_NAMES, type Figures, measureBoard, overBudget } from "../../bench/device/budget.js";
import { suiteVectors } from "../../bench/device/stack.js";
import { buildFirmware } from "../../engines/board/firmware.js";
import { longDescribe } from "../support/long.js";
import { needs } from "../support/needs.js";

test("a figure that is too high, or was never measured, is marked", () => {
  const atTheLimit = Object.fromEntries(FIGURE_NAMES.map((name) => [name, BUDGET[name][1] ?? 1]));
  expect(overBudget(atTheLimit)).toEqual([]);
  expect(overBudget({ ...atTheLimit, codeBytes: 57_345, addAnimalMs: Number.NaN })).toEqual([
    "codeBytes",
    "addAnimalMs",
  ]);
});

needs("avr-gcc", "arm-none-eabi-gcc")("the board's budget", () => {
  longDescribe("in counted cycles", () => {
    let figures: Figures;

    beforeAll(async () => {
      figures = await measureBoard(buildFirmware(), { seed: "1", trials: 6, vectors: suiteVectors() });
    }, 600_000);

    test.each(FIGURE_NAMES.filter((name) => BUDGET[name][1] !== undefined))("%s", (name) => {
      expect(figures[name]).toBeLessThanOrEqual(BUDGET[name][1]);
    });

    test("no figure is less than the bus alone would take", () => {
      const [frameMs, pageWriteMs] = [1024 / 1000, 5];
      // Fifteen probes read an entry, a slot and a dictionary entry each, with four bytes of command before each.
      expect(figures.seekMs).toBeGreaterThan((15 * 3 * 6) / 1000);
      expect(figures.scanToScreenMs).toBeGreaterThan(figures.seekMs + frameMs);
      expect(figures.nextRecordMs).toBeGreaterThan(frameMs);
      expect(figures.addAnimalMedianMs).toBeGreaterThan(6 * pageWriteMs);
      expect(figures.scanAndLogMedianMs).toBeGreaterThan(4 * pageWriteMs + figures.seekMs + frameMs);
      // The slots of 20,000 animals have more than ten bytes each.
      expect(figures.choosePenMs).toBeGreaterThan(200);
      expect(figures.stackBytes).toBeGreaterThan(200);
      expect(figures.cortexM0Bytes).toBeGreaterThan(10_000);
    });
  });
});
