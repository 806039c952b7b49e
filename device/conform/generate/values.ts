// Texts and values, spelled as a program, a herd file or a user would spell them.
import { padded } from "../../../image/files/pattern.js";
import { parseMask } from "../../../image/schema/mask.js";
import type { Column, Formats } from "../../../image/schema/schema.js";
import { MAX_TAG_NUMBER, tagFromDigits, tagToHex } from "../../../image/schema/tag.js";
import { fixedPointOf } from "../../../image/schema/value.js";
import { DATE_LETTERS, formatParts, TIME_LETTERS } from "../../../vm/data/calendar.js";
import type { Dice } from "./dice.js";

export const DIGITS = "0123456789";
const PLAIN = "ABCDEGJMPTWadgjmptwz0123456789";
const MARKS = " .-+%'@{~";
/** Letters that only one of the reader's character sets has: none, Windows 1250 to 1253, and HHR-China. */
export const SCRIPTS = ["", "Łźčő", "ОвцЖя", "æ€ñÅ", "ΑρνίΩ", "绵羊号牛重"];

/** What all the values of one project have in common. */
export interface Vocabulary {
  formats: Formats;
  script: string;
  /** Tags are sold in runs: the first of each, as its 23 digits. */
  runs: readonly string[];
  globals: ReadonlyMap<number, string>;
  messages: ReadonlyMap<number, string>;
}

function character(dice: Dice, script: string): string {
  return dice.pick(dice.percent(20) && script !== "" ? script : dice.percent(10) ? MARKS : PLAIN);
}

export function word(dice: Dice, script: string, longest: number): string {
  const length = dice.percent(80) ? dice.between(1, Math.min(longest, 7)) : dice.edgy(1, longest);
  const text = Array.from({ length }, () => character(dice, script)).join("");
  return text.replace(/^ | $/g, "x");
}

export function strayTag(dice: Dice): string {
  const flagParts = [dice.below(2), dice.below(8), padded(dice.below(32)), padded(dice.below(64)), dice.below(2)];
  const flags = dice.percent(75) ? "1000000" : flagParts.join("");
  const country = dice.percent(70) ? dice.pick([982, 826, 36, 578, 999]) : dice.edgy(0, 1023);
  return flags + padded(country, 4) + padded(dice.edgy(1, dice.pick([9999, MAX_TAG_NUMBER])), 12);
}

/** @param spread about how many different values there should be */
export function tagDigits(dice: Dice, { runs }: Vocabulary, spread: number): string {
  if (dice.percent(4)) return strayTag(dice);
  const first = dice.pick(runs);
  return first.slice(0, 11) + padded((Number(first.slice(11)) + dice.below(spread)) % (MAX_TAG_NUMBER + 1), 12);
}

export function dateText(dice: Dice, format: string): string {
  const year = dice.percent(92) ? dice.between(2023, 2027) : dice.pick([1, 1900, 1970, 2000, 2069, 2100, 9999]);
  return formatParts(format, DATE_LETTERS, [year, dice.between(1, 12), dice.edgy(1, dice.percent(90) ? 28 : 31)]);
}

export function timeText(dice: Dice, format: string): string {
  return formatParts(format, TIME_LETTERS, [dice.edgy(0, 23), dice.edgy(0, 59), dice.edgy(0, 59)]);
}

export function boxedText(dice: Dice, boxes: ArrayLike<string>, script: string): string {
  const length = dice.percent(60) ? boxes.length : dice.between(1, boxes.length);
  return Array.from({ length }, (_, at) =>
    boxes[at] === "&" && dice.percent(at < 2 ? 70 : 15) ? character(dice, script) : dice.pick(DIGITS),
  ).join("");
}

export function decimalText(dice: Dice, whole: number, fraction: number, point: string): string {
  const decimals = dice.text(DIGITS, dice.between(0, fraction));
  return dice.text(DIGITS, dice.between(1, Math.max(whole, 1))) + (decimals === "" ? "" : point + decimals);
}

/** Nearly always a value that the column can hold. */
export function valueText(dice: Dice, column: Column, words: Vocabulary, spread = 40): string {
  const { type } = column;
  if (type === "R") return tagDigits(dice, words, spread);
  if (type === "H") return tagToHex(tagFromDigits(tagDigits(dice, words, spread)));
  if (type === "D") return dateText(dice, words.formats.date);
  if (type === "T") return timeText(dice, words.formats.time);
  if (type === "O") return dice.pick(column.options);
  if (type === "G" || type === "M")
    return String(dice.pick([...(type === "G" ? words.globals : words.messages).keys()]) ?? "");
  const point = fixedPointOf(column);
  if (point) return decimalText(dice, point.whole, point.fraction, words.formats.decimalPoint);
  const { boxes } = parseMask(column.mask);
  return type !== "S" && dice.percent(70)
    ? tagDigits(dice, words, spread).slice(-boxes.length)
    : boxedText(dice, boxes, words.script);
}
