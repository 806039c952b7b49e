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
import type { ByteLines } from "./byte-lines.js";
import { LineSplitter } from "./line-splitter.js";
import { type CellReading, readRun } from "./runs.js";
import { ColumnSpellings, IRREGULAR, type Spelling } from "./spellings.js";

export const ROWS_BETWEEN_REPORTS = 0x4000;

/** Each spelling is an object. With more, the importer, which keeps none, needs less memory and is about as fast. */
const MOST_SPELLINGS = 400_000;
const FIRST_LETTER = 0x41;
/** Rows are split in batches that fit the processor's cache, and then each column takes its cells in one loop. */
const BATCH_ROWS = 512;
const NO_MORE_LINES: Lines = { line: 0, peek: () => undefined, take: () => undefined };

/** An empty cell, or one that could be part of a ruled line. A row that has any other cell is neither. */
export const isBlank = (text: string): boolean => text === "" || RULE_CHARACTERS.test(text);

export class Scan {
  count = 0;
  /** By row. */
  kinds: Uint8Array = new Uint8Array(0);
  lineNumbers: Int32Array = new Int32Array(0);
  private starts: Int32Array = new Int32Array(0);
  /** By the program's column; undefined for one that the file lacks. */
  readonly columns: (ColumnSpellings | undefined)[];
  private readonly scanned: ColumnSpellings[] = [];
  private readonly separator: string;
  private readonly width: number;
  private readonly splitter: LineSplitter;
  private readonly mostCells: number;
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
    this.mostCells = Math.max(layout.width, layout.length);
    this.splitter = new LineSplitter(lines, this.separator.charCodeAt(0), this.mostCells);
    this.unread = [...Array(layout.width).keys()].filter((cell) => !layout.cells.includes(cell));
    while (lines.line + 1 < layout.sample[0].line) lines.take();
    const source = { bytes: lines.bytes, view: lines.view, cellText: this.cellText.bind(this) };
    this.columns = target.columns.map((column, at) => {
      const cell = layout.cells[at];
      if (cell === ABSENT) return undefined;
      const spellings = new ColumnSpellings(source, column, cell, this.runTest(column, target));
      this.scanned.push(spellings);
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
    const stride = this.mostCells + 1;
    const bounds = new Int32Array(BATCH_ROWS * stride);
    while (lines.position < lines.bytes.length) {
      const first = this.count;
      if (first + BATCH_ROWS > this.kinds.length) this.reserve(lines.position);
      if (first % ROWS_BETWEEN_REPORTS === 0) {
        if (this.spellingCount() > MOST_SPELLINGS) return false;
        onProgress(lines.position / lines.bytes.length);
      }
      this.splitBatch(bounds, stride);
      for (const spellings of this.scanned) spellings.addRows(this.kinds, first, this.count, bounds, stride);
    }
    return true;
  }

  private splitBatch(bounds: Int32Array, stride: number): void {
    const { lines, starts, lineNumbers, splitter } = this;
    const firstRow = this.count;
    while (this.count < firstRow + BATCH_ROWS && lines.position < lines.bytes.length) {
      const row = this.count++;
      const first = (row - firstRow) * stride;
      starts[row] = lines.position;
      lineNumbers[row] = lines.line + 1;
      const cells = splitter.split(lines.position, bounds, first);
      if (this.isPlain(cells, bounds, first)) lines.seek(lines.after(bounds[first + cells] - 1), lines.line + 2);
      else if (this.takeRow()) this.kinds[row] = IRREGULAR;
      else this.count--;
    }
  }

  private spellingCount(): number {
    return this.scanned.reduce((sum, { spellings }) => sum + spellings.length, 0);
  }

  /** Guesses the number of rows from the first ones, so that the arrays seldom grow twice. */
  private reserve(position: number): void {
    const first = this.starts[0] ?? position;
    const expected = (this.count * (this.lines.bytes.length - first)) / Math.max(1, position - first);
    const rows = Math.ceil(Math.max(this.count + 2 * BATCH_ROWS, Math.min(MAX_LINES, 1.05 * expected) + BATCH_ROWS));
    this.kinds = withRoom(this.kinds, rows);
    this.starts = withRoom(this.starts, rows);
    this.lineNumbers = withRoom(this.lineNumbers, rows);
    for (const spellings of this.scanned) spellings.reserve(rows);
  }

  private takeRow(): SheetRow | undefined {
    return separatedRow(this.lines, this.lines.take() ?? "", this.separator);
  }

  private cellText(start: number, end: number): string {
    return separatedRow(NO_MORE_LINES, this.lines.text(start, end), this.separator)?.cells[0] ?? "";
  }

  private isPlain(cells: number, bounds: Int32Array, first: number): boolean {
    const { unread, width } = this;
    // Cells past the layout's width must be empty, which leaves one byte for the end of each.
    if (cells < width || bounds[first + cells] - bounds[first + width] !== cells - width) return false;
    for (let nth = 0; nth < unread.length; nth++)
      if (this.marksRow(bounds[first + unread[nth]], bounds[first + unread[nth] + 1] - 1)) return false;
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
