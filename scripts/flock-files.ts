import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const FLOCK = fileURLToPath(new URL("../examples/flock/", import.meta.url));
export const FLOCK_PROGRAM = join(FLOCK, "flock.hds");

/** Writes table.csv and log.csv into a folder that lasts as long as `use` runs. */
export function withFlockFiles<T>(animals: number, events: number, seed: string, use: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "hds-flock-"));
  try {
    execFileSync(process.execPath, [join(FLOCK, "make-flock.mjs"), String(animals), String(events), folder, seed]);
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
