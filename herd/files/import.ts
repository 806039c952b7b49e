// A herd file in, records out. The file is read a piece at a time, twice: once to survey it and once for its records.

import type { Row } from "../../image/schema/schema.js";
import { byteFacts } from "../../text/byte-facts.js";
import { type Encoding, encodingName } from "../../text/decode.js";
import { hasErrors, InputError } from "../../text/diagnostic.js";
import { type FileDiagnostic, severityOf } from "../../text/reading.js";
import { ABSENT } from "./assignment.js";
import { type ColumnMap, columnNamed, unknownColumn } from "./column-map.js";
import { animalCollector, type Collector, type Entry, eventCollector, keyColumnOf } from "./events.js";
import { laterHeading } from "./later-heading.js";
import { cellsNamed, findLayout, type Layout, type LayoutOptions, type Target } from "./layout.js";
import { skippedLines } from "./left-out.js";
import { MAX_LISTED_PROBLEMS } from "./limits.js";
import { type OpenOptions, openFile } from "./open.js";
import { RowReader } from "./row-reader.js";
import { type HerdFile, type Place, type Progress, placeOf, quoted, type SheetRow, wholeFileError } from "./sheet.js";
import { isLabelledTotal, isUnlabelledTotal, summaryKindOf } from "./summary-rows.js";
import { type Survey, type SurveyOptions, surveyColumns } from "./survey.js";

export { optionsFor } from "./column-map.js";
export type { Target } from "./layout.js";
export type { HerdFile, Place } from "./sheet.js";

export interface ImportOptions extends OpenOptions, LayoutOptions, SurveyOptions {
  /** Bad rows become warnings. Of rows that repeat a unique value, the first stays. */
  skipBadRows?: boolean;
  /**
   * The file has a row for each event. For the TABLE, rows that repeat its first unique column are one animal.
   * For the LOG, the rows are put in order of time.
   */
  events?: boolean;
  onProgress?: Progress;
}

export interface ImportResult {
  /** With an error among them, the rows that were delivered must not be used. */
  diagnostics: FileDiagnostic[];
  rows: number;
  /** Bad rows, whether they were skipped or refused. */
  skipped: number;
}

/** What the first pass has settled. `diagnostics` has the warnings of the layout and the survey. */
export interface SurveyedFile extends Survey {
  layout: Layout;
  /** A workbook has none. */
  encoding?: Encoding;
  shortcut?: Shortcut;
}

/** Takes the rows that need no message out of both passes, for speed. herd/load/ has the one that builds use. */
export interface Shortcut {
  /** Gives what `surveyColumns` gives. */
  survey(layout: Layout, encoding: Encoding | undefined, onProgress: Progress): Survey;
  /** The rows that are left to read, or undefined for all of them. */
  rows(reader: RowReader, onProgress: Progress): Iterable<SheetRow> | undefined;
}

type Receiver = (record: Row, row: SheetRow, layout: Layout) => void;

export const BEYOND_ASCII = /[^\0-\x7f]/;
/** The share of the time that the survey takes. */
const SURVEY_SHARE = 0.3;

const isBadRow = ({ code, leftOut }: FileDiagnostic): boolean =>
  leftOut?.kind === "rows" && severityOf(code) === "error";

function byColumnName(map: ColumnMap | undefined, { columns }: Target): ColumnMap | undefined {
  const entries = [...(map ?? [])].map(([name, heading]) => {
    const column = columnNamed(columns, name);
    if (!column) throw new InputError(unknownColumn(name, columns));
    return [column.name, heading] as const;
  });
  return entries.length > 0 ? new Map(entries) : undefined;
}

function codePageRemark({ encoding, layout }: SurveyedFile, row: SheetRow, record: Row): FileDiagnostic | undefined {
  const at = record.findIndex((cell) => BEYOND_ASCII.test(cell));
  if (at < 0 || !encoding) return undefined;
  const message = `the file is read as ${encodingName(encoding)}, which makes this ${quoted(record[at])}`;
  const place = placeOf(layout.sheet, row, layout.cells[at]);
  return { ...place, severity: "warning", code: "HDS665", message, suggestion: "--codepage names another" };
}

function* rowsBelowHeading({ sheet, lastSkippedLine }: Layout): Generator<SheetRow> {
  for (const row of sheet.rows()) if (row.line > lastSkippedLine) yield row;
}

