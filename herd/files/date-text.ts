// The spellings of a date. Splitting one is apart from reading it, because a whole column decides the order.

import type { Caveat } from "../../text/reading.js";
import { monthNumber } from "./month-names.js";
import { DATE_FIELDS, fieldOrder, formatPattern, padded } from "./pattern.js";

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export interface DateParts {
  fields: readonly string[];
  /** Set where the spelling itself settles it. */
  order?: string;
  /** As `24-Mar-25`, which has the day first unless the user says otherwise. */
  allowsYearFirst?: boolean;
  /** Whether it is spelled as the HEADER's format says. */
  native?: boolean;
  /** The time that follows the date, as written. */
  time?: string;
  caveat?: Caveat;
}

/** A two-digit year is one of the hundred from this, as in POSIX. */
const FIRST_SHORT_YEAR = 1969;
const DAY_MS = 86_400_000;
const SPREADSHEET_DAY_ZERO = Date.UTC(1899, 11, 30);
const TIME_AFTER =
  /(?:T|_|(?<=\d{4}):|,? +(?:at |- )?)(\d\d?[:.h]\d\d(?:[:.]\d\d(?:[.,]\d+)?)? ?(?:[ap]\.?m\.?)? ?(?:Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?)$/i;
const TIME_BEFORE = /^(\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?),? +(.+)$/i;
export const COMPACT_TIME_STAMP = /^(20\d\d[01]\d[0-3]\d)[T _]?([0-2]\d)([0-5]\d)([0-5]\d)$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i;

const DAY_COUNT: Caveat = {
  code: "HDS655",
  message: "is read as a spreadsheet's count of days from 1900",
  suggestion: "",
};

export function spreadsheetDate(days: number): string {
  return new Date(SPREADSHEET_DAY_ZERO + days * DAY_MS).toISOString().slice(0, 10);
}

export function spreadsheetDays(date: string): number {
  return (Date.parse(date) - SPREADSHEET_DAY_ZERO) / DAY_MS;
}

function withMonthName(text: string): DateParts | undefined {
  const tidy = text.replace(WEEKDAY, "").replace(/(?<=\d)(?:st|nd|rd|th|er)\b| (?:of|de)(?= )| ?[гr]\.$/gi, "");
  const fields = tidy.match(/\d+|\p{L}+/gu) ?? [];
  const at = fields.findIndex((field) => !/^\d/.test(field));
  if (fields.length !== 3 || at < 0 || at > 1 || monthNumber(fields[at]) === 0) return undefined;
  const order = at === 0 ? "mdy" : fields[0].length === 4 ? "ymd" : "dmy";
  const allowsYearFirst = order === "dmy" && fields[2].length <= 2;
  return { fields: fields.with(at, String(monthNumber(fields[at]))), order, allowsYearFirst };
}

function withoutSeparators(text: string): DateParts | undefined {
  const yearFirst = /^((?:19|20)\d\d)(0\d|1[0-2])(\d\d)$/.exec(text);
  if (yearFirst) return { fields: yearFirst.slice(1), order: "ymd" };
  const yearLast = /^(\d\d)(\d\d)((?:19|20)\d\d)$/.exec(text);
  if (yearLast) return { fields: yearLast.slice(1) };
  // 1954 to 2091: a smaller number is more likely a year or a mistake.
  const count = /^([2-6]\d{4})([.,]\d+)?$/.exec(text);
  if (!count) return undefined;
  const fields = spreadsheetDate(Number(count[1])).split("-");
  return { fields, order: "ymd", caveat: DAY_COUNT, time: count[2] && text };
}

function splitBareDate(text: string): DateParts | undefined {
  const numeric = /^(\d{1,4})(?: ?[-/.\\_年] ?| )(\d\d?)(?: ?[-/.\\_月] ?| )(\d{1,4})[.日]?$/.exec(text);
  if (!numeric) return withoutSeparators(text) ?? withMonthName(text);
  return { fields: numeric.slice(1), order: numeric[1].length === 4 ? "ymd" : undefined };
}

function dateAndTime(text: string): string[] {
  const after = TIME_AFTER.exec(text);
  if (after) return [text.slice(0, after.index), after[1]];
  const [, date, ...clock] = COMPACT_TIME_STAMP.exec(text) ?? [];
  return date ? [date, clock.join(":")] : (TIME_BEFORE.exec(text)?.slice(1).reverse() ?? []);
}

/** Gives a function that finds the three fields of a date, in the HEADER's format or any other. */
export function dateSplitter(format: string): (text: string) => DateParts | undefined {
  const pattern = formatPattern(format, DATE_FIELDS);
  const ownOrder = fieldOrder(format, DATE_FIELDS);
  const isUsual = DATE_ORDERS.some((order) => order === ownOrder);
  const split = (text: string): DateParts | undefined => {
    const fields = pattern.exec(text)?.slice(1);
    if (!fields) return splitBareDate(text);
    if (ownOrder === "ymd" && fields[0].length === 4) return { fields, order: ownOrder, native: true };
    const isOwn = dateIn({ fields }, ownOrder) !== undefined;
    if (isOwn) return { fields, order: isUsual ? undefined : ownOrder, native: true };
    return splitBareDate(text) ?? { fields };
  };
  return (text) => {
    const whole = split(text);
    const [date, time] = whole ? [] : dateAndTime(text);
    const parts = date && split(date);
    return parts ? { ...parts, time } : whole;
  };
}

/** Programs write midnight after a date that has no time. */
export const hasTimeOfDay = ({ time = "" }: DateParts): boolean =>
  /[1-9]/.test(time.replace(/[+-]\d\d:?\d*$|^\d{5}/, "")) && !/^12\D00(\D00)? ?a/i.test(time);

function daysInMonth(year: number, month: number): number {
  if (month !== 2) return [4, 6, 9, 11].includes(month) ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** The date as `2026-03-14`, if the calendar has it. `columnOrder` applies where the spelling does not settle the order. */
export function dateIn({ fields, order: ownOrder }: DateParts, columnOrder: string): string | undefined {
  const order = ownOrder ?? columnOrder;
  const yearText = fields[order.indexOf("y")] ?? "";
  const dayText = fields[order.indexOf("d")] ?? "";
  if ((yearText.length !== 2 && yearText.length !== 4) || dayText.length > 2) return undefined;
  const written = Number(yearText);
  const year = yearText.length === 4 ? written : FIRST_SHORT_YEAR + ((written + 2000 - FIRST_SHORT_YEAR) % 100);
  const month = Number(fields[order.indexOf("m")]);
  const day = Number(dayText);
  const exists = year >= 1 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return exists ? `${padded(year, 4)}-${padded(month)}-${padded(day)}` : undefined;
}

/** A year that two digits would not bring back is written in full. */
export function formatDate(cell: string, format: string): string {
  const year = cell.slice(0, 4);
  const isShort = Number(year) >= FIRST_SHORT_YEAR && Number(year) < FIRST_SHORT_YEAR + 100;
  const fields: Record<string, string> = {
    yyyy: year,
    yy: isShort ? year.slice(2) : year,
    mm: cell.slice(5, 7),
    dd: cell.slice(8),
  };
  return format.replace(DATE_FIELDS, (field) => fields[field.toLowerCase()]);
}
