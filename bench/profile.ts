// Shows that `hds profile` takes linear time and bounded memory: npm run -s bench:profile -- [--json] [--memory 16m]
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { FLOCK_PROGRAM, withFlockFiles } from "../scripts/flock-files.js";

interface Run {
  seconds: number;
  /** Processor time, which other work on the machine disturbs less than the clock's. */
  cpuSeconds: number;
  peakMegabytes: number;
}

const { values: flags } = parseArgs({
  options: { json: { type: "boolean" }, memory: { type: "string", default: "512k" } },
});

const MAIN = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
const REPORT_USAGE = `import { writeSync } from "node:fs";
process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

const tenths = (number: number): number => Math.round(10 * number) / 10;

function profileOf(animals: number): Run {
  return withFlockFiles(animals, animals / 20, "1", (folder) => {
    const files = ["--table", join(folder, "table.csv"), "--log", join(folder, "log.csv")];
    const preload = `--import=data:text/javascript,${encodeURIComponent(REPORT_USAGE)}`;
    const args = [preload, MAIN, "profile", FLOCK_PROGRAM, ...files, "--memory", flags.memory, "--json"];
    const start = performance.now();
    const { status, output } = spawnSync(process.execPath, args, {
      stdio: ["ignore", "pipe", 2, "pipe"],
      encoding: "utf8",
    });
    const seconds = (performance.now() - start) / 1000;
    if (status !== 0 || JSON.parse(output[1] ?? "").table.records !== animals) throw new Error("the profile failed");
    const usage = JSON.parse(output[3] ?? "") as NodeJS.ResourceUsage;
    return {
      seconds: tenths(seconds),
      cpuSeconds: tenths((usage.userCPUTime + usage.systemCPUTime) / 1e6),
      peakMegabytes: Math.round((usage.maxRSS * 1024) / 1e6),
    };
  });
}

const [small, large] = [100_000, 1_000_000].map(profileOf);
const ratios = { ratio: tenths(large.seconds / small.seconds), cpuRatio: tenths(large.cpuSeconds / small.cpuSeconds) };
if (flags.json) console.log(JSON.stringify({ small, large, ...ratios }, null, 2));
else {
  console.table({ "100,000 animals": small, "1,000,000 animals": large });
  console.log(
    `ten times the animals take ${ratios.ratio} times as long, and ${ratios.cpuRatio} times the processor time`,
  );
}
