// A workbook holds dates, times and numbers alike as numbers; only a cell's format says which it is.
import type { Formats } from "../../../image/schema/schema.js";
import { isKnownCountry } from "../../../image/schema/tag-country.js";
import { formatDate, spreadsheetDate } from "../date-text.js";
import { DATE_FIELDS, fieldOrder } from "../pattern.js";
import { DAY_SECONDS, formatTime, timeOfSeconds } from "../time-text.js";

export type NumberWriter = (value: number) => string;

/** The formats that a workbook names by number alone, as far as they matter here. */
export function builtInFormat(id: number): string {
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47) || id === 32 || id === 33) return "h:mm:ss";
  if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) return "yyyy-mm-dd";
  return "General";
}

const DAYS_FROM_1900_TO_1904 = 1462;
/** Spreadsheets count a 29 February 1900 that never was, so they disagree about the days before it. */
export const FIRST_SURE_DAY = 61;
const LAST_DAY = 2_958_465;

/** With the 15 digits that a spreadsheet keeps. A longer number has lost some, and stays in exponent form to show it. */
function plainNumber(value: number, digits: string, decimals: string, decimalPoint: string): string {
  const rounded = Number(value.toPrecision(15));
  if (Math.abs(rounded) >= 1e15) return rounded.toExponential().toUpperCase();
  const text = Math.abs(rounded) < 1e-6 ? rounded.toFixed(20).replace(/\.?0+$/, "") : String(rounded);
  const [whole, fraction = ""] = text.split(".");
  const places = fraction.padEnd(decimals.length, "0");
  return (value < 0 ? whole : whole.padStart(digits.length, "0")) + (places === "" ? "" : decimalPoint + places);
}

function momentWriter(hasDate: boolean, formats: Formats, from1904: boolean): NumberWriter {
  // Year first settles the order, unless the HEADER itself has the day follow the year.
  const dateFormat = fieldOrder(formats.date, DATE_FIELDS) === "ydm" ? formats.date : "yyyy-mm-dd";
  return (value) => {
    const seconds = Math.round(value * DAY_SECONDS);
    const days = Math.floor(seconds / DAY_SECONDS) + (from1904 ? DAYS_FROM_1900_TO_1904 : 0);
    const time = timeOfSeconds(seconds % DAY_SECONDS) ?? "";
    if (seconds >= 0 && seconds < DAY_SECONDS && !(hasDate && seconds === 0)) return formatTime(time, formats.time);
    if (seconds < 0 || days < FIRST_SURE_DAY || days > LAST_DAY) return String(value);
    const date = formatDate(spreadsheetDate(days), dateFormat);
    return hasDate && time === "00:00:00" ? date : `${date} ${time}`;
  };
}

/** Writes a number as text. A format may add zeros, as `000` does to a visual ID, but never rounds. */
export function numberWriter(format: string, formats: Formats, from1904: boolean): NumberWriter {
  const code = format.split(";")[0].replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, "");
  if (/[dmyhs]/i.test(code)) return momentWriter(/[dy]/i.test(code), formats, from1904);
  const [, digits = "", decimals = ""] = /^#*(0+)(?:\.(0+))?$/.exec(code.replace(/[-/ ()]/g, "")) ?? [];
  return (value) => plainNumber(value, digits, decimals, formats.decimalPoint);
}

/**
 * A spreadsheet takes the tag 989.001200000310 for a number. It keeps all 15 digits, but a number has no zeros at its
 * end. They are put back where the number is too long to be a rounded tag, or begins as the column's last whole tag did.
 */
export class DottedTags {
  private readonly lastWhole = new Map<number, string>();

  restored(text: string, column: number): string {
    const [, country, number] = (text.length > 7 && /^(\d{2,3})[.,](\d{4,12})$/.exec(text)) || [];
    if (!country || !isKnownCountry(Number(country))) return text;
    if (number.length === 12) this.lastWhole.set(column, text);
    const start = text.slice(0, country.length + 5);
    // Up to 3FF, ten digits may be dotted hexadecimal.
    const isLong = number.length >= (Number(country) < 400 ? 11 : 9);
    return isLong || this.lastWhole.get(column)?.startsWith(start) ? text.padEnd(country.length + 13, "0") : text;
  }
}
