// The history folder: dated copies of whatever a command would otherwise overwrite for good.
import * as fs from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { losesData } from "../herd/merge/loses-data.js";
import { InputError, printable } from "../text/diagnostic.js";
import { fileError, isSameFile, isStream, statusOf, syncFolderOf, writeOutput } from "./files.js";

const HISTORY_FOLDER = "hds-history";
/** Leaves room for the date within the 255 bytes of a file's name. */
const LONGEST_STEM = 60;

/** The folder beside the file, or in the current folder for a stream. HDS_HISTORY names one folder for all files. */
export function historyFolder(beside: string | undefined): string {
  const folder = beside === undefined || isStream(beside) ? "." : dirname(beside);
  return process.env.HDS_HISTORY || join(folder, HISTORY_FOLDER);
}

/** The paths of a folder's entries; none if it cannot be read. */
export function filesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder).map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/** Writes `NAME-DATE-TIME.EXT`, never over another file, and returns its path when it is on the disk. */
export function writeDated(folder: string, name: string, bytes: Uint8Array): string {
  const now = new Date();
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString();
  const extension = extname(name);
  const stem = basename(name, extension).slice(0, LONGEST_STEM);
  const dated = join(folder, `${stem}-${local.slice(0, 10)}-${local.slice(11, 19).replaceAll(":", "")}`);
  for (let copy = 1; ; copy++) {
    const path = `${dated}${copy > 1 ? `-${copy}` : ""}${extension}`;
    try {
      fs.mkdirSync(folder, { recursive: true });
      if (!reserve(path)) continue;
      writeOutput(path, bytes);
      syncFolderOf(path);
      syncFolderOf(folder);
      return path;
    } catch (error) {
      if (statusOf(path)?.size === 0n) fs.rmSync(path);
      throw fileError("write", path, error);
    }
  }
}

/** Two commands may finish in the same second, one for each reader. */
function reserve(path: string): boolean {
  try {
    fs.closeSync(fs.openSync(path, "wx"));
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    throw error;
  }
}

function hasBytes(path: string, bytes: Uint8Array): boolean {
  try {
    return fs.readFileSync(path).equals(bytes);
  } catch {
    return false;
  }
}

/** Returns the path of a dated copy of these bytes. A copy that the history folder already has is not made again. */
export function keepInHistory(beside: string | undefined, name: string, bytes: Uint8Array): string {
  const folder = historyFolder(beside);
  const isCopy = (path: string): boolean =>
    extname(path) === extname(name) &&
    statusOf(path)?.size === BigInt(bytes.length) &&
    hasBytes(path, bytes) &&
    !isSameFile(path, beside ?? "");
  return filesIn(folder).find(isCopy) ?? writeDated(folder, name, bytes);
}

/** For a copy that protects no file from being replaced, and whose failure must therefore not stop the command. */
export function keepOrWarn(keep: () => string): string | undefined {
  try {
    return keep();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.error(
      printable(`hds: warning: no dated copy is kept: ${error.message}. HDS_HISTORY can name another folder`),
    );
    return undefined;
  }
}

export interface ReplaceOptions {
  /** Recognizes an old file that can be made again, such as an earlier report. */
  isDisposable?(old: Uint8Array): boolean;
  /** The old file is kept whenever it differs, even if the new one has all its data. */
  isNeeded?: boolean;
}

/**
 * Copies a file to the history folder, and says so, if it holds data that its replacement lacks.
 * Leave the replacement out for a file that is about to be written many times.
 */
export function keepBeforeReplacing(path: string, replacement?: Uint8Array, options: ReplaceOptions = {}): void {
  if (isStream(path) || !statusOf(path)?.isFile()) return;
  try {
    const old = fs.readFileSync(path);
    if (options.isDisposable?.(old) || (replacement && old.equals(replacement))) return;
    if (!options.isNeeded && !losesData(old, replacement)) return;
    console.error(printable(`hds: the previous ${path} is kept as ${keepInHistory(path, basename(path), old)}`));
  } catch (error) {
    const { message } = fileError("read", path, error);
    throw new InputError(`${path} is left as it was, because no copy of it could be kept: ${message}`);
  }
}

/** Writes a command's output, after keeping a copy of any data that this would destroy. `-` is standard output. */
export function replaceFile(path: string, data: Uint8Array | string, options: ReplaceOptions = {}): void {
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
  keepBeforeReplacing(path, bytes, options);
  writeOutput(path, bytes);
}
