// The same herd in SQLite: in memory, with integer keys, the image's indexes and prepared statements.
import { loadPeer } from "./peers.js";

export interface Statement {
  pluck(): Statement;
  run(...values: unknown[]): void;
  get(...values: unknown[]): number | undefined;
  all(...values: unknown[]): number[];
}

export interface Database {
  exec(sql: string): void;
  prepare(sql: string): Statement;
  close(): void;
}

export function openDatabase(): Database {
  const Sqlite = loadPeer("better-sqlite3") as new (path: string) => Database;
  return new Sqlite(":memory:");
}
