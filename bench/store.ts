// Seek, sort and filter beside SQLite: npm run -s bench -- [--json] [--seed N] [--salmon FOLDER]
import { Console } from "node:console";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { measure, type Results } from "./store/comparison.js";
import { flock, SALMON_FILE, salmon } from "./store/workloads.js";

const { values: flags } = parseArgs({
  options: { json: { type: "boolean" }, seed: { type: "string", default: "1" }, salmon: { type: "string" } },
});

/** The file is not ours to ship, so it is looked for beside the checkout. */
const BESIDE = fileURLToPath(new URL("../../shared/public-data/", import.meta.url));
const salmonFolder = flags.salmon ?? (existsSync(join(BESIDE, SALMON_FILE)) ? BESIDE : undefined);

// benny prints its progress with console.log, and standard output is kept for the results.
const output = new Console(process.stdout);
console.log = console.error;

function print(title: string, { records, imageBytes, seek, sort, filter, buildMs, openMs, exportMs }: Results): void {
  output.log(`\n${title}: ${records.toLocaleString("en")} records in ${imageBytes.toLocaleString("en")} bytes`);
  output.table({ seek, sort, filter });
  output.log(`build ${buildMs} ms, open and check ${openMs} ms, export ${exportMs} ms`);
}

const usual = await measure(flock(20_000, 512 * 1024, flags.seed));
const others: Record<string, Results> = { large: await measure(flock(200_000, 16 * 1024 * 1024, flags.seed)) };
if (salmonFolder) others.salmon = await measure(salmon(salmonFolder));

if (flags.json) output.log(JSON.stringify({ ...usual, ...others }, null, 2));
else for (const [title, results] of Object.entries({ flock: usual, ...others })) print(title, results);
