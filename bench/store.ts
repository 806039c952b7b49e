// The library beside SQLite and DuckDB: npm run -s bench -- [--json] [--seed N] [--salmon FOLDER]
// One part alone: [--only load|export|seek|sort|filter]… [--herd flock|large|salmon]…
import { Console } from "node:console";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build, exportTable, openImage } from "../index.js";
import { withFlockFiles } from "../scripts/flock-files.js";
import { compareWithDuckdb, DUCKDB_CONTESTS, type DuckResults } from "./store/against-duckdb.js";
import { compareWithSqlite, SQLITE_CONTESTS, type SqliteResults } from "./store/against-sqlite.js";
import { TABLES } from "./store/duckdb.js";
import { timeInTurns } from "./store/timing.js";
import { flockIn, SALMON_FILE, salmon, type Workload } from "./store/workloads.js";

interface Results extends SqliteResults, Partial<Record<"buildMs" | "openMs" | "exportMs", number>> {
  records: number;
  imageBytes: number;
  duckdb?: DuckResults;
}

const { values: flags } = parseArgs({
  options: {
    json: { type: "boolean" },
    seed: { type: "string", default: "1" },
    salmon: { type: "string" },
    only: { type: "string", multiple: true },
    herd: { type: "string", multiple: true },
  },
});

function chosen(flag: "only" | "herd", known: readonly string[]): readonly string[] {
  if (flags[flag]?.every((name) => known.includes(name)) ?? true) return flags[flag] ?? known;
  console.error(`--${flag} takes ${known.join(", ")}`);
  return process.exit(2);
}

const contests = chosen("only", [...new Set([...SQLITE_CONTESTS, ...DUCKDB_CONTESTS])]);
const herds = chosen("herd", ["flock", "large", "salmon"]);

/** The file is not ours to ship, so it is looked for beside the checkout. */
const BESIDE = fileURLToPath(new URL("../../shared/public-data/", import.meta.url));
const salmonFolder = flags.salmon ?? (existsSync(join(BESIDE, SALMON_FILE)) ? BESIDE : undefined);

// benny prints its progress with console.log, and standard output is kept for the results.
const output = new Console(process.stdout);
console.log = console.error;

/** @param flockFolder Only the flock is compared with DuckDB, which would keep the bad rows of the salmon. */
async function measure(workload: Workload, flockFolder?: string): Promise<Results> {
  const building = (): Uint8Array => build(workload.source, workload.options).image;
  const image = building();
  const herd = openImage(image);
  const results: Results = { records: herd.table.count(), imageBytes: image.length };
  if (!flags.only) {
    const tables = TABLES.filter((name) => herd[name].columns.length > 0);
    const exporting = (): unknown => tables.map((name) => exportTable(herd, name));
    const times = await timeInTurns(3, building, () => openImage(image), exporting);
    [results.buildMs, results.openMs, results.exportMs] = times.map(({ ms }) => Math.round(ms));
  }
  if (flockFolder) results.duckdb = await compareWithDuckdb(workload, flockFolder, herd, contests);
  return { ...results, ...(await compareWithSqlite(workload, image, herd, contests)) };
}

function measureFlock(animals: number, memory: number): Promise<Results> {
  return withFlockFiles(animals, animals / 4, flags.seed, (folder) => measure(flockIn(folder, memory), folder));
}

function print(
  title: string,
  { records, imageBytes, duckdb = {}, buildMs, openMs, exportMs, ...sqlite }: Results,
): void {
  output.log(`\n${title}: ${records.toLocaleString("en")} records in ${imageBytes.toLocaleString("en")} bytes`);
  for (const table of [sqlite, duckdb]) if (Object.keys(table).length > 0) output.table(table);
  if (!flags.only) output.log(`build ${buildMs} ms, open and check ${openMs} ms, export ${exportMs} ms`);
}

const all: Record<string, Results> = {};
if (herds.includes("flock")) all.flock = await measureFlock(20_000, 512 * 1024);
if (herds.includes("large")) all.large = await measureFlock(200_000, 16 * 1024 * 1024);
if (herds.includes("salmon") && salmonFolder) all.salmon = await measure(salmon(salmonFolder));

const { flock: usual, ...others } = all;
if (flags.json) output.log(JSON.stringify({ ...usual, ...others }, null, 2));
else for (const [title, results] of Object.entries(all)) print(title, results);
