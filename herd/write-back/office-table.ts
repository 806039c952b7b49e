// The office's file, read as one of the program's tables.
import type { Column, Row } from "../../image/schema/schema.js";
import type { Encoding } from "../../text/decode.js";
import { type Diagnostic, InputError } from "../../text/diagnostic.js";
import { ABSENT } from "../files/assignment.js";
import { type ColumnHints, cellParser } from "../files/cell.js";
import { type HerdFile, type ImportOptions, readRows, surveyFile } from "../files/import.js";
import type { Layout, Target } from "../files/layout.js";
import { memoize } from "../files/memoize.js";
import type { SheetRow } from "../files/sheet.js";

export interface OfficeRow {
  row: SheetRow;
  /** A cell that the file lacks, or that is no value of its column, is empty here. So it stays unless it is replaced. */
  record: Row;
  isValid: boolean;
}

export interface OfficeTable {
  target: Target;
  layout: Layout;
  hints: readonly ColumnHints[];
  /** A workbook has none. */
  encoding: Encoding | undefined;
  nullText: string | undefined;
  diagnostics: readonly Diagnostic[];
  /** The places of the columns whose heading is in other words, so that only their place names them. */
  guessed: readonly number[];
  rows: readonly OfficeRow[];
}

/** The places of the columns that the file has. */
export const presentColumns = ({ layout }: OfficeTable): number[] =>
  layout.cells.flatMap((index, at) => (index === ABSENT ? [] : [at]));

export function readOfficeTable(file: HerdFile, target: Target, given: ImportOptions): OfficeTable {
  // The rules of a column are for the build to enforce. Here every row counts, even one that a build would skip.
  const columns = target.columns.map((column): Column => ({ ...column, unique: 0, nullable: true }));
  const options = { ...given, partial: true, skipBadRows: true, events: false, onProgress: undefined };
  const surveyed = surveyFile(file, target, options);
  const { layout, hints, encoding, diagnostics } = surveyed;
  const { nullText } = options;
  const parsers = columns.map((column, at) => memoize(cellParser(column, target, hints[at])));
  const rows: OfficeRow[] = [];
  const addBadRow = (row: SheetRow): void => {
    const readings = layout.cells.map((index, at) => {
      const text = row.cells[index] ?? "";
      return parsers[at](text === nullText ? "" : text);
    });
    rows.push({ row, record: readings.map((reading) => ("cell" in reading ? reading.cell : "")), isValid: false });
  };
  // A note beside the table is no record.
  const addRow = (record: Row, row: SheetRow): unknown =>
    (record.some(Boolean) || !row.cells.some(Boolean)) && rows.push({ row, record, isValid: true });
  const read = readRows(surveyed, { ...target, columns }, options, addRow, addBadRow);
  const errors = read.diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new InputError(`cannot read ${file.name}`, errors);
  const isByPlace = diagnostics.some(({ code }) => code === "HDS660");
  const guessed = columns.flatMap((_, at) => (isByPlace && layout.heading?.found[at].length === 0 ? [at] : []));
  return { target, layout, hints, encoding, nullText, diagnostics, guessed, rows };
}
