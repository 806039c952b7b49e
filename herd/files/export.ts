// Records out, by default as the HHR Manager writes them.

import type { Row } from "../../image/schema/schema.js";
import { ANIMAL_FLAGS } from "../../image/schema/tag-text.js";
import { InputError } from "../../text/diagnostic.js";
import { cellWriter, dropsFlags, isTagPrefix, type SpellingOptions, tagDigitsOf } from "./cell-writer.js";
import { csvLine, guardedText } from "./csv.js";
import { type ExportEncoding, encodeLines, showsItsCodePage } from "./encode.js";
import { findLayout, SAMPLE_ROWS, type Target } from "./layout.js";
import { openFile } from "./open.js";
import { typedColumn } from "./xlsx/columns.js";
import { writeWorkbook } from "./xlsx/write.js";

export interface ExportOptions extends SpellingOptions {
  format?: "csv" | "xlsx";
  heading?: boolean;
  /** Of a CSV file; UTF-8 without a mark by default. */
  encoding?: ExportEncoding;
  /** Told of what the user would not expect to find in the file. */
  onWarning?: (message: string) => void;
}

function* mapped<From, To>(items: Iterable<From>, convert: (item: From) => To, first?: To): Generator<To> {
  if (first !== undefined) yield first;
  for (const item of items) yield convert(item);
}

function write(rows: readonly Row[], target: Target, options: ExportOptions): Uint8Array {
  const { columns, formats } = target;
  const writers = columns.map((column) => cellWriter(column, target, options));
  if (options.format === "xlsx") {
    const typed = columns.map((column) => typedColumn(column, formats));
    const cellOf = (cell: string, at: number): string | number => {
      const text = writers[at](cell);
      return cell === "" ? "" : (typed[at].numberOf(cell, text) ?? text);
    };
    return writeWorkbook(
      typed,
      mapped(rows, (row) => row.map(cellOf)),
      options.heading ?? false,
    );
  }
  const heading = options.heading
    ? csvLine(
        columns.map(({ name }) => guardedText(name)),
        formats.separator,
      )
    : undefined;
  const lineOf = (row: Row): string =>
    csvLine(
      row.map((cell, at) => guardedText(writers[at](cell))),
      formats.separator,
    );
  return encodeLines(mapped(rows, lineOf, heading), options.encoding);
}

/** In a table of nothing but text, a first record can look like a heading or a title. */
function needsHeading(rows: readonly Row[], target: Target, options: ExportOptions): boolean {
  const sample = rows.slice(0, 2 * SAMPLE_ROWS);
  const bytes = write(sample, target, { ...options, encoding: "utf-8" });
  try {
    const { sheets } = openFile({ name: "", bytes }, {}, target.formats);
    const { sheet, lastSkippedLine } = findLayout(sheets, target, {});
    const [first] = sheet.rows();
    return sample.length > 0 && (sheet !== sheets[0] || lastSkippedLine > 0 || first?.line !== 1);
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}

function surprises(rows: readonly Row[], { columns }: Target, options: ExportOptions): string[] {
  return columns.flatMap((column, at) => {
    const count = (test: (cell: string) => boolean): number =>
      rows.reduce((sum, row) => sum + Number(test(row[at])), 0);
    const isTag = column.type === "R" || column.type === "H";
    const hasFlags = (cell: string): boolean => cell !== "" && !tagDigitsOf(column, cell).startsWith(ANIMAL_FLAGS);
    const flagged = isTag && dropsFlags(options.tags) ? count(hasFlags) : 0;
    const empty = column.nullable ? 0 : count((cell) => cell === "");
    return [
      flagged > 0 ? `this tag spelling leaves out the flags that ${flagged} of the tags in ${column.name} have` : [],
      empty > 0
        ? `${column.name} may not be null but is empty in ${empty} of the records: fill it in before you build`
        : [],
    ].flat();
  });
}

export function exportRows(rows: Iterable<Row>, target: Target, options: ExportOptions = {}): Uint8Array {
  if (options.tagPrefix && !isTagPrefix(options.tagPrefix))
    throw new InputError(`"${options.tagPrefix}" cannot stand before a tag`);
  const records = [...rows];
  const warnings = surprises(records, target, options);
  const isForced = !options.heading && needsHeading(records, target, options);
  if (isForced) warnings.push("a heading is added, because the first records would be mistaken for one");
  const bytes = write(records, target, { ...options, heading: options.heading || isForced });
  if (options.format !== "xlsx" && !showsItsCodePage(bytes, options.encoding))
    warnings.push(`its text does not show its code page: build it with --codepage ${options.encoding}`);
  for (const warning of warnings) options.onWarning?.(warning);
  return bytes;
}

/** As `global out.txt`, which can serve as the next `global in.txt`. */
export function exportGlobals(globals: ReadonlyMap<number, string>, encoding?: ExportEncoding): Uint8Array {
  const inOrder = [...globals].sort(([a], [b]) => a - b);
  return encodeLines(
    mapped(inOrder, ([number, text]) => `${number}:${text}`),
    encoding,
  );
}
