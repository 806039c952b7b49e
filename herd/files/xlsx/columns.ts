// How each type of column goes into a workbook: tags and IDs as text, dates, times and amounts as numbers.
import { parseMask } from "../../../image/schema/mask.js";
import type { Column, Formats } from "../../../image/schema/schema.js";
import { fixedPointOf } from "../../../image/schema/value.js";
import { spreadsheetDays } from "../date-text.js";
import { DAY_SECONDS } from "../time-text.js";
import { FIRST_SURE_DAY } from "./number-format.js";
import type { WorkbookColumn } from "./write.js";

export interface TypedColumn extends WorkbookColumn {
  /** Undefined where the cell must stay the text that a CSV file would have. */
  numberOf(cell: string, text: string): number | undefined;
}

/** A spreadsheet shows longer numbers in exponent form. */
const wholeNumber = (_: string, text: string): number | undefined =>
  /^(0|[1-9]\d{0,10})$/.test(text) ? Number(text) : undefined;

const withLiterals = (format: string): string =>
  format.replace(/yy|dd|mm|hh|ss|(.)/g, (field, sign) => (sign ? `\\${sign}` : field));

function dayNumber(cell: string): number | undefined {
  const days = spreadsheetDays(cell);
  return days >= FIRST_SURE_DAY ? days : undefined;
}

const dayFraction = (cell: string): number =>
  cell.split(":").reduce((sum, part) => sum * 60 + Number(part), 0) / DAY_SECONDS;

export function typedColumn(column: Column, formats: Formats, impliedDecimal = false): TypedColumn {
  const { name, type } = column;
  if (type === "D") return { name, format: withLiterals(formats.date), characters: 10, numberOf: dayNumber };
  if (type === "T") return { name, format: withLiterals(formats.time), characters: 8, numberOf: dayFraction };
  if (type === "G" || type === "M") return { name, format: "0", characters: 12, numberOf: wholeNumber };
  const { boxes } = parseMask(column.mask);
  const fixedPoint = fixedPointOf(column);
  if (fixedPoint && boxes.length <= 15 && !impliedDecimal)
    return { name, format: `0.${"0".repeat(fixedPoint.fraction)}`, characters: boxes.length + 1, numberOf: Number };
  const characters = type === "R" || type === "H" ? 23 : type === "O" ? 10 : boxes.length;
  const isAmount = type === "S" && !fixedPoint && !boxes.includes("&");
  return { name, format: "0", characters, numberOf: isAmount ? wholeNumber : () => undefined };
}
