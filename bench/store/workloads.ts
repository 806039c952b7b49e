import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { BuildOptions, BuildSource } from "../../index.js";
import { FLOCK_PROGRAM, withFlockFiles } from "../../scripts/flock-files.js";

export interface Workload {
  source: BuildSource;
  options: BuildOptions;
  /** The columns to seek by (a tag), to sort by and to filter by. The last two have no index. */
  seek: string;
  sort: string;
  filter: string;
}

const sourceAt = (file: string): BuildSource => ({ file, text: readFileSync(file, "utf8") });
const fileAt = (name: string): { name: string; bytes: Uint8Array } => ({ name, bytes: readFileSync(name) });

/** @param folder Holds the table.csv and log.csv of `withFlockFiles`. */
export function flockFiles(folder: string): Pick<BuildOptions, "table" | "log"> {
  return { table: fileAt(join(folder, "table.csv")), log: fileAt(join(folder, "log.csv")) };
}

export function flockIn(folder: string, memory: number): Workload {
  const options = { ...flockFiles(folder), memory };
  return { source: sourceAt(FLOCK_PROGRAM), options, seek: "EID", sort: "WEIGHT", filter: "PEN" };
}

export function flock(animals: number, memory: number, seed: string): Workload {
  return withFlockFiles(animals, animals / 4, seed, (folder) => flockIn(folder, memory));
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
