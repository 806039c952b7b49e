import { sortKeys } from "../radix.js";
import { allOnes, compareBytes, putBits } from "../store/bytes.js";
import { entryCount } from "../store/dictionary.js";
import { type Field, fieldBits, identityStart } from "../store/layout.js";
import { HOLE } from "../store/slot.js";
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

/** Works out once how the field's codes sort, so that each sort is two passes over the slots with no comparing. */
function countingSorter(table: PackedTable, field: Field): () => Uint32Array {
  const { view, used, marked, layout } = table;
  const { slotBits } = layout;
  const { width, bitOffset } = field;
  const mask = allOnes(fieldBits(field));
  const codes = field.dictionaryAnchor === 0 ? mask + 1 : entryCount(table.volume, field) << field.lowBits;
  const values = new Uint8Array((codes + marked.length) * width);
  const slot = new Uint8Array((slotBits >> 3) + 1);
  for (let code = 0; code < codes; code++) {
    putBits(slot, bitOffset, fieldBits(field), code);
    table.decode(field, slot, 0, values.subarray(code * width, (code + 1) * width));
  }
  marked.forEach((record, at) => {
    if (table.pointer(record) !== HOLE)
      table.read(field, record, values.subarray((codes + at) * width).subarray(0, width));
  });
  const { ranks, count: holeRank } = rankValues(field, values);
  const markedRanks = marked.map((record, at) => (table.pointer(record) === HOLE ? holeRank : ranks[codes + at]));
  const keys = new Uint32Array(used);
  return () => {
    for (let record = 0, bit = bitOffset; record < used; record++, bit += slotBits) {
      const code = (view.getInt32(bit >>> 3, true) >>> (bit & 7)) & mask;
      keys[record] = code < codes ? ranks[code] : holeRank;
    }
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
