// What an image is made from.
import { parseMask } from "../schema/mask.js";
import type { Column } from "../schema/schema.js";
import { fixedPointOf, sortedOptions, type ValueShape } from "../schema/value.js";
import type { RowBuffer } from "./rows.js";

/** What the reader is likely to enter later. Hints only choose codes: any value of the shape can be stored. */
export interface ColumnHints {
  /** The lowest and the highest byte other than 0. */
  bytes?: readonly [number, number];
  /** Every value other than the empty one, for a one-byte column with a closed list. */
  choices?: readonly number[];
  /** New values come with the calendar, whatever the loaded ones are. */
  isDate?: boolean;
}

export interface ProjectColumn {
  name: string;
  shape: ValueShape;
  hints: ColumnHints;
}

export interface ProjectTable {
  rows: RowBuffer;
  columns: readonly ProjectColumn[];
}

export interface IndexWish {
  /** Counted through the table's columns and then the log's. */
  column: number;
  reason: "unique" | "seek" | "join" | "sort" | "filter" | "asked";
}

/** The most that one transaction of the program does. It sizes the journal. */
export interface WorstChange {
  /** Records added or changed, in the table and in the log. */
  records: readonly [number, number];
  /** Calls of `set`, those for defaults included. */
  fields: number;
  variableBytes: number;
}

export interface Project {
  program: Uint8Array;
  variables: Uint8Array;
  /** In bytes: a whole number of pages, up to 16 MB. */
  memory: number;
  tables: readonly [ProjectTable, ProjectTable];
  /** A column may be wished for more than once. */
  indexes: readonly IndexWish[];
  worstChange: WorstChange;
}

export const DIGITS = [0x30, 0x39] as const;
export const ASCII = [0x20, 0x7e] as const;
const DIGITS_AND_MARKS = [0x2c, 0x39] as const;
const CLOCK_PARTS = [1, 59] as const;

function textHints(column: Column): ColumnHints {
  if (column.type === "A" || fixedPointOf(column)) return { bytes: DIGITS };
  const { boxes } = parseMask(column.mask);
  if (boxes.includes("&")) return { bytes: ASCII };
  return { bytes: boxes.includes("#") ? DIGITS_AND_MARKS : DIGITS };
}

/** @param declared The numbers of the program's globals and messages. */
export function hintsFor(
  column: Column,
  declared: { globals: Iterable<number>; messages: Iterable<number> },
): ColumnHints {
  switch (column.type) {
    case "R":
    case "H":
      return {};
    case "D":
      return { isDate: true };
    case "T":
      return { bytes: CLOCK_PARTS };
    case "O":
      return { choices: sortedOptions(column).map((_, place) => place + 1) };
    case "G":
      return { choices: Array.from(declared.globals, (number) => number + 1) };
    case "M":
      return { choices: Array.from(declared.messages, (number) => number + 1) };
    default:
      return textHints(column);
  }
}
