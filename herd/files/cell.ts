// One text, as a person or a program wrote it, against one column.
import type { Column, Formats } from "../../image/schema/schema.js";
import { tagFromDigits, tagToHex } from "../../image/schema/tag.js";
import { parseTag, type TagHints, tagCaveat } from "../../image/schema/tag-text.js";
import { type Caveat, type Reading, refusal, tidied } from "../../text/reading.js";
import { numberedParser, optionParser } from "./choice-cell.js";
import { dateIn, dateSplitter, hasTimeOfDay } from "./date-text.js";
import { maskedParser, type NumberHints } from "./masked-cell.js";
import { DATE_FIELDS, fieldOrder } from "./pattern.js";
import { timeParser } from "./time-text.js";

export interface CellContext {
  formats: Formats;
  /** Texts by number. Where a list is left out, any number in range passes. */
  globals?: ReadonlyMap<number, string>;
  messages?: ReadonlyMap<number, string>;
}

/** What a look at a file's whole column has settled. */
export interface ColumnHints extends TagHints, NumberHints {
  /** `because` says what settled it, for a date that only another order would allow. */
  dateOrder?: { order: string; because: string; isGiven?: boolean };
  byText?: boolean;
  /** A D and a T column read the same cell, which has a date with a time. */
  sharesCell?: boolean;
}

export type CellParser = (text: string) => Reading;

const EMPTY: Reading = { cell: "" };
/** An empty date is zeros on a reader's LCD, and in some databases. */
const ZERO_DATE = /^0+([-/.])0+\1(0+)( 00:00:00)?$/;
/** A reader shows an empty tag field as zeros, and some programs save that. */
export const NO_TAG_READ = /^\D?0[0 ._]*$/;
const UNLIKELY_YEAR: Caveat = {
  code: "HDS669",
  message: "is stored as it is, but its year looks like a typing mistake or a placeholder for a missing date",
  suggestion: "--null names a text that means no value",
};

const TIME_DROPPED: Caveat = {
  code: "HDS654",
  message: "has a time of day, which a date column does not keep",
  suggestion: "to keep it, --map a T column to the same heading",
};

function tagParser(hints: TagHints): CellParser {
  return (text) => {
    const tag = parseTag(text, hints);
    if ("problem" in tag) return NO_TAG_READ.test(text) ? EMPTY : tag;
    const caveat = tagCaveat(tag.digits) ?? tag.caveat;
    return { cell: hints.hex ? tagToHex(tagFromDigits(tag.digits)) : tag.digits, caveat };
  };
}

function dateParser(format: string, hints: ColumnHints): CellParser {
  const split = dateSplitter(format);
  const { order, because, isGiven } = hints.dateOrder ?? { order: fieldOrder(format, DATE_FIELDS), because: "" };
  return (text) => {
    if (ZERO_DATE.test(text)) return EMPTY;
    const parts = split(text);
    if (!parts) return refusal("HDS612", "is not a date", `write it as ${format}`);
    const cell = dateIn(isGiven && order === "ymd" && parts.allowsYearFirst ? { ...parts, order } : parts, order);
    const caveat = parts.caveat ?? (hasTimeOfDay(parts) && !hints.sharesCell ? TIME_DROPPED : undefined);
    if (cell) return { cell, caveat: cell < "1901" || cell >= "2100" ? UNLIKELY_YEAR : caveat };
    const fitting = ["dmy", "mdy"].find((other) => dateIn(parts, other));
    if (!fitting || because === "") return refusal("HDS612", "is not a date in the calendar", `write it as ${format}`);
    const problem = `is a date with the ${fitting === "dmy" ? "day" : "month"} first, but ${because}`;
    return refusal("HDS613", problem, "write all dates of a column in one order; --date-order names it");
  };
}

/** For a cell that a D column reads too. A date alone has no time. */
function timeOfDateParser(formats: Formats): CellParser {
  const split = dateSplitter(formats.date);
  const parse = timeParser(formats.time);
  return (text) => {
    const parts = split(text);
    if (!parts) return ZERO_DATE.test(text) ? EMPTY : parse(text);
    return parts.time === undefined ? EMPTY : parse(parts.time);
  };
}

function tidying(parse: CellParser): CellParser {
  return (text) => parse(tidied(text));
}

function filledParser(column: Column, context: CellContext, hints: ColumnHints): CellParser {
  switch (column.type) {
    case "R":
    case "H":
      return tidying(tagParser({ ...hints, hex: column.type === "H" }));
    case "D":
      return tidying(dateParser(context.formats.date, hints));
    case "T":
      return tidying(hints.sharesCell ? timeOfDateParser(context.formats) : timeParser(context.formats.time));
    case "O":
      return optionParser(column.options);
    case "G":
      return numberedParser("global", context.globals, hints.byText ?? false);
    case "M":
      return numberedParser("message", context.messages, hints.byText ?? false);
    default:
      return maskedParser(column, context.formats, hints);
  }
}

/** For many cells of one column. An empty text gives the empty cell; whether that is allowed is the caller's rule. */
export function cellParser(column: Column, context: CellContext, hints: ColumnHints = {}): CellParser {
  const parse = filledParser(column, context, hints);
  return (text) => {
    const reading = text === "" ? EMPTY : parse(text);
    return "problem" in reading && text.trim() === "" ? EMPTY : reading;
  };
}

export function parseCell(text: string, column: Column, context: CellContext): Reading {
  return cellParser(column, context)(text);
}
