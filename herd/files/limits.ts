import { InputError } from "../../text/diagnostic.js";

export const MAX_HERD_FILE_BYTES = 512 * 2 ** 20;
export const MAX_LINES = 5_000_000;
export const MAX_LINE_CHARACTERS = 65_536;
/** Of one part of a workbook, once unpacked. A million rows of ten columns take about 400 MB. */
export const MAX_UNPACKED_BYTES = 2 ** 30;
/** Spreadsheets stop at 32,767 characters. */
export const MAX_CELL_BYTES = 2 ** 20;
export const MAX_LISTED_PROBLEMS = 100_000;

export function pastLimit(file: string, line: number, what: string, limit: number, unit: string): InputError {
  const message = `${what} is past the limit of ${limit.toLocaleString("en")} ${unit}`;
  return new InputError(`cannot read ${file}`, [
    { severity: "error", code: "HDS600", file, line, column: 1, length: 1, message, source: "", suggestion: "" },
  ]);
}