function deliver(
  { layout, lastRow, shortcut }: SurveyedFile,
  reader: RowReader,
  receive: (record: Row | undefined, row: SheetRow) => void,
  onProgress: Progress,
): ImportResult {
  const { sheet } = layout;
  const diagnostics: FileDiagnostic[] = [];
  const report = (row: SheetRow, code: string, message: string, suggestion: string): unknown =>
    diagnostics.push({ ...placeOf(sheet, row), severity: severityOf(code), code, message, suggestion });
  const couldBeRecord = (row: SheetRow): boolean => reader.couldBeRecord(row);
  const totalLine = lastRow && isUnlabelledTotal(lastRow, () => rowsBelowHeading(layout)) ? lastRow.line : undefined;
  const status: { first?: SheetRow; lines: number[] } = { lines: [] };
  let rows = 0;
  let skipped = 0;
  for (const row of shortcut?.rows(reader, onProgress) ?? sheet.rows(onProgress)) {
    if (row.line <= layout.lastSkippedLine) continue;
    if (row.isStatus) {
      status.first ??= row;
      status.lines.push(row.line);
      continue;
    }
    const caveat = laterHeading(layout, row, couldBeRecord);
    if (caveat === "pass") continue;
    if (caveat) report(row, caveat.code, caveat.message, caveat.suggestion);
    // The rows below would go into the wrong columns, so skipping this one would not do.
    if (caveat && severityOf(caveat.code) === "error") break;
    if (row.line === totalLine || isLabelledTotal(row, layout.sample)) {
      // An export has no totals, and an animal may have any name.
      if (!layout.mayBeExport || !couldBeRecord(row)) {
        diagnostics.push(skippedLines(sheet, row, [row.line], summaryKindOf(row)));
        continue;
      }
      report(
        row,
        "HDS671",
        "this line is read as a record, though it looks like a row of totals",
        "if it is, remove it",
      );
    }
    const record = reader.read(row);
    receive(record, row);
    if (record) rows++;
    else skipped++;
    if (record || !reader.isListFull) continue;
    const message = `reading stops here, at the limit of ${MAX_LISTED_PROBLEMS.toLocaleString("en")} problems`;
    report(row, "HDS600", message, "is this the right file for the program?");
    break;
  }
  if (status.first) diagnostics.push(skippedLines(sheet, status.first, status.lines, "status, with no tag"));
  if (rows + skipped === 0)
    report(layout.heading?.row ?? { line: 1, cells: [] }, "HDS666", "the file has no records", "");
  return { diagnostics: reader.diagnostics().concat(diagnostics), rows, skipped };
}

function layoutOf(file: HerdFile, target: Target, options: ImportOptions): { layout: Layout; encoding?: Encoding } {
  const { sheets, encoding } = openFile(file, options, target.formats);
  return { layout: findLayout(sheets, target, { ...options, map: byColumnName(options.map, target) }), encoding };
}

export interface FileOutline {
  /** Of each of the file's columns; `#3` for one that has none. */
  headings: string[];
  /** For each of the program's columns, its index in `headings`, or -1. */
  cells: number[];
  /** Of a workbook, beginning with the one that is read. */
  sheets: string[];
}

/** What a page needs to offer a choice of columns and sheets. Throws `InputError` if the file cannot be opened. */
export function outlineFile(file: HerdFile, target: Target, options: ImportOptions): FileOutline {
  const { sheet, heading, width, length, cells } = layoutOf(file, target, options).layout;
  const headings = Array.from({ length: heading ? width : length }, (_, at) => heading?.row.cells[at] || `#${at + 1}`);
  return { headings, cells, sheets: sheet.name === undefined ? [] : [sheet.name, ...(sheet.otherSheets?.() ?? [])] };
}

/** The first pass. Throws `InputError` if the file cannot be read at all. */
export function surveyFile(file: HerdFile, target: Target, options: ImportOptions, shortcut?: Shortcut): SurveyedFile {
  const refuseErrors = (diagnostics: FileDiagnostic[]): FileDiagnostic[] => {
    if (hasErrors(diagnostics)) throw new InputError(`cannot read ${file.name}`, diagnostics);
    return diagnostics;
  };
  const { layout, encoding } = layoutOf(file, target, options);
  refuseErrors(layout.diagnostics);
  const onProgress: Progress = (done) => options.onProgress?.(done * SURVEY_SHARE);
  const survey = shortcut?.survey(layout, encoding, onProgress) ?? surveyColumns(layout, target, options, onProgress);
  return {
    ...survey,
    layout,
    encoding,
    shortcut,
    diagnostics: refuseErrors([...layout.diagnostics, ...survey.diagnostics]),
  };
}

function eventKeyOf({ sheet }: Layout, { columns }: Target, { events, isLog }: ImportOptions): number | undefined {
  if (!events || isLog) return undefined;
  if (keyColumnOf(columns) >= 0) return keyColumnOf(columns);
  const message = "events cannot be grouped by animal, because the TABLE has no unique column";
  throw wholeFileError(sheet.file, "HDS622", message, "make the tag or ID column unique, or leave out --events");
}

/** The second pass: gives each row in the file's order, and does not group or sort events. */
export function readRows(
  surveyed: SurveyedFile,
  target: Target,
  options: ImportOptions,
  onRecord: (record: Row, row: SheetRow) => void,
  onBadRow?: (row: SheetRow) => void,
): ImportResult {
  const { layout, hints, encoding } = surveyed;
  const remarks = [...surveyed.diagnostics];
  let isGuessUnreported = typeof encoding === "number" && options.codepage === undefined;
  const receive = (record: Row | undefined, row: SheetRow): void => {
    if (!record) {
      onBadRow?.(row);
      return;
    }
    const remark = isGuessUnreported ? codePageRemark(surveyed, row, record) : undefined;
    if (remark) remarks.push(remark);
    isGuessUnreported &&= !remark;
    onRecord(record, row);
  };
  const reader = new RowReader(layout, target, hints, { ...options, eventKey: eventKeyOf(layout, target, options) });
  const onProgress: Progress = (done) => options.onProgress?.(SURVEY_SHARE + done * (1 - SURVEY_SHARE));
  const result = deliver(surveyed, reader, receive, onProgress);
  return { ...result, diagnostics: remarks.concat(result.diagnostics).sort((a, b) => a.line - b.line) };
}

