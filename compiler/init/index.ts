// Writes a first program for a herd file, and works out the options with which the two build.
import { headingFinder, mappedPosition } from "../../herd/files/column-map.js";
import {
  type HerdFile,
  type ImportOptions,
  type ImportResult,
  importRows,
  type Target,
} from "../../herd/files/import.js";
import { quoted, wholeFileError } from "../../herd/files/sheet.js";
import { planImage } from "../../image/pack/plan.js";
import { survey } from "../../image/pack/survey.js";
import type { Formats } from "../../image/schema/schema.js";
import { MAX_MEMORY } from "../../image/store/format.js";
import { type Diagnostic, hasErrors, InputError } from "../../text/diagnostic.js";
import { type BuildOptions, DEFAULT_MEMORY, prepare } from "../build.js";
import { ColumnFacts } from "./column-facts.js";
import { chooseColumns, type StarterColumn, textBecause } from "./columns.js";
import { starterSource } from "./source.js";
import { type FoundTable, findTable, recordsOf } from "./table.js";

export interface InitOptions extends Pick<ImportOptions, "codepage" | "nullText" | "dateOrder" | "sheet"> {
  /** For the project's date, as `2026-03-14`. */
  today: string;
  /** The command that builds the program with these options, for its opening comment. */
  commandFor(options: BuildOptions): string;
}

export interface StarterProgram {
  source: string;
  /** What `build` needs in order to read the file. */
  options: BuildOptions;
  columns: number;
  records: number;
  /** Columns that are left out and guesses that were made, a sentence each. */
  remarks: string[];
  /** What `build` will say about the file. */
  diagnostics: Diagnostic[];
}

const titleOf = (facts: ColumnFacts): string =>
  facts.heading === "" ? `column ${facts.position + 1}` : quoted(facts.heading);

function gatherFacts(table: FoundTable, nullText: string | undefined): ColumnFacts[] {
  const all = Array.from(
    { length: table.width },
    (_, at) => new ColumnFacts(at, table.heading?.cells[at] ?? "", nullText),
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
      `Nothing settles the order of the dates in ${titleOf(open)}: the day is taken to be first. If it is the month, add --date-order mdy.`,
    );
  return [...order].map((field) => field.repeat(field === "y" ? 4 : 2)).join(mark);
}

function formatsOf({ sheet }: FoundTable, all: readonly ColumnFacts[], date: string): Formats {
  const separator = sheet.separator ?? ",";
  const numbers = all.filter((facts) => facts.holdsOnly("digits", "decimal"));
  const [mark = separator === ";" ? "," : "."] = numbers.flatMap((facts) => [...facts.marks]);
  return { date, time: "hh:mm:ss", separator, decimalPoint: mark === separator ? "." : mark };
}

/** Only the columns that `build` would not find by itself. */
function mapOf({ heading, width }: FoundTable, columns: readonly StarterColumn[]): Map<string, string> | undefined {
  if (!heading && columns.length === width) return undefined;
  const find = headingFinder(heading?.cells ?? []);
  const entries = columns.flatMap(({ name, facts }) => {
    const leadsHere = (text: string): boolean => find(text).join() === String(facts.position);
    const isWritable = !/[=\p{C}]/u.test(facts.heading) && mappedPosition(facts.heading) === undefined;
    const reference = isWritable && leadsHere(facts.heading) ? facts.heading.trim() : `#${facts.position + 1}`;
    return leadsHere(name) ? [] : [[name, reference] as const];
  });
  return entries.length > 0 ? new Map(entries) : undefined;
}

function projectName(file: string): string {
  const stem = file
    .replace(/^.*[\\/]|\.\w+$/g, "")
    .normalize("NFD")
    .replace(/\p{M}/gu, "");
  const words = (stem.toUpperCase().match(/[A-Z\d]+/g) ?? []).join(" ");
  const name = `${words} `.slice(0, 13).replace(/ \S*$/, "").slice(0, 12);
  return /^(|END|HEADER|TABLE|LOG|GLOBAL|MESSAGE|GSM|KEYBOARD|PRINT|MACRO|MENU|WARNING)( |$)/.test(name)
    ? "HERD"
    : name;
}

/** Bad rows are skipped, unless they are most of the file. */
function trialImport(file: HerdFile, target: Target, reading: ImportOptions): ImportResult {
  const trial = (skipBadRows: boolean): ImportResult => importRows(file, target, { ...reading, skipBadRows }, () => {});
  const result = trial(true);
  if (!hasErrors(result.diagnostics) && result.skipped <= result.rows) return result;
  throw new InputError(`most of ${file.name} cannot be read, so no program is written`, trial(false).diagnostics);
}

/** The smallest memory that holds the herd; undefined if the usual one does. */
function memoryFor(text: string, table: HerdFile, options: ImportOptions): number | undefined {
  const { project } = prepare({ file: "the starter program", text }, { ...options, table });
  let memory = DEFAULT_MEMORY;
  while (memory < MAX_MEMORY && planImage(survey({ ...project, memory })).neededBytes > memory) memory *= 2;
  return memory === DEFAULT_MEMORY ? undefined : memory;
}

/** Throws `InputError` if the file cannot be read, or if most of its rows could not be built. */
export function starterProgram(file: HerdFile, given: InitOptions): StarterProgram {
  const { codepage, dateOrder, today } = given;
  const table = findTable(file, given);
  const all = gatherFacts(table, given.nullText);
  const nullText = given.nullText ?? commonestMissing(all);
  for (const facts of all) facts.settleMissing(nullText);
  const remarks = nullText === given.nullText ? [] : [`A cell with ${quoted(nullText ?? "")} is taken to be empty.`];
  const formats = formatsOf(table, all, dateFormat(all, dateOrder, remarks));
  const chosen = chooseColumns(all, formats);
  const { columns } = chosen;
  const leftOut = chosen.leftOut.map(({ facts, reason }) => `Left out ${titleOf(facts)}: ${reason}.`);
  if (columns.length === 0) throw wholeFileError(file.name, "HDS608", "no column can be used", leftOut.join(" "));
  for (const column of columns) {
    const cause = textBecause(column);
    if (cause) remarks.push(`${titleOf(column.facts)} is kept as text, because ${cause}.`);
  }

  const sheet = given.sheet ?? (table.isOneOfSeveral ? table.sheet.name : undefined);
  const reading = { codepage, dateOrder, nullText, sheet, map: mapOf(table, columns) };
  const { diagnostics, rows, skipped } = trialImport(file, { columns, formats }, reading);
  if (skipped > 0)
    remarks.push(
      `Bad rows: ${skipped} of ${rows + skipped}. The command below skips them; mend the file to keep them.`,
    );

  const sourceWith = (introduction: string[]): string =>
    starterSource({ ...chosen, name: projectName(file.name), today, formats, introduction });
  const options: BuildOptions = { ...reading, skipBadRows: skipped > 0 };
  options.memory = memoryFor(sourceWith([]), file, options);
  if (options.memory)
    remarks.push("The herd does not fit a reader of 512 KB: hds profile shows which columns cost most.");
  const opening = "A starter program from hds init. Change it freely, and build it with:";
  const source = sourceWith([opening, `  ${given.commandFor(options)}`, ...leftOut]);
  return { source, options, columns: columns.length, records: rows, remarks: [...leftOut, ...remarks], diagnostics };
}
