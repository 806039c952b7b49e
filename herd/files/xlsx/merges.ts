// Cells that are merged downward show one value beside several rows, though only the first row holds it.
import type { SheetRow } from "../sheet.js";
import type { Archive } from "./zip.js";

/** For each line, the columns whose value reaches down from it, and the last line of each. */
export type Merges = Map<number, [column: number, lastLine: number][]>;

const MERGE = /<(?:\w+:)?mergeCell\s+ref=["']([A-Z]{1,3})(\d+):[A-Z]{1,3}(\d+)["']/g;
const LONGEST_MERGE = 80;

export function columnIndex(reference: string): number {
  let index = 0;
  for (let at = 0; reference.charCodeAt(at) > 64; at++) index = index * 26 + (reference.charCodeAt(at) & 31);
  return index - 1;
}

/** They are listed after the last row, and a search for them costs far less than parsing the sheet once more. */
export function findMerges(archive: Archive, part: string): Merges {
  const merges: Merges = new Map();
  const decoder = new TextDecoder();
  let text = "";
  for (const piece of archive.unpack(part)) {
    text = text.slice(-LONGEST_MERGE) + decoder.decode(piece, { stream: true });
    if (!text.includes("mergeCell")) continue;
    for (const [, letters, first, last] of text.matchAll(MERGE)) {
      if (first === last) continue;
      const reaching = merges.get(Number(first)) ?? [];
      reaching.push([columnIndex(letters), Number(last)]);
      merges.set(Number(first), reaching);
    }
  }
  return merges;
}

export function* withMergedValues(rows: Iterable<SheetRow>, merges: Merges): Generator<SheetRow> {
  const reaching = new Map<number, { text: string; lastLine: number }>();
  for (const row of rows) {
    for (const [column, { text, lastLine }] of reaching) {
      if (row.line > lastLine) reaching.delete(column);
      else {
        while (row.cells.length < column) row.cells.push("");
        row.cells[column] = text;
      }
    }
    for (const [column, lastLine] of merges.get(row.line) ?? [])
      if (row.cells[column]) reaching.set(column, { text: row.cells[column], lastLine });
    yield row;
  }
}
