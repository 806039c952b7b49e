// Cells of the column types that have a mask: S, A and Z.
import { type Mask, parseMask } from "../../image/schema/mask.js";
import type { Column, Formats } from "../../image/schema/schema.js";
import { parseTag } from "../../image/schema/tag-text.js";
import { fixedPointOf } from "../../image/schema/value.js";
import { type Caveat, type Reading, refusal, tidied } from "../../text/reading.js";
import { monthNumber } from "./month-names.js";
import { type DecimalMark, isAmbiguousNumber, parseDecimal, withoutExponent } from "./number-text.js";

export interface NumberHints {
  /** The decimal mark that other numbers of the column prove. */
  decimalMark?: DecimalMark;
  /** The file's separator is not the HEADER's, so nor need its decimal mark be. */
  isForeign?: boolean;
  /** In such a file, the decimal mark that its other columns or its separator suggest. */
  likelyMark?: DecimalMark;
  /** Digits without a decimal mark fill the mask's boxes from the right: 0415 under `000.0` is 41.5. */
  impliedDecimal?: boolean;
}

const NOT_SHOWN: Caveat = {
  code: "HDS656",
  message: "has more characters than the mask has boxes: they are stored, but the reader does not show them",
  suggestion: "add boxes to the mask",
};
const DAMAGED: Caveat = {
  code: "HDS658",
  message: "is stored as it is, but looks like what a spreadsheet leaves of a long number or a failed formula",
  suggestion: "import the column as Text and save the file again",
};
const TOO_FEW_DIGITS: Caveat = {
  code: "HDS659",
  message: "has fewer digits than a scan puts in this column, so no scan will find it",
  suggestion: "a spreadsheet may have dropped its leading zeros",
};
const SPREADSHEET_DAMAGE = /^(\d([.,]\d+)?E\+\d\d|#{4,}|#(REF!|VALUE!|NAME\?|N\/A|DIV\/0!))$/;
/** An A or Z column refuses `1E+11` as a rounded tag. An export marks it as text with an apostrophe, which an import drops. */
export const LIKE_ROUNDED_TAG = /^'*\d([.,]\d+)?E\+\d\d$/;
const MADE_A_DATE: Caveat = {
  ...DAMAGED,
  message: "is stored as it is, but a spreadsheet may have made this date of an ID such as 12-3",
};
const SHORT_DATE = /^(\d\d?-[A-Z][a-z]{2}|[A-Z][a-z]{2}-\d\d)$/;
const GARBLED: Caveat = {
  code: "HDS658",
  message: "is stored as it is, but looks like UTF-8 that a program has read in another encoding",
  suggestion: "use the original file, or open it as UTF-8",
};
const MAY_BE_THOUSANDS: Caveat = {
  code: "HDS670",
  message: "is read with the HEADER's decimal point, though that could be a thousands separator here",
  suggestion: "if it is, save the numbers without thousands separators",
};
const KEPT_AS_TEXT: Caveat = {
  code: "HDS670",
  message: "is stored as text, with its separators, because the mask has no decimal mark",
  suggestion: "a mask such as ###.# or $$$$ makes it a number",
};
const LAST_DIGITS: Caveat = {
  code: "HDS657",
  message: "is a whole tag, of which an A column keeps the last digits",
  suggestion: "an R column keeps all of it",
};

/** The decimal mark by which to read a number such as `1,234`, unless nothing settles it. */
function settledMark(text: string, decimals: number, formats: Formats, hints: NumberHints): DecimalMark | undefined {
  if (!isAmbiguousNumber(text)) return ".";
  const written = text.includes(",") ? "," : ".";
  const own = formats.decimalPoint === "," ? "," : ".";
  const fitsHeader = written === own && decimals >= 3 && !hints.isForeign;
  if (hints.decimalMark) return fitsHeader && hints.decimalMark !== own ? undefined : hints.decimalMark;
  if (!hints.isForeign && (written === own || decimals === 0)) return own;
  return decimals >= 3 && hints.isForeign && written === hints.likelyMark ? written : undefined;
}

const AMBIGUOUS = refusal(
  "HDS615",
  "could have a decimal mark or a thousands separator",
  "save the numbers without thousands separators, and with the HEADER's decimal point",
);

/** What the mask prints around its boxes, as the `kg` of `###.#kg`, may stand in a file too. */
function withoutUnit(text: string, mask: Mask): string {
  const printed = mask.items.map((item) => (item.kind === "literal" ? item.character : "\n")).join("");
  const before = printed.slice(0, printed.indexOf("\n")).trim();
  const after = printed.slice(printed.lastIndexOf("\n")).trim().toLowerCase();
  const start = text.startsWith(before) ? before.length : 0;
  return text.slice(start, text.length - (text.toLowerCase().endsWith(after) ? after.length : 0)).trim();
}

/** The zeros after it keep three decimals from looking like a thousand. */
const withMark = (digits: string, decimals: number): string =>
  `${digits.slice(0, -decimals)}.${digits.slice(-decimals).padStart(decimals, "0")}0000`;

function fixedPointParser(column: Column, formats: Formats, hints: NumberHints): (text: string) => Reading {
  const mask = parseMask(column.mask);
  const { whole, fraction } = fixedPointOf(column) ?? { whole: 0, fraction: 0 };
  const misfit = (cause: string): Reading => misfitOf(column, cause);
  return (written) => {
    const marked = /[.,]/.test(formats.decimalPoint) ? written : written.replace(formats.decimalPoint, ".");
    const pointed = hints.impliedDecimal && /^\d+$/.test(marked) ? withMark(marked, fraction) : marked;
    const bare = /^[\d.,]+$/.test(pointed) ? pointed : withoutUnit(tidied(pointed), mask);
    const hasExponent = /^[\d.,]+E[+-]?\d+$/i.test(bare);
    const text = hasExponent ? withoutExponent(bare, fraction) : bare;
    if (text === undefined)
      return refusal("HDS615", "is in exponent form, and may have been rounded", "save it as a plain number");
    const mark = settledMark(text, fraction, formats, hints);
    if (!mark) return AMBIGUOUS;
    const number = parseDecimal(text, mark);
    if (!number) return /^[-−][\d.,]+$/.test(text) ? misfit("it is negative") : refusal("HDS615", "is not a number");
    if (number.whole.length > whole) return misfit(`it has more than ${whole} digits before the decimal mark`);
    if (number.fraction.length > fraction) return misfit("it has too many decimals, and is never rounded");
    const isDoubtful = fraction < 3 && !hints.decimalMark && isAmbiguousNumber(text);
    const cell = `${number.whole}.${number.fraction.padEnd(fraction, "0")}`;
    return isDoubtful ? { cell, caveat: MAY_BE_THOUSANDS } : { cell };
  };
}

/** The characters in the boxes of a value that is written as the LCD shows it: `12-345` under `00-000`. */
function withoutLiterals(text: string, mask: Mask): string {
  let inBoxes = "";
  let at = 0;
  for (const item of mask.items) {
    if (at === text.length || item.kind === "break") continue;
    if (item.kind === "box") inBoxes += text[at];
    else if (item.character !== text[at]) return text;
    at++;
  }
  return at === text.length && inBoxes !== "" ? inBoxes : text;
}

function misfitOf(column: Column, cause: string): Reading {
  return refusal("HDS616", `does not fit the mask ${column.mask}: ${cause}`, "correct the value or change the mask");
}

function caveatAbout(cell: string, length: number, column: Column, boxes: number): Caveat | undefined {
  if (SPREADSHEET_DAMAGE.test(cell)) return DAMAGED;
  if (SHORT_DATE.test(cell) && monthNumber(cell.replace(/[-\d]/g, "")) > 0) return MADE_A_DATE;
  if (/Ã[¡-¿]/.test(cell)) return GARBLED;
  if (column.type === "A" && length < boxes) return TOO_FEW_DIGITS;
  return length > boxes ? NOT_SHOWN : undefined;
}

function boxFiller(column: Column, mask: Mask): (text: string) => Reading {
  const { boxes } = mask;
  const capacity = column.type === "A" ? boxes.length : mask.capacity;
  const digitBoxes = boxes.flatMap((box, at) => (box === "0" || box === "$" ? [at] : []));
  return (text) => {
    const cell = column.type === "Z" ? text.replace(/^0+(?=.)/, "") : text;
    if (/\p{Cc}/u.test(cell)) return refusal("HDS617", "contains a line break, a tab or another control character");
    const characters = /[\ud800-\udbff]/.test(cell) ? [...cell] : cell;
    const { length } = characters;
    if (length > capacity) return misfitOf(column, `it is too long, with ${length} characters where ${capacity} fit`);
    const wrong = digitBoxes.find((at) => at < length && (characters[at] < "0" || characters[at] > "9"));
    if (wrong !== undefined) return misfitOf(column, `"${characters[wrong]}" is not a digit`);
    return { cell, caveat: caveatAbout(cell, length, column, boxes.length) };
  };
}

/** Other spellings of a text that does not fit as it is. None loses anything that the column is meant to keep. */
function respellings(text: string, column: Column, mask: Mask, mark: DecimalMark | undefined): string[] {
  const isNumeric = !mask.boxes.includes("&");
  const number = isNumeric && mark && /\D/.test(text) ? parseDecimal(text, mark) : undefined;
  const prefix = column.type === "A" ? /^\D(?=\d+$)/ : /^'(?=\d+$)/;
  const unprefixed = isNumeric || column.type === "A" ? text.replace(prefix, "") : text;
  return [withoutLiterals(text, mask), ...(number?.fraction === "" ? [number.whole] : []), unprefixed];
}

function boxedParser(column: Column, formats: Formats, hints: NumberHints): (text: string) => Reading {
  const mask = parseMask(column.mask);
  const fill = boxFiller(column, mask);
  const isNumeric = !mask.boxes.includes("&");
  const hasForeignNumbers = hints.isForeign && isNumeric;
  const isOddNumber = (text: string): boolean =>
    /\D/.test(text.replace(formats.decimalPoint, "")) && parseDecimal(text, ".") !== undefined;
  return (written) => {
    if (column.type !== "S" && written[0] === "'" && LIKE_ROUNDED_TAG.test(written)) return fill(written.slice(1));
    const mark = settledMark(written, 0, formats, hints);
    const isForeignNumber = hasForeignNumbers && /^\d+[.,]\d+$/.test(written);
    if (isForeignNumber && !mark) return AMBIGUOUS;
    const isThousands = isForeignNumber && isAmbiguousNumber(written) && !written.includes(mark ?? "");
    const text = isForeignNumber ? written.replace(/[.,]/, isThousands ? "" : formats.decimalPoint) : written;
    const asWritten = fill(text);
    const tag =
      column.type !== "S" && (!("cell" in asWritten) || asWritten.caveat === DAMAGED) ? parseTag(text, {}) : undefined;
    if (tag && "code" in tag && tag.code === "HDS611") return tag;
    if (tag && "digits" in tag && column.type === "A")
      return { cell: tag.digits.slice(-mask.boxes.length), caveat: LAST_DIGITS };
    if ("cell" in asWritten) return isNumeric && isOddNumber(text) ? { ...asWritten, caveat: KEPT_AS_TEXT } : asWritten;
    return (
      respellings(written.trim(), column, mask, mark)
        .map(fill)
        .find((reading) => "cell" in reading) ?? asWritten
    );
  };
}

export function maskedParser(column: Column, formats: Formats, hints: NumberHints): (text: string) => Reading {
  return (fixedPointOf(column) ? fixedPointParser : boxedParser)(column, formats, hints);
}
