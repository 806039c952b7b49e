// Dates and times as three numbers, to and from the HEADER's formats.
import type { ByteText } from "../../image/program/cursor.js";
import { digitsOf } from "./digits.js";

/** The letters of a format that stand for the three numbers, in their order. */
export const DATE_LETTERS = "ymd";
export const TIME_LETTERS = "hms";
/** Two-digit years from here on lie in the 1900s. */
export const CENTURY_PIVOT = 70;

export type Parts = [number, number, number];

/** Each letter takes one digit of its number, the last letter the units. */
export function formatParts(format: ByteText, letters: string, parts: Parts): ByteText {
  const left = [...parts];
  let text = "";
  for (let at = format.length - 1; at >= 0; at--) {
    const part = letters.indexOf(format[at]);
    if (part < 0) text = format[at] + text;
    else {
      text = (left[part] % 10) + text;
      left[part] = Math.floor(left[part] / 10);
    }
  }
  return text;
}

/** Separators do not matter, but there must be one digit for each letter, and at most four for a number. */
function parseParts(format: ByteText, letters: string, text: ByteText): Parts | undefined {
  const digits = digitsOf(text);
  const parts: Parts = [0, 0, 0];
  let used = 0;
  for (const character of format) {
    const part = letters.indexOf(character);
    if (part < 0) continue;
    if (used === digits.length || parts[part] > 999) return undefined;
    parts[part] = parts[part] * 10 + Number(digits[used++]);
  }
  return used === digits.length ? parts : undefined;
}

function daysIn(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return 30 + ((month + (month >> 3)) & 1);
}

export function parseDate(format: ByteText, text: ByteText): Parts | undefined {
  const parts = parseParts(format, DATE_LETTERS, text);
  if (!parts) return undefined;
  if (format.replace(/[^y]/g, "").length < 3) parts[0] += parts[0] < CENTURY_PIVOT ? 2000 : 1900;
  const [year, month, day] = parts;
  const valid = year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= daysIn(year, month);
  return valid ? parts : undefined;
}

export function parseTime(format: ByteText, text: ByteText): Parts | undefined {
  const parts = parseParts(format, TIME_LETTERS, text);
  return parts && parts[0] < 24 && parts[1] < 60 && parts[2] < 60 ? parts : undefined;
}
