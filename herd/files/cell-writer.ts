// A cell as a file spells it. Whatever is written here reads back as the same value.
import type { Column } from "../../image/schema/schema.js";
import { tagFromDigits, tagFromHex, tagToDigits, tagToHex } from "../../image/schema/tag.js";
import { parseTag, tagIdentity } from "../../image/schema/tag-text.js";
import { fixedPointOf } from "../../image/schema/value.js";
import { type CellContext, cellParser } from "./cell.js";
import { declaredNumber } from "./choice-cell.js";
import { formatDate } from "./date-text.js";
import { formatTime } from "./time-text.js";

const SPELL_TAG = {
  "23": (digits: string): string => digits,
  "15": (digits: string): string => digits.slice(8),
  spaced: (digits: string): string => `${digits.slice(8, 11)} ${digits.slice(11)}`,
  hex: (digits: string): string => tagToHex(tagFromDigits(digits)),
};

export type TagSpelling = keyof typeof SPELL_TAG;
export const TAG_SPELLINGS = Object.keys(SPELL_TAG) as TagSpelling[];

export interface SpellingOptions {
  /** By default R columns have 23 digits and H columns are hexadecimal. `15` and `spaced` leave the flags out. */
  tags?: TagSpelling;
  tagPrefix?: string;
  /** G and M columns as their text. */
  text?: boolean;
}

type CellWriter = (cell: string) => string;

export const dropsFlags = (tags: TagSpelling | undefined): boolean => tags === "15" || tags === "spaced";

/** A digit would become part of the tag, and the signs would begin a formula or a quotation. */
export const isTagPrefix = (text: string): boolean => /^[^\d\s=+\-@"\p{C}\p{M}]$/u.test(text);

export const tagDigitsOf = (column: Column, cell: string): string =>
  column.type === "H" ? tagToDigits(tagFromHex(cell)) : cell;

function tagWriter(column: Column, { tags, tagPrefix = "" }: SpellingOptions): CellWriter {
  const hex = column.type === "H";
  const spell = SPELL_TAG[tags ?? (hex ? "hex" : "23")];
  const kept = dropsFlags(tags) ? tagIdentity : SPELL_TAG[23];
  return (cell) => {
    const digits = tagDigitsOf(column, cell);
    const readsBack = (text: string): boolean => {
      const tag = parseTag(text, { hex });
      return "digits" in tag && kept(tag.digits) === kept(digits);
    };
    // A rare tag looks like another, or like one that a spreadsheet has rounded; the apostrophe marks it as text.
    return [tagPrefix + spell(digits), tagPrefix + digits].find(readsBack) ?? `'${digits}`;
  };
}

/** A text that is not one entry's alone is written as the number. */
function textWriter(column: Column, context: CellContext): CellWriter {
  const texts = (column.type === "G" ? context.globals : context.messages) ?? new Map<number, string>();
  const isAnothersNumber = [...texts].some(([number, text]) => (declaredNumber(text, texts) ?? number) !== number);
  const parse = cellParser(column, context);
  return (cell) => {
    const text = texts.get(Number(cell)) ?? "";
    const reading = parse(text);
    return !isAnothersNumber && "cell" in reading && reading.cell === cell ? text : cell;
  };
}

function filledWriter(column: Column, context: CellContext, options: SpellingOptions): CellWriter {
  const { date, time, decimalPoint } = context.formats;
  if (column.type === "R" || column.type === "H") return tagWriter(column, options);
  if (column.type === "D") return (cell) => formatDate(cell, date);
  if (column.type === "T") return (cell) => formatTime(cell, time);
  if ((column.type === "G" || column.type === "M") && options.text) return textWriter(column, context);
  return fixedPointOf(column) ? (cell) => cell.split(".").join(decimalPoint) : (cell) => cell;
}

export function cellWriter(column: Column, context: CellContext, options: SpellingOptions): CellWriter {
  const write = filledWriter(column, context, options);
  return (cell) => (cell === "" ? "" : write(cell));
}
