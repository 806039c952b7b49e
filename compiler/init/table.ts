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

/** Of words above numbers. A record rarely has so many. */
const SURE_EVIDENCE = 3;

const hasTag = (row: SheetRow): boolean => row.cells.some((cell) => "digits" in parseTag(cell));
const isRecord = (row: SheetRow): boolean =>
  hasTag(row) || (filledCount(row) > 2 && row.cells.some((cell) => /\d{5}/.test(cell)));

/** Words above numbers make a heading. With words all the way down, it is one unless its cells turn up again. */
function isHeading(row: SheetRow, below: readonly SheetRow[]): boolean {
  const evidence = headingEvidence(row, below);
  if (evidence !== 0) return evidence > 0;
  const words = row.cells.filter(isWord).length;
  const recurs = row.cells.some((cell, at) => cell !== "" && below.some(({ cells }) => cells[at] === cell));
  return words === filledCount(row) && !recurs && row.cells.some((cell) => /^\D+$/.test(cell));
}

function rowsBelow(rows: readonly SheetRow[], heading: number): SheetRow[] {
  const hasUnits = heading + 1 < rows.length && isUnitsRow(rows[heading + 1], rows.slice(heading + 2));
  return rows.slice(heading + 1 + Number(hasUnits));
}

/** Most rows may be shorter or longer than their heading. A line of words is one if some row has its width. */
function isHeadingOfUnevenRows(row: SheetRow | undefined, below: readonly SheetRow[]): boolean {
  if (!row || filledCount(row) < 2 || !row.cells.every(isWord) || headingEvidence(row, below) <= 0) return false;
  return below.some((other) => filledWidth(other) === filledWidth(row));
}

/** A title may be as wide as the table. Then a row below it looks more like a heading. */
function likeliestHeading(rows: readonly SheetRow[], first: number, isWhole: (row: SheetRow) => boolean): number {
  const evidenceAt = (at: number): number => headingEvidence(rows[at], rowsBelow(rows, at));
  let best = first;
  for (let at = first + 1; at < Math.min(rows.length, first + MOST_WIDE_TITLES) && !hasTag(rows[at - 1]); at++) {
    // A title can have a long number too, such as that of the holding.
    if (rows.slice(first, at).some(isRecord) && evidenceAt(at) < SURE_EVIDENCE) continue;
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
  const likeliest = likeliestHeading(rows, first, isWhole);
  const isHeaded = isHeading(rows[likeliest], rowsBelow(rows, likeliest));
  const isUneven = !isHeaded && isHeadingOfUnevenRows(rows[0], rows.slice(1));
  const start = isUneven ? 0 : likeliest;
  const heading = isHeaded || isUneven ? rows[start] : undefined;
  const records = heading ? rowsBelow(rows, start) : rows.slice(start);
  const hasGutters = heading && records.length > 0 && /\S {2}|\S \S+ \S/.test(heading.source ?? "");
  if (sheet.kind === "fixed" && !hasGutters) return undefined;
  // A spreadsheet saves a last column that has no heading with an empty cell for one.
  const isAligned = ({ cells }: SheetRow): boolean =>
    sheet.kind === "separated" && cells.length === heading?.cells.length;
  const width = Math.max(
    ...(heading ? [heading, ...records.filter(isAligned)] : records.filter(isWhole)).map(filledWidth),
  );
  const share = (rows.length - start - records.filter((row) => !isWhole(row)).length) / rows.length;
  // Wide gaps inside cells show columns that this way of splitting has missed.
  const gapped = rows.slice(start).filter(({ cells }) => cells.some((cell) => /\S {2,}\S/.test(cell))).length;
  const trust =
    (sheet.kind === "fixed" ? 0.8 : sheet.separator === " " ? 0.3 : 1) * (1 - (0.7 * gapped) / (rows.length - start));
  const evidence = sheet.kind === "workbook" ? records.length + 0.5 : 1;
  // Any file is one column under a separator that it lacks, so that counts for little.
  const merit = (width === 1 ? 0.2 : 1 - 0.1 / width) * share * trust * evidence;
  return {
    table: { sheet, heading, firstLine: records[0]?.line ?? Number.POSITIVE_INFINITY, width, sample: records },
    merit,
  };
}

/** A space is as likely to stand inside a tag or a name, so it takes a heading and three columns in every row. */
const isSplitAtSpaces = ({ heading, width, sample }: FoundTable): boolean =>
  heading !== undefined &&
  width > 2 &&
  headingEvidence(heading, sample) > 0 &&
  sample.every(({ cells }) => cells.length === width && !("digits" in parseTag(cells.join(" "))));

export function findTable(file: HerdFile, options: OpenOptions): FoundTable {
  const { sheets } = openFile(file, options, NEUTRAL_FORMATS);
  const [best] = sheets
    .flatMap((sheet) => tableIn(sheet) ?? [])
    .filter(({ table }) => table.sheet.separator !== " " || sheets.length === 1 || isSplitAtSpaces(table))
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
