// Writes the header and the layout: the inverse of image/store/header.ts and layout.ts.
import { PAGE_BYTES } from "../store/api.js";
import { crc32 } from "../store/checksum.js";
import { writeFields } from "../store/fixed-record.js";
import * as format from "../store/format.js";
import type { TableLayout } from "../store/layout.js";
import type { Plan } from "./plan.js";

const { COLUMN_ENTRY, FIELDS, HEADER, TABLE_ENTRY } = format;

/** Writes the whole header except the checksum of the layout and the program, which `sealHeader` adds later. */
export function writeHeader(image: Uint8Array, plan: Plan): void {
  const { project, packing, tables, anchors, poolStart, undoPages, reservePages } = plan;
  image.set(format.MAGIC);
  writeFields(image, 0, FIELDS.header, {
    version: format.FORMAT_VERSION,
    tableColumns: tables[0].columns.length,
    logColumns: tables[1].columns.length,
    anchors,
    programLength: project.program.length,
    variableBytes: project.variables.length,
    poolStart,
    poolEnd: project.memory / PAGE_BYTES - undoPages - packing.rootPages,
    undoPages,
    rootPages: packing.rootPages,
    reservePages,
  });
  sealHeader(image, format.TABLES_START);
}

export function sealHeader(image: Uint8Array, programEnd: number): void {
  writeFields(image, 0, FIELDS.header, { staticCrc: crc32(0, image, format.TABLES_START, programEnd) });
  writeFields(image, 0, FIELDS.header, { crc: crc32(0, image, 0, HEADER.crc) });
}

export function writeTableLayout(image: Uint8Array, table: TableLayout): void {
  const entry = { ...table, slotBase: table.slots.basePage, wideBase: table.wide.basePage };
  writeFields(image, format.TABLES_START + table.id * TABLE_ENTRY.bytes, FIELDS.tableEntry, entry);
  for (const field of table.fields) {
    const start = format.COLUMNS_START + field.column * COLUMN_ENTRY.bytes;
    writeFields(image, start, FIELDS.columnEntry, { ...field, kind: format.VALUE_KINDS.indexOf(field.kind) });
  }
}
