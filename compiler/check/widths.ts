// How many characters a column's values take.
import { parseMask } from "../../image/schema/mask.js";
import type { Column } from "../../image/schema/schema.js";
import { TAG_BYTES, TAG_DIGITS } from "../../image/schema/tag.js";
import { LENGTHS, lengthOf } from "./limits.js";
import type { Scope } from "./scope.js";

export const HEX_DIGITS = 2 * TAG_BYTES;

export const longest = (texts: Iterable<string>): number => Math.max(0, ...Array.from(texts, lengthOf));

/** Of an S, R, H, A or Z column. */
export function storedLength(column: Column): number {
  if (column.type === "R") return TAG_DIGITS;
  if (column.type === "H") return HEX_DIGITS;
  const mask = parseMask(column.mask);
  return column.type === "A" ? mask.boxes.length : mask.capacity;
}

/** The most that a printout or an SMS can show of the column. */
export function printedLength(scope: Scope, column: Column): number {
  switch (column.type) {
    case "D":
      return scope.formats.date.length;
    case "T":
      return scope.formats.time.length;
    case "O":
      return longest(column.options);
    case "G":
      // EditGlobal can make a global longer than it was declared.
      return LENGTHS.global.most;
    case "M":
      return longest(scope.messages.values());
    default:
      return storedLength(column) + (parseMask(column.mask).fixedPoint ? 1 : 0);
  }
}
