// Finds a tag and a time stamp among the other fields of a line, for readers' logs and for live frames alike.
import { hasKnownCountry } from "../../image/schema/tag-country.js";
import { INDUSTRIAL, parseTag, type TagReading } from "../../image/schema/tag-text.js";

export interface FoundTag {
  /** As written. */
  text: string;
  index: number;
  reading: TagReading;
}

export interface Stamp {
  /** As written, since one line cannot settle the order of day and month. */
  date?: string;
  time?: string;
}

const GAP = "[ _,;\\t]";
/** Only where a tag starts and ends. What it means is up to `parseTag`. */
const OUTLINES = [
  `(?:L?[RW]${GAP})?\\d{4}[ _]\\d{16}`,
  `L[RW]${GAP}\\d{4}${GAP}\\d{16}`,
  "\\d{3}_\\d{12}_[01]_[01]_[\\dA-F]{4}_[\\dA-F]{6}",
  `L?A[ _]\\d{5}[ _]\\d[ _]\\d{3}[ _]\\d{12}`,
  `LA${GAP}?(?:\\d{3}|[A-Z]{3})${GAP}?\\d{12}`,
  `LA${GAP}[\\dA-F]{3}${GAP}[\\dA-F]{10}`,
  "0?\\d{3}[ _.-]\\d{12}",
  "[0-3][\\dA-Fa-f]{2}\\.[\\dA-Fa-f]{10}",
  "A\\d{22}|\\d{22,24}|[\\dA-Fa-f]{16}|\\d{15}",
];
const TAG = new RegExp(`(?:(?<![\\w.])|(?<=ID|TAG))(?:${OUTLINES.join("|")})(?!\\w|\\.\\d)`, "g");
const DATE =
  /(?<![\d.:/-])(?:\d{4}([-/.])\d\d?\1\d\d?|\d\d?([-/.])(?:\d\d?|[A-Z][a-z]{2})\2(?:\d{4}|\d\d)|\d\d? (?:Jan|Feb|Ma[ry]|Apr|Ju[nl]|Aug|Sep|Oct|Nov|Dec) \d{4})(?![\d.:/-])/i;
const TIME = /(?<![\d:])(?:[01]?\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?(?: ?[AP]M\b)?(?![\d:])/i;

/** Other numbers in a line can have a tag's length, so a bare one must also have a known country. */
export function tagsInLine(line: string): FoundTag[] {
  return [...line.matchAll(TAG)].flatMap(({ 0: text, index }) => {
    const reading = parseTag(text, {});
    const isBare = /^[\dA-F]+$/i.test(text);
    const isTag = "digits" in reading ? !isBare || hasKnownCountry(reading.digits) : !isBare && reading === INDUSTRIAL;
    return isTag ? [{ text, index, reading }] : [];
  });
}

/** The line's first date, and the first time after it: a later one may be a duration. */
export function stampInLine(line: string): Stamp {
  const date = DATE.exec(line);
  const time = TIME.exec(line.slice(date ? date.index + date[0].length : 0)) ?? TIME.exec(line);
  return { ...(date && { date: date[0] }), ...(time && { time: time[0] }) };
}
