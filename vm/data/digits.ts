import type { ByteText } from "../../image/program/cursor.js";

export function isDigit(character: string | undefined): boolean {
  return character !== undefined && character >= "0" && character <= "9";
}

export function isDecimalMark(character: string | undefined): boolean {
  return character === "." || character === ",";
}

export function allDigits(text: ByteText): boolean {
  return /^\d+$/.test(text);
}

export function digitsOf(text: ByteText): ByteText {
  return text.replace(/\D/g, "");
}

/** The number that the text starts with, from nine digits at most so that it fits 32 bits; 0 if there is none. */
export function wholeNumber(text: ByteText): number {
  return Number(/^\d{0,9}/.exec(text)?.[0]);
}

export function withoutLeadingZeros(text: ByteText): ByteText {
  return text.replace(/^0+(?=\d)/, "");
}

/** Raises the number that the text ends in by one, carrying across a decimal mark. Empty if it ends in none. */
export function incremented(text: ByteText): ByteText {
  if (!isDigit(text.at(-1))) return "";
  let tail = "";
  let at = text.length - 1;
  for (; text[at] === "9" || (isDecimalMark(text[at]) && isDigit(text[at - 1])); at--) {
    tail = (text[at] === "9" ? "0" : text[at]) + tail;
  }
  return isDigit(text[at]) ? text.slice(0, at) + (Number(text[at]) + 1) + tail : `${text.slice(0, at + 1)}1${tail}`;
}
