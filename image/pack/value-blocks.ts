import { ByteStringSet, KeySet, READ_AHEAD, withRoom } from "../hash.js";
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
  private readonly numbers = new KeySet();
  private readonly families = new ByteStringSet();

  constructor(
    private readonly shape: ValueShape,
    sources: readonly Uint8Array[],
  ) {
    this.places = new Uint32Array(sources.reduce((sum, source) => sum + source.length / shape.width, 0));
    this.value = new Uint8Array(shape.width);
    const isNumber = shape.kind !== "text" && shape.width <= 2 * WORD_BYTES;
    if (isNumber && shape.width < WORD_BYTES) this.addSmallNumbers(sources);
    else for (const values of sources) isNumber ? this.addNumbers(values) : this.addTexts(values);
  }

  /** Dates, times and choices have one family, and so few possible blocks that a plain table finds them. */
  private addSmallNumbers(sources: readonly Uint8Array[]): void {
    const { width } = this.shape;
    const known = new Int32Array(2 ** (8 * width - BLOCK_BITS));
    for (const values of sources)
      for (let first = 0; first < values.length; first += width) {
        const tail = wordAt(values, first, first + width);
        known[tail >>> BLOCK_BITS] ||= this.count + 1;
        this.add(known[tail >>> BLOCK_BITS] - 1, tail, values, first);
      }
  }

  /** The bytes before a short number's tail fit a word, which names its family. */
  private addNumbers(values: Uint8Array): void {
    const { width } = this.shape;
    const start = tailStart(this.shape, values, width);
    const view = new DataView(values.buffer, values.byteOffset, values.length);
    const familyShift = 8 * (WORD_BYTES - start);
    for (let first = 0, block = -1, lastFamily = 0, lastTail = 0; first < values.length; first += width) {
      const family = start > 0 ? view.getInt32(first) >> familyShift : 0;
      const tail = view.getInt32(first + start);
      // Values that come in order mostly stay in one block.
      if (block < 0 || family !== lastFamily || (tail ^ lastTail) >>> BLOCK_BITS !== 0)
        block = this.numbers.add(family, tail >>> BLOCK_BITS, 0, 0);
      this.add(block, tail, values, first);
      lastFamily = family;
      lastTail = tail;
    }
  }

  private addTexts(values: Uint8Array): void {
    const { shape } = this;
    const { width } = shape;
    const value = new Uint8Array(width + READ_AHEAD);
    const view = new DataView(value.buffer);
    for (let first = 0; first < values.length; first += width) {
      for (let at = 0; at < width; at++) value[at] = values[first + at];
      const end = tailEnd(shape, value);
      const start = tailStart(shape, value, end);
      const tail = getTail(shape, value, start, end);
      // The bytes before the tail and the tail's length name the family.
      const family = this.families.add(view, 0, start, end - start);
      this.add(this.numbers.add(family, tail >>> BLOCK_BITS, 0, 0), tail, values, first);
    }
  }

  private add(block: number, tail: number, values: Uint8Array, first: number): void {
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
