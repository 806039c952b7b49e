// One column of a file, as its distinct spellings and a spelling's number for each row.
import { ByteStringSet, withRoom } from "../../image/hash.js";
import { QUOTE } from "./line-splitter.js";
import { isRound, MOST_RUN_DIGITS } from "./runs.js";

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

export class ColumnSpellings {
  /** By number. A run that does not read alike leaves a gap, and each of its texts is a spelling. */
  readonly spellings: (Spelling | undefined)[] = [];
  /** By row: the number of its spelling, and its last digits if that is a run. */
  numbers: Int32Array = new Int32Array(0);
  tails: Int32Array = new Int32Array(0);
  private readonly known = new ByteStringSet();
  /** By the bytes of a cell that has at most two: its number plus 1. No file has a zero byte. */
  private readonly short = new Int32Array(2 ** 16);

  constructor(
    private readonly source: SpellingSource,
    private readonly leastRunDigits: number,
    private readonly isRun: (run: Spelling) => boolean,
  ) {}

  reserve(rows: number): void {
    this.numbers = withRoom(this.numbers, rows);
    if (this.leastRunDigits <= MOST_RUN_DIGITS) this.tails = withRoom(this.tails, rows);
  }

  /** Takes a row's cell, and says whether its spelling is new. */
  add(row: number, start: number, end: number): boolean {
    const bytes = end - start <= 2 ? this.source.view.getUint16(start, true) & ((1 << (8 * (end - start))) - 1) : -1;
    if (bytes >= 0 && this.short[bytes] > 0) {
      this.numbers[row] = this.short[bytes] - 1;
      return false;
    }
    const before = this.spellings.length;
    const run =
      this.leastRunDigits <= MOST_RUN_DIGITS && end - start >= this.leastRunDigits ? this.addRun(row, start, end) : -1;
    const number = run < 0 ? this.known.add(this.source.view, start, end) : run;
    if (number === this.spellings.length) this.spellings.push({ text: this.source.cellText(start, end), digits: 0 });
    if (bytes >= 0) this.short[bytes] = number + 1;
    this.numbers[row] = number;
    return number >= before;
  }

  isInRun(row: number): boolean {
    return this.spellings[this.numbers[row]]?.digits !== 0;
  }

  /** The number of the cell's run, or -1 if it is in none. */
  private addRun(row: number, start: number, end: number): number {
    const { bytes, view } = this.source;
    const last = bytes[end - 1] === QUOTE ? end - 1 : end;
    const earliest = Math.max(start, last - MOST_RUN_DIGITS);
    let first = last;
    let tail = 0;
    for (let scale = 1; first > earliest; first--, scale *= 10) {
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
    this.tails[row] = tail;
    return this.spellings[number] ? number : -1;
  }
}
