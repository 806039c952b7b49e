// Tells a file's heading and title from its records.

import type { Column } from "../../image/schema/schema.js";
import { fixedPointOf } from "../../image/schema/value.js";
import { type FileDiagnostic, severityOf } from "../../text/reading.js";
import { type ColumnMap, headingFinder, mappedPosition } from "./column-map.js";
import { filledCount, isRuledLine, MISSING_VALUE, placeOf, type Sheet, type SheetRow } from "./sheet.js";

/** The first rows of a file, split in one way, and what the program expects of them. */
export interface Sample {
  sheet: Sheet;
  rows: SheetRow[];
  columns: readonly Column[];
  map?: ColumnMap;
  /** Columns that the file lacks are absent, and no mistake. */
  partial?: boolean;
  /** For each column, whether a text could be its value. */
  fits: ((text: string) => boolean)[];
}

export interface Heading {
  row: SheetRow;
  /** For each column, the cells that name it. */
  found: number[][];
}

const MOST_ROWS_ABOVE_HEADING = 50;

export function remark(sample: Sample, row: SheetRow, code: string, message: string, suggestion = ""): FileDiagnostic {
  return { ...placeOf(sample.sheet, row), severity: severityOf(code), code, message, suggestion };
}

/** Whether its values cannot be taken for words. */
const isNumeric = (column: Column): boolean =>
  "RHDT".includes(column.type) ||
  fixedPointOf(column) !== undefined ||
  (/^[0$ ]+$/.test(column.mask) && "SAZ".includes(column.type));

/** The cell that each column would have if the row were a record and there were no heading. */
function asRecord({ columns, map }: Sample, row: SheetRow): { column: Column; index: number; text: string }[] {
  const positions = columns.map(({ name }) => mappedPosition(map?.get(name) ?? ""));
  const isByPosition = positions.some((position) => position !== undefined);
  return columns.flatMap((column, index) => {
    const position = isByPosition ? positions[index] : index;
    return position === undefined ? [] : [{ column, index, text: row.cells[position] ?? "" }];
  });
}

const fitsAll = (sample: Sample, row: SheetRow): boolean =>
  asRecord(sample, row).every(({ index, text }) => sample.fits[index](text));

/** Nothing above the heading may be a record: it would be dropped. */
function isRecord(sample: Sample, row: SheetRow): boolean {
  const cells = asRecord(sample, row);
  if (row.cells.length < cells.length || 2 * filledCount(row) < Math.min(cells.length, 4)) return false;
  if (filledCount(row) > 2 && row.cells.some((cell) => /^\W?\d[\d ._]{13,}$/.test(cell))) return true;
  return cells.some(({ column, text }) => isNumeric(column) && text !== "") && fitsAll(sample, row);
}

