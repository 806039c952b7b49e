// A herd file in, records out. The file is read a piece at a time, twice: once to survey it and once for its records.

import type { Row } from "../../image/schema/schema.js";
import { encodingName } from "../../text/decode.js";
import { type Diagnostic, hasErrors, InputError } from "../../text/diagnostic.js";
import { severityOf } from "../../text/reading.js";
import { type ColumnMap, columnNamed, unknownColumn } from "./column-map.js";
import type { DateOrder } from "./date-text.js";
import { laterHeading } from "./later-heading.js";
import { findLayout, type Layout, type Target } from "./layout.js";
import { MAX_LISTED_PROBLEMS } from "./limits.js";
import { type OpenFile, type OpenOptions, openFile } from "./open.js";
import { RowReader } from "./row-reader.js";
import { type HerdFile, type Place, type Progress, placeOf, quoted, type SheetRow } from "./sheet.js";
import { surveyColumns } from "./survey.js";

export { optionsFor } from "./column-map.js";
export type { Target } from "./layout.js";
export type { HerdFile, Place } from "./sheet.js";

export interface ImportOptions extends OpenOptions {
  map?: ColumnMap;
  /** A cell with this text is empty. */
  nullText?: string;
  dateOrder?: DateOrder;
  /** Bad rows become warnings. Of rows that repeat a unique value, the first stays. */
  skipBadRows?: boolean;
  onProgress?: Progress;
}

export interface ImportResult {
  /** With an error among them, the rows that were delivered must not be used. */
  diagnostics: Diagnostic[];
  rows: number;
  /** Bad rows, whether they were skipped or refused. */
  skipped: number;
}

type Receiver = (record: Row, row: SheetRow, layout: Layout) => void;

const BEYOND_ASCII = /[^\0-\x7f]/;
/** The share of the time that the survey takes. */
const SURVEY_SHARE = 0.3;

const refused = (diagnostics: readonly Diagnostic[]): ImportResult => ({
  diagnostics: [...diagnostics],
  rows: 0,
  skipped: 0,
});

function byColumnName(map: ColumnMap | undefined, { columns }: Target): ColumnMap | undefined {
  const entries = [...(map ?? [])].map(([name, heading]) => {
    const column = columnNamed(columns, name);
    if (!column) throw new InputError(unknownColumn(name, columns));
    return [column.name, heading] as const;
  });
  return entries.length > 0 ? new Map(entries) : undefined;
}

function codePageRemark({ encoding }: OpenFile, layout: Layout, row: SheetRow, record: Row): Diagnostic | undefined {
  const at = record.findIndex((cell) => BEYOND_ASCII.test(cell));
  if (at < 0 || !encoding) return undefined;
  const message = `the file is read as ${encodingName(encoding)}, which makes this ${quoted(record[at])}`;
  const place = placeOf(layout.sheet, row, layout.cells[at]);
  return { ...place, severity: "warning", code: "HDS665", message, suggestion: "--codepage names another" };
}

function deliver(layout: Layout, reader: RowReader, receive: Receiver, onProgress: Progress): ImportResult {
  const diagnostics: Diagnostic[] = [];
  const couldBeRecord = (row: SheetRow): boolean => reader.couldBeRecord(row);
  let rows = 0;
  let skipped = 0;
  for (const row of layout.sheet.rows(onProgress)) {
    const caveat = row.line <= layout.lastSkippedLine ? "pass" : laterHeading(layout, row, couldBeRecord);
    if (caveat === "pass") continue;
    if (caveat) diagnostics.push({ ...placeOf(layout.sheet, row), severity: severityOf(caveat.code), ...caveat });
    // The rows below would go into the wrong columns, so skipping this one would not do.
    if (caveat && severityOf(caveat.code) === "error") break;
    const record = reader.read(row);
    if (record) {
      rows++;
      receive(record, row, layout);
      continue;
    }
    skipped++;
    if (!reader.isListFull) continue;
    const message = `reading stops here, at the limit of ${MAX_LISTED_PROBLEMS.toLocaleString("en")} problems`;
    const suggestion = "is this the right file for the program?";
    diagnostics.push({ ...placeOf(layout.sheet, row), severity: "error", code: "HDS600", message, suggestion });
    break;
  }
  if (rows + skipped === 0) {
    const place = placeOf(layout.sheet, layout.heading?.row ?? { line: 1, cells: [] });
    diagnostics.push({
      ...place,
      severity: "warning",
      code: "HDS666",
      message: "the file has no records",
      suggestion: "",
    });
  }
  return { diagnostics: reader.diagnostics().concat(diagnostics), rows, skipped };
}

function readOpened(opened: OpenFile, target: Target, options: ImportOptions, receive: Receiver): ImportResult {
  const { onProgress } = options;
  const layout = findLayout(opened.sheets, target, { ...options, map: byColumnName(options.map, target) });
  if (hasErrors(layout.diagnostics)) return refused(layout.diagnostics);
  const survey = surveyColumns(layout, target, options, (done) => onProgress?.(done * SURVEY_SHARE));
  const remarks = [...layout.diagnostics, ...survey.diagnostics];
  if (hasErrors(remarks)) return refused(remarks);
  let isGuessUntold = typeof opened.encoding === "number" && options.codepage === undefined;
  const tellingGuess: Receiver = (record, row) => {
    const remark = isGuessUntold ? codePageRemark(opened, layout, row, record) : undefined;
    if (remark) remarks.push(remark);
    isGuessUntold &&= !remark;
    receive(record, row, layout);
  };
  const reader = new RowReader(layout, target, survey.hints, options);
  const result = deliver(layout, reader, tellingGuess, (done) =>
    onProgress?.(SURVEY_SHARE + done * (1 - SURVEY_SHARE)),
  );
  return { ...result, diagnostics: remarks.concat(result.diagnostics).sort((a, b) => a.line - b.line) };
}

function readFile(file: HerdFile, target: Target, options: ImportOptions, receive: Receiver): ImportResult {
  try {
    return readOpened(openFile(file, options, target.formats), target, options, receive);
  } catch (error) {
    if (error instanceof InputError && error.diagnostics.length > 0) return refused(error.diagnostics);
    throw error;
  }
}

/** Delivers each sound row in the file's order, and reports all that is wrong with the file in the result. */
export function importRows(
  file: HerdFile,
  target: Target,
  options: ImportOptions,
  onRow: (row: Row, line: number) => void,
): ImportResult {
  return readFile(file, target, options, (record, row) => onRow(record, row.line));
}

function isAscii(bytes: Uint8Array): boolean {
  // A byte-order mark adds no character, and every workbook has other bytes.
  const start = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
  for (let at = start; at < bytes.length; at++) if (bytes[at] > 127 || bytes[at] === 0) return false;
  return true;
}

/** The characters beyond ASCII in the rows that `importRows` would deliver, each with its first place. */
export function importedCharacters(file: HerdFile, target: Target, options: ImportOptions): Map<string, Place> {
  const places = new Map<string, Place>();
  if (isAscii(file.bytes)) return places;
  readFile(file, target, { ...options, onProgress: undefined }, (record, row, layout) => {
    record.forEach((cell, at) => {
      if (!BEYOND_ASCII.test(cell)) return;
      for (const character of cell) {
        if (character < "\x80" || places.has(character)) continue;
        const place = placeOf(layout.sheet, row, layout.cells[at]);
        const found = place.source.indexOf(character, place.column - 1);
        places.set(character, found < 0 ? place : { ...place, column: found + 1, length: 1 });
      }
    });
  });
  return places;
}
