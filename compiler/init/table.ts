// Finds the table in a file with no program to say what to expect: the separator, the heading and the rows.
import { headingEvidence, isWord } from "../../herd/files/heading.js";
import { SAMPLE_ROWS } from "../../herd/files/layout.js";
import { type OpenOptions, openFile } from "../../herd/files/open.js";
import {
  filledCount,
  filledWidth,
  firstRows,
  type HerdFile,
  isRuledLine,
  type Sheet,
  type SheetRow,
  usualLength,
  wholeFileError,
} from "../../herd/files/sheet.js";
import { isLabelledTotal, isUnitsRow, isUnlabelledTotal } from "../../herd/files/summary-rows.js";
import { parseTag } from "../../image/schema/tag-text.js";

export interface FoundTable {
  sheet: Sheet;
  heading?: SheetRow;
  firstLine: number;
  width: number;
  /** The first records. */
  sample: SheetRow[];
}

/** A tab is the likeliest to be a separator wherever it is, and a comma the least. */
const NEUTRAL_FORMATS = { date: "yyyy-mm-dd", time: "hh:mm:ss", separator: "\t", decimalPoint: "." };

const MOST_WIDE_TITLES = 10;

const isRecord = (row: SheetRow): boolean =>
  row.cells.some((cell) => "digits" in parseTag(cell) || (/\d{5}/.test(cell) && filledCount(row) > 2));

/** Words above numbers make a heading. With words all the way down, it is one unless its cells turn up again. */
function isHeading(row: SheetRow, below: readonly SheetRow[]): boolean {
  const evidence = headingEvidence(row, below);
  if (evidence !== 0) return evidence > 0;
  const words = row.cells.filter(isWord).length;
  const recurs = row.cells.some((cell, at) => cell !== "" && below.some(({ cells }) => cells[at] === cell));
  return words === filledCount(row) && !recurs && row.cells.some((cell) => /^\D+$/.test(cell));
}

/** A title may be as wide as the table. Then a row below it looks more like a heading. */
function likeliestHeading(rows: readonly SheetRow[], first: number, isWhole: (row: SheetRow) => boolean): number {
  const evidenceAt = (at: number): number => headingEvidence(rows[at], rows.slice(at + 1));
  let best = first;
  for (let at = first + 1; at < Math.min(rows.length, first + MOST_WIDE_TITLES) && !isRecord(rows[at - 1]); at++) {
    const isCandidate = isWhole(rows[at]) && !isUnitsRow(rows[at], rows.slice(at + 1));
    if (isCandidate && evidenceAt(at) > Math.max(0, evidenceAt(best))) best = at;
  }
  return best;
}

function tableIn(sheet: Sheet): { table: FoundTable; merit: number } | undefined {
  const rows = firstRows(sheet, SAMPLE_ROWS).filter((row) => !isRuledLine(row));
  if (sheet.kind === "log") {
    const [heading, ...sample] = rows;
    return { table: { sheet, heading, firstLine: 1, width: heading.cells.length, sample }, merit: 1 };
  }
  const fullest = Math.max(...rows.map(filledCount));
  const length = usualLength(rows);
  const isWhole = (row: SheetRow): boolean =>
    !row.flaw && (sheet.kind === "workbook" || Math.abs(row.cells.length - length) <= Number(length > 3));
  // A title has fewer cells than the table.
  const first = rows.findIndex((row) => isWhole(row) && (2 * filledCount(row) > fullest || isRecord(row)));
  if (first < 0) return undefined;
  const start = likeliestHeading(rows, first, isWhole);
  const heading = isHeading(rows[start], rows.slice(start + 1)) ? rows[start] : undefined;
  const below = rows.slice(heading ? start + 1 : start);
  const records = heading && below.length > 0 && isUnitsRow(below[0], below.slice(1)) ? below.slice(1) : below;
  const hasGutters = heading && records.length > 0 && /\S {2}|\S \S+ \S/.test(heading.source ?? "");
  if (sheet.kind === "fixed" && !hasGutters) return undefined;
  const width = heading ? filledWidth(heading) : Math.max(...records.filter(isWhole).map(filledWidth));
  const share = (rows.length - start - records.filter((row) => !isWhole(row)).length) / rows.length;
  // Wide gaps inside cells show columns that this way of splitting has missed.
  const gapped = rows.slice(start).filter(({ cells }) => cells.some((cell) => /\S {2,}\S/.test(cell))).length;
  const trust = (sheet.kind === "fixed" ? 0.8 : 1) * (1 - (0.7 * gapped) / (rows.length - start));
  const evidence = sheet.kind === "workbook" ? records.length + 0.5 : 1;
  // Any file is one column under a separator that it lacks, so that counts for little.
  const merit = (width === 1 ? 0.2 : 1 - 0.1 / width) * share * trust * evidence;
  return {
    table: { sheet, heading, firstLine: records[0]?.line ?? Number.POSITIVE_INFINITY, width, sample: records },
    merit,
  };
}

export function findTable(file: HerdFile, options: OpenOptions): FoundTable {
  const { sheets } = openFile(file, options, NEUTRAL_FORMATS);
  // Without a program to go by, a space is as likely to stand inside a tag or a name as between columns.
  const [best] = sheets
    .filter((sheet) => sheet.separator !== " " || sheets.length === 1)
    .flatMap((sheet) => tableIn(sheet) ?? [])
    .sort((a, b) => b.merit - a.merit);
  if (!best)
    throw wholeFileError(
      file.name,
      "HDS608",
      "this file has no records and no heading",
      "the program is made from its headings and values",
    );
  return best.table;
}

function* wholeRows({ sheet, heading, firstLine, width, sample }: FoundTable): Generator<SheetRow> {
  for (const row of sheet.rows()) {
    if (row.line < firstLine || row.flaw || row.isStatus || isRuledLine(row)) continue;
    const isWhole = sheet.kind === "workbook" || (row.cells.length >= width && filledWidth(row) <= width);
    const isRepeat = heading?.cells.every((cell, at) => row.cells[at] === cell);
    if (isWhole && !isRepeat && !isLabelledTotal(row, sample)) yield row;
  }
}

/** Rows of the wrong shape and rows of totals say nothing sure about the columns; the import reports them. */
export function* recordsOf(table: FoundTable): Generator<SheetRow> {
  let held: SheetRow | undefined;
  for (const row of wholeRows(table)) {
    if (held) yield held;
    held = row;
  }
  if (held && !isUnlabelledTotal(held, () => wholeRows(table))) yield held;
}
