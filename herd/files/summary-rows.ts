// Rows of units below a heading, and rows of totals among the records. Neither is an animal.
import { parseDecimal } from "./number-text.js";
import type { SheetRow } from "./sheet.js";

const UNIT =
  /^(?:[([].*[)\]]|[mk]?g(?:\/\w+)?|lbs?|oz|[mck]?m|in(?:ch(?:es)?)?|m?l|%|°\s?[CF]?|days?|years?|months?|min|s(?:ec)?|h|[$€£]|units?|[dmy]{1,4}([-/.])[dmy]{1,4}\1[dmy]{1,4}|hh?:mm(?::ss)?|кг|см)\.?$/iu;
const SUM =
  "(?:grand |sub-?)?(?:totals?|totaal|total[et]|sum|summ?[ae]|gesamt|insgesamt|i alt|razem|итого|всего|σύνολο)";
const STATISTIC =
  "averages?|avg|mean|median|count|min(?:imum)?|max(?:imum)?|moyenne|promedio|mittelwert|durchschnitt|gemiddelde?";
/** "Total Eclipse" is a name, so only some words may follow. */
const ENDING = "(?:[^\\p{L}]*|[^\\p{L}]+(?:\\d|(?:of|for|all|weight|animals|head|kg|lbs?)\\b).*)";
const SUM_LABEL = new RegExp(`^(?:${SUM}${ENDING}|.+ totals?:?)$`, "iu");
const SUMMARY_LABEL = new RegExp(`${SUM_LABEL.source}|^(?:${STATISTIC})${ENDING}$`, "iu");
const DATE_OR_TAG = /\d[-/.]\d\d?[-/.]\d|\d{12}/;

const isNumeric = (text = ""): boolean => /^\W{0,2}\d/.test(text);
const valuesAt = (rows: readonly SheetRow[], at: number): string[] => rows.flatMap(({ cells }) => cells[at] || []);
const isMostlyNumeric = (values: readonly string[]): boolean => 2 * values.filter(isNumeric).length > values.length;

export const isSummaryLabel = (text: string): boolean => text.length > 2 && SUMMARY_LABEL.test(text);

/** Whether the row just below a heading gives units, such as `kg` above a column of numbers. */
export function isUnitsRow(row: SheetRow, below: readonly SheetRow[]): boolean {
  // A dash stands for no unit.
  const filled = row.cells.filter((cell) => !/^-*$/.test(cell));
  if (filled.length === 0) return row.cells.some((cell, at) => cell && isMostlyNumeric(valuesAt(below, at)));
  if (filled.some(isNumeric) || 2 * filled.filter((cell) => UNIT.test(cell)).length <= filled.length) return false;
  return row.cells.some((cell, at) => UNIT.test(cell) && isMostlyNumeric(valuesAt(below, at)));
}

/** Whether a row begins with a word such as Total, and has only figures after it. `sample` shows what records look like. */
export function isLabelledTotal(row: SheetRow, sample: readonly SheetRow[]): boolean {
  const at = row.cells.findIndex(Boolean);
  const label = row.cells[at] ?? "";
  if (!isSummaryLabel(label)) return false;
  const rest = row.cells.slice(at + 1).filter(Boolean);
  if (!rest.every((cell) => (isNumeric(cell) || isSummaryLabel(cell)) && !DATE_OR_TAG.test(cell))) return false;
  const records = sample.filter(({ cells }) => !isSummaryLabel(cells[at] ?? ""));
  if (records.length === 0 || !/\d/.test(row.cells.join())) return false;
  // "Average" can be a body condition, but not in a column of numbers, nor in a row that lacks what all others have.
  const lacksValue = records[0].cells.some(
    (_, other) => !row.cells[other] && records.every(({ cells }) => cells[other]),
  );
  return SUM_LABEL.test(label) || lacksValue || isMostlyNumeric(valuesAt(records, at));
}

function numberIn(text = ""): number | undefined {
  const number = parseDecimal(text.replace(/^[$€£] ?/, ""), ".");
  return number && Number(`${number.whole}.${number.fraction}`);
}

/** Whether a file's last row has no label, begins with an empty cell, and gives the sum of a column. */
export function isUnlabelledTotal(last: SheetRow, records: () => Iterable<SheetRow>): boolean {
  if (last.cells[0] !== "" || last.cells.some((cell) => cell !== "" && numberIn(cell) === undefined)) return false;
  const columns = last.cells.flatMap((cell, at) => (cell === "" ? [] : [{ at, sum: 0, terms: 0 }]));
  for (const { line, cells } of records()) {
    for (const column of line < last.line ? columns : []) {
      const number = numberIn(cells[column.at]) ?? 0;
      column.sum += number;
      column.terms += Number(number > 0);
    }
  }
  return columns.some(({ at, sum, terms }) => terms > 1 && Math.abs(sum - (numberIn(last.cells[at]) ?? 0)) < 0.005);
}
