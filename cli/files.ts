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
const STANDARD_INPUT = 0;
const RETRY_MS = 10;

export function fileError(verb: string, path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { code, message } = error as NodeJS.ErrnoException;
  return new InputError(`cannot ${verb} ${path}: ${CAUSES[code ?? ""] ?? message}`);
}

export function isStandardOutput(path: string | undefined): boolean {
  return path === "-" || path === "/dev/stdout";
}

/** A path that cannot be examined counts as absent; reading or writing it then reports the cause. */
export function statusOf(path: string): fs.BigIntStats | undefined {
  try {
    return fs.statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** Standard input or output, a pipe or a device: what is written there cannot be read back or replaced. */
export function isStream(path: string): boolean {
  if (/^(-|\/dev\/std(in|out|err)|\/(dev|proc\/self)\/fd\/\d+)$/.test(path)) return true;
  if (process.platform === "win32" && /^(nul|con|\\\\\.\\.*)$/i.test(path)) return true;
  const status = statusOf(path);
  return status !== undefined && !status.isFile() && !status.isDirectory();
}

/** Standard input may be non-blocking, and on Windows a closed pipe reports its end as an error. */
function readSome(descriptor: number, into: Uint8Array): number {
  for (;;) {
    try {
      return fs.readSync(descriptor, into, 0, into.length, null);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

/** Reads in pieces, so that a pipe or a device without an end is also stopped at the limit. */
function readUpTo(descriptor: number, expected: number, limit: number): Uint8Array | undefined {
  let bytes = new Uint8Array(Math.max(expected + 1, 65536));
  let length = 0;
  for (;;) {
    const read = readSome(descriptor, bytes.subarray(length));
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

/** `-` is standard input. */
export function readInput(path: string, limit: number): Uint8Array {
  let descriptor: number | undefined;
  try {
    descriptor = path === "-" ? STANDARD_INPUT : fs.openSync(path, "r");
    const { size } = fs.fstatSync(descriptor);
    const bytes = size > limit ? undefined : readUpTo(descriptor, size, limit);
    if (bytes) return bytes;
    throw new InputError(`${path} is larger than the limit of ${limit.toLocaleString("en")} bytes for such a file`);
  } catch (error) {
    throw fileError("read", path, error);
  } finally {
    if (descriptor !== undefined && path !== "-") fs.closeSync(descriptor);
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

/**
 * Leaves either the old file or the whole new one. `-` is standard output.
 * Where the old file may hold a user's data, call `replaceFile` instead.
 */
export function writeOutput(path: string, data: Uint8Array | string): void {
  try {
    if (isStandardOutput(path)) process.stdout.write(data);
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

/** Case is ignored on every system: two new files cannot be compared, and a folder may later move to Windows. */
function foldedPath(path: string): string {
  const folder = statusOf(dirname(path)) ? fs.realpathSync.native(dirname(path)) : resolve(dirname(path));
  return join(folder, basename(path)).normalize().toLowerCase();
}

/** True also for links to one file, and for names that differ only in case. */
export function isSameFile(one: string, other: string): boolean {
  const [first, second] = [one, other].map(statusOf);
  // Some network drives give every file the number 0.
  if (first?.ino && second?.ino) return first.dev === second.dev && first.ino === second.ino;
  return foldedPath(one) === foldedPath(other);
}

/** A mistake on the command line must not replace a herd file or a program with something else. */
export function refuseOverwriting(
  outputs: readonly (string | undefined)[],
  inputs: readonly (string | undefined)[],
): void {
  const isFile = (path: string | undefined): path is string => path !== undefined && !isStream(path);
  const taken = inputs.filter(isFile);
  for (const output of outputs.filter(isFile)) {
    const other = taken.find((path) => isSameFile(path, output));
    if (other !== undefined) {
      const alias = other === output ? "" : ` (also as ${other})`;
      throw new InputError(`${output} is named twice${alias}: writing it would destroy the other. Choose another name`);
    }
    taken.push(output);
  }
}

/** The folder with package.json, whether this runs from the sources or from dist/. */
export function packageRoot(): string {
  const above = dirname(dirname(fileURLToPath(import.meta.url)));
  return basename(above) === "dist" && !fs.existsSync(join(above, "package.json")) ? dirname(above) : above;
}
