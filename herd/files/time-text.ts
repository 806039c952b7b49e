// The spellings of a time of day.

import { type Caveat, type Reading, refusal } from "../../text/reading.js";
import { fieldOrder, formatPattern, padded, TIME_FIELDS } from "./pattern.js";

export const DAY_SECONDS = 86_400;

const TIME_CELL = /^(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d$/;
const DATE_BEFORE = /^(?:\d{1,4}[-/.]\w{1,3}[-/.]\d{1,4})(?:T|,? +)(?=\d)/;
const CLOCK =
  /^(\d\d?)(?:[:.h-](\d\d)(?:[:.-](\d\d)(?:[.,](\d+))?)?)? ?(?:([ap])\.?m\.?)? ?(?:Z|UTC|GMT|([+-]\d\d(?::?\d\d)?))?$/i;

const FRACTION_DROPPED: Caveat = {
  code: "HDS675",
  message: "has a fraction of a second, which a time column does not keep",
  suggestion: "",
};
const ZONE_DROPPED: Caveat = {
  code: "HDS676",
  message: "is stored as the clock showed it, without its time zone",
  suggestion: "",
};

function timeOf(hour: number, minute: number, second: number): string | undefined {
  return hour < 24 && minute < 60 && second < 60 ? `${padded(hour)}:${padded(minute)}:${padded(second)}` : undefined;
}

export function timeOfSeconds(seconds: number): string | undefined {
  return timeOf(Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60);
}

/** A spreadsheet's fraction of a day. With two decimals it could as well be minutes past midnight. */
function fromFraction(text: string): string | undefined {
  const fraction = /^(?:0|\d{5})[.,](\d|\d{3,})$/.exec(text) ?? /^\d{5}[.,](\d\d)$/.exec(text);
  if (!fraction) return undefined;
  const seconds = Number(`0.${fraction[1]}`) * DAY_SECONDS;
  return Math.abs(seconds - Math.round(seconds)) < 0.1 ? timeOfSeconds(Math.round(seconds)) : undefined;
}

function fromClock(text: string): Reading | undefined {
  const match = CLOCK.exec(text.replace(DATE_BEFORE, "")) ?? /^(\d\d)(\d\d)(\d\d)?$/.exec(text);
  if (!match) return undefined;
  const [, hours, minutes, seconds, fraction, half, zone] = match;
  if (half ? Number(hours) > 12 : minutes === undefined) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  const cell = timeOf(hour, Number(minutes ?? 0), Number(seconds ?? 0));
  const caveat = Number(fraction) > 0 ? FRACTION_DROPPED : /[1-9]/.test(zone ?? "") ? ZONE_DROPPED : undefined;
  return cell ? { cell, caveat } : undefined;
}

export function timeParser(format: string): (text: string) => Reading {
  const pattern = formatPattern(format, TIME_FIELDS);
  const order = fieldOrder(format, TIME_FIELDS);
  const [hour, minute, second] = ["h", "m", "s"].map((letter) => order.indexOf(letter));
  const noTime = refusal("HDS614", "is not a time of day", `write it as ${format}`);
  const isWrittenAsCell = format.toLowerCase() === "hh:mm:ss";
  return (text) => {
    // A large log has tens of thousands of different times, and most are spelled as their cells already.
    if (isWrittenAsCell && TIME_CELL.test(text)) return { cell: text };
    const fields = pattern.exec(text)?.slice(1);
    const cell = fields
      ? timeOf(Number(fields[hour] ?? 0), Number(fields[minute] ?? 0), Number(fields[second] ?? 0))
      : fromFraction(text);
    if (cell) return { cell };
    if (/^0[.,](?!00)\d\d$/.test(text))
      return refusal("HDS614", "could be minutes past midnight or a fraction of a day", `write it as ${format}`);
    return fromClock(text) ?? noTime;
  };
}

/** Seconds that the format has no place for are written all the same, so that none is lost. */
export function formatTime(cell: string, format: string): string {
  if (!/ss/i.test(format) && !cell.endsWith(":00")) return cell;
  const fields: Record<string, string> = { hh: cell.slice(0, 2), mm: cell.slice(3, 5), ss: cell.slice(6) };
  return format.replace(TIME_FIELDS, (field) => fields[field.toLowerCase()]);
}
