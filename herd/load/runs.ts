// Tags and IDs are nearly all different, but they come in runs: texts that differ only in their last digits. The
// importer reads a run's lowest and highest text. If both keep those digits as written, so do all texts between them.
import { type Column, isTagColumn } from "../../image/schema/schema.js";
import { tagFromHex, tagToDigits } from "../../image/schema/tag.js";
import type { Caveat } from "../../text/reading.js";

export interface CellReading {
  cell: string;
  caveat?: Caveat;
}

export const MOST_RUN_DIGITS = 8;
const LEAST_TEXT_RUN_DIGITS = 3;

/** How many last digits make a run in this column; infinite if it has no runs. */
export function leastRunDigits(column: Column): number {
  // With fewer digits a tag may be hexadecimal.
  if (isTagColumn(column)) return MOST_RUN_DIGITS;
  return "SAZ".includes(column.type) ? LEAST_TEXT_RUN_DIGITS : Number.POSITIVE_INFINITY;
}

/** The importer takes zeros for no value, and a round number for one that a spreadsheet has damaged. */
export const isRound = (tail: number): boolean => tail % 100_000 === 0;

/** The reading of the run's text whose last digits are 1. Undefined unless the whole run reads alike. */
export function readRun(
  column: Column,
  prefix: string,
  digits: number,
  read: (text: string) => CellReading | undefined,
): CellReading | undefined {
  const [lowTail, highTail] = ["1".padStart(digits, "0"), "9".repeat(digits)];
  const [low, high] = [read(prefix + lowTail), read(prefix + highTail)];
  if (!low || !high || low.caveat?.code !== high.caveat?.code) return undefined;
  const decimal = ({ cell }: CellReading): string =>
    column.type === "H" && cell !== "" ? tagToDigits(tagFromHex(cell)) : cell;
  const start = decimal(low).slice(0, -digits);
  return decimal(low) === start + lowTail && decimal(high) === start + highTail ? low : undefined;
}
