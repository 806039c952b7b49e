// Finds how a file is laid out, by trying each way to split it on its first rows.

import type { Column } from "../../image/schema/schema.js";
import { hasErrors } from "../../text/diagnostic.js";
import type { FileDiagnostic } from "../../text/reading.js";
import { ABSENT, type Assignment, assignByHeading, assignByPosition } from "./assignment.js";
import { type CellContext, cellParser } from "./cell.js";
import { type ColumnMap, headingFinder, mappedPosition, type TableRole } from "./column-map.js";
import { DATE_ORDERS } from "./date-text.js";
import { findHeading, type Heading, remark, type Sample, titleRows } from "./heading.js";
import { ignoredColumns, skippedLines, unreadSheets } from "./left-out.js";
import { filledWidth, firstRows, isRuledLine, type Sheet, type SheetRow, usualLength } from "./sheet.js";
import { isUnitsRow } from "./summary-rows.js";

export interface Target extends CellContext {
  columns: readonly Column[];
}

export interface Layout extends Assignment {
  sheet: Sheet;
  heading?: Heading;
  /** The first rows after the heading. */
  sample: SheetRow[];
  /** The file has the program's columns in order, under their own names or none, so it may be an export. */
  mayBeExport: boolean;
  /** Rows up to this line are title, heading, units or ruled line. */
  lastSkippedLine: number;
  /** How many cells a row has, not counting empty ones at its end. */
  width: number;
  /** How many cells most rows have, counting those. */
  length: number;
}

export interface LayoutOptions extends TableRole {
  map?: ColumnMap;
  /** A cell with this text is empty. */
  nullText?: string;
  /** The file need not have every column. Those that it lacks are absent, without a diagnostic. */
  partial?: boolean;
}

interface Trial {
  sample: Sample;
  layout: Layout;
  merit: number;
}

export const SAMPLE_ROWS = 100;

/** Programs number their rows in a first column with no name, so that one does not count. */
function hasUnnamedValue(heading: SheetRow, row: SheetRow, read: readonly number[]): boolean {
  const named = heading.cells.slice(0, filledWidth(heading));
  return named.some((name, at) => at > 0 && name === "" && row.cells[at] && !read.includes(at));
}

/** Several spaces or tabs in a row may line columns up, and then do not stand for empty cells. */
function isLinedUp({ rows }: Sample, { sheet, heading, cells }: Layout, ownSeparator: string): boolean {
  if (sheet.separator === "\t")
    return (
      heading !== undefined &&
      rows.some((row) => row.line > heading.row.line && hasUnnamedValue(heading.row, row, cells))
    );
  const lines = ownSeparator === " " ? (heading ? [heading.row] : []) : rows;
  return sheet.separator === " " && lines.some((row) => / {2}\S/.test(row.source ?? ""));
}

function layoutOf(sample: Sample): Layout {
  const { sheet, rows, map, columns, fits } = sample;
  const heading = findHeading(sample);
  const above = heading ? rows.slice(0, rows.indexOf(heading.row)) : titleRows(sample);
  let start = above.length + Number(heading !== undefined);
  // A workbook cannot quote a value to tell it from a ruled line, so there it stays if it fits its columns.
  if (heading && sheet.kind !== "workbook" && start < rows.length && isRuledLine(rows[start])) start++;
  const { cells, diagnostics } = heading ? assignByHeading(sample, heading) : assignByPosition(sample, rows[start]);
  const mayBeExport = !map && (!heading || heading.row.cells.join() === columns.map(({ name }) => name).join());
  const titles = above.filter((row) => !isRuledLine(row));
  const titleLines = titles.map(({ line }) => line);
  if (titles.length > 0) diagnostics.push(skippedLines(sheet, titles[0], titleLines, "a title"));
  const next = rows[start];
  const isExported = mayBeExport && fits.every((fit, at) => fit(next?.cells[at] ?? ""));
  if (heading && next && !isExported && isUnitsRow(next, rows.slice(start + 1))) {
    diagnostics.push(skippedLines(sheet, next, [next.line], "a row of units"));
    start++;
  }
  const length = usualLength(rows.slice(start));
  const isByPosition = [...(map?.values() ?? [])].some((name) => mappedPosition(name) !== undefined);
  const stated = heading ? filledWidth(heading.row) : isByPosition ? length : 0;
  const width = Math.max(stated, ...cells.map((at) => at + 1));
  const lastSkippedLine = rows[start - 1]?.line ?? 0;
  return { sheet, heading, sample: rows.slice(start), mayBeExport, lastSkippedLine, cells, width, length, diagnostics };
}

