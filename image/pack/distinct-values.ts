// The distinct values of a column, or of several that may share a dictionary, in the order that a dictionary covers.
import { sortKeys, wordAt } from "../radix.js";
import { TAG_BYTES } from "../schema/tag.js";
import type { ValueShape } from "../schema/value.js";
import { compareBytes } from "../store/bytes.js";
import { MAX_ENTRY_BITS, MAX_LOW_BITS } from "../store/format.js";
import { identityStart } from "../store/layout.js";
import { putTail, tailEnd, tailStart } from "../store/tail.js";
import type { CodedColumn } from "./coded-column.js";
import type { HeldColumn } from "./rows.js";
import { BLOCK_BITS, BLOCK_MASK, setTail, ValueBlocks, WORD_BYTES } from "./value-blocks.js";

/** Which values that no row holds still get a code. */
export type Unused = "choices" | "empty" | "none";

/** Values of one length whose bytes have the same bounds. */
export interface Spelling {
  length: number;
  low: number;
  high: number;
  rows: number;
}

const DIGIT_ZERO = 0x30;
export const MOST_ENTRIES = 2 ** MAX_ENTRY_BITS;

export type Ranks = Uint8Array | Uint16Array | Uint32Array;

export function newRanks(distinct: number, rows: number): Ranks {
  return new (distinct > 2 ** 16 ? Uint32Array : distinct > 2 ** 8 ? Uint16Array : Uint8Array)(rows);
}

