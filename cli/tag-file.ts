// The CSV file that `hds listen` adds to. It only ever grows, so no slip can cost an earlier row.
import * as fs from "node:fs";
import { csvLine } from "../herd/files/csv.js";
import { parseTag, tagIdentity } from "../image/schema/tag-text.js";
import { HEADING } from "../link/tags/rows.js";
import { InputError } from "../text/diagnostic.js";
import { fileError, readInput, syncFolderOf } from "./files.js";

const MAX_BYTES_TO_COMPARE = 2 ** 28;
const SAMPLE_BYTES = 4096;

function readAt(descriptor: number, position: number, length: number): string {
  const bytes = Buffer.alloc(length);
  return bytes.toString("latin1", 0, fs.readSync(descriptor, bytes, 0, length, position));
}

/** A spreadsheet may have saved the file again, with its own separator and line end. */
function textToAdd(path: string, descriptor: number, rows: readonly string[][]): string {
  const start = readAt(descriptor, 0, SAMPLE_BYTES);
  if (/\0|^\xff\xfe|^\xfe\xff/.test(start)) {
    throw new InputError(`cannot add to ${path}: it is UTF-16, or no text at all; save it as CSV, or name a new file`);
  }
  if (/^.*[,;\t] *"?EID"? *(?:[,;\t\r\n]|$)/i.test(start)) {
    throw new InputError(`cannot add to ${path}: EID is not its first column; move that column, or name a new file`);
  }
  const separator = /[,;\t]/.exec(start)?.[0] ?? ",";
  const lineEnd = /\r\n|\n|\r/.exec(start)?.[0] ?? "\n";
  const lines = (start === "" ? [HEADING, ...rows] : rows).map((row) => csvLine(row, separator) + lineEnd);
  const lastLineIsOpen = start !== "" && !/[\r\n]/.test(readAt(descriptor, fs.fstatSync(descriptor).size - 1, 1));
  return (lastLineIsOpen ? lineEnd : "") + lines.join("");
}

/** Returns when the rows are on the disk. The file is opened each time, since it may have been moved or replaced. */
export function appendRows(path: string, rows: readonly string[][]): void {
  let descriptor: number | undefined;
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) throw new InputError(`cannot add to ${path}: it is not a file`);
    descriptor = fs.openSync(path, "a+");
    fs.writeFileSync(descriptor, textToAdd(path, descriptor, rows));
    fs.fsyncSync(descriptor);
    if (!existing) syncFolderOf(path);
  } catch (error) {
    throw fileError("write", path, error);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** Country and number of the tags in the file's first column. */
export function recordedTags(path: string): string[] {
  const text = new TextDecoder().decode(readInput(path, MAX_BYTES_TO_COMPARE));
  return Array.from(text.matchAll(/^(?:="|")?([^,;\t"\r\n]+)/gm), ([, cell]) => parseTag(cell)).flatMap((tag) =>
    "digits" in tag ? [tagIdentity(tag.digits)] : [],
  );
}
