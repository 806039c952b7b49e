// An index lists a table's record numbers in order of a column's value, and then of the number.
import { Cursor, NO_ENTRY } from "./cursor.js";
import { damaged } from "./faults.js";
import type { Field, Layout } from "./layout.js";
import type { Tree } from "./node.js";
import type { Records } from "./records.js";
import { insertAfter, removeEntry } from "./tree.js";

/** An entry that lands right after one of this many newest records is taken for part of a rising run. */
export const RUN_REACH = 4;

export function indexTree(layout: Layout, field: Field): Tree {
  return { anchor: field.indexAnchor, leafBytes: layout.tables[field.table].idBytes };
}

export function indexedFields(fields: readonly Field[]): Field[] {
  return fields.filter((field) => field.indexAnchor !== 0);
}

export function openIndex({ volume }: Records, field: Field): Cursor {
  return new Cursor(volume, indexTree(volume.layout, field));
}

/** A cursor at the last entry that does not come after this value and record number. */
export function locate(records: Records, field: Field, value: Uint8Array, record: number): Cursor {
  const cursor = openIndex(records, field);
  cursor.locate((entry) => (records.compare(field, entry, value) || entry - record) > 0);
  return cursor;
}

/** @param value What the record is about to hold. Its slot is not read. */
export function addToIndex(records: Records, field: Field, record: number, value: Uint8Array): void {
  const cursor = locate(records, field, value, record);
  const previous = cursor.entry();
  insertAfter(cursor, record, previous !== NO_ENTRY && previous < record && record - previous <= RUN_REACH);
}

export function removeFromIndex(records: Records, field: Field, record: number): void {
  const cursor = locate(records, field, records.value(field, record), record);
  if (cursor.entry() !== record) throw damaged(`the index of column ${field.column + 1}`);
  removeEntry(cursor, 0);
}
