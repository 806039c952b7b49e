// Filters turn the value into the bits that a slot would hold, and compare those without decoding any record.
import { allOnes, getBits } from "../../image/store/bytes.js";
import { entryCount } from "../../image/store/dictionary.js";
import { type Field, fieldBits, identityStart } from "../../image/store/layout.js";
import { compareValues } from "../../image/store/records.js";
import { fitsCells, HOLE, putCells, putEntry } from "../../image/store/slot.js";
import { tailDistance } from "../../image/store/tail.js";
import type { PackedTable } from "./packed.js";

/** What one 32-bit read holds, wherever in a byte it starts. */
const WORD_BITS = 24;

export interface Wanted {
  field: Field;
  value: Uint8Array;
}

/** Every slot that codes the value, with its other fields zero. Dictionary entries can overlap, and tags' flags vary. */
function patternsOf(table: PackedTable, { field, value }: Wanted): Uint8Array[] {
  const blank = (): Uint8Array => new Uint8Array((table.layout.slotBits >> 3) + 1);
  if (field.dictionaryAnchor === 0) {
    const sought = value.slice().fill(0, 0, identityStart(field));
    if (!fitsCells(field, sought)) return [];
    const pattern = blank();
    putCells(field, pattern, 0, sought);
    return [pattern];
  }
  const patterns: Uint8Array[] = [];
  const sought = value.slice();
  for (let entry = entryCount(table.volume, field) - 1; entry >= 0; entry--) {
    const base = table.entry(field, entry);
    for (let at = 0; at < identityStart(field); at++) sought[at] = base[at];
    const low = tailDistance(field, base, sought);
    if (low < 0 || low > allOnes(field.lowBits)) continue;
    patterns.push(blank());
    putEntry(field, patterns[patterns.length - 1], 0, entry, low);
  }
  return patterns;
}

interface Word {
  offset: number;
  mask: number;
  bits: number;
}

/** Last bits first: they are the likeliest to differ. A tag's flags, in its first cells, are left out. */
function wordsOf(field: Field, pattern: Uint8Array): Word[] {
  const skipped = field.dictionaryAnchor === 0 ? identityStart(field) * field.bits : 0;
  const words: Word[] = [];
  for (let end = fieldBits(field); end > skipped; end -= WORD_BITS) {
    const count = Math.min(WORD_BITS, end - skipped);
    const offset = field.bitOffset + end - count;
    words.push({ offset, mask: allOnes(count), bits: getBits(pattern, offset, count) });
  }
  return words;
}

/** 1 or 0, for a number below 2^31, without a branch. */
const isZero = (number: number): number => (number - 1) >>> 31;

/** Every eighth slot starts at the same bit of a byte, so eight passes can count without shifting. */
function countSlots({ view, used, layout: { slotBits } }: PackedTable, { offset, mask, bits }: Word): number {
  let count = 0;
  for (let first = 0; first < 8; first++) {
    const bit = first * slotBits + offset;
    const shiftedMask = mask << (bit & 7);
    const shiftedBits = bits << (bit & 7);
    const end = (bit >>> 3) + ((used - first + 7) >> 3) * slotBits;
    for (let at = bit >>> 3; at < end; at += slotBits)
      count = (count + isZero((view.getInt32(at, true) & shiftedMask) ^ shiftedBits)) | 0;
  }
  return count;
}

function scan(
  { view, used, layout: { slotBits } }: PackedTable,
  { offset, mask, bits }: Word,
  found: Uint32Array,
): number {
  let count = 0;
  for (let record = 0, bit = offset; record < used; record++, bit += slotBits) {
    // Storing every record and counting only the hits spares a branch that no processor can predict.
    found[count] = record;
    count += isZero(((view.getInt32(bit >>> 3, true) >>> (bit & 7)) & mask) ^ bits);
  }
  return count;
}

function narrowDown(
  { view, layout: { slotBits } }: PackedTable,
  word: Word,
  found: Uint32Array,
  count: number,
): number {
  const { offset, mask, bits } = word;
  let kept = 0;
  for (let at = 0; at < count; at++) {
    const record = found[at];
    const bit = record * slotBits + offset;
    found[kept] = record;
    kept += isZero(((view.getInt32(bit >>> 3, true) >>> (bit & 7)) & mask) ^ bits);
  }
  return kept;
}

/** A narrow slot matches if it has all the words of one alternative. */
function alternativesFor(table: PackedTable, wanted: readonly Wanted[]): Word[][] {
  let alternatives: Word[][] = [[]];
  for (const one of wanted) {
    const choices = patternsOf(table, one).map((pattern) => wordsOf(one.field, pattern));
    alternatives = alternatives.flatMap((words) => choices.map((more) => [...words, ...more]));
  }
  return alternatives;
}

const EVERY_SLOT: Word = { offset: 0, mask: 0, bits: 0 };

export class Filter {
  private readonly hits: Uint32Array;
  private readonly found: Uint32Array;
  private readonly isMarked: Uint8Array;

  constructor(private readonly table: PackedTable) {
    this.hits = new Uint32Array(table.used);
    this.found = new Uint32Array(table.used);
    this.isMarked = new Uint8Array(table.used);
    for (const record of table.marked) this.isMarked[record] = 1;
  }

  count(wanted: readonly Wanted[]): number {
    const { table } = this;
    const alternatives = alternativesFor(table, wanted);
    if (alternatives.some((words) => words.length !== 1)) return this.matching(wanted).length;
    let count = 0;
    for (const [word] of alternatives) {
      this.hits.set(table.marked);
      count += countSlots(table, word) - narrowDown(table, word, this.hits, table.marked.length);
    }
    return count + table.marked.filter((record) => this.wideMeets(record, wanted)).length;
  }

  /** The records that hold every wanted value, in record order. The array is good until the next call. */
  matching(wanted: readonly Wanted[]): Uint32Array {
    const { table, hits, found, isMarked } = this;
    const alternatives = alternativesFor(table, wanted);
    let total = 0;
    for (const [first = EVERY_SLOT, ...rest] of alternatives) {
      let count = scan(table, first, hits);
      for (const word of rest) count = narrowDown(table, word, hits, count);
      for (let at = 0; at < count; at++) if (!isMarked[hits[at]]) found[total++] = hits[at];
    }
    const narrow = total;
    for (const record of table.marked) if (this.wideMeets(record, wanted)) found[total++] = record;
    const records = found.subarray(0, total);
    return alternatives.length > 1 || total > narrow ? records.sort() : records;
  }

  private wideMeets(record: number, wanted: readonly Wanted[]): boolean {
    const { table } = this;
    const pointer = table.pointer(record);
    if (pointer === HOLE) return false;
    const start = pointer * table.layout.wideBytes;
    return wanted.every(
      ({ field, value }) => compareValues(field, table.wide.subarray(start + field.rowOffset), value) === 0,
    );
  }
}
