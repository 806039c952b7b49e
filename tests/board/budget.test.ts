import { beforeAll, expect, test } from "vitest";
import { BUDGET, FIGURE_NAMES, type Figures, measureBoard, overBudget } from "../../bench/device/budget.js";
import { suiteVectors } from "../../bench/device/stack.js";
import { buildFirmware } from "../../engines/board/firmware.js";
import { needs } from "../support/needs.js";

needs("avr-gcc", "arm-none-eabi-gcc")("the board's budget, in counted cycles", () => {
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
    expect(figures.addAnimalMedianMs).toBeGreaterThan(7 * pageWriteMs);
    expect(figures.stackBytes).toBeGreaterThan(200);
    expect(figures.cortexM0Bytes).toBeGreaterThan(10_000);
  });

  test("a figure that is too high, or was never measured, is marked", () => {
    expect(overBudget({ ...figures, codeBytes: 40_961, addAnimalMs: Number.NaN })).toEqual([
      "codeBytes",
      "addAnimalMs",
    ]);
  });
});
