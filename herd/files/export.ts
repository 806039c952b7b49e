// Writes records as a CSV file or a workbook, by default in the HHR Manager's format.

import { type Column, isTagColumn, type Row } from "../../image/schema/schema.js";
import { ANIMAL_FLAGS } from "../../image/schema/tag-text.js";
import { InputError } from "../../text/diagnostic.js";
import type { Selection } from "../export/selection.js";
import { cellWriter, dropsFlags, isTagPrefix, type SpellingOptions, tagDigitsOf } from "./cell-writer.js";
import { csvLine, guardedText } from "./csv.js";
import { codePageOf, type ExportEncoding, encodeLines, showsItsCodePage, transcoded } from "./encode.js";
import { findLayout, SAMPLE_ROWS, type Target } from "./layout.js";
import { openFile } from "./open.js";
import { typedColumn } from "./xlsx/columns.js";
import { writeWorkbook } from "./xlsx/write.js";

export interface FileOptions extends SpellingOptions {
  format?: "csv" | "xlsx";
  heading?: boolean;
  /** Of a CSV file. The default is UTF-8 without a byte-order mark. */
  encoding?: ExportEncoding;
  /** Called for each thing that the user would not expect to find in the file. */
  onWarning?: (message: string) => void;
}

export interface ExportOptions extends FileOptions, Selection {}

/** What the warnings need to know of a column's cells. */
export interface ColumnCounts {
  empty: number;
  /** Tags whose flags the chosen spelling omits. */
  flagged: number;
}

/** A file's bytes; for CSV, in UTF-8. */
export interface Written {
  bytes: Uint8Array;
  counts: readonly ColumnCounts[];
}

function* mapped<From, To>(items: Iterable<From>, convert: (item: From) => To, first?: To): Generator<To> {
  if (first !== undefined) yield first;
  for (const item of items) yield convert(item);
}

export function headingLine({ columns, formats }: Target): string {
  const names = columns.map(({ name }) => guardedText(name));
  return csvLine(names, formats.separator);
}

function losesFlags(column: Column, cell: string, { tags }: SpellingOptions): boolean {
  return dropsFlags(tags) && isTagColumn(column) && cell !== "" && !tagDigitsOf(column, cell).startsWith(ANIMAL_FLAGS);
}

function bytesOf(rows: readonly Row[], target: Target, options: FileOptions): Uint8Array {
  const { columns, formats } = target;
  const writers = columns.map((column) => cellWriter(column, target, options));
  if (options.format === "xlsx") {
    const typed = columns.map((column) => typedColumn(column, formats, options.impliedDecimal));
    const cellOf = (cell: string, at: number): string | number => {
      const text = writers[at](cell);
      return cell === "" ? "" : (typed[at].numberOf(cell, text) ?? text);
    };
    const cells = mapped(rows, (row) => row.map(cellOf));
    return writeWorkbook(typed, cells, options.heading ?? false);
  }
  const textOf = (cell: string, at: number): string => guardedText(writers[at](cell));
  const lineOf = (row: Row): string => csvLine(row.map(textOf), formats.separator);
  return encodeLines(mapped(rows, lineOf, options.heading ? headingLine(target) : undefined));
}

export function writeRows(rows: readonly Row[], target: Target, options: FileOptions): Written {
  const counts = target.columns.map((column, at) => {
    const count = (test: (cell: string) => boolean): number =>
      rows.reduce((sum, row) => sum + Number(test(row[at])), 0);
    return { empty: count((cell) => cell === ""), flagged: count((cell) => losesFlags(column, cell, options)) };
  });
  return { bytes: bytesOf(rows, target, options), counts };
}

/** In a table of nothing but text, a first record can look like a heading or a title. */
function needsHeading(rows: Iterable<Row>, target: Target, options: FileOptions): boolean {
  const sample: Row[] = [];
  for (const row of rows) if (sample.push(row) === 2 * SAMPLE_ROWS) break;
  // A file that begins with a tag begins with a record, which saves trying every layout.
  if (sample.length === 0 || (target.columns[0].type === "R" && sample[0][0] !== "")) return false;
  const bytes = bytesOf(sample, target, options);
  try {
    const { sheets } = openFile({ name: "", bytes }, {}, target.formats);
    const { sheet, lastSkippedLine } = findLayout(sheets, target, {});
    const [first] = sheet.rows();
    return sheet !== sheets[0] || lastSkippedLine > 0 || first?.line !== 1;
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}

function columnWarnings({ name, nullable }: Column, { empty, flagged }: ColumnCounts): string[] {
  return [
    flagged > 0 ? `this tag spelling leaves out the flags that ${flagged} of the tags in ${name} have` : [],
    empty > 0 && !nullable ? `${name} may not be null but is empty in ${empty} of the records` : [],
  ].flat();
}

/**
 * The steps that every way of writing records shares.
 * @param firstRows Decide whether an import would need a heading. A file that is not meant for import gives none.
 */
export function exportFile(
  firstRows: Iterable<Row>,
  target: Target,
  options: FileOptions,
  write: (options: FileOptions) => Written,
): Uint8Array {
  if (options.tagPrefix && !isTagPrefix(options.tagPrefix))
    throw new InputError(`"${options.tagPrefix}" cannot stand before a tag`);
  const isForced = !options.heading && needsHeading(firstRows, target, options);
  const written = write({ ...options, heading: options.heading || isForced });
  const warnings = target.columns.flatMap((column, at) => columnWarnings(column, written.counts[at]));
  if (isForced) warnings.push("a heading is added, because the first records would be mistaken for one");
  const encoding = options.format === "xlsx" ? undefined : options.encoding;
  const bytes = transcoded(written.bytes, encoding);
  const page = codePageOf(encoding);
  if (page && !showsItsCodePage(bytes, page))
    warnings.push(`the code page cannot be detected from this text: build it with --codepage ${page}`);
  for (const warning of warnings) options.onWarning?.(warning);
  return bytes;
}

export function exportRows(rows: Iterable<Row>, target: Target, options: FileOptions = {}): Uint8Array {
  const records = [...rows];
  return exportFile(records, target, options, (settled) => writeRows(records, target, settled));
}

/** As `global out.txt`, which can serve as the next `global in.txt`. */
export function exportGlobals(globals: ReadonlyMap<number, string>, encoding?: ExportEncoding): Uint8Array {
  const inOrder = [...globals].sort(([a], [b]) => a - b);
  return transcoded(encodeLines(mapped(inOrder, ([number, text]) => `${number}:${text}`)), encoding);
}
