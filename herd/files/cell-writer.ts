// A cell as a file spells it. Whatever is written here reads back as the same value.
import { type Column, isTagColumn } from "../../image/schema/schema.js";
import { tagFromDigits, tagFromHex, tagToDigits, tagToHex } from "../../image/schema/tag.js";
import { parseTag, tagIdentity } from "../../image/schema/tag-text.js";
import { fixedPointOf } from "../../image/schema/value.js";
import { type CellContext, cellParser } from "./cell.js";
import { declaredNumber } from "./choice-cell.js";
import { formatDate } from "./date-text.js";
import { LIKE_ROUNDED_TAG } from "./masked-cell.js";
import { formatTime } from "./time-text.js";

const inHex = (decimal: string, width: number): string =>
  Number(decimal).toString(16).toUpperCase().padStart(width, "0");

/** Each takes a tag's 23 digits. */
export const SPELL_TAG = {
  "23": (digits: string): string => digits,
  "15": (digits: string): string => digits.slice(8),
  spaced: (digits: string): string => `${digits.slice(8, 11)} ${digits.slice(11)}`,
  hex: (digits: string): string => tagToHex(tagFromDigits(digits)),
  dotted: (digits: string): string => `${inHex(digits.slice(7, 11), 3)}.${inHex(digits.slice(11), 10)}`,
  iso: (digits: string): string => `A${digits.slice(1)}`,
};

export type TagSpelling = keyof typeof SPELL_TAG;
export const TAG_SPELLINGS = Object.keys(SPELL_TAG) as TagSpelling[];

export interface SpellingOptions {
  /** By default R columns have 23 digits and H columns are hexadecimal. `15`, `spaced` and `dotted` omit the flags. */
  tags?: TagSpelling;
  /** Stands before the values of R, H and A columns. */
  tagPrefix?: string;
  /** G and M columns as their text. */
  text?: boolean;
  /** Fixed-point numbers with every digit and no decimal mark: 41.5 under `000.0` is `0415`. */
  impliedDecimal?: boolean;
}

type CellWriter = (cell: string) => string;

export const dropsFlags = (tags: TagSpelling | undefined): boolean =>
  tags === "15" || tags === "spaced" || tags === "dotted";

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

/** Writes the preferred text only where it reads back as the cell, and the cell itself otherwise. */
function preferring(preferred: CellWriter, column: Column, context: CellContext): CellWriter {
  const parse = cellParser(column, context);
  return (cell) => {
    const text = preferred(cell);
    const reading = parse(text);
    return "cell" in reading && reading.cell === cell ? text : cell;
  };
}

/** A text that several entries share is written as the number, and so are all if one text is another's number. */
function textWriter(column: Column, context: CellContext): CellWriter {
  const texts = (column.type === "G" ? context.globals : context.messages) ?? new Map<number, string>();
  const isAnothersNumber = [...texts].some(([number, text]) => (declaredNumber(text, texts) ?? number) !== number);
  return isAnothersNumber ? String : preferring((cell) => texts.get(Number(cell)) ?? "", column, context);
}

function filledWriter(column: Column, context: CellContext, options: SpellingOptions): CellWriter {
  const { date, time, decimalPoint } = context.formats;
  const { tagPrefix } = options;
  if (isTagColumn(column)) return tagWriter(column, options);
  const fixedPoint = fixedPointOf(column);
  if (column.type === "A" || (column.type === "Z" && !fixedPoint)) {
    const write = column.type === "A" && tagPrefix ? preferring((cell) => tagPrefix + cell, column, context) : String;
    return (cell) => (LIKE_ROUNDED_TAG.test(cell) ? `'${cell}` : write(cell));
  }
  if (column.type === "D") return (cell) => formatDate(cell, date);
  if (column.type === "T") return (cell) => formatTime(cell, time);
  if ((column.type === "G" || column.type === "M") && options.text) return textWriter(column, context);
  if (!fixedPoint) return String;
  if (options.impliedDecimal)
    return (cell) => cell.replace(".", "").padStart(fixedPoint.whole + fixedPoint.fraction, "0");
  return (cell) => cell.split(".").join(decimalPoint);
}

export function cellWriter(column: Column, context: CellContext, options: SpellingOptions): CellWriter {
  const write = filledWriter(column, context, options);
  return (cell) => (cell === "" ? "" : write(cell));
}
