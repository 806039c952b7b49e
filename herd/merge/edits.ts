// One side's version of a table, set against the base's.
import { type Column, isTagColumn, type Row } from "../../image/schema/schema.js";
import { tagFromDigits, tagToHex } from "../../image/schema/tag.js";
import { ANIMAL_FLAGS } from "../../image/schema/tag-text.js";
import type { ChangeCounts } from "./describe.js";
import { isSameRow, keyOf, matchRows, NO_MATCH } from "./match.js";
import type { Side } from "./sides.js";

export interface BaseTable {
  name: "table" | "log";
  columns: readonly Column[];
  keys: readonly number[];
  rows: readonly Row[];
}

export interface Edits {
  side: Side;
  /** For each row of the base, the side's version: the very same array if unchanged, and undefined if removed. */
  versions: (Row | undefined)[];
  added: Row[];
}

const PLAIN_HEX_FLAGS = tagToHex(tagFromDigits(ANIMAL_FLAGS.padEnd(23, "0"))).slice(0, 4);

/** The flags that a tag gets when it is typed or imported without any. */
export function hasPlainFlags({ type }: Column, tag: string): boolean {
  return tag.startsWith(type === "H" ? PLAIN_HEX_FLAGS : ANIMAL_FLAGS);
}

/** A herd file may leave out a tag's flags or a time's seconds, and that is no change. */
export function isShortFormOf(column: Column, written: string, cell: string): boolean {
  if (written === cell) return true;
  if (isTagColumn(column)) return hasPlainFlags(column, written) && keyOf(column, written) === keyOf(column, cell);
  return column.type === "T" && written === `${cell.slice(0, 6)}00`;
}

export function editsOf(base: BaseTable, side: Side, rows: readonly Row[]): Edits {
  const { columns, keys } = base;
  const { fileColumns } = side;
  const versions = new Array<Row | undefined>(base.rows.length).fill(undefined);
  const added: Row[] = [];
  for (const [at, match] of matchRows(columns, base.rows, rows, { keys, shared: fileColumns }).entries()) {
    if (match === NO_MATCH) {
      added.push(rows[at]);
      continue;
    }
    const old = base.rows[match];
    const isUnchanged = (cell: string, column: number): boolean =>
      !fileColumns?.includes(column) || isShortFormOf(columns[column], cell, old[column]);
    const row = fileColumns
      ? rows[at].map((cell, column) => (isUnchanged(cell, column) ? old[column] : cell))
      : rows[at];
    versions[match] = isSameRow(row, old) ? old : row;
  }
  return { side, versions, added };
}

export function removedRows({ versions }: Edits): number[] {
  const removed: number[] = [];
  for (let at = versions.indexOf(undefined); at >= 0; at = versions.indexOf(undefined, at + 1)) removed.push(at);
  return removed;
}

export function restoreRows(base: BaseTable, edits: Edits, rows: readonly number[]): void {
  for (const at of rows) edits.versions[at] = base.rows[at];
}

export function countChanges(base: BaseTable, edits: Edits): ChangeCounts {
  const changed = edits.versions.filter((row, at) => row && row !== base.rows[at]).length;
  return { added: edits.added.length, changed, removed: removedRows(edits).length };
}
