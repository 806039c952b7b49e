// Finds how a file is laid out: which way to split it, where its rows begin, and which cell is which column.
import type { Diagnostic } from "../../text/diagnostic.js";
import type { Column } from "../schema/schema.js";
import { fixedPointOf } from "../schema/value.js";
import { type CellContext, cellParser } from "./cell.js";
import { type ColumnMap, headingFinder, mappedPosition } from "./column-map.js";
import { firstRows, isRuledLine, placeOf, quoted, type Sheet, type SheetRow } from "./sheet.js";

export interface Target extends CellContext {
  columns: readonly Column[];
}

export interface Layout {
  sheet: Sheet;
  heading?: SheetRow;
  /** Rows up to this line are title, heading or ruled line. */
  lastSkippedLine: number;
  /** For each column the index of its cell, or ABSENT. */
  cells: number[];
  /** How many cells a row has, not counting empty ones at its end. */
  width: number;
  /** How many cells most rows have, counting those. */
  usualLength: number;
  diagnostics: Diagnostic[];
}

export const ABSENT = -1;
export const SAMPLE_ROWS = 100;
const MOST_ROWS_ABOVE_HEADING = 50;

type Fit = (text: string) => boolean;

interface Search {
  sheet: Sheet;
  rows: SheetRow[];
  columns: readonly Column[];
  map?: ColumnMap;
  fits: Fit[];
}

export const filledWidth = (row: SheetRow): number => row.cells.findLastIndex((cell) => cell !== "") + 1;
const filledCount = (row: SheetRow): number => row.cells.filter((cell) => cell !== "").length;

/** Whether its values cannot be taken for words. */
const isNumeric = (column: Column): boolean =>
  "RHDT".includes(column.type) ||
  fixedPointOf(column) !== undefined ||
  (/^[0$ ]+$/.test(column.mask) && !"GM".includes(column.type));

export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

function note(search: Search, row: SheetRow, code: string, message: string, suggestion: string): Diagnostic {
  const severity = code < "HDS650" ? "error" : "warning";
  return { ...placeOf(search.sheet, row), severity, code, message, suggestion };
}

/** For each column, the cells of the row that name it. */
function namedCells({ columns, map }: Search, row: SheetRow): number[][] {
  const find = headingFinder(row.cells);
  const mapped = columns.map((column) => (map?.has(column.name) ? find(map.get(column.name) ?? "") : undefined));
  return columns.map((column, at) => mapped[at] ?? find(column.name));
}

/** Nothing above the heading may be a record: it would be dropped unseen. */
function isRecord({ columns, fits }: Search, row: SheetRow): boolean {
  const { cells } = row;
  if (cells.length < columns.length || 2 * filledCount(row) < Math.min(columns.length, 4)) return false;
  if (filledCount(row) > 2 && cells.some((cell) => /^\W?\d[\d ._]{13,}$/.test(cell))) return true;
  const hasNumber = columns.some((column, at) => isNumeric(column) && cells[at] !== "");
  return hasNumber && fits.every((fit, at) => fit(cells[at]));
}

/** A heading in other words than the columns' names: it has a word wherever a number, a date or a tag belongs. */
function isWordsOnly({ columns, fits }: Search, row: SheetRow): boolean {
  const numeric = columns.flatMap((column, at) => (isNumeric(column) ? [at] : []));
  const isWord = (cell: string): boolean => /^[^\d]*\p{L}{2}/u.test(cell) && !/\d{3}/.test(cell);
  const isNamed = columns.every((_, at) => isWord(row.cells[at] ?? ""));
  return isNamed && numeric.length > 0 && numeric.every((at) => !fits[at](row.cells[at]));
}

function findHeading(search: Search): { row: SheetRow; found: number[][] } | undefined {
  let best: { row: SheetRow; found: number[][]; score: number } | undefined;
  for (const row of search.rows.slice(0, MOST_ROWS_ABOVE_HEADING)) {
    const found = namedCells(search, row);
    const named = found.filter((cells) => cells.length > 0).length;
    if (named === found.length) return { row, found };
    if (isRecord(search, row)) break;
    // One name proves little: a record may have the word in a cell, and so may a line of the preamble.
    const isWords = row.cells.every((cell) => !/^\W*\d/.test(cell));
    const isProven =
      named > 1 ||
      (named === 1 && isWords && (search.map || !search.fits.every((fit, at) => fit(row.cells[at] ?? ""))));
    const score = (isProven ? named : 0) + (isWordsOnly(search, row) ? 0.5 : 0);
    if (score > (best?.score ?? 0)) best = { row, found, score };
  }
  return best;
}

