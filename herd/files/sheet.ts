// What every kind of herd file comes down to: rows of texts that know where they stand.
import { type Diagnostic, InputError } from "../../text/diagnostic.js";

export interface HerdFile {
  name: string;
  bytes: Uint8Array;
}

export interface SheetRow {
  line: number;
  cells: string[];
  /** The line as written; a workbook has none. */
  source?: string;
  /** Why the line cannot be split into cells. */
  flaw?: string;
  /** Why single cells have no value, by their index. */
  cellFlaws?: Map<number, string>;
  /** A line of a reader's log that has no tag. */
  isStatus?: boolean;
}

export type Progress = (fraction: number) => void;

/** One way to read a file: a separator, a fixed-width heading, a workbook's sheet, or a reader's log. */
export interface Sheet {
  file: string;
  kind: "separated" | "fixed" | "workbook" | "log";
  separator?: string;
  /** Of a workbook's sheet. */
  name?: string;
  /** Of a workbook's sheet: the names of its parts in the archive, and the workbook's date system. */
  stored?: { part: string; stylesPart: string | undefined; from1904: boolean };
  /** The file has no heading, and the first row gives its columns the usual names. */
  hasMadeUpHeading?: boolean;
  /** The names of the workbook's other sheets that have rows, hidden ones included. */
  otherSheets?(): string[];
  /** From the start on each call, without empty rows. Throws `InputError` on a damaged file or past a limit. */
  rows(onProgress?: Progress): Iterable<SheetRow>;
  /** Where each cell begins in the row's `source`. */
  starts?(row: SheetRow): number[];
}

export type Place = Pick<Diagnostic, "file" | "line" | "column" | "length" | "source">;

/** What programs write for a missing value. */
export const MISSING_VALUE = /^(?:-+|\?|\.|#?n\/?a|nan|null|none|nil|unknown)$/i;
export const RULE_CHARACTERS = /^[-=_+|:*~,;\s─-╬]+$/;

/** A line of dashes or the like, as reports put below a heading. */
export function isRuledLine(row: SheetRow): boolean {
  const text = row.source ?? row.cells.join(" ");
  return RULE_CHARACTERS.test(text) && /[-=_*~─-╬]{2}/.test(text);
}

export const filledWidth = (row: SheetRow): number => row.cells.findLastIndex((cell) => cell !== "") + 1;
export const filledCount = (row: SheetRow): number => row.cells.filter((cell) => cell !== "").length;

/** How many cells most of the rows have. */
export function usualLength(rows: readonly SheetRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
}

export function firstRows(sheet: Sheet, count: number): SheetRow[] {
  const rows: SheetRow[] = [];
  for (const row of sheet.rows()) if (!row.isStatus && rows.push(row) === count) break;
  return rows;
}

/** Without an index, the whole row. */
export function placeOf(sheet: Sheet, row: SheetRow, index?: number): Place {
  const source = row.source ?? row.cells.join(" | ");
  // The heading of a reader's log has line 0.
  const place = { file: sheet.file, line: Math.max(row.line, 1), source };
  if (index === undefined) return { ...place, column: 1, length: source.length };
  const before = row.cells.slice(0, index).reduce((sum, cell) => sum + cell.length + 3, 0);
  const start = sheet.starts ? (sheet.starts(row)[index] ?? source.length) : before;
  const cell = row.cells[index] ?? "";
  const found = source.indexOf(cell, start);
  return { ...place, column: (found < 0 ? start : found) + 1, length: cell.length };
}

export function wholeFileError(file: string, code: string, message: string, suggestion: string): InputError {
  const place = { file, line: 1, column: 1, length: 1, source: "" };
  return new InputError(`cannot read ${file}`, [{ ...place, severity: "error", code, message, suggestion }]);
}

/** A user's text in a message. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}
