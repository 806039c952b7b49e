// Texts and values, spelled as a program, a herd file or a user would spell them.
import { padded } from "../../herd/files/pattern.js";
import { parseMask } from "../../image/schema/mask.js";
import type { Column, Formats } from "../../image/schema/schema.js";
import { MAX_TAG_NUMBER, tagFromDigits, tagToHex } from "../../image/schema/tag.js";
import { fixedPointOf } from "../../image/schema/value.js";
import { DATE_LETTERS, formatParts, TIME_LETTERS } from "../../vm/data/calendar.js";
import type { Random } from "./random.js";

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

function character(random: Random, script: string): string {
  return random.pick(random.percent(20) && script !== "" ? script : random.percent(10) ? MARKS : PLAIN);
}

export function word(random: Random, script: string, longest: number): string {
  const length = random.percent(80) ? random.between(1, Math.min(longest, 7)) : random.edgy(1, longest);
  const text = Array.from({ length }, () => character(random, script)).join("");
  return text.replace(/^ | $/g, "x");
}

export function strayTag(random: Random): string {
  const flagParts = [
    random.below(2),
    random.below(8),
    padded(random.below(32)),
    padded(random.below(64)),
    random.below(2),
  ];
  const flags = random.percent(75) ? "1000000" : flagParts.join("");
  const country = random.percent(70) ? random.pick([982, 826, 36, 578, 999]) : random.edgy(0, 1023);
  return flags + padded(country, 4) + padded(random.edgy(1, random.pick([9999, MAX_TAG_NUMBER])), 12);
}

/** @param spread about how many different values there should be */
export function tagDigits(random: Random, { runs }: Vocabulary, spread: number): string {
  if (random.percent(4)) return strayTag(random);
  const first = random.pick(runs);
  return first.slice(0, 11) + padded((Number(first.slice(11)) + random.below(spread)) % (MAX_TAG_NUMBER + 1), 12);
}

export function dateText(random: Random, format: string): string {
  const year = random.percent(92) ? random.between(2023, 2027) : random.pick([1, 1900, 1970, 2000, 2069, 2100, 9999]);
  return formatParts(format, DATE_LETTERS, [year, random.between(1, 12), random.edgy(1, random.percent(90) ? 28 : 31)]);
}

export function timeText(random: Random, format: string): string {
  return formatParts(format, TIME_LETTERS, [random.edgy(0, 23), random.edgy(0, 59), random.edgy(0, 59)]);
}

export function boxedText(random: Random, boxes: ArrayLike<string>, script: string): string {
  const length = random.percent(60) ? boxes.length : random.between(1, boxes.length);
  return Array.from({ length }, (_, at) =>
    boxes[at] === "&" && random.percent(at < 2 ? 70 : 15) ? character(random, script) : random.pick(DIGITS),
  ).join("");
}

export function decimalText(random: Random, whole: number, fraction: number, point: string): string {
  const decimals = random.text(DIGITS, random.between(0, fraction));
  return random.text(DIGITS, random.between(1, Math.max(whole, 1))) + (decimals === "" ? "" : point + decimals);
}

/** Nearly always a value that the column can hold. */
export function valueText(random: Random, column: Column, words: Vocabulary, spread = 40): string {
  const { type } = column;
  if (type === "R") return tagDigits(random, words, spread);
  if (type === "H") return tagToHex(tagFromDigits(tagDigits(random, words, spread)));
  if (type === "D") return dateText(random, words.formats.date);
  if (type === "T") return timeText(random, words.formats.time);
  if (type === "O") return random.pick(column.options);
  if (type === "G" || type === "M")
    return String(random.pick([...(type === "G" ? words.globals : words.messages).keys()]) ?? "");
  const point = fixedPointOf(column);
  if (point) return decimalText(random, point.whole, point.fraction, words.formats.decimalPoint);
  const { boxes } = parseMask(column.mask);
  return type !== "S" && random.percent(70)
    ? tagDigits(random, words, spread).slice(-boxes.length)
    : boxedText(random, boxes, words.script);
}