function countOnes(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The first rank after `base` that its entry does not reach. */
function entryEnd(families: Uint32Array, tails: Uint32Array, base: number, lowBits: number): number {
  const family = families[base];
  const tail = tails[base] | 0;
  let reached = base;
  let end = Math.min(tails.length, base + (1 << lowBits));
  // Most entries are full or have one value, so those two are tried before the search halves.
  for (let rank = end - 1, tries = 0; reached + 1 < end; rank = tries++ === 0 ? base + 1 : (reached + end) >> 1)
    if (families[rank] === family && ((tails[rank] | 0) - tail) >>> lowBits === 0) reached = rank;
    else end = rank;
  return end;
}

/** A value's rank is its place among the distinct values. Rank 0 is the empty value, held by a row or not. */
export class DistinctValues {
  /** By rank. Families are numbered from 1, and only values of one family can share an entry. */
  readonly families: Uint32Array;
  readonly tails: Uint32Array;
  readonly counts: Uint32Array;
  /** For each value of each source, end to end. */
  protected readonly sourceRanks: Ranks;
  protected rows: number;
  /** By family: its value with a tail of zero. */
  private readonly bases: Uint8Array;
  private readonly scratch: Uint8Array;
  private readonly coverSizes: Record<Unused, number[]> = { choices: [], empty: [], none: [] };
  private isAllUsed: boolean | undefined;
  private knownSpellings: Spelling[] | undefined;

  constructor(
    readonly shape: ValueShape,
    sources: readonly HeldColumn[],
    choices: readonly number[] = [],
  ) {
    const blocks = new ValueBlocks(shape, [...sources, new Uint8Array(shape.width), Uint8Array.from(choices)]);
    const distinct = blocks.masks.reduce((sum, mask) => sum + countOnes(mask), 0);
    [this.tails, this.counts, this.families] = [0, 1, 2].map(() => new Uint32Array(distinct));
    this.rows = blocks.places.length - 1 - choices.length;
    // Fresh memory is slow to touch, so wide ranks overwrite the places that they come from.
    this.sourceRanks = distinct > 2 ** 16 ? blocks.places.subarray(0, this.rows) : newRanks(distinct, this.rows);
    this.bases = new Uint8Array((blocks.count + 1) * shape.width);
    this.scratch = new Uint8Array(shape.width);
    this.rankRows(blocks, this.rankBlocks(blocks));
  }

  /** Gives each block's first rank. */
  private rankBlocks({ count, keys, masks }: ValueBlocks): Uint32Array {
    const { families, tails, bases } = this;
    const { width } = this.shape;
    const keyBytes = width + WORD_BYTES;
    const order = sortKeys(keys.subarray(0, count * keyBytes), keyBytes);
    const firstRanks = new Uint32Array(count);
    for (let nth = 0, rank = 0, family = 0; nth < count; nth++) {
      const key = order[nth] * keyBytes;
      let same = 0;
      while (same < width && keys[key + same] === bases[family * width + same]) same++;
      if (nth === 0 || same < width) family++;
      for (let at = 0; at < width; at++) bases[family * width + at] = keys[key + at];
      const firstTail = wordAt(keys, key + width, key + keyBytes);
      firstRanks[order[nth]] = rank;
      for (let left = masks[order[nth]]; left !== 0; left &= left - 1, rank++) {
        families[rank] = family;
        tails[rank] = firstTail | (31 - Math.clz32(left & -left));
      }
    }
    return firstRanks;
  }

  private rankRows({ places, masks }: ValueBlocks, firstRanks: Uint32Array): void {
    const { sourceRanks: ranks, counts } = this;
    for (let row = 0; row < ranks.length; row++) {
      const block = places[row] >>> BLOCK_BITS;
      const rank = firstRanks[block] + countOnes(masks[block] & ~(-1 << (places[row] & BLOCK_MASK)));
      ranks[row] = rank;
      counts[rank]++;
    }
  }

  /** For each row. */
  get ranks(): Ranks {
    return this.sourceRanks;
  }

  get distinct(): number {
    return this.counts.length;
  }

  /** Rows that are not empty. */
  get filled(): number {
    return this.rows - this.counts[0];
  }

  value(rank: number): Uint8Array {
    const value = new Uint8Array(this.shape.width);
    this.copyValue(rank, value);
    return value;
  }

  copyValue(rank: number, value: Uint8Array): void {
    const { width } = this.shape;
    for (let at = 0; at < width; at++) value[at] = this.bases[this.families[rank] * width + at];
    setTail(this.shape, value, this.tails[rank]);
  }

  /** The distinct values of a tag column, a row for each rank. */
  tags(): CodedColumn {
    const [numbers, additions] = [this.families, this.tails].map(({ buffer }) => new Int32Array(buffer));
    return { bases: this.bases.subarray(0, (numbers[this.distinct - 1] + 1) * TAG_BYTES), numbers, additions };
  }

  /** Of the values other than the empty one, in the order of their first ranks. */
  spellings(): readonly Spelling[] {
    if (this.knownSpellings) return this.knownSpellings;
    const found = new Map<number, Spelling>();
    for (let rank = 1; rank < this.distinct; ) rank = this.addSpellings(rank, found);
    this.knownSpellings = [...found.values()];
    return this.knownSpellings;
  }

  /** Takes the values of one family from rank `first` on, which differ only in their tails. Gives the next rank. */
  private addSpellings(first: number, found: Map<number, Spelling>): number {
    const { shape, families, tails, counts, scratch } = this;
    this.copyValue(first, scratch);
    const length = tailEnd(shape, scratch);
    const start = tailStart(shape, scratch, length);
    const isText = shape.kind === "text";
    let spelling: Spelling | undefined;
    let [head, headLow, headHigh] = [-1, 0, 0];
    let rank = first;
    for (; rank < tails.length && families[rank] === families[first]; rank++) {
      const tail = tails[rank];
      const above = isText ? (tail / 10) | 0 : tail >>> 8;
      // Consecutive values mostly differ only in their last byte, so the bounds of the others are kept.
      if (above !== head) {
        head = above;
        putTail(shape, scratch, start, length, tail);
        headLow = 255;
        headHigh = 0;
        for (let at = 0; at < length - 1; at++) {
          headLow = Math.min(headLow, scratch[at] || 255);
          headHigh = Math.max(headHigh, scratch[at]);
        }
      }
      const last = start === length ? scratch[length - 1] : isText ? DIGIT_ZERO + tail - 10 * above : tail & 255;
      const low = Math.min(headLow, last || 255);
      const high = Math.max(headHigh, last);
      if (spelling?.low !== low || spelling.high !== high) {
        const key = (length << 16) | (low << 8) | high;
        spelling = found.get(key);
        if (!spelling) {
          spelling = { length, low, high, rows: 0 };
          found.set(key, spelling);
        }
      }
      spelling.rows += counts[rank];
    }
    return rank;
  }

  /** The rows in the order of an index, ties in row order. Undefined if the ranks cannot give it. */
  indexOrder(): Uint32Array | undefined {
    const { shape, families, counts, ranks } = this;
    const { width } = shape;
    // Text compares digit by digit, so "A10" comes before "A9".
    if (shape.kind === "text") return undefined;
    const bases = this.bases.subarray(width, (families[this.distinct - 1] + 1) * width);
    const base = (family: number): Uint8Array => bases.subarray(family * width);
    const order = sortKeys(bases, width, identityStart(shape));
    // Tags that differ only in their flags are in two families, whose values would have to be merged.
    if (
      order.some(
        (one, nth) => nth > 0 && compareBytes(base(one), base(order[nth - 1]), identityStart(shape), width) === 0,
      )
    )
      return undefined;
    const firstRanks = new Uint32Array(order.length + 1).fill(this.distinct);
    for (let rank = this.distinct - 1; rank >= 0; rank--) firstRanks[families[rank] - 1] = rank;
    const starts = new Uint32Array(this.distinct);
    for (let nth = 0, start = 0; nth < order.length; nth++)
      for (let rank = firstRanks[order[nth]]; rank < firstRanks[order[nth] + 1]; start += counts[rank++])
        starts[rank] = start;
    const rows = new Uint32Array(ranks.length);
    for (let row = 0; row < ranks.length; row++) rows[starts[ranks[row]]++] = row;
    return rows;
  }

  needsCode(rank: number, unused: Unused): boolean {
    return this.counts[rank] > 0 || unused === "choices" || (unused === "empty" && rank === 0);
  }

  /**
   * Covers the values with the fewest entries, and stops once no dictionary could hold them.
   * `visit` gets each rank with its entry, and the rank of that entry.
   */
  cover(lowBits: number, unused: Unused, visit?: (rank: number, entry: number, base: number) => void): number {
    let entries = 0;
    for (let base = 0; base < this.distinct && entries <= MOST_ENTRIES; ) {
      if (!this.needsCode(base, unused)) {
        base++;
        continue;
      }
      const end = entryEnd(this.families, this.tails, base, lowBits);
      if (visit) for (let rank = base; rank < end; rank++) if (this.needsCode(rank, unused)) visit(rank, entries, base);
      entries++;
      base = end;
    }
    return entries;
  }

  /** More low bits than this could not help. */
  get mostLowBits(): number {
    const { kind, width } = this.shape;
    return Math.min(MAX_LOW_BITS, kind === "text" ? Math.ceil(width * Math.log2(10)) : 8 * width);
  }

  /** The entries that a cover takes. A count that no dictionary could hold is only a lower bound. */
  coverSize(lowBits: number, unused: Unused): number {
    const { counts, families } = this;
    this.isAllUsed ??= !counts.includes(0, 1);
    // If the empty value alone is unused, and could share no entry, it adds just its own.
    if (unused !== "none" && this.isAllUsed && (counts[0] > 0 || families[1] !== families[0]))
      return this.coverSize(lowBits, "none") + Number(counts[0] === 0);
    const sizes = this.coverSizes[unused];
    sizes[lowBits] ??= this.cover(lowBits, unused);
    return sizes[lowBits];
  }
}
