// Turns a file's rows into records, and enforces each column's type, mask, null and unique rules.

import { type Column, isTagColumn, type Row } from "../../image/schema/schema.js";
import type { Caveat, Choice, FileDiagnostic, Refusal } from "../../text/reading.js";
import { ABSENT } from "./assignment.js";
import { type CellParser, type ColumnHints, cellParser } from "./cell.js";
import { FirstLines } from "./first-lines.js";
import { type Layout, shapeProblem, type Target } from "./layout.js";
import { MAX_LISTED_PROBLEMS } from "./limits.js";
import { memoize } from "./memoize.js";
import { MISSING_VALUE, placeOf, quoted, type SheetRow } from "./sheet.js";

type Key = string | number;

export interface RowOptions {
  nullText?: string;
  /** Bad rows become warnings. Of rows that repeat a unique value, the first stays. */
  skipBadRows?: boolean;
  /** The column that identifies an animal, in a file where each animal may have many rows. */
  eventKey?: number;
}

const SKIP: Choice = { option: "skipBadRows", value: true, label: "Skip the bad rows" };

/** Tags are the same when country and number agree. As numbers, a million of them take little memory. */
export function keyOf(column: Column, cell: string): Key {
  if (cell === "") return cell;
  if (column.type === "R") return Number(cell.slice(7, 11)) * 2 ** 38 + Number(cell.slice(11));
  return column.type === "H" ? Number.parseInt(cell.slice(4), 16) : cell;
}

export class RowReader {
  private readonly problems: FileDiagnostic[] = [];
  private readonly caveats = new Map<string, { diagnostic: FileDiagnostic; count: number }>();
  private readonly parsers: CellParser[];
  /** The same without a cache, for a caller that reads each text once. */
  private readonly plainParsers: CellParser[];
  /** For each unique column, the line where each value first stood. */
  readonly firstLines: (FirstLines | undefined)[];
  /** In a file of events, the animal of each line. */
  private readonly animals = new Map<number, Key>();

  constructor(
    private readonly layout: Layout,
    private readonly target: Target,
    hints: readonly ColumnHints[],
    private readonly options: RowOptions,
  ) {
    this.plainParsers = target.columns.map((column, at) => cellParser(column, target, hints[at]));
    this.parsers = target.columns.map((column, at) => {
      const parse = this.plainParsers[at];
      return column.unique || isTagColumn(column) ? parse : memoize(parse);
    });
    this.firstLines = target.columns.map((column, at) =>
      column.unique && at !== options.eventKey && layout.cells[at] !== ABSENT ? new FirstLines() : undefined,
    );
  }

  get isListFull(): boolean {
    return this.problems.length >= MAX_LISTED_PROBLEMS;
  }

