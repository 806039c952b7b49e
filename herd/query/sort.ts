import { sortKeys } from "../../image/radix.js";
import { allOnes, compareBytes, getBits, putBits } from "../../image/store/bytes.js";
import { type Field, fieldBits, identityStart } from "../../image/store/layout.js";
import { HOLE, NARROW } from "../../image/store/slot.js";
import type { PackedTable } from "./packed.js";

/** A field of up to this many bits is sorted by counting its codes. */
const MAX_COUNTED_BITS = 16;

/** Ranks from 0 in order of value, equal values alike. */
function rankValues(field: Field, values: Uint8Array): { ranks: Uint32Array; count: number } {
  const { width } = field;
  const valueAt = (at: number): Uint8Array => values.subarray(at * width, (at + 1) * width);
  const order = sortKeys(values, width, identityStart(field));
  const ranks = new Uint32Array(order.length);
  let rank = 0;
  for (let at = 1; at < order.length; at++) {
    if (compareBytes(valueAt(order[at]), valueAt(order[at - 1]), identityStart(field), width) !== 0) rank++;
    ranks[order[at]] = rank;
  }
  return { ranks, count: rank + 1 };
}

function codesInUse(table: PackedTable, field: Field): number[] {
  const codes = new Set<number>();
  for (let record = 0; record < table.used; record++)
    if (table.pointer(record) === NARROW)
      codes.add(getBits(table.slots, record * table.layout.slotBits + field.bitOffset, fieldBits(field)));
  return [...codes];
}

/** Works out once how the field's codes sort, so that each sort is only counting, with no comparing. */
function countingSorter(table: PackedTable, field: Field): () => Uint32Array {
  const { view, marked } = table;
  const { slotBits } = table.layout;
  const { width, bitOffset } = field;
  const mask = allOnes(fieldBits(field));
  const keys = new Uint32Array(table.used);
  const codes = codesInUse(table, field);
  const values = new Uint8Array((codes.length + marked.length) * width);
  const valueAt = (at: number): Uint8Array => values.subarray(at * width, (at + 1) * width);
  const slot = new Uint8Array((slotBits >> 3) + 1);
  for (const [at, code] of codes.entries()) {
    putBits(slot, bitOffset, fieldBits(field), code);
    table.decode(field, slot, 0, valueAt(at));
  }
  for (const [at, record] of marked.entries())
    if (table.pointer(record) !== HOLE) table.read(field, record, valueAt(codes.length + at));
  const { ranks, count: holeRank } = rankValues(field, values);
  const codeRanks = new Uint32Array(mask + 1);
  for (const [at, code] of codes.entries()) codeRanks[code] = ranks[at];
  const markedRanks = marked.map((record, at) =>
    table.pointer(record) === HOLE ? holeRank : ranks[codes.length + at],
  );
  return () => {
    for (let record = 0, bit = bitOffset; record < keys.length; record++, bit += slotBits)
      keys[record] = codeRanks[(view.getInt32(bit >>> 3, true) >>> (bit & 7)) & mask];
    for (let at = 0; at < marked.length; at++) keys[marked[at]] = markedRanks[at];
    return orderByKey(keys, holeRank);
  };
}

/** Leaves out the records with the highest key. */
function orderByKey(keys: Uint32Array, highest: number): Uint32Array {
  const starts = new Uint32Array(highest + 2);
  for (let record = 0; record < keys.length; record++) starts[keys[record] + 1]++;
  for (let key = 1; key <= highest; key++) starts[key] += starts[key - 1];
  const kept = starts[highest];
  const order = new Uint32Array(keys.length);
  for (let record = 0; record < keys.length; record++) order[starts[keys[record]]++] = record;
  return order.subarray(0, kept);
}

function sortDecoded(table: PackedTable, field: Field, live: Uint32Array): Uint32Array {
  const values = new Uint8Array(live.length * field.width);
  const value = new Uint8Array(field.width);
  for (let at = 0; at < live.length; at++) values.set(table.read(field, live[at], value), at * field.width);
  return sortKeys(values, field.width, identityStart(field)).map((at) => live[at]);
}

/** Gives a function that sorts the table's records by the field, ties in record order. */
export function sorterFor(table: PackedTable, field: Field, live: () => Uint32Array): () => Uint32Array {
  return fieldBits(field) <= MAX_COUNTED_BITS ? countingSorter(table, field) : () => sortDecoded(table, field, live());
}
