import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { BuildOptions, BuildSource } from "../../index.js";

export interface Workload {
  source: BuildSource;
  options: BuildOptions;
  /** The columns to seek by (a tag), to sort by and to filter by. The last two have no index. */
  seek: string;
  sort: string;
  filter: string;
}

const FLOCK = fileURLToPath(new URL("../../examples/flock/", import.meta.url));
export const FLOCK_PROGRAM = join(FLOCK, "flock.hds");

const sourceAt = (file: string): BuildSource => ({ file, text: readFileSync(file, "utf8") });
const fileAt = (name: string): { name: string; bytes: Uint8Array } => ({ name, bytes: readFileSync(name) });

/** Writes table.csv and log.csv into a folder that lasts as long as `use` runs. */
export function withFlockFiles<T>(animals: number, events: number, seed: string, use: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "hds-bench-"));
  try {
    execFileSync(process.execPath, [join(FLOCK, "make-flock.mjs"), String(animals), String(events), folder, seed]);
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function flock(animals: number, memory: number, seed: string): Workload {
  return withFlockFiles(animals, animals / 4, seed, (folder) => {
    const options = { table: fileAt(join(folder, "table.csv")), log: fileAt(join(folder, "log.csv")), memory };
    return { source: sourceAt(FLOCK_PROGRAM), options, seek: "EID", sort: "WEIGHT", filter: "PEN" };
  });
}

export const SALMON_FILE = "salmon-pit-microtroll.csv";

/** @param folder Holds salmon.hds and salmon-pit-microtroll.csv, which docs/performance.md says where to get. */
export function salmon(folder: string): Workload {
  const headings = {
    TAG: "tag_id_long",
    CAUGHT: "date",
    AREA: "pfma",
    LENGTH: "fork_length_mm",
    SPECIES: "confirmed_species",
  };
  const table = fileAt(join(folder, SALMON_FILE));
  const options = { table, map: new Map(Object.entries(headings)), skipBadRows: true };
  return { source: sourceAt(join(folder, "salmon.hds")), options, seek: "TAG", sort: "LENGTH", filter: "AREA" };
}
