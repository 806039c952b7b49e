// Searches in an index, with each key read from the record's packed slot.
import { homeOf } from "../../image/hash.js";
import { TAG_BYTES, TAG_IDENTITY_OFFSET } from "../../image/schema/tag.js";
import { NO_RECORD } from "../../image/store/api.js";
import { allOnes } from "../../image/store/bytes.js";
import { entryCount } from "../../image/store/dictionary.js";
import { indexTree } from "../../image/store/indexes.js";
import { type Field, fieldBits } from "../../image/store/layout.js";
import { compareValues } from "../../image/store/records.js";
import { NARROW } from "../../image/store/slot.js";
import { walkTree } from "../../image/store/tree.js";
import type { PackedTable } from "./packed.js";

/** The most bits that one 32-bit read holds, wherever in a byte they start. */
const WORD_BITS = 25;
/** With at least this many places for each record, nearly every search ends at its first. */
const PLACES_A_RECORD = 3;

/** Country and number as one number, which sorts as tags do. */
export function tagKey(tag: Uint8Array): number {
  let key = 0;
  for (let at = TAG_IDENTITY_OFFSET; at < TAG_BYTES; at++) key = key * 256 + tag[at];
  return key;
}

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

export class TagIndex extends Index {
  /** The key of each dictionary entry, if a slot's code can be read in one word. */
  private readonly bases: Float64Array | undefined;
  /** A hash table of the first record with each tag. It holds no keys: those stay in the packed slots. */
  private readonly firsts: Int32Array;
  private readonly hasMarked: boolean;

  constructor(table: PackedTable, field: Field) {
    super(table, field);
    this.hasMarked = table.marked.length > 0;
    if (field.dictionaryAnchor !== 0 && fieldBits(field) <= WORD_BITS) {
      const length = entryCount(table.volume, field);
      this.bases = Float64Array.from({ length }, (_, entry) => tagKey(table.entry(field, entry)));
    }
    this.firsts = new Int32Array(2 ** (32 - Math.clz32(PLACES_A_RECORD * this.records.length + 1))).fill(NO_RECORD);
    for (const record of this.records) {
      const place = this.placeOf(this.keyOf(record));
      if (this.firsts[place] === NO_RECORD) this.firsts[place] = record;
    }
  }

  first(key: number): number {
    return this.firsts[this.placeOf(key)];
  }

  private placeOf(key: number): number {
    const { firsts } = this;
    let place = homeOf(key, firsts.length);
    while (firsts[place] !== NO_RECORD && this.keyOf(firsts[place]) !== key) place = (place + 1) & (firsts.length - 1);
    return place;
  }

  private keyOf(record: number): number {
    const { table, field, bases } = this;
    if (!bases || (this.hasMarked && table.pointer(record) !== NARROW))
      return tagKey(table.read(field, record, this.value));
    const bit = record * table.layout.slotBits + field.bitOffset;
    const word = table.view.getInt32(bit >>> 3, true) >>> (bit & 7);
    return bases[(word >>> field.lowBits) & allOnes(field.bits)] + (word & allOnes(field.lowBits));
  }
}
