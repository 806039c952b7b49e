// The same herd in SQLite: in memory, with integer keys, the image's indexes and prepared statements.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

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

const PEER = new URL("../peer/", import.meta.url);

function open(): Database {
  const Sqlite = createRequire(PEER)("better-sqlite3") as new (path: string) => Database;
  return new Sqlite(":memory:");
}

function install(): void {
  console.error("Installing better-sqlite3 into bench/peer, once. Compiling it takes about two minutes.");
  // Standard output is kept for the results.
  const { status } = spawnSync("npm", ["install", "--no-package-lock", "--no-audit", "--no-fund", "--prefix", "."], {
    cwd: fileURLToPath(PEER),
    stdio: ["ignore", 2, 2],
    shell: process.platform === "win32",
  });
  if (status !== 0) throw new Error("better-sqlite3 could not be installed: it needs Python, make and a C++ compiler");
}

export function openDatabase(): Database {
  try {
    return open();
  } catch {
    install();
    return open();
  }
}
