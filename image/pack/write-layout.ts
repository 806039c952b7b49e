// Writes the header and the layout: the inverse of image/store/header.ts and layout.ts.
import { PAGE_BYTES } from "../store/api.js";
import { putNumber } from "../store/bytes.js";
import { crc32 } from "../store/checksum.js";
import * as format from "../store/format.js";
import type { Field, TableLayout } from "../store/layout.js";
import type { Plan } from "./plan.js";

const { COLUMN_ENTRY, HEADER, TABLE_ENTRY } = format;

/** The header is whole, but for the checksum of the layout and the program. */
export function writeHeader(image: Uint8Array, plan: Plan): void {
  const { project, packing, undoPages } = plan;
  image.set(format.MAGIC);
  image[HEADER.version] = format.FORMAT_VERSION;
  image[HEADER.tableColumns] = plan.tables[0].columns.length;
  image[HEADER.logColumns] = plan.tables[1].columns.length;
  image[HEADER.anchors] = plan.anchors;
  putNumber(image, HEADER.programLength, 4, project.program.length);
  putNumber(image, HEADER.variableBytes, 2, project.variables.length);
  putNumber(image, HEADER.poolStart, 2, plan.poolStart);
  putNumber(image, HEADER.poolEnd, 2, project.memory / PAGE_BYTES - undoPages - packing.rootPages);
  putNumber(image, HEADER.undoPages, 2, undoPages);
  image[HEADER.rootPages] = packing.rootPages;
  image[HEADER.reservePages] = plan.reservePages;
  sealHeader(image, format.TABLES_START);
}

export function sealHeader(image: Uint8Array, programEnd: number): void {
  putNumber(image, HEADER.staticCrc, 4, crc32(0, image, format.TABLES_START, programEnd));
  putNumber(image, HEADER.crc, 4, crc32(0, image, 0, HEADER.crc));
}

function writeField(image: Uint8Array, field: Field): void {
  const entry = image.subarray(format.COLUMNS_START + field.column * COLUMN_ENTRY.bytes);
  entry[COLUMN_ENTRY.kind] = format.VALUE_KINDS.indexOf(field.kind);
  for (const name of ["width", "indexAnchor", "dictionaryAnchor", "cells", "bits", "cellOffset", "lowBits"] as const)
    entry[COLUMN_ENTRY[name]] = field[name];
  putNumber(entry, COLUMN_ENTRY.bitOffset, 2, field.bitOffset);
  putNumber(entry, COLUMN_ENTRY.limit, 2, field.limit);
  putNumber(entry, COLUMN_ENTRY.dictionary, 4, field.dictionary);
}

export function writeTableLayout(image: Uint8Array, table: TableLayout): void {
  const entry = image.subarray(format.TABLES_START + table.id * TABLE_ENTRY.bytes);
  putNumber(entry, TABLE_ENTRY.slotBits, 2, table.slotBits);
  putNumber(entry, TABLE_ENTRY.markOffset, 2, table.markOffset);
  for (const name of ["markBits", "checkBits", "idBytes"] as const) entry[TABLE_ENTRY[name]] = table[name];
  putNumber(entry, TABLE_ENTRY.slotBase, 2, table.slots.basePage);
  putNumber(entry, TABLE_ENTRY.wideBase, 2, table.wide.basePage);
  for (const field of table.fields) writeField(image, field);
}
