// One pass over a separated file's bytes, which turns its plain rows into columns of spellings. A plain row is one line
// with the usual number of cells and simple quotes. Every other row is left to the importer.
import { ByteStringSet, withRoom } from "../../image/hash.js";
import type { Column } from "../../image/schema/schema.js";
import { ABSENT } from "../files/assignment.js";
import { cellParser } from "../files/cell.js";
import { type Lines, separatedRow } from "../files/csv.js";
import { mayMarkOtherRow } from "../files/later-heading.js";
import type { Layout, Target } from "../files/layout.js";
import { MAX_LINES } from "../files/limits.js";
import { type Progress, RULE_CHARACTERS, type SheetRow } from "../files/sheet.js";
import { isSurveyed } from "../files/survey.js";
import type { ByteLines } from "./byte-lines.js";
import { LineSplitter } from "./line-splitter.js";
import { type CellReading, isTagColumn, leastRunDigits, readRun } from "./runs.js";
import { ColumnSpellings, type Spelling } from "./spellings.js";

/** What a row is. The survey needs to see a `FIRST_EXAMPLE`, a plain row with a spelling that no earlier row has. */
export const [PLAIN, FIRST_EXAMPLE, IRREGULAR] = [0, 1, 2];
export const ROWS_BETWEEN_REPORTS = 0x4000;

/** Each spelling is an object. With more, the importer, which keeps none, needs less memory and is about as fast. */
const MOST_SPELLINGS = 400_000;
const FIRST_LETTER = 0x41;
const SHORTEST_TAG = 13;
const NO_MORE_LINES: Lines = { line: 0, peek: () => undefined, take: () => undefined };

/** An empty cell, or one that could be part of a ruled line. A row that has any other cell is neither. */
export const isBlank = (text: string): boolean => text === "" || RULE_CHARACTERS.test(text);

interface ScannedColumn {
  spellings: ColumnSpellings;
  cell: number;
  isSurveyed: boolean;
  isTag: boolean;
}

export class Scan {
  count = 0;
  /** By row. */
  kinds: Uint8Array = new Uint8Array(0);
  lineNumbers: Int32Array = new Int32Array(0);
  private starts: Int32Array = new Int32Array(0);
  /** By the program's column; undefined for one that the file lacks. */
  readonly columns: (ColumnSpellings | undefined)[];
  private readonly scanned: ScannedColumn[] = [];
  private readonly separator: string;
  private readonly width: number;
  private readonly splitter: LineSplitter;
  private readonly bounds: Int32Array;
  /** The cells that no column reads, and by their spelling whether they may mark a heading or a row of totals. */
  private readonly unread: number[];
  private readonly unreadSpellings = new ByteStringSet();
  private readonly unreadMarks: boolean[] = [];

  constructor(
    private readonly lines: ByteLines,
    private readonly layout: Layout,
    target: Target,
    private readonly nullText: string | undefined,
  ) {
    this.separator = layout.sheet.separator ?? "";
    this.width = layout.width;
    this.splitter = new LineSplitter(lines, this.separator.charCodeAt(0), Math.max(layout.width, layout.length));
    this.bounds = this.splitter.bounds;
    this.unread = [...Array(layout.width).keys()].filter((cell) => !layout.cells.includes(cell));
    while (lines.line + 1 < layout.sample[0].line) lines.take();
    const source = { bytes: lines.bytes, view: lines.view, cellText: this.cellText.bind(this) };
    this.columns = target.columns.map((column, at) => {
      const cell = layout.cells[at];
      if (cell === ABSENT) return undefined;
      const spellings = new ColumnSpellings(source, leastRunDigits(column), this.runTest(column, target));
      this.scanned.push({ spellings, cell, isSurveyed: isSurveyed(column), isTag: isTagColumn(column) });
      return spellings;
    });
  }

  /** The row as the importer splits it. Undefined for an empty one. */
  row(row: number): SheetRow | undefined {
    this.lines.seek(this.starts[row], this.lineNumbers[row]);
    return this.takeRow();
  }