/** Up to 1 for a heading that names the columns, and up to 1 for rows that fit them. */
function meritOf({ rows, fits }: Sample, layout: Layout): number {
  const { sheet, heading, cells, width } = layout;
  if (rows.length === 0 || (sheet.kind === "fixed" && !heading)) return -1;
  const named = heading?.found.filter((found) => found.length > 0).length ?? 0;
  const records = rows.filter((row) => row.line > layout.lastSkippedLine);
  const whole = records.filter((row) => !shapeProblem(layout, row));
  const fitting = whole.flatMap((row) =>
    cells.filter((at, column) => at !== ABSENT && fits[column](row.cells[at] ?? "")),
  );
  const rowsFit = (whole.length + fitting.length / cells.length) / (2 * Math.max(records.length, 1));
  // Where nothing fits, a split that gives several cells still makes for the clearest message.
  const isSplit = sheet.kind === "separated" && layout.length > 1 && width > 1;
  // Wrong cuts can put a cell's text in two columns and still fit, so fixed width must do clearly better.
  // A made-up heading earns nothing.
  const penalty = sheet.hasMadeUpHeading ? 1.05 : sheet.kind === "fixed" ? 0.05 : 0;
  return named / cells.length + rowsFit + (isSplit ? 0.01 : 0) - penalty;
}

function fitTest(column: Column, target: Target, nullText: string | undefined): (text: string) => boolean {
  const orders = column.type === "D" ? DATE_ORDERS : DATE_ORDERS.slice(0, 1);
  const parsers = orders.map((order) => cellParser(column, target, { dateOrder: { order, because: "" } }));
  return (text) => text === nullText || parsers.some((parse) => "cell" in parse(text));
}

/** The cells that these headings or `#n` positions stand for. */
export function cellsNamed({ heading }: Layout, names: readonly string[] = []): number[] {
  const find = headingFinder(heading?.row.cells ?? []);
  return names.flatMap((name) => mappedPosition(name) ?? find(name));
}

/** The cells that neither table reads. One with no heading counts unless it is known to be empty throughout. */
function unreadColumns({ rows }: Sample, layout: Layout, alsoRead: readonly string[] = []): FileDiagnostic[] {
  const { sheet, heading, cells, width, sample } = layout;
  const read = new Set([...cells, ...cellsNamed(layout, alsoRead)]);
  const mayHaveValues = (at: number): boolean => rows.length === SAMPLE_ROWS || sample.some((row) => row.cells[at]);
  const unread = Array.from({ length: width }, (_, at) => at).filter(
    (at) => !read.has(at) && (heading?.row.cells[at] || mayHaveValues(at)),
  );
  return ignoredColumns(sheet, heading?.row ?? sample[0], unread, heading !== undefined);
}

/** `Anna;45,5` is a name and a weight with either separator. */
function otherSeparator(chosen: Trial, trials: readonly Trial[]): FileDiagnostic[] {
  const splits = ({ layout, merit }: Trial): boolean =>
    merit > 1 && merit >= chosen.merit && layout.length > 1 && /[,;\t]/.test(layout.sheet.separator ?? "");
  const rival = splits(chosen) ? trials.find((trial) => trial !== chosen && splits(trial)) : undefined;
  if (!rival) return [];
  const [own, other] = [chosen, rival].map(({ layout }) => JSON.stringify(layout.sheet.separator));
  const message = `the rows are split at ${own}, but fit as well if they are split at ${other}`;
  return [
    remark(chosen.sample, chosen.sample.rows[0], "HDS667", message, "a heading or a first line sep=; settles it"),
  ];
}

/** Of layouts that fit equally well the first wins, which is the HEADER's own. */
export function findLayout(sheets: readonly Sheet[], target: Target, options: LayoutOptions): Layout {
  const { columns } = target;
  const fits = columns.map((column) => fitTest(column, target, options.nullText));
  const samples = sheets.map((sheet) => ({
    sheet,
    rows: firstRows(sheet, SAMPLE_ROWS),
    columns,
    map: options.map,
    partial: options.partial,
    fits,
  }));
  const trials = samples.map((sample) => {
    const layout = layoutOf(sample);
    return {
      sample,
      layout,
      merit: meritOf(sample, layout) - (isLinedUp(sample, layout, target.formats.separator) ? 0.5 : 0),
    };
  });
  const chosen = trials.reduce((best, trial) => (trial.merit > best.merit ? trial : best));
  const { sample, layout } = chosen;
  const unread = hasErrors(layout.diagnostics) ? [] : unreadColumns(sample, layout, options.alsoRead);
  const remarks = [...unreadSheets(layout.sheet, sample.rows[0]), ...unread, ...otherSeparator(chosen, trials)];
  return { ...layout, diagnostics: [...layout.diagnostics, ...remarks] };
}

/** Why the row's cells cannot be assigned to the columns, if they cannot. */
export function shapeProblem({ width, length, heading, sheet }: Layout, row: SheetRow): string | undefined {
  const count = row.cells.length;
  if (row.flaw || count === width) return row.flaw;
  // Nothing can shift in a workbook, so a short row does no harm, and the survey reports a note beside its table.
  if (sheet.kind === "workbook" && (heading || count < width)) return undefined;
  const expected = `${heading ? "the heading has" : "the program has"} ${width}`;
  if (count < width) return `the row has too few columns: ${count}, where ${expected}`;
  // An unquoted decimal comma pushes the cells after it along, and the last of them may be empty.
  const isPushed = count > length && sheet.separator === "," && /(^|,)\d{1,4},\d{1,3},/.test(row.source ?? "");
  return isPushed || filledWidth(row) > width ? `the row has too many columns: ${count}, where ${expected}` : undefined;
}
