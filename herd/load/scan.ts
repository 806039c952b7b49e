// Splits a separated file into cells on its bytes. Only plain lines are split here: one line with the usual number of
// cells, each either free of quotes or quoted whole. Every other row is left to the importer.
import { ByteStringSet, READ_AHEAD, withRoom } from "../../image/hash.js";
import type { Column } from "../../image/schema/schema.js";
import { ABSENT } from "../files/assignment.js";
import { cellParser } from "../files/cell.js";
import { type Lines, separatedRow } from "../files/csv.js";
import { mayMarkOtherRow } from "../files/later-heading.js";
import type { Layout, Target } from "../files/layout.js";
import { type Progress, RULE_CHARACTERS, type SheetRow } from "../files/sheet.js";
import { isSurveyed } from "../files/survey.js";
import { type ByteLines, CR, LF } from "./byte-lines.js";
import { type CellReading, isTagColumn, leastRunDigits, readRun } from "./runs.js";
import { ColumnSpellings, QUOTE, type Spelling } from "./spellings.js";

/** What a row is. The survey needs to see a `FIRST_EXAMPLE`, a plain row with a spelling that no earlier row has. */
export const [PLAIN, FIRST_EXAMPLE, IRREGULAR] = [0, 1, 2];
export const ROWS_BETWEEN_REPORTS = 0x4000;

const EACH_BYTE = 0x01010101;
const EQUALS = 0x3d;
const FIRST_LETTER = 0x41;
const SHORTEST_TAG = 13;
const NO_MORE_LINES: Lines = { line: 0, peek: () => undefined, take: () => undefined };

/** An empty cell, or one that could be part of a ruled line. A row that has any other cell is neither. */
export const isBlank = (text: string): boolean => text === "" || RULE_CHARACTERS.test(text);

/**
 * The place of the next separator, or of the next byte up to a quote, which includes the line ends.
 * It tests four bytes at once: taking n from a byte below n sets its top bit.
 * @param separators The separator in each byte.
 */
function nextCandidate(bytes: DataView, from: number, separators: number): number {
  for (let at = from; ; at += 4) {
    const word = bytes.getInt32(at, true);
    const others = word ^ separators;
    const found = (((others - EACH_BYTE) & ~others) | ((word - (QUOTE + 1) * EACH_BYTE) & ~word)) & (EACH_BYTE << 7);
    if (found !== 0) return at + ((31 - Math.clz32(found & -found)) >> 3);
  }
}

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
  /** 1 for each byte that ends an unquoted cell, or makes it irregular. */
  private readonly stops = new Uint8Array(256);
  /** Where each cell of the line in hand starts, and one byte past the last cell's end. */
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
    for (const byte of [this.separator.charCodeAt(0), QUOTE, CR, LF]) this.stops[byte] = 1;
    this.width = layout.width;
    this.bounds = new Int32Array(Math.max(layout.width, layout.length) + 1);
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

  /** Reads every row below the heading. */
  run(onProgress: Progress): void {
    const { lines } = this;
    const { bytes } = lines;
    // Up to here every line has a line end, at which a search stops, and room to read whole words past it.
    const ended = bytes.findLastIndex((byte, at) => (byte === LF || byte === CR) && at + READ_AHEAD <= bytes.length);
    while (lines.position < bytes.length) {
      const row = this.count++;
      const start = lines.position;
      if (row === this.kinds.length) this.reserve(start);
      if (row % ROWS_BETWEEN_REPORTS === 0) onProgress(start / bytes.length);
      this.starts[row] = start;
      this.lineNumbers[row] = lines.line + 1;
      const cells = start < ended ? this.split(start) : 0;
      if (this.isPlain(cells)) {
        this.kinds[row] = this.addCells(row);
        lines.seek(lines.after(this.bounds[cells] - 1), lines.line + 2);
      } else if (this.takeRow()) this.kinds[row] = IRREGULAR;
      else this.count--;
    }
  }

  /** Guesses the number of rows from the first ones, so that the arrays seldom grow twice. */
  private reserve(position: number): void {
    const first = this.starts[0] ?? position;
    const expected = ((this.count - 1) * (this.lines.bytes.length - first)) / Math.max(1, position - first);
    const rows = Math.ceil(Math.max(this.count + 1024, 1.05 * expected));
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

  /** Fills `bounds` and gives the number of cells, or 0 for a line with too many or with irregular quotes. */
  private split(start: number): number {
    const { stops, bounds } = this;
    const { bytes, view } = this.lines;
    const separator = this.separator.charCodeAt(0);
    const separators = Math.imul(separator, EACH_BYTE);
    bounds[0] = start;
    for (let cells = 1, at = start; cells < bounds.length; cells++) {
      at = nextCandidate(view, at, separators);
      while (stops[bytes[at]] === 0) at = nextCandidate(view, at + 1, separators);
      if (bytes[at] === QUOTE) at = this.afterQuoted(bounds[cells - 1], at);
      if (at < 0) return 0;
      const byte = bytes[at++];
      bounds[cells] = at;
      if (byte !== separator) return byte === LF || byte === CR ? cells : 0;
    }
    return 0;
  }

  /** The end of a cell written as `"…"` or `="…"`, or -1 if the quote does not open it or is not closed in the line. */
  private afterQuoted(start: number, quote: number): number {
    const { bytes } = this.lines;
    if (quote !== (bytes[start] === EQUALS ? start + 1 : start)) return -1;
    for (let at = quote + 1; bytes[at] !== LF && bytes[at] !== CR; at++)
      if (bytes[at] === QUOTE && bytes[++at] !== QUOTE) return at;
    return -1;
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
