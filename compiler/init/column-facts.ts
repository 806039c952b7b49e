// What one pass over a file learns about a column.
import { NO_TAG_READ } from "../../herd/files/cell.js";
import { DateSurvey } from "../../herd/files/date-order.js";
import { COMPACT_TIME_STAMP, type DateOrder, dateIn, dateSplitter, hasTimeOfDay } from "../../herd/files/date-text.js";
import { memoize } from "../../herd/files/memoize.js";
import { type DecimalMark, isAmbiguousNumber, parseDecimal, provenDecimalMark } from "../../herd/files/number-text.js";
import { MISSING_VALUE, quoted, type SheetRow } from "../../herd/files/sheet.js";
import { timeParser } from "../../herd/files/time-text.js";
import { hasKnownCountry } from "../../image/schema/tag-country.js";
import { parseTag, tagIdentity } from "../../image/schema/tag-text.js";
import { tidied } from "../../text/reading.js";
import { type Topic, topicsOf } from "./headings.js";

export type Kind = "tag" | "damagedTag" | "date" | "time" | "digits" | "decimal" | "text";

const MOST_DISTINCT = 1000;
/** Spaces group thousands only where decimals follow: 123 456 may be an ID. */
const NUMBER = /^([\d.,]+|[\d ]+[.,]\d+)$/;
/** A currency sign before a number, or a unit after it. */
const AMOUNT = /^([$€£]?) ?(\d[\d.,]*)( ?(?:kg|g|lbs?|[mc]m|ml|%))?$/i;
const splitDate = dateSplitter("dd/mm/yyyy");
const parseTime = timeParser("hh:mm:ss");

function tagKindOf(text: string, topics: ReadonlySet<Topic>): Kind | undefined {
  const isNamed = topics.has("electronicTag") || topics.has("animalId");
  // Thirteen digits are more often a bar code than a tag that has lost two zeros.
  if (text.length < (isNamed ? 13 : 14) && !/E\+(1[3-9]|2\d)/i.test(text)) return undefined;
  if (!isNamed && (topics.has("measure") || COMPACT_TIME_STAMP.test(text))) return undefined;
  const tag = parseTag(text, {});
  if ("digits" in tag) return isNamed || hasKnownCountry(tag.digits) || !NUMBER.test(text) ? "tag" : undefined;
  const looksLikeOne = isNamed || !/[.,]/.test(text) ? /^\W?\d{3}\W?\d{11,}$/.test(text) : false;
  return (tag.code === "HDS611" && (isNamed || /E\+|^\d+$/i.test(text))) || looksLikeOne ? "damagedTag" : undefined;
}

function isDate(text: string, topics: ReadonlySet<Topic>, given: DateOrder | undefined): boolean {
  const parts = splitDate(text);
  if (!parts) return false;
  // An ID such as 24-3-12 is a date too, so with a short year the heading must not speak against it.
  if (!/\d{4}|\p{L}|:/u.test(text) && !topics.has("date") && (topics.has("anyId") || topics.has("animalId")))
    return false;
  return (given ? [given] : ["dmy", "mdy"]).some((order) => dateIn(parts, order));
}

function kindOf(text: string, topics: ReadonlySet<Topic>, order: DateOrder | undefined): Kind {
  const tagKind = tagKindOf(text, topics);
  if (tagKind) return tagKind;
  if (COMPACT_TIME_STAMP.test(text) && topics.has("time") && isDate(text, topics, order)) return "date";
  // 45376 and 20240325 are dates only where the heading says so.
  if (/^\d+([.,]\d+)?$/.test(text) && (!topics.has("date") || topics.has("measure")))
    return /\D/.test(text) ? "decimal" : "digits";
  if (isDate(text, topics, order)) return "date";
  if (/^\d\d?:\d\d/.test(text) && "cell" in parseTime(text)) return "time";
  if (/^\d+$/.test(text)) return "digits";
  return NUMBER.test(text) && parseDecimal(text, ".") ? "decimal" : "text";
}

