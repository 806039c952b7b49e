// What one pass over a file settles for the whole program: its table, its word for "no value", and the HEADER's formats.
import type { HerdFile, ImportOptions } from "../../herd/files/import.js";
import { quoted } from "../../herd/files/sheet.js";
import type { Formats } from "../../image/schema/schema.js";
import type { BuildOptions } from "../build.js";
import { ColumnFacts } from "./column-facts.js";
import { type FoundTable, findTable, recordsOf } from "./table.js";

export interface InitOptions extends Pick<ImportOptions, "codepage" | "nullText" | "dateOrder" | "sheet"> {
  /** For the project's date, as `2026-03-14`. */
  today: string;
  /** The command that builds the program with these options, for its opening comment. */
  commandFor(options: BuildOptions): string;
}

/** What is settled before any column is chosen. */
export interface Findings {
  file: HerdFile;
  table: FoundTable;
  all: ColumnFacts[];
  formats: Formats;
  reading: ImportOptions;
  today: string;
  /** The guesses among these, a sentence each. */
  remarks: string[];
}

function gatherFacts(table: FoundTable, options: InitOptions): ColumnFacts[] {
  const all = Array.from(
    { length: table.width },
    (_, at) => new ColumnFacts(at, table.heading?.cells[at] ?? "", options),
  );
  for (const row of recordsOf(table))
    for (const facts of all)
      facts.add(row.cellFlaws?.has(facts.position) ? "" : (row.cells[facts.position] ?? ""), row);
  return all;
}

/** `unknown` may be a value among words, so it only counts among numbers, dates and tags. */
function commonestMissing(all: readonly ColumnFacts[]): string | undefined {
  const counts = new Map<string, number>();
  for (const facts of all) {
    const sure = [...facts.missing].filter(([text]) => facts.kinds.text === 0 || /^(-+|N\/?A|NULL|NaN)$/.test(text));
    for (const [text, count] of sure)
      counts.set(text, (counts.get(text) ?? 0) + count * (facts.kinds.text === 0 ? 1000 : 1));
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** The file's own spelling of a date, so that an export looks like it. */
function dateFormat(all: readonly ColumnFacts[], given: InitOptions["dateOrder"], remarks: string[]): string {
  const dated = all.filter((facts) => facts.filled > 0 && facts.holdsOnly("date") && !facts.dates.isMixed);
  const [sample = ""] = dated[0]?.distinct ?? [];
  const mark = /^\d+([-./])\d/.exec(sample)?.[1] ?? "/";
  const proven = dated.flatMap((facts) => facts.dates.proven() ?? [])[0]?.order;
  const open = dated.find((facts) => facts.dates.isOpen);
  const order = given ?? proven ?? (!open && /^\d{4}\D/.test(sample) ? "ymd" : "dmy");
  if (open && !given && !proven)
    remarks.push(
      `Nothing settles the order of the dates in ${open.title}: the day is taken to be first. If it is the month, add --date-order mdy.`,
    );
  return [...order].map((field) => field.repeat(field === "y" ? 4 : 2)).join(mark);
}

function formatsOf({ sheet }: FoundTable, all: readonly ColumnFacts[], date: string): Formats {
  const separator = sheet.separator ?? ",";
  const numbers = all.filter((facts) => facts.holdsOnly("digits", "decimal"));
  const [mark = separator === ";" ? "," : "."] = numbers.flatMap((facts) => [...facts.marks]);
  return { date, time: "hh:mm:ss", separator, decimalPoint: mark === separator ? "." : mark };
}

export function findingsOf(file: HerdFile, given: InitOptions): Findings {
  const { codepage, dateOrder, today } = given;
  const table = findTable(file, given);
  const all = gatherFacts(table, given);
  const nullText = given.nullText ?? commonestMissing(all);
  for (const facts of all) facts.settleMissing(nullText);
  const remarks = nullText === given.nullText ? [] : [`A cell with ${quoted(nullText ?? "")} is taken to be empty.`];
  const formats = formatsOf(table, all, dateFormat(all, dateOrder, remarks));
  const sheet = given.sheet ?? (table.sheet.otherSheets?.().length ? table.sheet.name : undefined);
  return { file, table, all, formats, today, reading: { codepage, dateOrder, nullText, sheet }, remarks };
}
