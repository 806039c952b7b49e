// The databases that the benchmarks compare with. They have their own install in bench/peer.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const PEER = new URL("../peer/", import.meta.url);

function install(): void {
  console.error("Installing SQLite and DuckDB into bench/peer, once. Compiling SQLite takes about two minutes.");
  // Standard output is kept for the results.
  const { status } = spawnSync("npm", ["install", "--no-package-lock", "--no-audit", "--no-fund", "--prefix", "."], {
    cwd: fileURLToPath(PEER),
    stdio: ["ignore", 2, 2],
    shell: process.platform === "win32",
  });
  if (status !== 0) throw new Error("bench/peer could not be installed: SQLite needs Python, make and a C++ compiler");
}

/** Loads a package of bench/peer, and installs it first if it is missing. */
export function loadPeer(name: "better-sqlite3" | "@duckdb/node-api"): unknown {
  const load = (): unknown => createRequire(PEER)(name);
  try {
    return load();
  } catch {
    install();
    return load();
  }
}
