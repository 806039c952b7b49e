// Turns a file's rows into records, holding each to its columns' types, masks, null and unique rules.

import type { Column, Row } from "../../image/schema/schema.js";
import type { Diagnostic } from "../../text/diagnostic.js";
import type { Caveat, Refusal } from "../../text/reading.js";
import { ABSENT } from "./assignment.js";
import { type CellParser, type ColumnHints, cellParser } from "./cell.js";
import { FirstLines } from "./first-lines.js";
import { type Layout, shapeProblem, type Target } from "./layout.js";
import { MAX_LISTED_PROBLEMS } from "./limits.js";
import { memoize } from "./memoize.js";
import { placeOf, quoted, type SheetRow } from "./sheet.js";

type Key = string | number;

/** What programs write for a missing value. */
export const MISSING_VALUE = /^(?:-+|\?|\.|#?n\/?a|nan|null|none|nil|unknown)$/i;

/** Tags are the same when country and number agree. As numbers, a million of them take little memory. */
function keyOf(column: Column, cell: string): Key {
  if (cell === "") return cell;
  if (column.type === "R") return Number(cell.slice(7, 11)) * 2 ** 38 + Number(cell.slice(11));
  return column.type === "H" ? Number.parseInt(cell.slice(4), 16) : cell;
}

export class RowReader {
  private readonly problems: Diagnostic[] = [];
  private readonly caveats = new Map<string, { diagnostic: Diagnostic; count: number }>();
  private readonly parsers: CellParser[];
  /** For each unique column, the line where each value first stood. */
  private readonly firstLines: (FirstLines | undefined)[];

  constructor(
    private readonly layout: Layout,
    private readonly target: Target,
    hints: readonly ColumnHints[],
    private readonly options: { nullText?: string; skipBadRows?: boolean },
  ) {
    this.parsers = target.columns.map((column, at) => {
      const parse = cellParser(column, target, hints[at]);
      return column.unique || column.type === "R" || column.type === "H" ? parse : memoize(parse);
    });
    this.firstLines = target.columns.map((column) => (column.unique ? new FirstLines() : undefined));
  }

  get isListFull(): boolean {
    return this.problems.length >= MAX_LISTED_PROBLEMS;
  }

  diagnostics(): Diagnostic[] {
    const caveats = [...this.caveats.values()].map(({ diagnostic, count }) => {
      const more = count > 1 ? ` (and ${count - 1} more in this column)` : "";
      return { ...diagnostic, message: diagnostic.message + more };
    });
    return [...caveats, ...this.problems];
  }

  couldBeRecord(row: SheetRow): boolean {
    const fits = (parse: CellParser, at: number): boolean => "cell" in parse(row.cells[this.layout.cells[at]] ?? "");
    return !shapeProblem(this.layout, row) && this.parsers.every(fits);
  }

  /** Undefined for a bad row, whose problems are then among the diagnostics. */
  read(row: SheetRow): Row | undefined {
    const problem = shapeProblem(this.layout, row);
    if (problem) {
      const suggestion = "quote cells that hold the separator; to leave columns out, add a heading or use --map";
      return this.refuse(row, undefined, { code: "HDS605", problem, suggestion: row.flaw ? "" : suggestion });
    }
    const record: string[] = [];
    let isSound = true;
    for (let at = 0; at < this.parsers.length; at++) {
      const cell = this.readCell(row, at);
      record.push(cell ?? "");
      if (cell === undefined) isSound = false;
      // Without skipping every problem is listed at once, even a repeat of a row that is bad itself.
      else if (!this.options.skipBadRows) this.remember(at, cell, row.line);
    }
    if (isSound && this.options.skipBadRows)
      for (const [at, cell] of record.entries()) this.remember(at, cell, row.line);
    return isSound ? record : undefined;
  }

  private remember(at: number, cell: string, line: number): void {
    const column = this.target.columns[at];
    if (cell !== "" || column.unique === 1) this.firstLines[at]?.set(keyOf(column, cell), line);
  }

  private readCell(row: SheetRow, at: number): string | undefined {
    const column = this.target.columns[at];
    const index = this.layout.cells[at];
    const text = index === ABSENT ? "" : (row.cells[index] ?? "");
    const isNull = text === this.options.nullText;
    const flaw = isNull ? undefined : row.cellFlaws?.get(index);
    if (flaw) return this.refuse(row, at, { code: "HDS606", problem: flaw, suggestion: "" });
    const reading = this.parsers[at](isNull ? "" : text);
    if ("problem" in reading) {
      const suggestion = MISSING_VALUE.test(text)
        ? `if it means "no value", give --null ${quoted(text)}`
        : reading.suggestion;
      return this.refuse(row, at, { code: reading.code, problem: `${quoted(text)} ${reading.problem}`, suggestion });
    }
    const { cell, caveat } = reading;
    if (cell === "" && !column.nullable) {
      const problem = `${text === "" || isNull ? "the cell is empty" : `${quoted(text)} is no value`}, and the column may not be null`;
      return this.refuse(row, at, { code: "HDS620", problem, suggestion: "" });
    }
    const first = this.firstLines[at]?.get(keyOf(column, cell));
    if (first !== undefined) {
      const problem = `${cell === "" ? "the empty value" : quoted(text)} in line ${row.line} is a duplicate of line ${first}, and the column is unique`;
      const suggestion =
        cell === "" ? "unique value 2 allows any number of empty cells" : "--skip-bad-rows keeps the first";
      return this.refuse(row, at, {
        code: "HDS621",
        problem,
        suggestion: this.options.skipBadRows ? "the first stays" : suggestion,
      });
    }
    if (caveat) this.noteDoubt(row, at, text, caveat);
    return cell;
  }

  private describe(
    row: SheetRow,
    at: number | undefined,
    message: string,
  ): Omit<Diagnostic, "severity" | "code" | "suggestion"> {
    if (at === undefined) return { ...placeOf(this.layout.sheet, row), message };
    const index = this.layout.cells[at];
    const place = placeOf(this.layout.sheet, row, index === ABSENT ? undefined : index);
    return { ...place, message: `column ${this.target.columns[at].name}: ${message}` };
  }

  private refuse(row: SheetRow, at: number | undefined, { code, problem, suggestion }: Refusal): undefined {
    if (this.isListFull) return;
    const { skipBadRows } = this.options;
    const described = this.describe(row, at, skipBadRows ? `${problem}; line ${row.line} is skipped` : problem);
    this.problems.push({ ...described, severity: skipBadRows ? "warning" : "error", code, suggestion });
  }

  private noteDoubt(row: SheetRow, at: number, text: string, { code, message, suggestion }: Caveat): void {
    const known = this.caveats.get(code + at);
    if (known) {
      known.count++;
      return;
    }
    const described = this.describe(row, at, `${quoted(text)} ${message}`);
    this.caveats.set(code + at, { diagnostic: { ...described, severity: "warning", code, suggestion }, count: 1 });
  }
}