  diagnostics(): FileDiagnostic[] {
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

  /** The cell that a text of the column gives. Undefined if it is refused, or is empty where a rule may forbid that. */
  readText(at: number, text: string): { cell: string; caveat?: Caveat } | undefined {
    const { nullable, unique } = this.target.columns[at];
    const reading = this.plainParsers[at](text === this.options.nullText ? "" : text);
    return "cell" in reading && (reading.cell !== "" || (nullable && unique !== 1)) ? reading : undefined;
  }

  /** Undefined for a bad row, whose problems are then among the diagnostics. */
  read(row: SheetRow): Row | undefined {
    const problem = shapeProblem(this.layout, row);
    if (problem) {
      const suggestion = "quote cells that contain the separator; to leave columns out, add a heading or use --map";
      return this.refuse(row, undefined, { code: "HDS605", problem, suggestion: row.flaw ? "" : suggestion });
    }
    this.noteAnimal(row);
    const record: string[] = [];
    let isValid = true;
    for (let at = 0; at < this.parsers.length; at++) {
      const cell = this.readCell(row, at);
      record.push(cell ?? "");
      if (cell === undefined) isValid = false;
      // Without skipping every problem is listed at once, even a repeat of a row that is bad itself.
      else if (!this.options.skipBadRows) this.remember(at, cell, row.line);
    }
    if (isValid && this.options.skipBadRows)
      for (const [at, cell] of record.entries()) this.remember(at, cell, row.line);
    return isValid ? record : undefined;
  }

  private noteAnimal(row: SheetRow): void {
    const { eventKey } = this.options;
    if (eventKey === undefined) return;
    const key = this.parsers[eventKey](row.cells[this.layout.cells[eventKey]] ?? "");
    if ("cell" in key && key.cell !== "") this.animals.set(row.line, keyOf(this.target.columns[eventKey], key.cell));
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
      const problem = `${quoted(text)} ${reading.problem}`;
      if (!MISSING_VALUE.test(text)) return this.refuse(row, at, { ...reading, problem });
      const choices: Choice[] = [{ option: "nullText", value: text, label: `Take ${quoted(text)} as empty` }];
      const suggestion = `if it means "no value", give --null ${quoted(text)}`;
      return this.refuse(row, at, { code: reading.code, problem, suggestion, choices });
    }
    const { cell, caveat } = reading;
    const first = this.firstLines[at]?.get(keyOf(column, cell));
    if (cell === "") return index === ABSENT ? cell : this.emptyCell(row, at, first);
    if (first !== undefined && !(this.animals.has(first) && this.animals.get(first) === this.animals.get(row.line))) {
      const problem = `${quoted(text)} in line ${row.line} is a duplicate of line ${first}, and the column is unique`;
      const suggestion = this.options.skipBadRows
        ? "the first stays"
        : "--skip-bad-rows keeps the first; if each row is an event, use a LOG and --events";
      return this.refuse(row, at, { code: "HDS621", problem, suggestion });
    }
    if (caveat) this.warn(row, at, { ...caveat, message: `${quoted(text)} ${caveat.message}` });
    return cell;
  }

  /** A reader leaves a new record's fields empty whatever the rules, and its export must load again. */
  private emptyCell(row: SheetRow, at: number, firstEmpty: number | undefined): "" | undefined {
    const { nullable } = this.target.columns[at];
    if (nullable && firstEmpty === undefined) return "";
    const problem = nullable
      ? `the cell is empty, as in line ${firstEmpty}, and the column is unique`
      : "the cell is empty, and the column may not be null";
    const suggestion = nullable ? "unique value 2 allows any number of empty cells" : "";
    if (this.options.skipBadRows)
      return this.refuse(row, at, { code: nullable ? "HDS621" : "HDS620", problem, suggestion });
    this.warn(row, at, { code: "HDS679", message: `${problem}; the record is loaded all the same`, suggestion });
    return "";
  }

  private describe(
    row: SheetRow,
    at: number | undefined,
    message: string,
  ): Omit<FileDiagnostic, "severity" | "code" | "suggestion"> {
    if (at === undefined) return { ...placeOf(this.layout.sheet, row), message };
    const index = this.layout.cells[at];
    const place = placeOf(this.layout.sheet, row, index === ABSENT ? undefined : index);
    const columnName = this.target.columns[at].name;
    return { ...place, columnName, message: `column ${columnName}: ${message}` };
  }

  private refuse(row: SheetRow, at: number | undefined, { problem, choices = [], ...rest }: Refusal): undefined {
    if (this.isListFull) return;
    const { skipBadRows } = this.options;
    const described = this.describe(row, at, skipBadRows ? `${problem}; line ${row.line} is skipped` : problem);
    const outcome = skipBadRows
      ? ({ severity: "warning", leftOut: { kind: "rows", items: [`${row.line}`] as string[] }, choices } as const)
      : ({ severity: "error", choices: [...choices, SKIP] as Choice[] } as const);
    this.problems.push({ ...described, ...rest, ...outcome });
  }

  /** Each kind is reported once for a column, with a count. */
  warn(row: SheetRow, at: number, { code, message, suggestion }: Caveat): void {
    const known = this.caveats.get(code + at);
    if (known) {
      known.count++;
      return;
    }
    const described = this.describe(row, at, message);
    this.caveats.set(code + at, { diagnostic: { ...described, severity: "warning", code, suggestion }, count: 1 });
  }
}
