// Reports repeat their heading on each page, and files that were joined do so too.

import type { Caveat } from "../../text/reading.js";
import type { Layout } from "./layout.js";
import { isRuledLine, RULE_CHARACTERS, type SheetRow } from "./sheet.js";
import { isSummaryLabel } from "./summary-rows.js";

const REORDERED: Caveat = {
  code: "HDS609",
  message: "this is a second heading, with the columns in another order",
  suggestion: "put all rows in one order, under one heading",
};
const TAKEN_AS_RECORD: Caveat = {
  code: "HDS671",
  message: "this line is read as a record, though it has the words of the heading",
  suggestion: "if it is a heading, remove it, and see that the rows below have the first heading's order",
};

function headingOrder(heading: SheetRow, cells: readonly number[], row: SheetRow): "same" | "other" | undefined {
  if (heading.cells.every((cell, at) => row.cells[at] === cell)) return "same";
  if (/^\d/.test(row.cells[0]) || /\d{5}/.test(row.source ?? "")) return undefined;
  const places = cells.filter((at) => heading.cells[at]);
  const names = places.map((at) => heading.cells[at].toLowerCase());
  const texts = row.cells.map((cell) => cell.toLowerCase());
  if (names.length < 2 || !names.every((name) => texts.includes(name))) return undefined;
  return places.every((at, index) => texts[at] === names[index]) ? "same" : "other";
}

/** What to do with a row below the heading that may be no record: pass over it, or say something. */
export function laterHeading(
  { heading, cells }: Layout,
  row: SheetRow,
  couldBeRecord: (row: SheetRow) => boolean,
): "pass" | Caveat | undefined {
  if (!heading) return undefined;
  const order = headingOrder(heading.row, cells, row);
  if (!order) return isRuledLine(row) && !couldBeRecord(row) ? "pass" : undefined;
  if (couldBeRecord(row)) return TAKEN_AS_RECORD;
  return order === "same" ? "pass" : REORDERED;
}

/** A row whose cells all fit their columns is a record, unless this is true of one of them or it is the file's last. */
export function mayMarkOtherRow({ heading }: Layout, text: string): boolean {
  const isHeadingWord = heading?.row.cells.some((cell) => cell !== "" && cell.toLowerCase() === text.toLowerCase());
  return isHeadingWord || isSummaryLabel(text) || RULE_CHARACTERS.test(text);
}