function readEvents(surveyed: SurveyedFile, target: Target, options: ImportOptions, receive: Receiver): ImportResult {
  const { layout } = surveyed;
  const { columns } = target;
  const replaced = new Map<number, FileDiagnostic>();
  const onReplaced = (row: SheetRow, at: number): void => {
    if (replaced.has(at)) return;
    const message = `column ${columns[at].name}: an animal's rows have different values, and the TABLE keeps only the last`;
    const place = placeOf(layout.sheet, row, layout.cells[at]);
    replaced.set(at, {
      ...place,
      severity: "warning",
      code: "HDS680",
      message,
      suggestion: "a LOG column keeps them all",
    });
  };
  const collector: Collector = options.isLog ? eventCollector(columns) : animalCollector(columns, onReplaced);
  const result = readRows(surveyed, target, options, (record, row) => collector.add({ record, row }));
  // A row with nothing but the TABLE's cells is an animal that has no event yet.
  const animalCells = cellsNamed(layout, options.isLog ? options.alsoRead : []);
  const eventColumns = layout.cells.flatMap((cell, at) => (cell === ABSENT || animalCells.includes(cell) ? [] : [at]));
  const isKept = ({ record }: Entry): boolean =>
    animalCells.length === 0 || eventColumns.length === 0 || eventColumns.some((at) => record[at] !== "");
  const entries = collector.entries().filter(isKept);
  for (const { record, row } of entries) receive(record, row, layout);
  return { ...result, rows: entries.length, diagnostics: [...result.diagnostics, ...replaced.values()] };
}

/** `importRows`, with each record's row of the file. */
export function readFile(
  file: HerdFile,
  target: Target,
  options: ImportOptions,
  receive: Receiver,
  shortcut?: Shortcut,
): ImportResult {
  try {
    const surveyed = surveyFile(file, target, options, options.events ? undefined : shortcut);
    if (options.events) return readEvents(surveyed, target, options, receive);
    return readRows(surveyed, target, options, (record, row) => receive(record, row, surveyed.layout));
  } catch (error) {
    if (!(error instanceof InputError) || error.diagnostics.length === 0) throw error;
    return { diagnostics: [...error.diagnostics], rows: 0, skipped: 0 };
  }
}

/** Delivers each valid record, and reports all that is wrong with the file in the result. */
export function importRows(
  file: HerdFile,
  target: Target,
  options: ImportOptions,
  onRow: (row: Row, line: number) => void,
): ImportResult {
  return readFile(file, target, options, (record, row) => onRow(record, row.line));
}

/** Where one file fills both tables, both report the same things about it. This keeps each report, and each bad row, once. */
export function combinedResults(results: readonly Omit<ImportResult, "rows">[]): Omit<ImportResult, "rows"> {
  const placeKey = ({ file, line, code, message }: FileDiagnostic): string => [file, line, code, message].join("\n");
  const diagnostics = [
    ...new Map(results.flatMap((result) => result.diagnostics).map((one) => [placeKey(one), one])).values(),
  ];
  const badLines = results.map(
    (result) => new Set(result.diagnostics.flatMap((one) => (isBadRow(one) ? `${one.file}:${one.line}` : []))),
  );
  const repeats =
    badLines.reduce((sum, lines) => sum + lines.size, 0) - new Set(badLines.flatMap((lines) => [...lines])).size;
  return { diagnostics, skipped: results.reduce((sum, { skipped }) => sum + skipped, 0) - repeats };
}

/** Adds the record's characters beyond ASCII to `places`, which keeps the first place of each. */
export function noteCharacters(places: Map<string, Place>, record: Row, row: SheetRow, layout: Layout): void {
  record.forEach((cell, at) => {
    if (!BEYOND_ASCII.test(cell)) return;
    for (const character of cell) {
      if (character < "\x80" || places.has(character)) continue;
      const place = placeOf(layout.sheet, row, layout.cells[at]);
      const found = place.source.indexOf(character, place.column - 1);
      places.set(character, found < 0 ? place : { ...place, column: found + 1, length: 1 });
    }
  });
}

/** The characters beyond ASCII in the rows that `importRows` would deliver, each with its first place. */
export function importedCharacters(file: HerdFile, target: Target, options: ImportOptions): Map<string, Place> {
  const places = new Map<string, Place>();
  const { isAscii, hasZero } = byteFacts(file.bytes);
  if (isAscii && !hasZero) return places;
  readFile(file, target, { ...options, onProgress: undefined }, (...read) => noteCharacters(places, ...read));
  return places;
}
