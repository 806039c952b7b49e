// The part of an image that never changes: how each table's slots and each column's field are coded.
import { LOG, TABLE, type TableId } from "../schema/schema.js";
import { TAG_BYTES, TAG_IDENTITY_OFFSET } from "../schema/tag.js";
import type { ValueShape } from "../schema/value.js";
import { type Eeprom, PAGE_BYTES } from "./api.js";
import { allOnes } from "./bytes.js";
import { invalid } from "./faults.js";
import * as format from "./format.js";
import type { Header } from "./header.js";
import { columnEntryFields, tableEntryFields } from "./parsers.generated.js";

const { COLUMN_ENTRY, TABLE_ENTRY } = format;

/** A field is `cells` cells of `bits` bits or, if it has a dictionary, `lowBits` bits and an entry number of `bits`. */
export interface Field extends ValueShape {
  column: number;
  table: TableId;
  /** Anchor numbers, or 0 for none. */
  indexAnchor: number;
  dictionaryAnchor: number;
  bitOffset: number;
  /** The highest cell, or the highest entry number. */
  limit: number;
  cells: number;
  bits: number;
  cellOffset: number;
  lowBits: number;
  /** The address of entry 0. */
  dictionary: number;
  /** Where the value lies in a wide record. */
  rowOffset: number;
}

export interface SlotFormat {
  /** With the check bits, which come last. */
  slotBits: number;
  /** A slot whose mark is all ones holds no fields: it points to a wide record, or is a hole. */
  markOffset: number;
  markBits: number;
  checkBits: number;
  idBytes: number;
}

/** A growing run of bytes: an extent that the builder laid down, then pages found through a map. */
export interface Vector {
  anchor: number;
  basePage: number;
}

export interface TableLayout extends SlotFormat {
  id: TableId;
  fields: readonly Field[];
  slots: Vector;
  wide: Vector;
  wideBytes: number;
}

export interface Layout {
  tables: readonly [TableLayout, TableLayout];
  fields: readonly Field[];
}

export function fieldBits(field: Pick<Field, "cells" | "bits" | "lowBits">): number {
  return field.cells * field.bits + field.lowBits;
}

/** Values are compared from this byte on. */
export function identityStart(shape: ValueShape): number {
  return shape.kind === "tag" ? TAG_IDENTITY_OFFSET : 0;
}

export function pointerOffset(slot: SlotFormat): number {
  return slot.markOffset >= 8 * slot.idBytes ? 0 : slot.markOffset + slot.markBits;
}

/** Record numbers stay below this one, which as a pointer makes a slot a hole. */
export function idLimit(slot: Pick<SlotFormat, "idBytes">): number {
  return allOnes(8 * slot.idBytes);
}

/** The values, or at least room for the link of the free list, and a CRC-16. */
export function wideRecordBytes(shapes: readonly ValueShape[]): number {
  const rowBytes = shapes.reduce((sum, shape) => sum + shape.width, 0);
  return Math.max(rowBytes, 3) + 2;
}

function fieldInRange(field: Field, header: Header): boolean {
  const isAnchor = (anchor: number): boolean =>
    anchor === 0 || (anchor >= format.VECTOR_ANCHORS && anchor < header.anchors);
  if (field.kind === undefined || field.width < 1 || field.width > format.MAX_VALUE_BYTES) return false;
  if (field.kind === "tag" && field.width !== TAG_BYTES) return false;
  if (!isAnchor(field.indexAnchor) || !isAnchor(field.dictionaryAnchor)) return false;
  if (field.bits > format.MAX_ENTRY_BITS || field.limit > allOnes(field.bits)) return false;
  if (field.dictionaryAnchor === 0) return field.cells <= field.width && field.bits <= 8 && field.lowBits === 0;
  return (
    field.cells === 1 &&
    field.lowBits <= format.MAX_LOW_BITS &&
    field.dictionary >= header.dictionariesStart &&
    field.dictionary + (field.limit + 1) * field.width <= header.poolStart * PAGE_BYTES
  );
}

function readFields(eeprom: Eeprom, header: Header, table: TableId): Field[] {
  const fields: Field[] = [];
  const bytes = new Uint8Array(COLUMN_ENTRY.bytes);
  const first = table === TABLE ? 0 : header.columnCounts[TABLE];
  let rowOffset = 0;
  for (let column = first; column < first + header.columnCounts[table]; column++) {
    eeprom.read(format.COLUMNS_START + column * COLUMN_ENTRY.bytes, bytes);
    const { kind, ...entry } = columnEntryFields(bytes);
    const field: Field = { column, table, kind: format.VALUE_KINDS[kind], ...entry, rowOffset };
    if (!fieldInRange(field, header)) throw invalid(`the code of column ${column + 1}`);
    fields.push(field);
    rowOffset += field.width;
  }
  return fields;
}

function tableInRange(table: TableLayout): boolean {
  const dataBits = table.slotBits - table.checkBits;
  let end = 0;
  for (const field of table.fields) {
    if (field.bitOffset !== end) return false;
    end += fieldBits(field);
  }
  return (
    (table.idBytes === 2 || table.idBytes === 3) &&
    table.slotBits <= format.MAX_SLOT_BITS &&
    table.checkBits >= 1 &&
    table.checkBits <= format.MAX_CHECK_BITS &&
    table.markBits >= 1 &&
    table.markBits <= format.MAX_ENTRY_BITS &&
    end <= dataBits &&
    table.markOffset + table.markBits <= dataBits &&
    pointerOffset(table) + 8 * table.idBytes <= dataBits
  );
}

function readTable(eeprom: Eeprom, header: Header, id: TableId): TableLayout {
  const bytes = new Uint8Array(TABLE_ENTRY.bytes);
  eeprom.read(format.TABLES_START + id * TABLE_ENTRY.bytes, bytes);
  const fields = readFields(eeprom, header, id);
  const { slotBase, wideBase, ...slot } = tableEntryFields(bytes);
  const table: TableLayout = {
    id,
    fields,
    ...slot,
    slots: { anchor: 2 * id, basePage: slotBase },
    wide: { anchor: 2 * id + 1, basePage: wideBase },
    wideBytes: wideRecordBytes(fields),
  };
  if (!tableInRange(table)) throw invalid("the layout of a record");
  return table;
}

export function readLayout(eeprom: Eeprom, header: Header): Layout {
  const tables = [readTable(eeprom, header, TABLE), readTable(eeprom, header, LOG)] as const;
  return { tables, fields: tables.flatMap((table) => table.fields) };
}
