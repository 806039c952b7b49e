// The whole `hds profile` command beside DuckDB's load of the same files, on one thread:
// npm run -s bench:profile -- [--json] [--memory 16m] [--turns N]
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { FLOCK_PROGRAM, withFlockFiles } from "../scripts/flock-files.js";
import { openDuckFlock } from "./store/duckdb.js";
import { median, rounded, timeInTurns } from "./store/timing.js";

interface Run {
  seconds: number;
  /** Processor time, which other work on the machine disturbs less than the clock's. */
  cpuSeconds: number;
  peakMegabytes: number;
  duckdbSeconds: number;
  /** Our time over DuckDB's. */
  oursOverDuckdb: number;
}

const { values: flags } = parseArgs({
  options: {
    json: { type: "boolean" },
    memory: { type: "string", default: "512k" },
    turns: { type: "string", default: "3" },
  },
});

const MAIN = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
const REPORT_USAGE = `import { writeSync } from "node:fs";
process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

function runProfile(folder: string, animals: number): NodeJS.ResourceUsage {
  const files = ["--table", join(folder, "table.csv"), "--log", join(folder, "log.csv")];
  const preload = `--import=data:text/javascript,${encodeURIComponent(REPORT_USAGE)}`;
  const args = [preload, MAIN, "profile", FLOCK_PROGRAM, ...files, "--memory", flags.memory, "--json"];
  const { status, output } = spawnSync(process.execPath, args, { stdio: Array(4).fill("pipe"), encoding: "utf8" });
  if (status !== 0 || JSON.parse(output[1] ?? "").table.records !== animals)
    throw new Error(`the profile failed: ${output[2]}`);
  return JSON.parse(output[3] ?? "") as NodeJS.ResourceUsage;
}

function measure(animals: number): Promise<Run> {
  return withFlockFiles(animals, animals / 20, "1", async (folder) => {
    const duck = await openDuckFlock();
    const usages: NodeJS.ResourceUsage[] = [];
    const profiling = (): unknown => usages.push(runProfile(folder, animals));
    const [ours, duckdb] = await timeInTurns(Math.max(1, Number(flags.turns) || 1), profiling, () => duck.load(folder));
    duck.close();
    return {
      seconds: rounded(ours.ms / 1000),
      cpuSeconds: rounded(median(usages.map((usage) => (usage.userCPUTime + usage.systemCPUTime) / 1e6))),
      peakMegabytes: Math.round((Math.max(...usages.map(({ maxRSS }) => maxRSS)) * 1024) / 1e6),
      duckdbSeconds: rounded(duckdb.ms / 1000),
      oursOverDuckdb: rounded(ours.ms / duckdb.ms),
    };
  });
}

const small = await measure(100_000);
const large = await measure(1_000_000);
const ratios = {
  ratio: rounded(large.seconds / small.seconds),
  cpuRatio: rounded(large.cpuSeconds / small.cpuSeconds),
};
if (flags.json) console.log(JSON.stringify({ small, large, ...ratios }, null, 2));
else {
  console.table({ "100,000 animals": small, "1,000,000 animals": large });
  console.log(
    `Ten times the animals take ${ratios.ratio} times as long, and ${ratios.cpuRatio} times the processor time.`,
  );
}
