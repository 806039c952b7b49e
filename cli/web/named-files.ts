// The files on the command line, and their changes.
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { BuildSource } from "../../compiler/build.js";
import { MAX_HERD_FILE_BYTES } from "../../herd/files/limits.js";
import type { CodePage } from "../../text/codepages.js";
import { InputError } from "../../text/diagnostic.js";
import { HERD_ROLES, type HerdRole, type NamedFiles, type Settings } from "../../web/protocol.js";
import { fileError } from "../files.js";
import { readSource } from "../source.js";

/** Network drives and folders shared with a virtual machine send no events. */
const POLL_MS = 500;
/** Editors empty a file and then write it. */
const SETTLE_MS = 10;

export type Paths = { program: string } & Partial<Record<HerdRole, string>>;

/** With the files' names in place of their paths. */
export function readPortableSource(path: string, codepage?: CodePage): BuildSource {
  const { globalsFile, ...source } = readSource(path, codepage);
  const globals = globalsFile && { ...globalsFile, name: basename(globalsFile.name) };
  return { ...source, file: basename(path), globalsFile: globals };
}

function versionOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = fs.statSync(path);
    return [ino, size, mtimeMs, ctimeMs].join(":");
  } catch {
    return "missing";
  }
}

/** A pipe could be read only once, and would hold the server up. */
export function requireFile(path: string): void {
  try {
    const status = fs.statSync(path);
    if (!status.isFile()) throw new InputError(`cannot read ${path}: it is not a plain file`);
    if (status.size > MAX_HERD_FILE_BYTES)
      throw new InputError(`${path} is larger than the limit of ${MAX_HERD_FILE_BYTES.toLocaleString("en")} bytes`);
    fs.accessSync(path, fs.constants.R_OK);
  } catch (error) {
    throw fileError("read", path, error);
  }
}

export class FollowedFiles {
  /** `NamedFiles`, as JSON. */
  state = "";
  onChange = (): void => undefined;
  private versions = "";
  private program: NamedFiles["program"];

  /** Throws `InputError` if a file cannot be read now. Later it is the page that says so. */
  constructor(
    readonly paths: Paths,
    private readonly settings: Settings,
  ) {
    const all = Object.values(paths).filter((path) => path !== undefined);
    for (const path of all) requireFile(path);
    this.program = readPortableSource(paths.program, settings.codepage);
    this.refresh();
    // Editors save by renaming, so it is the folders that are watched.
    for (const folder of new Set(all.map((path) => dirname(fs.realpathSync(path))))) this.watch(folder);
    setInterval(() => this.refresh(), POLL_MS).unref();
  }

  private watch(folder: string): void {
    let settling: NodeJS.Timeout | undefined;
    const changed = (): void => {
      clearTimeout(settling);
      settling = setTimeout(() => this.refresh(), SETTLE_MS).unref();
    };
    try {
      const watcher = fs.watch(folder, { persistent: false }, changed);
      watcher.on("error", () => watcher.close());
    } catch {
      // The system is out of watches: polling still finds each change.
    }
  }

  private readProgram(): NamedFiles["program"] {
    try {
      requireFile(this.paths.program);
      return readPortableSource(this.paths.program, this.settings.codepage);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { problem: [error.message, error.diagnostics[0]?.message].filter(Boolean).join(": ") };
    }
  }

  private refresh(): void {
    const { paths, settings } = this;
    const folder = dirname(paths.program);
    const globals = "text" in this.program ? this.program.globalsFile?.name : undefined;
    const versions = [paths.program, folder, join(folder, globals ?? ".")].map(versionOf).join();
    if (versions !== this.versions) this.program = this.readProgram();
    this.versions = versions;
    const herd: NamedFiles["herd"] = {};
    for (const role of HERD_ROLES) {
      const path = paths[role];
      if (path !== undefined) herd[role] = { name: basename(path), version: versionOf(path) };
    }
    const id = createHash("sha256").update(resolve(paths.program)).digest("hex").slice(0, 16);
    const state = JSON.stringify({ id, program: this.program, herd, settings } satisfies NamedFiles);
    if (state === this.state) return;
    this.state = state;
    this.onChange();
  }
}
