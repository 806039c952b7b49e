// Where every byte of an image goes.
import { loadImage } from "../image/file.js";
import type { ProgramDescription } from "../image/program/describe.js";
import { type Column, LOG } from "../image/schema/schema.js";
import { PAGE_BYTES } from "../image/store/api.js";
import { entryCount } from "../image/store/dictionary.js";
import { indexTree } from "../image/store/indexes.js";
import { type Field, fieldBits, type TableLayout, type Vector } from "../image/store/layout.js";
import { openVolume } from "../image/store/mount.js";
import { freePages } from "../image/store/pool.js";
import { HOLE } from "../image/store/slot.js";
import { basePages, pageMap } from "../image/store/vector.js";
import type { Volume } from "../image/store/volume.js";
import { capacityOf, guaranteedCapacityOf, treePages } from "./capacity.js";
import { programBytes, readProgram } from "./contents.js";
import { PackedTable } from "./query/packed.js";

export interface ColumnReport {
  name: string;
  type: Column["type"];
  /** In each slot, and in all of them. */
  bits: number;
  bytes: number;
  indexBytes: number;
  /** `bytes` is 0 for a dictionary that is shared with an earlier column. */
  dictionary?: { entries: number; room: number; lowBits: number; bytes: number; sharedWith?: string };
}

export interface TableReport {
  records: number;
  /** The records that this table can grow to with all the free memory, if new values resemble the present ones. */
  capacity: number;
  /** The records that it can grow to whatever values the new ones have. */
  guaranteed: number;
  /** Records that are stored at full width, because a value has no code. */
  wideRecords: number;
  slotBits: number;
  checkBits: number;
  columns: ColumnReport[];
}

export interface Part {
  name: string;
  bytes: number;
}

export interface ImageReport {
  name: string;
  formatVersion: number;
  /** The file's length, which `parts` add up to. */
  bytes: number;
  parts: Part[];
  /** The reader's memory, which the other four add up to. */
  memory: { bytes: number; used: number; journal: number; reserve: number; free: number };
  program: { bytes: number; sections: ProgramDescription["sectionBytes"]; savings: ProgramDescription["savings"] };
  table: TableReport;
  log: TableReport;
}

const totalBytes = (parts: readonly { bytes: number }[]): number => parts.reduce((sum, { bytes }) => sum + bytes, 0);

function dictionaryReport(volume: Volume, field: Field, columns: readonly Column[]): ColumnReport["dictionary"] {
  if (field.dictionaryAnchor === 0) return undefined;
  const owner = volume.layout.fields.findIndex(({ dictionaryAnchor }) => dictionaryAnchor === field.dictionaryAnchor);
  const size = { entries: entryCount(volume, field), room: field.limit + 1, lowBits: field.lowBits };
  return owner === field.column
    ? { ...size, bytes: size.room * field.width }
    : { ...size, bytes: 0, sharedWith: columns[owner].name };
}

function tableReport(packed: PackedTable, columns: readonly Column[]): TableReport {
  const { volume, layout } = packed;
  return {
    records: volume.root.tables[layout.id].live,
    capacity: capacityOf(volume, layout.id),
    guaranteed: guaranteedCapacityOf(volume, layout.id),
    wideRecords: packed.marked.filter((record) => packed.pointer(record) !== HOLE).length,
    slotBits: layout.slotBits,
    checkBits: layout.checkBits,
    columns: layout.fields.map((field) => ({
      name: columns[field.column].name,
      type: columns[field.column].type,
      bits: fieldBits(field),
      bytes: Math.floor(((packed.used - packed.marked.length) * fieldBits(field)) / 8),
      indexBytes: field.indexAnchor === 0 ? 0 : treePages(volume, indexTree(volume.layout, field)).pages * PAGE_BYTES,
      dictionary: dictionaryReport(volume, field, columns),
    })),
  };
}

function vectorBytes(volume: Volume, vector: Vector): number {
  const map = treePages(volume, pageMap(vector));
  return (basePages(volume, vector) + map.pages + map.entries) * PAGE_BYTES;
}

function tableParts(volume: Volume, layout: TableLayout, { columns }: TableReport): Part[] {
  const table = layout.id === LOG ? "log" : "table";
  return [
    ...columns.flatMap(({ name, bytes, indexBytes, dictionary }) => [
      { name: `${table}.${name}`, bytes },
      { name: `${table}.${name} dictionary`, bytes: dictionary?.bytes ?? 0 },
      { name: `${table}.${name} index`, bytes: indexBytes },
    ]),
    { name: `${table} checks and gaps`, bytes: vectorBytes(volume, layout.slots) - totalBytes(columns) },
    { name: `${table} wide records`, bytes: vectorBytes(volume, layout.wide) },
  ];
}

function partsOf(volume: Volume, tables: TableReport[], fileBytes: number): Part[] {
  const { header, root, layout } = volume;
  const parts = [
    { name: "program", bytes: header.programLength },
    { name: "settings and globals", bytes: header.variableBytes },
    ...layout.tables.flatMap((table) => tableParts(volume, table, tables[table.id])),
    { name: "freed pages", bytes: root.freeListed * PAGE_BYTES },
    { name: "file checksums", bytes: fileBytes - root.untouched * PAGE_BYTES },
  ];
  return [{ name: "header and layout", bytes: fileBytes - totalBytes(parts) }, ...parts].filter(
    ({ bytes }) => bytes > 0,
  );
}

function memoryOf(volume: Volume): ImageReport["memory"] {
  const { memory, undoStart, reservePages } = volume.header;
  const unused = freePages(volume) * PAGE_BYTES;
  const reserve = Math.min(unused, reservePages * PAGE_BYTES);
  return { bytes: memory, used: undoStart - unused, journal: memory - undoStart, reserve, free: unused - reserve };
}

/** Checks the whole image file, and throws `ImageFault` if anything is wrong with it. */
export function inspectImage(file: Uint8Array): ImageReport {
  const eeprom = loadImage(file);
  const volume = openVolume(eeprom);
  const { name, schema, sectionBytes, savings } = readProgram(eeprom.bytes, volume);
  const [table, log] = volume.layout.tables.map((layout) =>
    tableReport(new PackedTable(eeprom.bytes, volume, layout), schema.tables.flat()),
  );
  return {
    name,
    formatVersion: volume.header.version,
    bytes: file.length,
    parts: partsOf(volume, [table, log], file.length),
    memory: memoryOf(volume),
    program: { bytes: volume.header.programLength, sections: sectionBytes, savings },
    table,
    log,
  };
}

/** The program of a valid image file. */
export function programOfImage(file: Uint8Array): Uint8Array {
  const eeprom = loadImage(file);
  return programBytes(eeprom.bytes, openVolume(eeprom));
}
