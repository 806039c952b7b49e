// The distinct values of a column, or of several that may share a dictionary, in the order that a dictionary covers.
import { sortKeys } from "../radix.js";
import type { ValueShape } from "../schema/value.js";
import { MAX_LOW_BITS } from "../store/format.js";
import { getTail, putTail, tailEnd, tailStart } from "../store/tail.js";

/** Which values that no row holds still get a code. */
export type Unused = "choices" | "empty" | "none";

const TAIL_BYTES = 4;

function joined(parts: readonly Uint8Array[]): Uint8Array {
  const all = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    all.set(part, at);
    at += part.length;
  }
  return all;
}

/** Each value with its tail made zero, and then the tail. */
function splitTails(shape: ValueShape, values: Uint8Array): Uint8Array {
  const { width } = shape;
  const count = values.length / width;
  const keys = new Uint8Array(count * (width + TAIL_BYTES));
  const value = new Uint8Array(width);
  for (let row = 0, out = 0; row < count; row++) {
    for (let at = 0; at < width; at++) value[at] = values[row * width + at];
    const end = tailEnd(shape, value);
    const start = tailStart(shape, value, end);
    const tail = getTail(shape, value, start, end);
    putTail(shape, value, start, end, 0);
    for (let at = 0; at < width; at++) keys[out++] = value[at];
    for (let shift = 24; shift >= 0; shift -= 8) keys[out++] = tail >>> shift;
  }
  return keys;
}

/** A value's rank is its place among the distinct values. Rank 0 is the empty value, held by a row or not. */
export class Census {
  /** For each row of each source, end to end. */
  readonly ranks: Uint32Array;
  /** By rank. Only values of one family can share an entry. */
  readonly tails: Uint32Array;
  readonly counts: Uint32Array;
  private readonly families: Uint32Array;
  private readonly samples: Uint32Array;
  private readonly values: Uint8Array;
  private readonly entryCounts = new Map<Unused, number[]>();

  constructor(
    readonly shape: ValueShape,
    sources: readonly Uint8Array[],
    choices: readonly number[] = [],
  ) {
    const { width } = shape;
    const rows = sources.reduce((sum, source) => sum + source.length / width, 0);
    this.values = joined([...sources, new Uint8Array(width), Uint8Array.from(choices)]);
    const keyBytes = width + TAIL_BYTES;
    const keys = splitTails(shape, this.values);
    const view = new DataView(keys.buffer);
    const order = sortKeys(keys, keyBytes);
    const [tails, counts, families, samples] = [0, 1, 2, 3].map(() => new Uint32Array(order.length));
    this.ranks = new Uint32Array(rows);
    let rank = -1;
    let family = 0;
    for (const row of order) {
      let same = 0;
      while (rank >= 0 && same < keyBytes && keys[row * keyBytes + same] === keys[samples[rank] * keyBytes + same])
        same++;
      if (same < keyBytes) {
        samples[++rank] = row;
        families[rank] = same < width ? ++family : family;
        tails[rank] = view.getUint32(row * keyBytes + width);
      }
      if (row >= rows) continue;
      this.ranks[row] = rank;
      counts[rank]++;
    }
    [this.tails, this.counts, this.families, this.samples] = [tails, counts, families, samples].map((list) =>
      list.slice(0, rank + 1),
    );
  }

  get distinct(): number {
    return this.counts.length;
  }

  /** Rows that are not empty. */
  get filled(): number {
    return this.ranks.length - this.counts[0];
  }

  value(rank: number): Uint8Array {
    const start = this.samples[rank] * this.shape.width;
    return this.values.subarray(start, start + this.shape.width);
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