  /** Reads every row below the heading. Gives up, with false, on a file whose cells seldom repeat or run. */
  run(onProgress: Progress): boolean {
    const { lines } = this;
    const { bytes } = lines;
    while (lines.position < bytes.length) {
      const row = this.count++;
      const start = lines.position;
      if (row === this.kinds.length) this.reserve(start);
      if (row % ROWS_BETWEEN_REPORTS === 0) {
        if (this.spellingCount() > MOST_SPELLINGS) return false;
        onProgress(start / bytes.length);
      }
      this.starts[row] = start;
      this.lineNumbers[row] = lines.line + 1;
      const cells = this.splitter.split(start);
      if (this.isPlain(cells)) {
        this.kinds[row] = this.addCells(row);
        lines.seek(lines.after(this.bounds[cells] - 1), lines.line + 2);
      } else if (this.takeRow()) this.kinds[row] = IRREGULAR;
      else this.count--;
    }
    return true;
  }

  private spellingCount(): number {
    return this.scanned.reduce((sum, { spellings }) => sum + spellings.spellings.length, 0);
  }

  /** Guesses the number of rows from the first ones, so that the arrays seldom grow twice. */
  private reserve(position: number): void {
    const first = this.starts[0] ?? position;
    const expected = ((this.count - 1) * (this.lines.bytes.length - first)) / Math.max(1, position - first);
    const rows = Math.ceil(Math.max(this.count + 1024, Math.min(MAX_LINES, 1.05 * expected)));
    this.kinds = withRoom(this.kinds, rows);
    this.starts = withRoom(this.starts, rows);
    this.lineNumbers = withRoom(this.lineNumbers, rows);
    for (const { spellings } of this.scanned) spellings.reserve(rows);
  }

  private takeRow(): SheetRow | undefined {
    return separatedRow(this.lines, this.lines.take() ?? "", this.separator);
  }

  private cellText(start: number, end: number): string {
    return separatedRow(NO_MORE_LINES, this.lines.text(start, end), this.separator)?.cells[0] ?? "";
  }

  private isPlain(cells: number): boolean {
    const { bounds, unread, width } = this;
    // Cells past the layout's width must be empty, which leaves one byte for the end of each.
    if (cells < width || bounds[cells] - bounds[width] !== cells - width) return false;
    for (let nth = 0; nth < unread.length; nth++)
      if (this.marksRow(bounds[unread[nth]], bounds[unread[nth] + 1] - 1)) return false;
    return true;
  }

  private marksRow(start: number, end: number): boolean {
    const { bytes, view } = this.lines;
    // A heading and a row of totals are known by their words.
    let letter = start;
    while (letter < end && bytes[letter] < FIRST_LETTER) letter++;
    if (letter === end) return false;
    const number = this.unreadSpellings.add(view, start, end);
    this.unreadMarks[number] ??= mayMarkOtherRow(this.layout, this.cellText(start, end));
    return this.unreadMarks[number];
  }

  /** Gives the row's kind. */
  private addCells(row: number): number {
    const { bounds, scanned } = this;
    let kind = PLAIN;
    for (let nth = 0; nth < scanned.length; nth++) {
      const { spellings, cell, isSurveyed, isTag } = scanned[nth];
      const start = bounds[cell];
      const end = bounds[cell + 1] - 1;
      const isNew = spellings.add(row, start, end);
      // Hexadecimal and rounded tags are in no run, and the survey counts them.
      const isCounted = isTag && end - start >= SHORTEST_TAG && !spellings.isInRun(row);
      if (isSurveyed && (isNew || isCounted)) kind = FIRST_EXAMPLE;
    }
    return kind;
  }

  /** A run may stand for its texts if they read alike, and none of them could be `--null`'s text or mark a row. */
  private runTest(column: Column, target: Target): (run: Spelling) => boolean {
    const parse = cellParser(column, target);
    const special = [this.nullText ?? "", ...(this.layout.heading?.row.cells ?? [])].map((text) => text.toLowerCase());
    const read = (text: string): CellReading | undefined => {
      const reading = parse(text);
      return "cell" in reading && !mayMarkOtherRow(this.layout, text) ? reading : undefined;
    };
    return ({ text, digits }) => {
      const prefix = text.toLowerCase();
      const hasSpecial = special.some(
        (other) => other.length === prefix.length + digits && other.startsWith(prefix) && /\d$/.test(other),
      );
      return !hasSpecial && readRun(column, text, digits, read) !== undefined;
    };
  }
}
