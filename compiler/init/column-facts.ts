// What one pass over a file learns about a column.
import { DateSurvey } from "../../herd/files/date-order.js";
import { DATE_ORDERS, dateIn, dateSplitter } from "../../herd/files/date-text.js";
import { memoize } from "../../herd/files/memoize.js";
import { type DecimalMark, isAmbiguousNumber, parseDecimal, provenDecimalMark } from "../../herd/files/number-text.js";
import { MISSING_VALUE, type SheetRow } from "../../herd/files/sheet.js";
import { timeParser } from "../../herd/files/time-text.js";
import { parseTag, tagIdentity } from "../../image/schema/tag-text.js";
import { tidied } from "../../text/reading.js";

export type Kind = "tag" | "damagedTag" | "date" | "time" | "digits" | "decimal" | "text";

const MOST_DISTINCT = 1000;
/** Spaces group thousands only where decimals follow: 123 456 may be an ID. */
const NUMBER = /^([\d.,]+|[\d ]+[.,]\d+)$/;
const splitDate = dateSplitter("dd/mm/yyyy");
const parseTime = timeParser("hh:mm:ss");

function isDate(text: string): boolean {
  const parts = splitDate(text);
  return parts !== undefined && DATE_ORDERS.some((order) => dateIn(parts, order));
}

function kindOf(text: string, heading: string): Kind {
  // Thirteen digits are more often a bar code than a tag that has lost two zeros.
  const shortestTag = /tag|eid|rfid|chip/i.test(heading) ? 13 : 14;
  if (text.length >= shortestTag || /E\+/i.test(text)) {
    const tag = parseTag(text);
    if ("digits" in tag) return "tag";
    if (tag.code === "HDS611" || /^\W?\d{3}\W?\d{11,}$/.test(text)) return "damagedTag";
  }
  // 45376 and 20240325 are dates only where the heading says so.
  if (/^\d+([.,]\d+)?$/.test(text) && !/dat[eu]|born|birth|dob/i.test(heading))
    return /\D/.test(text) ? "decimal" : "digits";
  if (isDate(text)) return "date";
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
  readonly distinct = new Set<string>();
  readonly characters = new Set<string>();
  readonly tags = new Set<string>();
  readonly dates = new DateSurvey("dd/mm/yyyy");
  readonly marks = new Set<DecimalMark>();
  ambiguousMark: DecimalMark | undefined;
  /** The most digits before and after the decimal mark. */
  whole = 0;
  fraction = 0;
  private readonly kindOf = memoize((text) => {
    this.measure(text);
    return kindOf(tidied(text), this.heading);
  });

  constructor(
    readonly position: number,
    readonly heading: string,
    private readonly nullText: string | undefined,
  ) {}

  add(text: string, row: SheetRow): void {
    if (text.trim() === "" || text === this.nullText) this.empty++;
    else if (MISSING_VALUE.test(text)) this.missing.set(text, (this.missing.get(text) ?? 0) + 1);
    else this.addValue(text, row, 1);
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
    const tag = kind === "tag" ? parseTag(text) : undefined;
    if (tag && "digits" in tag) this.tags.add(tagIdentity(tag.digits));
  }

  private measure(written: string): void {
    this.longest = Math.max(this.longest, written.length);
    if (this.distinct.size < MOST_DISTINCT) this.distinct.add(written);
    for (const character of written.match(/[^ -~]/gu) ?? []) this.characters.add(character);
    const text = tidied(written);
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