function missingColumn(search: Search, heading: SheetRow, column: Column): Diagnostic | undefined {
  const wanted = search.map?.get(column.name);
  const headings = `the headings are ${heading.cells
    .filter((cell) => cell !== "")
    .map(quoted)
    .join(", ")}`;
  if (wanted)
    return note(search, heading, "HDS603", `no heading ${quoted(wanted)} for column ${column.name}`, headings);
  if (wanted === "" && column.nullable) return undefined;
  if (search.map && column.nullable)
    return note(search, heading, "HDS661", `no heading for column ${column.name}, which stays empty`, "");
  const orEmpty = column.nullable ? `, or leave it empty with --map ${column.name}=` : "";
  const suggestion = `name its heading with --map ${column.name}=HEADING${orEmpty}`;
  return note(search, heading, "HDS603", `no heading for column ${column.name}: ${headings}`, suggestion);
}

function underHeading(search: Search, heading: SheetRow, found: number[][]): Pick<Layout, "cells" | "diagnostics"> {
  const { columns, map } = search;
  const isInOrder = found.every((cells, at) => cells.length === 0 || cells.includes(at));
  if (!map && isInOrder && filledWidth(heading) === columns.length) {
    const pairs = columns.flatMap(({ name }, at) =>
      found[at].length > 0 ? [] : `${quoted(heading.cells[at])} as ${name}`,
    );
    const message = `this line is taken as a heading, with the columns in the program's order: ${pairs.join(", ")}`;
    const guess = note(search, heading, "HDS660", message, "if that is wrong, use --map COL=HEADING");
    return { cells: columns.map((_, at) => at), diagnostics: pairs.length > 0 ? [guess] : [] };
  }
  const diagnostics: Diagnostic[] = [];
  const cells = columns.map((column, at) => {
    const position = found[at][0] ?? mappedPosition(map?.get(column.name) ?? "");
    const missing = position === undefined ? missingColumn(search, heading, column) : undefined;
    if (missing) diagnostics.push(missing);
    if (found[at].length > 1) {
      const message = `columns ${found[at].map((index) => index + 1).join(" and ")} both have the heading for ${column.name}`;
      diagnostics.push(
        note(search, heading, "HDS604", message, `choose one, as in --map ${column.name}=#${found[at][0] + 1}`),
      );
    }
    return position ?? ABSENT;
  });
  return { cells, diagnostics };
}

function withoutHeading(search: Search, rows: SheetRow[]): Pick<Layout, "cells" | "diagnostics"> {
  const { columns, map } = search;
  if (!map || rows.length === 0) return { cells: columns.map((_, at) => at), diagnostics: [] };
  const onlyEmptied = [...map.values()].every((heading) => heading === "");
  const present = columns.filter((column) => !map.has(column.name));
  const cells = columns.map((column) =>
    onlyEmptied ? present.indexOf(column) : (mappedPosition(map.get(column.name) ?? "") ?? ABSENT),
  );
  const diagnostics = columns.flatMap(
    (column, at) => (cells[at] === ABSENT && missingColumn(search, rows[0], column)) || [],
  );
  return { cells, diagnostics };
}

/** Lines of words above rows that have no heading. */
function titleRows({ rows, columns }: Search): SheetRow[] {
  const isTitle = (row: SheetRow): boolean =>
    isRuledLine(row) ||
    (filledCount(row) === 1 &&
      /\p{L}{3}/u.test(row.cells[0]) &&
      !/\d{6}/.test(row.cells[0]) &&
      (row.cells.length === 1 || isNumeric(columns[0])));
  return columns.length > 1
    ? rows.slice(
        0,
        Math.max(
          0,
          rows.findIndex((row) => !isTitle(row)),
        ),
      )
    : [];
}

