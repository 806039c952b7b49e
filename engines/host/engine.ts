// The C VM with the host port, built by the system's C compiler.
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import type { EngineFactory } from "../../vm/engine.js";
import { cachedBuild, deviceFiles, deviceFolder, runTool } from "../build-cache.js";
import { createProcessEngine } from "./process.js";

const INSTALL_HINT = "the C engine needs a C compiler (apt install gcc), or its name in the variable CC";
const FOLDERS = ["core", "host"];
const PROGRAM = process.platform === "win32" ? "hds-vm.exe" : "hds-vm";
const CHECKS = "-pedantic -Wall -Wextra -Werror -g -fsanitize=address,undefined -fno-sanitize-recover=all".split(" ");

/** A change to one source file, for a test of whoever judges VMs. */
export interface SourceEdit {
  /** From device/, as `core/macro.c`. */
  file: string;
  from: string;
  to: string;
  /** Where `from` starts in the file. Without this, the file must contain it exactly once. */
  offset?: number;
}

export interface HostBuild {
  /** With warnings as errors, ASan and UBSan. */
  checked?: boolean;
  edits?: readonly SourceEdit[];
}

function applyEdit(root: string, { file, from, to, offset }: SourceEdit): void {
  const source = readFileSync(join(root, file), "utf8");
  const start = offset ?? source.indexOf(from);
  if (!source.startsWith(from, start) || start < 0 || (offset === undefined && start !== source.lastIndexOf(from)))
    throw new Error(`${file} does not contain ${JSON.stringify(from)} in exactly one place`);
  writeFileSync(join(root, file), source.slice(0, start) + to + source.slice(start + from.length));
}

const objectName = (source: string): string => `${source.replace(/[\\/]/g, "-")}.o`;

/** Gives the path of the program. With edits, only what they touch is compiled again. */
export function buildHost({ checked = false, edits = [] }: HostBuild = {}): string {
  const compiler = process.env.CC || "cc";
  const flags = ["-std=c11", "-O1", ...(checked ? CHECKS : [])];
  const files = [...deviceFiles(FOLDERS, ".c"), ...deviceFiles(FOLDERS, ".h")];
  const sources = deviceFiles(FOLDERS, ".c").map((path) => relative(deviceFolder(), path));
  const settings = [compiler, process.platform, process.arch, ...flags];
  const run = (...args: string[]): string => runTool(compiler, [...flags, ...args], INSTALL_HINT);

  const objects = cachedBuild("host", { files, settings }, (folder) => {
    for (const source of sources) run("-c", join(deviceFolder(), source), "-o", join(folder, objectName(source)));
    run(...sources.map((source) => join(folder, objectName(source))), "-o", join(folder, PROGRAM));
  });
  if (edits.length === 0) return join(objects, PROGRAM);

  const edited = cachedBuild("host-edited", { files, settings: [...settings, JSON.stringify(edits)] }, (folder) => {
    for (const name of FOLDERS) cpSync(join(deviceFolder(), name), join(folder, name), { recursive: true });
    for (const edit of edits) applyEdit(folder, edit);
    const isTouched = (source: string): boolean =>
      edits.some(({ file }) => file.endsWith(".h") || join(file) === source);
    const inputs = sources.map((source) =>
      isTouched(source) ? join(folder, source) : join(objects, objectName(source)),
    );
    run(...inputs, "-o", join(folder, PROGRAM));
    for (const name of FOLDERS) rmSync(join(folder, name), { recursive: true });
  });
  return join(edited, PROGRAM);
}

let factory: EngineFactory | undefined;

export const createHostEngine: EngineFactory = async (eeprom) => {
  factory ??= createProcessEngine([buildHost()]);
  return factory(eeprom);
};
