// Between the store's values and the text that instructions work on, which is spelled as in an export.
import type { ByteText } from "../../image/program/cursor.js";
import { FILTER_GLOBAL } from "../../image/program/layout.js";
import { type Program, type ProgramColumn, parseOptions } from "../../image/program/program.js";
import {
  TAG_DIGITS,
  TAG_IDENTITY_OFFSET,
  tagDigitsProblem,
  tagFromDigits,
  tagFromHex,
  tagToDigits,
  tagToHex,
} from "../../image/schema/tag.js";
import type { RecordStore } from "../../image/store/api.js";
import { DATE_LETTERS, formatParts, parseDate, parseTime, TIME_LETTERS } from "./calendar.js";
import { allDigits, wholeNumber, withoutLeadingZeros } from "./digits.js";
import { boxesOf, boxHolds, decimalMarkAt, throughMask } from "./masks.js";
import { padded, type Texts, unpadded } from "./texts.js";

export function isEmpty(value: Uint8Array): boolean {
  return value.every((byte) => byte === 0);
}

export function tagHasIdentity(tag: Uint8Array): boolean {
  return !isEmpty(tag.subarray(TAG_IDENTITY_OFFSET));
}

export function holdsTags({ type }: ProgramColumn): boolean {
  return type === "R" || type === "H";
}

export function isHexTag(text: ByteText): boolean {
  return /^[0-9A-Fa-f]{16}$/.test(text);
}

/** Fewer than 23 digits are the end of an animal's tag. */
export function parseTagDigits(text: ByteText): Uint8Array | undefined {
  const digits = text.length < TAG_DIGITS ? `1${text.padStart(TAG_DIGITS - 1, "0")}` : text;
  if (text === "" || tagDigitsProblem(digits) !== undefined) return undefined;
  const tag = tagFromDigits(digits);
  return tagHasIdentity(tag) ? tag : undefined;
}

/** Zeros that carry no value may be dropped, but no other digit. */
function fixedPointDigits(text: ByteText, width: number, fraction: number): ByteText | undefined {
  const mark = decimalMarkAt(text);
  const whole = text.slice(0, mark);
  const decimals = text.slice(mark + 1);
  if (!allDigits(whole + decimals)) return undefined;
  const digits =
    whole.replace(/^0+/, "").padStart(width - fraction, "0") + decimals.replace(/0+$/, "").padEnd(fraction, "0");
  return digits.length === width ? digits : undefined;
}

function boxCharacters(text: ByteText, width: number, { type, mask }: ProgramColumn): ByteText | undefined {
  const characters = type === "Z" ? text.replace(/^0+(?=.)/s, "") : text;
  const boxes = boxesOf(mask);
  const fits = [...characters].every((character, at) => boxHolds(boxes[at], character));
  return fits && characters.length <= width ? characters : undefined;
}

export class Values {
  constructor(
    private readonly program: Program,
    private readonly store: RecordStore,
    private readonly texts: Texts,
  ) {}

  empty(column: number): Uint8Array {
    return new Uint8Array(this.store.shapes[column].width);
  }

  /** Undefined if the column cannot hold the text. */
  parse(column: number, text: ByteText): Uint8Array | undefined {
    if (text === "") return this.empty(column);
    const described = this.program.columns[column];
    switch (described.type) {
      case "H":
        return parseTagDigits(isHexTag(text) ? tagToDigits(tagFromHex(text)) : text);
      case "R":
        return parseTagDigits(text);
      case "D": {
        const date = parseDate(this.program.dateFormat, text);
        return date && Uint8Array.of(date[0] >> 7, (date[0] << 1) | (date[1] >> 3), (date[1] << 5) | date[2]);
      }
      case "T": {
        const time = parseTime(this.program.timeFormat, text);
        return time && Uint8Array.of(time[0] + 1, time[1], time[2]);
      }
      case "O": {
        const option = parseOptions(described.mask).find((candidate) => candidate.text === text);
        return option && Uint8Array.of(option.value);
      }
      case "G":
      case "M":
        return allDigits(text) && text.length <= 2 && (described.type === "M" || wholeNumber(text) < FILTER_GLOBAL)
          ? Uint8Array.of(wholeNumber(text) + 1)
          : undefined;
      default: {
        const { width } = this.store.shapes[column];
        const { fraction } = described;
        const stored = fraction > 0 ? fixedPointDigits(text, width, fraction) : boxCharacters(text, width, described);
        return stored === undefined ? undefined : padded(stored, width);
      }
    }
  }

  plain(column: number, value: Uint8Array): ByteText {
    if (isEmpty(value)) return "";
    const { type, mask, fraction } = this.program.columns[column];
    switch (type) {
      case "R":
        return tagToDigits(value);
      case "H":
        return tagToHex(value);
      case "D": {
        const year = (value[0] << 7) | (value[1] >> 1);
        const month = ((value[1] & 1) << 3) | (value[2] >> 5);
        return formatParts(this.program.dateFormat, DATE_LETTERS, [year, month, value[2] & 31]);
      }
      case "T":
        return formatParts(this.program.timeFormat, TIME_LETTERS, [(value[0] - 1) & 255, value[1], value[2]]);
      case "O":
        return parseOptions(mask).find((option) => option.value === value[0])?.text ?? "";
      case "G":
      case "M":
        return String(value[0] - 1);
      default: {
        const text = unpadded(value);
        const whole = text.length - fraction;
        if (fraction === 0 || whole < 0) return text;
        return withoutLeadingZeros(text.slice(0, whole)) + this.program.decimalPoint + text.slice(whole);
      }
    }
  }

  shown(column: number, value: Uint8Array): ByteText {
    const described = this.program.columns[column];
    const { type, mask, fraction } = described;
    const text = this.plain(column, value);
    if (type === "D" || type === "T" || type === "O") return text;
    if (type === "G" || type === "M") {
      // A number that names no text still shows, so that the record does not look empty.
      return (text && this.texts.named(type === "G" ? "globals" : "messages", value[0] - 1)) || text;
    }
    const isFromRight = holdsTags(described) || (type === "Z" && allDigits(text));
    return throughMask(mask, fraction, text, isFromRight);
  }
}
