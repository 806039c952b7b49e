// The board's budget, in counted cycles: npm run -s bench:device -- [--json] [--seed N] [--trials N]
import { parseArgs } from "node:util";
import { buildFirmware } from "../engines/board/firmware.js";
import { InputError } from "../text/diagnostic.js";
import { BUDGET, FIGURE_NAMES, type Figures, measureBoard, overBudget } from "./device/budget.js";
import { suiteVectors } from "./device/stack.js";

const { values: flags } = parseArgs({
  options: {
    json: { type: "boolean" },
    seed: { type: "string", default: "1" },
    trials: { type: "string", default: "20" },
  },
});

function printTable(figures: Figures): void {
  const over = overBudget(figures);
  const row = (label: string, measured: string, target: string): void =>
    console.log(`${label.padEnd(56)}${measured.padStart(12)}${target.padStart(12)}`.trimEnd());
  row("ATmega2560 at 16 MHz, emulated; 20,000 animals", "Measured", "Target");
  for (const name of FIGURE_NAMES) {
    const [label, target] = BUDGET[name];
    const spelled = (value: number): string => `${value.toLocaleString("en")} ${name.endsWith("Ms") ? "ms" : "B "}`;
    const figure = figures[name];
    const aim = target === undefined ? "" : spelled(target);
    row(label, figure === null ? "no compiler" : spelled(figure), over.includes(name) ? `OVER ${aim}` : aim);
  }
}

try {
  const trials = Number(flags.trials);
  if (!Number.isInteger(trials) || trials < 1 || trials > 1000) throw new InputError("--trials takes 1 to 1000");
  const figures = await measureBoard(buildFirmware(), { seed: flags.seed, trials, vectors: suiteVectors() });
  if (flags.json) console.log(JSON.stringify(figures, null, 2));
  else printTable(figures);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
