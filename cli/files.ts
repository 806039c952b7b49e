import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../text/diagnostic.js";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied, or another program has it open",
  EBUSY: "another program has it open",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

export function fileError(verb: string, path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { code, message } = error as NodeJS.ErrnoException;
  return new InputError(`cannot ${verb} ${path}: ${CAUSES[code ?? ""] ?? message}`);
}

/** Reads in pieces, so that a pipe or a device without an end is also stopped at the limit. */
function readUpTo(descriptor: number, expected: number, limit: number): Uint8Array | undefined {
  let bytes = new Uint8Array(Math.max(expected + 1, 65536));
  let length = 0;
  for (;;) {
    const read = fs.readSync(descriptor, bytes, length, bytes.length - length, null);
    if (read === 0) return bytes.subarray(0, length);
    length += read;
    if (length > limit) return undefined;
    if (length === bytes.length) {
      const larger = new Uint8Array(Math.min(2 * length, limit + 1));
      larger.set(bytes);
      bytes = larger;
    }
  }
}

export function readInput(path: string, limit: number): Uint8Array {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(path, "r");
    const { size } = fs.fstatSync(descriptor);
    const bytes = size > limit ? undefined : readUpTo(descriptor, size, limit);
    if (bytes) return bytes;
    throw new InputError(`${path} is larger than the limit of ${limit.toLocaleString("en")} bytes for such a file`);
  } catch (error) {
    throw fileError("read", path, error);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

function writeWhole(path: string, data: Uint8Array | string): void {
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  // Renaming over /dev/stdout or a pipe would replace it.
  if (existing && !existing.isFile()) {
    fs.writeFileSync(path, data);
    return;
  }
  const target = existing ? fs.realpathSync(path) : path;
  const temporary = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
  try {
    fs.writeFileSync(temporary, data, { flush: true, mode: existing?.mode });
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** Leaves either the old file or the whole new one. `-` is standard output. */
export function writeOutput(path: string, data: Uint8Array | string): void {
  try {
    if (path === "-" || path === "/dev/stdout") process.stdout.write(data);
    else writeWhole(path, data);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** A new file is on the disk only when its folder is too. Windows has no such call, and needs none. */
export function syncFolderOf(path: string): void {
  if (process.platform === "win32") return;
  const folder = fs.openSync(dirname(path), "r");
  try {
    fs.fsyncSync(folder);
  } finally {
    fs.closeSync(folder);
  }
}

/** A slip on the command line must not replace a herd file or a program with something else. */
export function refuseOverwriting(
  outputs: readonly (string | undefined)[],
  inputs: readonly (string | undefined)[],
): void {
  const identity = (path: string): string => (fs.existsSync(path) ? fs.realpathSync(path) : resolve(path));
  const isFile = (path: string | undefined): path is string =>
    path !== undefined && path !== "-" && !path.startsWith("/dev/");
  const taken = new Set(inputs.filter(isFile).map(identity));
  for (const output of outputs.filter(isFile)) {
    if (taken.has(identity(output)))
      throw new InputError(`${output} is named twice: writing it would destroy the other`);
    taken.add(identity(output));
  }
}

/** The folder with package.json, whether this runs from the sources or from dist/. */
export function packageRoot(): string {
  const above = dirname(dirname(fileURLToPath(import.meta.url)));
  return basename(above) === "dist" && !fs.existsSync(join(above, "package.json")) ? dirname(above) : above;
}
