// Tells a file's heading and title from its records.

import type { Column } from "../../image/schema/schema.js";
import { fixedPointOf } from "../../image/schema/value.js";
import type { Diagnostic } from "../../text/diagnostic.js";
import { severityOf } from "../../text/reading.js";
import { type ColumnMap, headingFinder, mappedPosition } from "./column-map.js";
import { filledCount, isRuledLine, placeOf, type Sheet, type SheetRow } from "./sheet.js";

/** The first rows of a file, split in one way, and what the program expects of them. */
export interface Sample {
  sheet: Sheet;
  rows: SheetRow[];
  columns: readonly Column[];
  map?: ColumnMap;
  /** For each column, whether a text could be its value. */
  fits: ((text: string) => boolean)[];
}

export interface Heading {
  row: SheetRow;
  /** For each column, the cells that name it. */
  found: number[][];
}

const MOST_ROWS_ABOVE_HEADING = 50;

export function remark(sample: Sample, row: SheetRow, code: string, message: string, suggestion = ""): Diagnostic {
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

export function findHeading(sample: Sample): Heading | undefined {
  let best: (Heading & { score: number }) | undefined;
  for (const row of sample.rows.slice(0, MOST_ROWS_ABOVE_HEADING)) {
    const find = headingFinder(row.cells);
    const found = sample.columns.map(({ name }) => find(sample.map?.get(name) ?? name));
    const named = found.filter((cells) => cells.length > 0).length;
    if (named === found.length) return { row, found };
    if (isRecord(sample, row)) break;
    // One name proves little: a record may have the word in a cell, and so may a line of the preamble.
    const isOneEnough = row.cells.every((cell) => !/^\W*\d/.test(cell)) && (sample.map || !fitsAll(sample, row));
    const score = (named > 1 || isOneEnough ? named : 0) + (isWordsOnly(sample, row) ? 0.5 : 0);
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
