// The C sources ship in the package and are compiled on first use. This finds them, and keeps what was built.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../text/diagnostic.js";

/** The folder with core/ and avr/, whether this runs from the sources or from dist/. */
export function deviceFolder(): string {
  const beside = fileURLToPath(new URL("../device", import.meta.url));
  return fs.existsSync(join(beside, "core", "port.h")) ? beside : join(beside, "..", "..", "device");
}

/** Every file with this ending in these folders of device/, and below them. */
export function deviceFiles(folders: readonly string[], ending: string): string[] {
  return folders.flatMap((name) => {
    const folder = join(deviceFolder(), name);
    const names = fs.readdirSync(folder, { recursive: true, encoding: "utf8" });
    return names
      .filter((file) => file.endsWith(ending))
      .sort()
      .map((file) => join(folder, file));
  });
}

export class MissingTool extends InputError {}

/** Gives the tool's output. `installHint` says how to get it, for when it is missing. */
export function runTool(tool: string, args: readonly string[], installHint: string, cwd?: string): string {
  const { error, status, stdout, stderr } = spawnSync(tool, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 26 });
  if (error) throw new MissingTool(`cannot run ${tool}: ${installHint}`);
  if (status !== 0) throw new InputError(`${tool} failed:\n${stderr.trimEnd()}`);
  return stdout;
}

function newWorkFolder(cache: string): string {
  try {
    fs.mkdirSync(cache, { recursive: true });
    return fs.mkdtempSync(join(cache, "building-"));
  } catch {
    // Without a home to write to, each run builds for itself.
    const folder = fs.mkdtempSync(join(tmpdir(), "hds-"));
    process.once("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
    return folder;
  }
}

/** The folder that `build` filled for exactly these files and settings, now or in an earlier run. */
export function cachedBuild(
  name: string,
  inputs: { files: readonly string[]; settings: readonly string[] },
  build: (folder: string) => void,
): string {
  const hash = createHash("sha256").update(JSON.stringify(inputs.settings));
  for (const file of inputs.files) hash.update(fs.readFileSync(file)).update("\0");
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "hds");
  const folder = join(cache, `${name}-${hash.digest("hex").slice(0, 16)}`);
  if (fs.existsSync(folder)) return folder;
  const work = newWorkFolder(cache);
  try {
    build(work);
    if (dirname(work) !== cache) return work;
    fs.renameSync(work, folder);
  } catch (error) {
    fs.rmSync(work, { recursive: true, force: true });
    // Another process may have finished the same build first.
    if (!fs.existsSync(folder)) throw error;
  }
  return folder;
}