function layoutOf(search: Search): Layout {
  const { sheet, rows } = search;
  const { row: heading, found } = findHeading(search) ?? {};
  const titles = heading ? [] : titleRows(search);
  let start = heading ? rows.indexOf(heading) + 1 : titles.length;
  if (heading && start < rows.length && isRuledLine(rows[start])) start++;
  const records = rows.slice(start);
  const { cells, diagnostics } =
    heading && found ? underHeading(search, heading, found) : withoutHeading(search, records);
  for (const title of titles) diagnostics.push(note(search, title, "HDS662", "this line is taken as a title", ""));
  const usualLength = commonest(records.map((row) => row.cells.length));
  const isByPosition = [...(search.map?.values() ?? [])].some((name) => mappedPosition(name) !== undefined);
  const width = Math.max(heading ? filledWidth(heading) : isByPosition ? usualLength : 0, ...cells.map((at) => at + 1));
  return { sheet, heading, lastSkippedLine: rows[start - 1]?.line ?? 0, cells, width, usualLength, diagnostics };
}

/** From 0 to about 2: how well the first rows bear the layout out. */
function merit(search: Search, layout: Layout): number {
  const { sheet, heading, cells, width } = layout;
  if (sheet.kind === "fixed" && !heading) return -1;
  const records = search.rows.filter((row) => row.line > layout.lastSkippedLine);
  const whole = records.filter((row) => !row.flaw && row.cells.length >= width && filledWidth(row) <= width);
  const fitting = whole.flatMap((row) =>
    cells.filter((at, column) => at !== ABSENT && search.fits[column](row.cells[at])),
  );
  const named = heading ? namedCells(search, heading).filter((found) => found.length > 0).length : 0;
  const rowsFit = (whole.length + fitting.length / cells.length) / (2 * Math.max(records.length, 1));
  // Where nothing fits, the split that gives several cells still makes for the clearest message.
  return (
    named / cells.length + rowsFit + (layout.usualLength > 1 && cells.length > 1 && sheet.kind !== "fixed" ? 0.01 : 0)
  );
}

/** Of layouts that fit equally well the first wins, which is the HEADER's own. */
export function findLayout(
  sheets: readonly Sheet[],
  target: Target,
  options: { map?: ColumnMap; nullText?: string },
): Layout {
  const { columns } = target;
  const fits = columns.map((column): Fit => {
    const parsers = ["dmy", "mdy", "ymd"].map((order) =>
      cellParser(column, target, { dateOrder: { order, because: "" } }),
    );
    const tried = column.type === "D" ? parsers : parsers.slice(0, 1);
    return (text) => text === options.nullText || tried.some((parse) => "cell" in parse(text));
  });
  const trials = sheets.map((sheet) => {
    const search = { sheet, rows: firstRows(sheet, SAMPLE_ROWS), columns, map: options.map, fits };
    const layout = layoutOf(search);
    return { search, layout, merit: search.rows.length > 0 ? merit(search, layout) : -1 };
  });
  const best = trials.reduce((a, b) => (b.merit > a.merit ? b : a));
  const others = trials.filter((trial) => trial !== best && trial.search.sheet.name && trial.search.rows.length > 0);
  if (others.length > 0) {
    const names = others.map((trial) => quoted(trial.search.sheet.name ?? "")).join(", ");
    const message = `only the sheet ${quoted(best.search.sheet.name ?? "")} is read, not ${names}`;
    best.layout.diagnostics.push(note(best.search, best.search.rows[0], "HDS663", message, "--sheet chooses another"));
  }
  return best.layout;
}

/** Why the row's cells cannot be told to their columns, if they cannot. */
export function shapeProblem(layout: Layout, row: SheetRow): string | undefined {
  const { width, heading, sheet } = layout;
  const count = row.cells.length;
  if (row.flaw || count === width) return row.flaw;
  const expected = `${heading ? "the heading has" : "the program has"} ${width}`;
  if (count < width)
    return sheet.kind === "workbook" ? undefined : `the row has only ${count} of its columns: ${expected}`;
  // Nothing can shift in a workbook, so a note beside its table does no harm.
  if (sheet.kind === "workbook" && heading) return undefined;
  if (filledWidth(row) > width) return `the row has ${filledWidth(row)} columns, but ${expected}`;
  // An unquoted decimal comma pushes the cells after it along, and the last of them may be empty.
  const hasSplitNumber = sheet.separator === "," && /(^|,)\d{1,4},\d{1,3},/.test(row.source ?? "");
  return hasSplitNumber && count > layout.usualLength ? `the row has ${count} columns, but ${expected}` : undefined;
}
