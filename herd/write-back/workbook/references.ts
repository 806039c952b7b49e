// Cell references in formulas and ranges, such as `B2`, `$B$2` and `A2:F10`.

/** Texts, quoted sheet names and the names of a table's columns come first, so that nothing in them is changed. */
const REFERENCE = /"[^"]*"|'[^']*'|\[(?:[^[\]]|\[[^\]]*\])*\]|(?<![\p{L}\d_.])(\$?[A-Z]{1,3})(\d+)(?![\p{L}\d_.(![])/gu;
const RANGE = /(\$?[A-Z]{1,3}\$?(\d+):\$?[A-Z]{1,3}\$?)(\d+)/g;

/** The formula as a spreadsheet copies it to a cell so many rows below. */
export function movedDown(formula: string, rows: number): string {
  return formula.replace(REFERENCE, (whole, letters?: string, line?: string) =>
    letters ? letters + (Number(line) + rows) : whole,
  );
}

/** Lengthens each range that covers the line `from` and ends before the line `to`. */
export function lengthened(ranges: string, from: number, to: number): string {
  return ranges.replace(RANGE, (whole, start: string, first: string, last: string) =>
    Number(first) <= from && Number(last) >= from && Number(last) < to ? start + to : whole,
  );
}

/** Whether a formula has a range of several rows whose last is this line. */
export function hasRangeEndingAt(formula: string, line: number): boolean {
  return [...formula.matchAll(RANGE)].some(([, , first, last]) => Number(first) < line && Number(last) === line);
}
