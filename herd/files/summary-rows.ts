// Rows of units below a heading, and rows of totals among the records. Neither is an animal.
import { parseDecimal } from "./number-text.js";
import type { SheetRow } from "./sheet.js";

const UNIT =
  /^(?:[([].*[)\]]|(?:[mk]?g|lbs?|[mck]?m|m?l|[$€£])(?:\/\w+)?|kgs|kilos?|(?:kilo|milli|centi)?(?:gram(?:me)?|met(?:er|re)|lit(?:er|re))s?|pounds|oz|in(?:ch(?:es)?)?|%|°\s?[CF]?|deg(?:rees)? ?[CF]?|days?|weeks?|years?|months?|min|s(?:ec)?|h|units?|[dmytja]{1,4}([-/.])[dmytja]{1,4}\1[dmytja]{1,4}(?: hh?:mm(?::ss)?)?|hh?:mm(?::ss)?|кг|см)\.?$/iu;
const SUM =
  "(?:grand |sub-?)?(?:totals?|totaal|total[et]|sum|summ?[ae]|gesamt(?:summe)?|insgesamt|i alt|razem|celkem|yhteensä|összesen|toplam|итого|всего|σύνολο|[合总小]计)";
const STATISTIC =
  "averages?|avg|mean|median|count|min(?:imum)?|max(?:imum)?|moyenne|promedio|mittelwert|durchschnitt|gemiddelde?|среднее|sd|std?\\.? ?dev|standard (?:deviation|error)";
/** "Total Eclipse" is a name, so only some words may follow. */
const ENDING =
  "(?:[^\\p{L}]*|[^\\p{L}]+(?:\\d|(?:of|for|all|weight|gain|daily|pen|group|mob|lot|animals|head|kg|lbs?)\\b).*)";
const SUM_LABEL = new RegExp(`^(?:${SUM}${ENDING}|.+ (?:sub-?)?totals?:?|\\d+ (?:animals|records|rows))$`, "iu");
const FOOTER = /^(?:(?:report )?(?:printed|generated|exported)\b.*\d.*|page \d+ of \d+)$/iu;
const SUMMARY_LABEL = new RegExp(`${SUM_LABEL.source}|${FOOTER.source}|^(?:${STATISTIC})${ENDING}$`, "iu");
const COLUMN_NAME = /\b(?:[ev]?id|rfid|tag|date)\b/i;
const LARGEST_CHANCE_SUM = 20;
const DATE_OR_TAG = /\d[-/.]\d\d?[-/.]\d|\d{12}/;

const isNumeric = (text = ""): boolean => /^\W{0,2}\d/.test(text);
const valuesAt = (rows: readonly SheetRow[], at: number): string[] => rows.flatMap(({ cells }) => cells[at] || []);
const isMostlyNumeric = (values: readonly string[]): boolean => 2 * values.filter(isNumeric).length > values.length;

export const isSummaryLabel = (text: string): boolean => text.length > 1 && SUMMARY_LABEL.test(text);

export const summaryKindOf = ({ cells }: SheetRow): string =>
  cells.some((cell) => FOOTER.test(cell)) ? "a footer" : "a row of totals";

/** Whether the row just below a heading gives units, such as `kg` above a column of numbers. */
export function isUnitsRow(row: SheetRow, below: readonly SheetRow[]): boolean {
  // A dash stands for no unit.
  const filled = row.cells.filter((cell) => !/^-*$/.test(cell));
  if (filled.length === 0) return row.cells.some((cell, at) => cell && isMostlyNumeric(valuesAt(below, at)));
  if (filled.some(isNumeric)) return false;
  const aboveNumbers = row.cells.filter((cell, at) => filled.includes(cell) && isMostlyNumeric(valuesAt(below, at)));
  if (!aboveNumbers.some((cell) => UNIT.test(cell))) return false;
  if (2 * filled.filter((cell) => UNIT.test(cell)).length > filled.length) return true;
  // Beside a known unit, other words above numbers are units too, unless they make the row a heading.
  return aboveNumbers.length === filled.length && !filled.some((cell) => COLUMN_NAME.test(cell));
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
  // Two letters may as well be a code.
  return SUM_LABEL.test(label) || (lacksValue && label.length > 2) || isMostlyNumeric(valuesAt(records, at));
}

function numberIn(text = ""): number | undefined {
  const number = parseDecimal(text.replace(/^[$€£] ?/, ""), ".");
  return number && Number(`${number.whole}.${number.fraction}`);
}

/** Whether a file's last row gives the sum of a column, and begins with nothing, or with a word where all records have digits. */
export function isUnlabelledTotal(last: SheetRow, records: () => Iterable<SheetRow>): boolean {
  const [label = "", ...figures] = last.cells;
  if (/\d/.test(label) || figures.some((cell) => cell !== "" && numberIn(cell) === undefined)) return false;
  const columns = figures.flatMap((cell, at) => (cell === "" ? [] : [{ at: at + 1, sum: 0, terms: 0 }]));
  for (const { line, cells } of records()) {
    if (label !== "" && line < last.line && !/\d/.test(cells[0])) return false;
    for (const column of line < last.line ? columns : []) {
      const number = numberIn(cells[column.at]) ?? 0;
      column.sum += number;
      column.terms += Number(number > 0);
    }
  }
  const sums = columns.filter(
    ({ at, sum, terms }) => terms > 1 && Math.abs(sum - (numberIn(last.cells[at]) ?? 0)) < 0.005,
  );
  // An animal with a word for its ID can be number 3 after 1 and 2.
  return sums.some(({ sum }) => label === "" || sum > LARGEST_CHANCE_SUM);
}
