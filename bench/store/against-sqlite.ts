// One workload, through the library on the packed image and through SQLite, with the answers checked equal.
import { deepStrictEqual } from "node:assert";
import benny from "benny";
import type { Column } from "../../image/schema/schema.js";
import { fixedPointOf } from "../../image/schema/value.js";
import { type Herd, inspectImage } from "../../index.js";
import { type Database, openDatabase } from "./sqlite.js";
import { median, rounded } from "./timing.js";
import type { Workload } from "./workloads.js";

export interface Comparison {
  /** SQLite's time over ours. */
  ratio: number;
  oursMicroseconds: number;
  sqliteMicroseconds: number;
}

export const SQLITE_CONTESTS = ["seek", "sort", "filter"] as const;
export type SqliteResults = Partial<Record<(typeof SQLITE_CONTESTS)[number], Comparison>>;

/** Each side answers the nth of `questions` different questions. */
interface Contest {
  questions: number;
  /** How many questions one timed call asks, so that the harness's own cost does not count. */
  batch: number;
  ours(nth: number): unknown;
  sqlite(nth: number): unknown;
}

/** The sides take turns, so that other work on the machine falls on both alike. */
const TURNS = 3;
const SECONDS_A_TURN = 0.4;
/** A prime, so that stepping by it visits the records in an order that neither side stores. */
const STRIDE = 7919;

function sqlValue(column: Column, cell: string): number | string | null {
  if (cell === "") return null;
  if (column.type === "R") return Number(cell.slice(7));
  return fixedPointOf(column) || "DGM".includes(column.type) ? Number(cell.replace(/\D/g, "")) : cell;
}

function loadSqlite({ table }: Herd, image: Uint8Array): Database {
  const database = openDatabase();
  const { columns } = table;
  const isText = (column: Column): boolean => typeof sqlValue(column, "1") === "string";
  const declared = columns.map((column) => `${column.name} ${isText(column) ? "TEXT" : "INTEGER"}`);
  database.exec(`CREATE TABLE herd (id INTEGER PRIMARY KEY, ${declared.join(", ")}); BEGIN`);
  const insert = database.prepare(`INSERT INTO herd VALUES (?${", ?".repeat(columns.length)})`);
  let id = 0;
  for (const row of table.rows()) insert.run(id++, ...row.map((cell, at) => sqlValue(columns[at], cell)));
  for (const [at, { name, indexBytes }] of inspectImage(image).table.columns.entries())
    if (indexBytes > 0)
      database.exec(`CREATE ${columns[at].unique ? "UNIQUE " : ""}INDEX by_${name} ON herd (${name})`);
  database.exec("COMMIT; ANALYZE");
  return database;
}

function contests(
  { table }: Herd,
  database: Database,
  { seek, sort, filter }: Workload,
): Record<"seek" | "sort" | "filter", Contest> {
  const placeOf = (name: string): number => table.columns.findIndex((column) => column.name === name);
  const rows = [...table.rows()];
  const tags = rows.map((_, nth) => rows[(nth * STRIDE) % rows.length][placeOf(seek)]);
  const [keys, countries, numbers] = [[7], [7, 11], [11]].map((part) => tags.map((tag) => Number(tag.slice(...part))));
  const groups = [...new Set(rows.map((row) => row[placeOf(filter)]))].filter((cell) => cell !== "");
  const groupKeys = groups.map((cell) => sqlValue(table.columns[placeOf(filter)], cell));
  const seeking = database.prepare(`SELECT id FROM herd WHERE ${seek} = ?`).pluck();
  const sorting = database.prepare(`SELECT id FROM herd ORDER BY ${sort}, id`).pluck();
  const counting = database.prepare(`SELECT count(*) FROM herd WHERE ${filter} = ?`).pluck();
  return {
    seek: {
      questions: tags.length,
      batch: 1000,
      ours: (nth) => table.seekTag(seek, countries[nth], numbers[nth]),
      sqlite: (nth) => seeking.get(keys[nth]),
    },
    sort: { questions: 1, batch: 1, ours: () => table.sort(sort), sqlite: () => sorting.all() },
    filter: {
      questions: groups.length,
      batch: 1,
      ours: (nth) => table.count({ [filter]: groups[nth] }),
      sqlite: (nth) => counting.get(groupKeys[nth]),
    },
  };
}

async function race(name: string, contest: Contest): Promise<Comparison> {
  const plain = (answer: unknown): unknown => (answer instanceof Uint32Array ? [...answer] : answer);
  for (let nth = 0; nth < contest.questions; nth++)
    deepStrictEqual(plain(contest.ours(nth)), contest.sqlite(nth), `${name}: the answers to question ${nth} differ`);
  const side = (answer: (nth: number) => unknown): ReturnType<typeof benny.add> => {
    let next = 0;
    const ask = (): void => {
      for (let asked = 0; asked < contest.batch; asked++)
        if (answer(next++ % contest.questions) === undefined) throw new Error(`${name}: an answer is missing`);
    };
    return benny.add(answer.name, ask, { maxTime: SECONDS_A_TURN });
  };
  const turns = Array.from({ length: TURNS }, () => [side(contest.ours), side(contest.sqlite)]).flat();
  const { results } = await benny.suite(name, ...turns);
  const [ours, sqlite] = [0, 1].map((which) => {
    const samples = results.flatMap(({ details }, at) => (at % 2 === which ? details.sampleResults : []));
    return (median(samples) * 1e6) / contest.batch;
  });
  return { ratio: rounded(sqlite / ours), oursMicroseconds: rounded(ours), sqliteMicroseconds: rounded(sqlite) };
}

export async function compareWithSqlite(
  workload: Workload,
  image: Uint8Array,
  herd: Herd,
  wanted: readonly string[],
): Promise<SqliteResults> {
  const names = SQLITE_CONTESTS.filter((name) => wanted.includes(name));
  const results: SqliteResults = {};
  if (names.length === 0) return results;
  const database = loadSqlite(herd, image);
  const all = contests(herd, database, workload);
  for (const name of names) results[name] = await race(name, all[name]);
  database.close();
  return results;
}
