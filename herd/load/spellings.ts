// One column of a file, as its distinct spellings and a spelling's number for each row.
import { ByteStringSet, withRoom } from "../../image/hash.js";
import { type Column, isTagColumn } from "../../image/schema/schema.js";
import { isSurveyed } from "../files/survey.js";
import { QUOTE } from "./line-splitter.js";
import { isRound, leastRunDigits, MOST_RUN_DIGITS } from "./runs.js";

/** What a row is. The survey needs to see a `FIRST_EXAMPLE`, a plain row with a spelling that no earlier row has. */
export const [PLAIN, FIRST_EXAMPLE, IRREGULAR] = [0, 1, 2];

/** A cell's text or, if `digits` is not 0, a run: the text before so many digits. */
export interface Spelling {
  text: string;
  digits: number;
}

export interface SpellingSource {
  bytes: Uint8Array;
  view: DataView;
  /** The text of the cell that these bytes spell, quotes and all. */
  cellText(start: number, end: number): string;
}

const ZERO = 0x30;
const SHORTEST_TAG = 13;
const EACH_BYTE = 0x01010101;

/** The number that four bytes spell, the first in the lowest bits, or a negative one unless all are digits. */
function fourDigits(word: number): number {
  const digits = word ^ (ZERO * EACH_BYTE);
  if (((digits | (digits + 6 * EACH_BYTE)) & (0xf0 * EACH_BYTE)) !== 0) return -1;
  const pairs = (Math.imul(digits, 10) + (digits >> 8)) & 0x00ff00ff;
  return (pairs & 0xff) * 100 + (pairs >> 16);
}

export class ColumnSpellings {
  /** By number. A run that does not read alike leaves a gap, and each of its texts is a spelling. */
  readonly spellings: (Spelling | undefined)[] = [];
  /** By row: the number of its spelling, and if that is a run, its last digits less 1. */
  numbers: Int32Array = new Int32Array(0);
  additions: Int32Array = new Int32Array(0);
  private readonly known = new ByteStringSet();
  /** By the bytes of a cell that has at most two: its number plus 1. No file has a zero byte. */
  private readonly short = new Int32Array(2 ** 16);
  private readonly leastRunDigits: number;
  private readonly isSurveyed: boolean;
  private readonly isTag: boolean;

  /** @param cell The column's place in the file's rows. */
  constructor(
    private readonly source: SpellingSource,
    column: Column,
    private readonly cell: number,
    private readonly isRun: (run: Spelling) => boolean,
  ) {
    this.leastRunDigits = leastRunDigits(column);
    this.isSurveyed = isSurveyed(column);
    this.isTag = isTagColumn(column);
  }

  reserve(rows: number): void {
    this.numbers = withRoom(this.numbers, rows);
    if (this.leastRunDigits <= MOST_RUN_DIGITS) this.additions = withRoom(this.additions, rows);
  }

  /**
   * Takes the cells of the rows from `first` up to `last`, and marks the first examples in `kinds`.
   * @param bounds What `LineSplitter` found, with `stride` numbers for each row.
   */
  addRows(kinds: Uint8Array, first: number, last: number, bounds: Int32Array, stride: number): void {
    const { numbers, short, spellings, known, leastRunDigits, isSurveyed, isTag } = this;
    const { view } = this.source;
    for (let row = first, at = this.cell; row < last; row++, at += stride) {
      if (kinds[row] === IRREGULAR) continue;
      const start = bounds[at];
      const length = bounds[at + 1] - 1 - start;
      const bytes = length <= 2 ? view.getUint16(start, true) & ((1 << (8 * length)) - 1) : -1;
      if (bytes >= 0 && short[bytes] > 0) {
        numbers[row] = short[bytes] - 1;
        continue;
      }
      const before = spellings.length;
      const run = length >= leastRunDigits ? this.addRun(row, start, start + length) : -1;
      const number = run < 0 ? known.add(view, start, start + length) : run;
      if (number === spellings.length) spellings.push({ text: this.source.cellText(start, start + length), digits: 0 });
      if (bytes >= 0) short[bytes] = number + 1;
      numbers[row] = number;
      // Hexadecimal and rounded tags are in no run, and the survey counts them.
      if (isSurveyed && (number >= before || (isTag && run < 0 && length >= SHORTEST_TAG))) kinds[row] = FIRST_EXAMPLE;
    }
  }

  /** The number of the cell's run, or -1 if it is in none. */
  private addRun(row: number, start: number, end: number): number {
    const { bytes, view } = this.source;
    const last = bytes[end - 1] === QUOTE ? end - 1 : end;
    const earliest = Math.max(start, last - MOST_RUN_DIGITS);
    let first = last;
    let tail = 0;
    let scale = 1;
    for (; first - 4 >= earliest; first -= 4, scale *= 10_000) {
      const four = fourDigits(view.getInt32(first - 4, true));
      if (four < 0) break;
      tail += four * scale;
    }
    for (; first > earliest; first--, scale *= 10) {
      const digit = bytes[first - 1] - ZERO;
      if (digit < 0 || digit > 9) break;
      tail += digit * scale;
    }
    const digits = last - first;
    if (digits < this.leastRunDigits || isRound(tail)) return -1;
    const number = this.known.add(view, start, first, digits);
    if (number === this.spellings.length) {
      const run = { text: this.source.cellText(start, end).slice(0, -digits), digits };
      this.spellings.push(this.isRun(run) ? run : undefined);
    }
    if (!this.spellings[number]) return -1;
    this.additions[row] = tail - 1;
    return number;
  }
}
