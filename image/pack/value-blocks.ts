import { ByteStringSet, KeySet, READ_AHEAD, withRoom } from "../hash.js";
import { wordAt } from "../radix.js";
import type { ValueShape } from "../schema/value.js";
import { getTail, putTail, tailEnd, tailStart } from "../store/tail.js";
import { type CodedColumn, copyCodedValue } from "./coded-column.js";
import type { HeldColumn } from "./rows.js";

export const WORD_BYTES = 4;
export const BLOCK_BITS = 5;
export const BLOCK_MASK = 2 ** BLOCK_BITS - 1;

/**
 * Values gathered into blocks: 32 consecutive tails of one family, with a bit for each that occurs. Tags, IDs, dates
 * and weights all come in runs, so there are far fewer blocks to sort than rows.
 */
export class ValueBlocks {
  count = 0;
  masks: Int32Array = new Int32Array(16);
  /** For each block: its family's value with a tail of zero, and then its first tail. */
  keys: Uint8Array = new Uint8Array(0);
  /** For each value in turn: its block's number, and then `BLOCK_BITS` for its place in the block. */
  readonly places: Uint32Array;
  private placed = 0;
  private readonly value: Uint8Array;
  private readonly valueView: DataView;
  private readonly numbers = new KeySet();
  private readonly families = new ByteStringSet();

  constructor(
    private readonly shape: ValueShape,
    sources: readonly HeldColumn[],
  ) {
    const rowsOf = (source: HeldColumn): number =>
      source instanceof Uint8Array ? source.length / shape.width : source.numbers.length;
    this.places = new Uint32Array(sources.reduce((sum, source) => sum + rowsOf(source), 0));
    this.value = new Uint8Array(shape.width + READ_AHEAD);
    this.valueView = new DataView(this.value.buffer);
    for (const source of sources) source instanceof Uint8Array ? this.addValues(source) : this.addCoded(source);
  }

  /** A number for the family of `value`, whose tail is from `start` up to `end`. */
  private familyOf(start: number, end: number): number {
    // The bytes before a short number's tail fit a word, so the family after a tag's has the next number.
    if (this.shape.kind !== "text" && start <= WORD_BYTES) return wordAt(this.value, 0, start);
    return this.families.add(this.valueView, 0, start, end - start);
  }

  /** Gives each value's family and tail. */
  private split(values: Uint8Array, visit: (family: number, tail: number, nth: number) => void): void {
    const { shape, value } = this;
    const { width } = shape;
    for (let nth = 0, first = 0; first < values.length; nth++, first += width) {
      for (let at = 0; at < width; at++) value[at] = values[first + at];
      const end = tailEnd(shape, value);
      const start = tailStart(shape, value, end);
      const tail = shape.kind === "text" ? getTail(shape, value, start, end) : wordAt(value, start, end);
      visit(this.familyOf(start, end), tail, nth);
    }
  }

  private addValues(values: Uint8Array): void {
    const { kind, width } = this.shape;
    if (kind === "text" || width > 2 * WORD_BYTES) {
      this.split(values, (family, tail) => this.add(this.blockOf(family, tail), tail));
      return;
    }
    // Tags, dates, times and choices are read in place.
    const start = tailStart(this.shape, values, width);
    for (let first = 0; first < values.length; first += width) {
      const tail = wordAt(values, first + start, first + width);
      const block = this.blockOf(wordAt(values, first, first + start), tail);
      if (block === this.count) this.value.set(values.subarray(first, first + width));
      this.add(block, tail);
    }
  }

  private addCoded(column: CodedColumn): void {
    const { bases, numbers, additions } = column;
    const [families, tails] = [0, 1].map(() => new Int32Array(bases.length / this.shape.width));
    this.split(bases, (family, tail, nth) => {
      families[nth] = family;
      tails[nth] = tail;
    });
    for (let row = 0; row < numbers.length; row++) {
      const base = numbers[row];
      const tail = (tails[base] + (additions ? additions[row] : 0)) | 0;
      const carry = tail >>> 0 < tails[base] >>> 0 ? 1 : 0;
      const block = this.blockOf((families[base] + carry) | 0, tail);
      if (block === this.count) copyCodedValue(this.shape, column, row, this.value);
      this.add(block, tail);
    }
  }

  private blockOf(family: number, tail: number): number {
    return this.numbers.add(family, tail >>> BLOCK_BITS, 0, 0);
  }

  /** If the block is new, `value` must be one of its values. */
  private add(block: number, tail: number): void {
    if (block === this.count) this.addBlock(tail & ~BLOCK_MASK);
    this.masks[block] |= 1 << (tail & BLOCK_MASK);
    this.places[this.placed++] = (block << BLOCK_BITS) | (tail & BLOCK_MASK);
  }

  private addBlock(firstTail: number): void {
    const { shape, value } = this;
    const { width } = shape;
    const key = this.count++ * (width + WORD_BYTES);
    this.masks = withRoom(this.masks, this.count);
    this.keys = withRoom(this.keys, key + width + WORD_BYTES);
    setTail(shape, value, 0);
    for (let at = 0; at < width; at++) this.keys[key + at] = value[at];
    for (let at = 0; at < WORD_BYTES; at++) this.keys[key + width + at] = firstTail >>> (24 - 8 * at);
  }
}

export function setTail(shape: ValueShape, value: Uint8Array, tail: number): void {
  const end = tailEnd(shape, value);
  putTail(shape, value, tailStart(shape, value, end), end, tail);
}
