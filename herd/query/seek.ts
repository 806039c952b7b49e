// Searches in an index.
import { wordAt } from "../../image/radix.js";
import { TAG_BYTES, TAG_IDENTITY_OFFSET } from "../../image/schema/tag.js";
import { indexTree } from "../../image/store/indexes.js";
import type { Field } from "../../image/store/layout.js";
import { compareValues } from "../../image/store/records.js";
import { walkTree } from "../../image/store/tree.js";
import type { PackedTable } from "./packed.js";

/** Few enough for a large herd's table to stay in the processor's cache, and enough for a search to end soon. */
const PLACES_A_RECORD = 1.75;
const HIGH_WORDS = 2 ** 16;

const highWord = (tag: Uint8Array): number => wordAt(tag, TAG_IDENTITY_OFFSET, TAG_BYTES - 4);
const lowWord = (tag: Uint8Array): number => wordAt(tag, TAG_BYTES - 4, TAG_BYTES);

export class Index {
  /** The leaves, end to end. */
  readonly records: Uint32Array;
  protected readonly value: Uint8Array;

  constructor(
    protected readonly table: PackedTable,
    protected readonly field: Field,
  ) {
    const { volume } = table;
    this.records = new Uint32Array(volume.root.tables[field.table].live);
    this.value = new Uint8Array(field.width);
    let count = 0;
    walkTree(volume, indexTree(volume.layout, field), (_, level, entries) => {
      if (level > 0) return;
      this.records.set(entries, count);
      count += entries.length;
    });
  }

  /** The records with this value, in record order. */
  equalTo(value: Uint8Array): Uint32Array {
    return this.records.subarray(this.entriesBelow(value, 0), this.entriesBelow(value, 1));
  }

  private entriesBelow(value: Uint8Array, order: 0 | 1): number {
    const { table, field, records } = this;
    let low = 0;
    for (let high = records.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (compareValues(field, table.read(field, records[middle], this.value), value) < order) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/**
 * Finds a tag through a hash table of the index's keys, so that a search touches one place in memory.
 * A tag's identity is two words: the high one has its country code and its number's top 6 bits.
 */
export class TagIndex extends Index {
  /** Each high word has its own part of the table, from this place up to the next word's. */
  private readonly starts = new Int32Array(HIGH_WORDS + 1);
  /** For each place: a low word, and its first record's number plus 1, or 0 if the place is free. */
  private readonly places: Int32Array;

  constructor(table: PackedTable, field: Field) {
    super(table, field);
    const { starts, records, value } = this;
    const [highs, lows] = [new Uint16Array(records.length), new Int32Array(records.length)];
    for (let nth = 0; nth < records.length; nth++) {
      highs[nth] = highWord(table.read(field, records[nth], value));
      lows[nth] = lowWord(value);
      starts[highs[nth] + 1]++;
    }
    for (let high = 1; high <= HIGH_WORDS; high++)
      starts[high] = starts[high - 1] + Math.ceil(PLACES_A_RECORD * starts[high]);
    const places = new Int32Array(2 * starts[HIGH_WORDS]);
    this.places = places;
    for (let nth = 0; nth < records.length; nth++) {
      const at = this.placeOf(highs[nth], lows[nth]);
      places[at] = lows[nth];
      places[at + 1] ||= records[nth] + 1;
    }
  }

  /** The first record with this tag, whatever its flags. */
  firstWithTag(tag: Uint8Array): number | undefined {
    return this.first(highWord(tag), lowWord(tag));
  }

  first(high: number, low: number): number | undefined {
    const next = this.starts[high] === this.starts[high + 1] ? 0 : this.places[this.placeOf(high, low) + 1];
    return next === 0 ? undefined : next - 1;
  }

  private placeOf(high: number, low: number): number {
    const { places } = this;
    const start = this.starts[high];
    const end = this.starts[high + 1];
    // Multiplying by the golden ratio spreads a run of numbers evenly.
    let place = start + (((Math.imul(low, 0x9e3779b1) >>> 0) * 2 ** -32 * (end - start)) | 0);
    while (places[2 * place] !== low && places[2 * place + 1] !== 0) place = place + 1 === end ? start : place + 1;
    return 2 * place;
  }
}
