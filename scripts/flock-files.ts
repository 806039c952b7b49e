import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const FLOCK = fileURLToPath(new URL("../examples/flock/", import.meta.url));
export const FLOCK_PROGRAM = join(FLOCK, "flock.hds");

/** Writes table.csv and log.csv into a folder that lasts until `use` returns or, if it returns a promise, that settles. */
export function withFlockFiles<T>(animals: number, events: number, seed: string, use: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "hds-flock-"));
  const remove = (): void => rmSync(folder, { recursive: true });
  let result: T | undefined;
  try {
    execFileSync(process.execPath, [join(FLOCK, "make-flock.mjs"), String(animals), String(events), folder, seed]);
    result = use(folder);
    return result;
  } finally {
    if (result instanceof Promise) result.then(remove, remove);
    else remove();
  }
}