/** A heading in other words than the columns' names: it has a word wherever a number, a date or a tag belongs. */
function isWordsOnly(sample: Sample, row: SheetRow): boolean {
  const cells = asRecord(sample, row);
  const numeric = cells.filter(({ column }) => isNumeric(column));
  const isWords = cells.every(({ text }) => /^\D*[\p{L}#]/u.test(text) && !/\d{5}/.test(text));
  const isEvenlyNamed = isWords && new Set(row.cells).size > Math.min(1, cells.length - 1);
  return isEvenlyNamed && numeric.length > 0 && numeric.every(({ index, text }) => !sample.fits[index](text));
}

export const isWord = (cell: string): boolean => /^[^\d]*[\p{L}#]/u.test(cell) && !/\d{5}/.test(cell);
/** Numbers, dates and tags of one column have their digits and separators in much the same places. */
const outlineOf = (cell: string): string => cell.replace(/\d{1,3}/g, "9").replace(/\p{L}+/gu, "a");

const isYear = (cell: string): boolean => /^(19|20)\d\d$/.test(cell);
/** A table with a column for each year has a run of years in its heading. */
const hasNextYear = ({ cells }: SheetRow, at: number): boolean =>
  [at - 1, at + 1].some((other) => Math.abs(Number(cells[other]) - Number(cells[at])) === 1);

/**
 * Without a program to go by: each word above a column of numbers speaks for a heading, and each number or date that
 * looks like those below it speaks for a record. The result is positive for a heading and negative for a record.
 */
export function headingEvidence(row: SheetRow, below: readonly SheetRow[]): number {
  const others = below.filter(({ cells }) => row.cells.some((cell, at) => cell !== cells[at]));
  const votes = row.cells.map((cell, at): number => {
    const values = others.flatMap(({ cells }) => cells[at] || []);
    if (/\d{5}/.test(cell)) return -row.cells.length;
    if (isYear(cell) && !values.some(isYear) && hasNextYear(row, at)) return 1;
    if (!isWord(cell)) return /\d/.test(cell) && values.some((value) => outlineOf(value) === outlineOf(cell)) ? -1 : 0;
    // A word that comes again in a record is a value.
    if (below.some(({ cells }) => cells[at] === cell && cells.some((other) => /\d{5}/.test(other)))) return -1;
    const numbers = values.filter((value) => !isWord(value) && /\d/.test(value)).length;
    if (numbers <= 4 * values.filter((value) => isWord(value) && !MISSING_VALUE.test(value)).length) return 0;
    // A record whose tag was lost has a word in its place, but not the name of the column.
    return /^(e?id|rfid|tag)(\W*(id|no|nr|number)\.?)?$/i.test(cell)
      ? row.cells.length
      : MISSING_VALUE.test(cell)
        ? 0
        : 1;
  });
  const sum = votes.reduce((total, vote) => total + vote, 0);
  return sum === 0 && votes.includes(-1) ? -1 : sum;
}

/** Where the map picks cells by position, the others help to tell a heading from a record. */
function isUnnamedHeading(sample: Sample, row: SheetRow): boolean {
  const isByPosition = [...(sample.map?.values() ?? [])].some((name) => mappedPosition(name) !== undefined);
  const evidence = (): number => headingEvidence(row, sample.rows.slice(sample.rows.indexOf(row) + 1));
  return isWordsOnly(sample, row) ? evidence() >= 0 : isByPosition && evidence() > 0;
}

export function findHeading(sample: Sample): Heading | undefined {
  let best: (Heading & { score: number }) | undefined;
  for (const row of sample.rows.slice(0, MOST_ROWS_ABOVE_HEADING)) {
    const find = headingFinder(row.cells);
    const found = sample.columns.map(({ name }) => {
      const wanted = sample.map?.get(name) ?? name;
      return mappedPosition(wanted) === undefined ? find(wanted) : [];
    });
    const named = found.filter((cells) => cells.length > 0).length;
    if (named === found.length) return { row, found };
    // A heading such as 2024, picked by position, fits its column too.
    if (isRecord(sample, row) && !(sample.map && (named > 1 || isUnnamedHeading(sample, row)))) break;
    // One name proves little: a record may have the word in a cell, and so may a line of the preamble.
    const isOneEnough = row.cells.every((cell) => !/^\W*\d/.test(cell)) && (sample.map || !fitsAll(sample, row));
    const score = (named > 1 || isOneEnough ? named : 0) + (isUnnamedHeading(sample, row) ? 0.5 : 0);
    if (score > (best?.score ?? 0)) best = { row, found, score };
  }
  return best;
}

/** Lines of words above records that have no heading. */
export function titleRows({ rows, columns, fits }: Sample): SheetRow[] {
  const isTitle = (row: SheetRow): boolean => {
    const isValue = isNumeric(columns[0]) && fits[0](row.cells[0]);
    const isWords = /\p{L}{3}/u.test(row.cells[0]) && !/\d{6}/.test(row.cells[0]) && !isValue;
    const isNoRecord = isNumeric(columns[0])
      ? /\p{L}\W+\w/u.test(row.cells[0]) || row.cells.length === 1
      : row.cells.length === 1;
    const isLabelled = isNumeric(columns[0]) && row.cells[0].endsWith(":");
    return isRuledLine(row) || (isWords && (isLabelled || (filledCount(row) === 1 && isNoRecord)));
  };
  const firstRecord = rows.findIndex((row) => !isTitle(row));
  return columns.length > 1 && firstRecord > 0 ? rows.slice(0, firstRecord) : [];
}
