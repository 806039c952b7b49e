import { ByteStringSet, PairSet, withRoom } from "../hash.js";
import { wordAt } from "../radix.js";
import type { ValueShape } from "../schema/value.js";
import { getTail, putTail, tailEnd, tailStart } from "../store/tail.js";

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
  private readonly numbers = new PairSet();
  private readonly families = new ByteStringSet();

  constructor(
    private readonly shape: ValueShape,
    sources: readonly Uint8Array[],
  ) {
    this.places = new Uint32Array(sources.reduce((sum, source) => sum + source.length / shape.width, 0));
    this.value = new Uint8Array(shape.width);
    const isNumber = shape.kind !== "text" && shape.width <= 2 * WORD_BYTES;
    for (const values of sources) isNumber ? this.addNumbers(values) : this.addTexts(values);
  }

  /** The bytes before a short number's tail fit a word, which names its family. */
  private addNumbers(values: Uint8Array): void {
    const { width } = this.shape;
    const start = tailStart(this.shape, values, width);
    for (let first = 0; first < values.length; first += width)
      this.add(wordAt(values, first, first + start), wordAt(values, first + start, first + width), values, first);
  }

  private addTexts(values: Uint8Array): void {
    const { shape } = this;
    const { width } = shape;
    const value = new Uint8Array(width);
    const view = new DataView(value.buffer);
    for (let first = 0; first < values.length; first += width) {
      for (let at = 0; at < width; at++) value[at] = values[first + at];
      const end = tailEnd(shape, value);
      const start = tailStart(shape, value, end);
      const tail = getTail(shape, value, start, end);
      // The bytes before the tail and the tail's length name the family.
      this.add(this.families.add(view, 0, start, end - start), tail, values, first);
    }
  }

  private add(family: number, tail: number, values: Uint8Array, first: number): void {
    const block = this.numbers.add(family, tail >>> BLOCK_BITS);
    if (block === this.count) this.addBlock(values, first, tail & ~BLOCK_MASK);
    this.masks[block] |= 1 << (tail & BLOCK_MASK);
    this.places[this.placed++] = (block << BLOCK_BITS) | (tail & BLOCK_MASK);
  }

  private addBlock(values: Uint8Array, first: number, firstTail: number): void {
    const { shape, value } = this;
    const { width } = shape;
    const key = this.count++ * (width + WORD_BYTES);
    this.masks = withRoom(this.masks, this.count);
    this.keys = withRoom(this.keys, key + width + WORD_BYTES);
    for (let at = 0; at < width; at++) value[at] = values[first + at];
    setTail(shape, value, 0);
    for (let at = 0; at < width; at++) this.keys[key + at] = value[at];
    for (let at = 0; at < WORD_BYTES; at++) this.keys[key + width + at] = firstTail >>> (24 - 8 * at);
  }
}

export function setTail(shape: ValueShape, value: Uint8Array, tail: number): void {
  const end = tailEnd(shape, value);
  putTail(shape, value, tailStart(shape, value, end), end, tail);
}
