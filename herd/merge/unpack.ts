// Decodes a table's records. A reader's image is mostly its base's, and decoding is the slowest part of a merge.
import type { Row } from "../../image/schema/schema.js";
import type { ValueCodec } from "../../image/schema/value.js";
import { compareBytes } from "../../image/store/bytes.js";
import { entryCount } from "../../image/store/dictionary.js";
import { HOLE, NARROW } from "../../image/store/slot.js";
import type { PackedTable } from "../query/packed.js";
import { rowReader } from "../query/table.js";

export interface UnpackedTable {
  packed: PackedTable;
  /** By record number; undefined for a deleted record. */
  records: (Row | undefined)[];
}

/** Equal slots mean equal records only while every entry of the earlier dictionaries is still in its place. */
function hasSameCodes(packed: PackedTable, earlier: PackedTable): boolean {
  return (
    JSON.stringify(packed.layout) === JSON.stringify(earlier.layout) &&
    earlier.layout.fields.every((field) => {
      const length = field.dictionaryAnchor === 0 ? 0 : entryCount(earlier.volume, field) * field.width;
      const [ours, theirs] = [packed, earlier].map(({ memory }) => memory.subarray(field.dictionary));
      return compareBytes(ours, theirs, 0, length) === 0;
    })
  );
}

/** @param like a table with the same columns and character set; a record whose slot is the same shares its row */
export function unpackTable(packed: PackedTable, codecs: readonly ValueCodec[], like?: UnpackedTable): UnpackedTable {
  const read = rowReader(packed, codecs);
  const known = like && hasSameCodes(packed, like.packed) ? like : undefined;
  const { slotBits } = packed.layout;
  const knownRow = (record: number): Row | undefined => {
    const [start, end] = [(record * slotBits) >>> 3, ((record + 1) * slotBits + 7) >>> 3];
    for (let at = start; at < end; at++) if (packed.slots[at] !== known?.packed.slots[at]) return undefined;
    return known?.records[record];
  };
  const records: (Row | undefined)[] = [];
  for (let record = 0; record < packed.used; record++) {
    const pointer = packed.pointer(record);
    records.push(pointer === HOLE ? undefined : (pointer === NARROW && knownRow(record)) || read(record));
  }
  return { packed, records };
}
