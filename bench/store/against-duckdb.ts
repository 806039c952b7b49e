// The flock through the library and through DuckDB, with the answers checked equal.
import { deepStrictEqual, ok } from "node:assert";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, exportTable, type Herd } from "../../index.js";
import { type DuckFlock, openDuckFlock, TABLES } from "./duckdb.js";
import { rounded, type Time, timeInTurns } from "./timing.js";
import { flockFiles, type Workload } from "./workloads.js";

export const DUCKDB_CONTESTS = ["load", "export", "sort", "filter"] as const;
type ContestName = (typeof DUCKDB_CONTESTS)[number];

export interface DuckComparison {
  /** Our time over DuckDB's: below 1, we are faster. */
  oursOverDuckdb: number;
  /** The same for processor time. */
  cpuOursOverDuckdb: number;
  oursMs: number;
  duckdbMs: number;
}

export type DuckResults = Partial<Record<ContestName, DuckComparison>>;

interface Contest {
  ours(): unknown;
  duckdb(): Promise<unknown>;
  /** Throws if the two sides differ. It runs after they have been timed. */
  check(): Promise<void>;
}

const TURNS = 7;

export function duckComparison(ours: Time, duckdb: Time): DuckComparison {
  return {
    oursOverDuckdb: rounded(ours.ms / duckdb.ms),
    cpuOursOverDuckdb: rounded(ours.cpuMs / duckdb.cpuMs),
    oursMs: rounded(ours.ms),
    duckdbMs: rounded(duckdb.ms),
  };
}

/** On both sides a load reads the files, and an export writes them, for the table and the log. */
function contests(workload: Workload, folder: string, herd: Herd, duck: DuckFlock): Record<ContestName, Contest> {
  const { source, options, sort, filter } = workload;
  const numbers = async (sql: string): Promise<number[]> => (await duck.column(sql)).map(Number);
  const sorting = `SELECT rowid::INTEGER FROM "table" ORDER BY ${sort} NULLS FIRST, rowid`;
  const counting = `SELECT count(*) FROM "table" WHERE ${filter} = 3`;
  const written = (name: string): string => readFileSync(join(folder, name), "latin1").replaceAll("\r", "");
  return {
    load: {
      ours: () => build(source, { ...options, ...flockFiles(folder) }),
      duckdb: () => duck.load(folder),
      async check() {
        for (const name of TABLES)
          deepStrictEqual(await numbers(`SELECT count(*) FROM "${name}"`), [herd[name].count()]);
      },
    },
    export: {
      ours: () => TABLES.map((name) => writeFileSync(join(folder, `ours-${name}.csv`), exportTable(herd, name))),
      duckdb: () => duck.copyTo(folder),
      async check() {
        for (const name of TABLES)
          ok(written(`ours-${name}.csv`) === written(`duckdb-${name}.csv`), `the exports of the ${name} differ`);
      },
    },
    sort: {
      ours: () => herd.table.sort(sort),
      duckdb: () => duck.column(sorting),
      check: async () => deepStrictEqual([...herd.table.sort(sort)], await numbers(sorting)),
    },
    filter: {
      ours: () => herd.table.count({ [filter]: "3" }),
      duckdb: () => duck.column(counting),
      check: async () => deepStrictEqual([herd.table.count({ [filter]: "3" })], await numbers(counting)),
    },
  };
}

/** @param folder Holds the flock's table.csv and log.csv, and takes the exports. */
export async function compareWithDuckdb(
  workload: Workload,
  folder: string,
  herd: Herd,
  wanted: readonly string[],
): Promise<DuckResults> {
  const names = DUCKDB_CONTESTS.filter((name) => wanted.includes(name));
  const results: DuckResults = {};
  if (names.length === 0) return results;
  const duck = await openDuckFlock();
  await duck.load(folder);
  const all = contests(workload, folder, herd, duck);
  for (const name of names) {
    const [ours, duckdb] = await timeInTurns(TURNS, all[name].ours, all[name].duckdb);
    await all[name].check();
    results[name] = duckComparison(ours, duckdb);
  }
  duck.close();
  return results;
}