export class ColumnFacts {
  empty = 0;
  /** Cells such as `-` and `NA`, by their text. They are in no other count. */
  readonly missing = new Map<string, number>();
  readonly kinds: Record<Kind, number> = { tag: 0, damagedTag: 0, date: 0, time: 0, digits: 0, decimal: 0, text: 0 };
  readonly examples: Partial<Record<Kind, string>> = {};
  filled = 0;
  longest = 0;
  hasLeadingZero = false;
  private hasZeros = false;
  readonly distinct = new Set<string>();
  readonly characters = new Set<string>();
  readonly tags = new Set<string>();
  readonly topics: ReadonlySet<Topic>;
  /** Some date has a time of day after it. */
  hasTimes = false;
  /** What stands around the numbers, with `#` for the number: `$#` or `#kg`. */
  readonly units = new Set<string>();
  shortest = Number.POSITIVE_INFINITY;
  readonly dates = new DateSurvey("dd/mm/yyyy");
  readonly marks = new Set<DecimalMark>();
  ambiguousMark: DecimalMark | undefined;
  /** The most digits before and after the decimal mark. */
  whole = 0;
  fraction = 0;
  private readonly kindOf = memoize((written) => {
    const text = tidied(written);
    const [, sign, amount, unit = ""] = AMOUNT.exec(text) ?? [];
    const hasUnit = Boolean(sign || unit) && /[.,]/.test(amount);
    if (sign || unit) this.units.add(`${sign}#${unit.trim().toLowerCase()}`);
    const bare = hasUnit || (amount && this.topics.has("measure")) ? amount : text;
    this.measure(written, bare);
    const kind = kindOf(bare, this.topics, this.options.dateOrder);
    if (kind === "date") this.hasTimes ||= hasTimeOfDay(splitDate(text) ?? { fields: [] });
    return kind;
  });

  constructor(
    readonly position: number,
    readonly heading: string,
    private readonly options: { nullText?: string; dateOrder?: DateOrder },
  ) {
    this.topics = topicsOf(heading);
  }

  /** For messages. */
  get title(): string {
    return this.heading === "" ? `column ${this.position + 1}` : quoted(this.heading);
  }

  add(text: string, row: SheetRow): void {
    if (text.trim() === "" || text === this.options.nullText) this.empty++;
    else if (MISSING_VALUE.test(text)) this.missing.set(text, (this.missing.get(text) ?? 0) + 1);
    else this.addValue(text, row, 1);
  }

  /** Zeros stand for no tag, as when a feeder fails to read one. */
  get hasGaps(): boolean {
    return this.empty > 0 || this.hasZeros;
  }

  /** Whether every value is of one of these kinds. */
  holdsOnly(...kinds: Kind[]): boolean {
    return kinds.reduce((sum, kind) => sum + this.kinds[kind], 0) === this.filled;
  }

  /** Once the file's word for "no value" is known, its cells are empty and the others like it are text. */
  settleMissing(nullText: string | undefined): void {
    for (const [text, count] of this.missing) {
      if (text === nullText) this.empty += count;
      else this.addValue(text, { line: 0, cells: [] }, count);
    }
  }

  private addValue(text: string, row: SheetRow, count: number): void {
    const kind = this.kindOf(text);
    this.filled += count;
    this.kinds[kind] += count;
    this.examples[kind] ??= text;
    if (kind === "date") this.dates.add(text, row);
    const tag = kind === "tag" ? parseTag(text, {}) : undefined;
    if (tag && "digits" in tag) this.tags.add(tagIdentity(tag.digits));
  }

  private measure(written: string, text: string): void {
    this.hasZeros ||= NO_TAG_READ.test(text);
    this.shortest = Math.min(this.shortest, written.length);
    this.longest = Math.max(this.longest, written.length);
    if (this.distinct.size < MOST_DISTINCT) this.distinct.add(written);
    for (const character of written.match(/[^ -~]/gu) ?? []) this.characters.add(character);
    if (!NUMBER.test(text)) return;
    this.hasLeadingZero ||= /^0\d/.test(text);
    const mark = provenDecimalMark(text);
    if (mark) this.marks.add(mark);
    if (isAmbiguousNumber(text)) this.ambiguousMark = text.includes(",") ? "," : ".";
    const [, whole, fraction = ""] = /^(.*?)(?:[.,](\d*))?$/.exec(text) ?? [];
    this.whole = Math.max(this.whole, whole.replace(/\D/g, "").length);
    this.fraction = Math.max(this.fraction, fraction.length);
  }
}
