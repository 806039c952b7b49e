// The distinct values of a column, or of several that may share a dictionary, in the order that a dictionary covers.
import { sortKeys } from "../radix.js";
import type { ValueShape } from "../schema/value.js";
import { MAX_LOW_BITS } from "../store/format.js";
import { getTail, putTail, tailEnd, tailStart } from "../store/tail.js";

/** Which values that no row holds still get a code. */
export type Unused = "choices" | "empty" | "none";

const TAIL_BYTES = 4;

/** Each value with its tail made zero, and then the tail. */
function splitTails(shape: ValueShape, sources: readonly Uint8Array[]): Uint8Array {
  const { width } = shape;
  const keys = new Uint8Array(countValues(shape, sources) * (width + TAIL_BYTES));
  const value = new Uint8Array(width);
  let out = 0;
  for (const values of sources)
    for (let first = 0; first < values.length; first += width) {
      for (let at = 0; at < width; at++) value[at] = values[first + at];
      const end = tailEnd(shape, value);
      const start = tailStart(shape, value, end);
      const tail = getTail(shape, value, start, end);
      putTail(shape, value, start, end, 0);
      for (let at = 0; at < width; at++) keys[out++] = value[at];
      for (let shift = 24; shift >= 0; shift -= 8) keys[out++] = tail >>> shift;
    }
  return keys;
}

function countValues({ width }: ValueShape, sources: readonly Uint8Array[]): number {
  return sources.reduce((sum, source) => sum + source.length / width, 0);
}

/** For each key in this order, how many of its first bytes are those of the key before. */
function sharedStarts(keys: Uint8Array, keyBytes: number, order: Uint32Array): Uint8Array {
  const shared = new Uint8Array(order.length);
  for (let at = 1; at < order.length; at++) {
    const key = order[at] * keyBytes;
    const before = order[at - 1] * keyBytes;
    let same = 0;
    while (same < keyBytes && keys[key + same] === keys[before + same]) same++;
    shared[at] = same;
  }
  return shared;
}

/** A value's rank is its place among the distinct values. Rank 0 is the empty value, held by a row or not. */
export class DistinctValues {
  /** For each row of each source, end to end. */
  readonly ranks: Uint8Array | Uint16Array | Uint32Array;
  /** By rank. Only values of one family can share an entry. */
  readonly tails: Uint32Array;
  readonly counts: Uint32Array;
  private readonly families: Uint32Array;
  private readonly samples: Uint32Array;
  private readonly sources: readonly Uint8Array[];
  private readonly entryCounts = new Map<Unused, number[]>();

  constructor(
    readonly shape: ValueShape,
    sources: readonly Uint8Array[],
    choices: readonly number[] = [],
  ) {
    const { width } = shape;
    const rows = countValues(shape, sources);
    this.sources = [...sources, new Uint8Array(width), Uint8Array.from(choices)];
    const keyBytes = width + TAIL_BYTES;
    const keys = splitTails(shape, this.sources);
    const view = new DataView(keys.buffer);
    const order = sortKeys(keys, keyBytes);
    const shared = sharedStarts(keys, keyBytes, order);
    const distinct = shared.reduce((sum, same) => sum + Number(same < keyBytes), 0);
    [this.tails, this.counts, this.families, this.samples] = [0, 1, 2, 3].map(() => new Uint32Array(distinct));
    this.ranks = new (distinct > 2 ** 16 ? Uint32Array : distinct > 2 ** 8 ? Uint16Array : Uint8Array)(rows);
    for (let at = 0, rank = -1, family = 0; at < order.length; at++) {
      const row = order[at];
      if (shared[at] < keyBytes) {
        this.samples[++rank] = row;
        this.families[rank] = shared[at] < width ? ++family : family;
        this.tails[rank] = view.getUint32(row * keyBytes + width);
      }
      if (row >= rows) continue;
      this.ranks[row] = rank;
      this.counts[rank]++;
    }
  }

  get distinct(): number {
    return this.counts.length;
  }

  /** Rows that are not empty. */
  get filled(): number {
    return this.ranks.length - this.counts[0];
  }

  value(rank: number): Uint8Array {
    let start = this.samples[rank] * this.shape.width;
    let source = 0;
    while (start >= this.sources[source].length) start -= this.sources[source++].length;
    return this.sources[source].subarray(start, start + this.shape.width);
  }

  needsCode(rank: number, unused: Unused): boolean {
    return this.counts[rank] > 0 || unused === "choices" || (unused === "empty" && rank === 0);
  }

  /** Covers the values with the fewest entries. `visit` gets each rank with its entry, and the rank of that entry. */
  cover(lowBits: number, unused: Unused, visit?: (rank: number, entry: number, base: number) => void): number {
    const { families, tails } = this;
    const reach = 2 ** lowBits;
    let entries = 0;
    for (let rank = 0, base = -1; rank < tails.length; rank++) {
      if (!this.needsCode(rank, unused)) continue;
      if (base < 0 || families[rank] !== families[base] || tails[rank] - tails[base] >= reach) {
        base = rank;
        entries++;
      }
      visit?.(rank, entries - 1, base);
    }
    return entries;
  }

  /** The entries that a cover takes, by its low bits, as far as more bits could help. */
  coverSizes(unused: Unused): number[] {
    const { kind, width } = this.shape;
    const most = Math.min(MAX_LOW_BITS, kind === "text" ? Math.ceil(width * Math.log2(10)) : 8 * width);
    const sizes =
      this.entryCounts.get(unused) ?? Array.from({ length: most + 1 }, (_, bits) => this.cover(bits, unused));
    this.entryCounts.set(unused, sizes);
    return sizes;
  }
}
