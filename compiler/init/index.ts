// Writes a first program for a herd file, and works out the options with which the two build.
import { headingFinder, mappedPosition } from "../../herd/files/column-map.js";
import type { HerdFile, ImportOptions } from "../../herd/files/import.js";
import { quoted, wholeFileError } from "../../herd/files/sheet.js";
import { planImage } from "../../image/pack/plan.js";
import { survey } from "../../image/pack/survey.js";
import { type Formats, LOG, TABLE } from "../../image/schema/schema.js";
import { MAX_MEMORY } from "../../image/store/format.js";
import { InputError } from "../../text/diagnostic.js";
import { counted } from "../../text/numbers.js";
import { type FileDiagnostic, severityOf } from "../../text/reading.js";
import { type BuildOptions, DEFAULT_MEMORY, type Prepared, prepare } from "../build.js";
import { ColumnFacts } from "./column-facts.js";
import { chooseColumns, type LeftOut, type StarterColumn } from "./columns.js";
import { type ResultRow, resultTable } from "./result-table.js";
import { type Starter, starterSource } from "./source.js";
import { savedSource } from "./source-file.js";
import { type FoundTable, findTable, recordsOf } from "./table.js";
import { divideColumns } from "./tables.js";

export type { ResultRow } from "./result-table.js";

export interface InitOptions extends Pick<ImportOptions, "codepage" | "nullText" | "dateOrder" | "sheet"> {
  /** For the project's date, as `2026-03-14`. */
  today: string;
  /** The command that builds the program with these options, for its opening comment. */
  commandFor(options: BuildOptions): string;
}

export interface StarterProgram {
  source: string;
  /** The source as a file, in an encoding that `hds check --strict` accepts. */
  bytes: Uint8Array;
  /** What `build` needs in order to read the file. With `events`, the file is both the table and the log. */
  options: BuildOptions;
  /** What became of each of the file's columns. */
  table: ResultRow[];
  columns: number;
  records: number;
  /** Records of the LOG. */
  events: number;
  /** What concerns the whole file, a sentence each. */
  remarks: string[];
  /** What `build` will say about the file, apart from the columns that `table` shows as left out. */
  diagnostics: FileDiagnostic[];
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

/** Only the columns that `build` would not find by itself. A file without a map may be an export, in which no row is a total. */
function mapOf(
  { heading, width }: FoundTable,
  columns: readonly StarterColumn[],
  isMapNeeded: boolean,
): Map<string, string> | undefined {
  if (!heading && !isMapNeeded && columns.length === width && columns.every(({ facts }, at) => facts?.position === at))
    return undefined;
  const find = headingFinder(heading?.cells ?? []);
  const entries = columns.flatMap(({ name, facts }, at): [string, string][] => {
    if (!facts) return [[name, ""]];
    const leadsHere = (text: string): boolean => find(text).join() === String(facts.position);
    const isWritable = !/[=\p{C}]/u.test(facts.heading) && mappedPosition(facts.heading) === undefined;
    const reference = isWritable && leadsHere(facts.heading) ? facts.heading.trim() : `#${facts.position + 1}`;
    return leadsHere(name) && !(isMapNeeded && at === 0) ? [] : [[name, reference]];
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

/** The smallest memory that holds the herd; undefined if the usual one does. */
function memoryFor({ project }: Prepared): number | undefined {
  let memory = DEFAULT_MEMORY;
  while (memory < MAX_MEMORY && planImage(survey({ ...project, memory })).neededBytes > memory) memory *= 2;
  return memory === DEFAULT_MEMORY ? undefined : memory;
}

/** What is settled before any column is chosen. */
interface Findings {
  file: HerdFile;
  table: FoundTable;
  all: ColumnFacts[];
  formats: Formats;
  reading: ImportOptions;
  today: string;
}

/** What trial builds have shown to be wrong with the first guesses. */
interface Corrections {
  refused: Map<number, string>;
  isAsciiOnly: boolean;
  isMapNeeded: boolean;
}

interface Draft {
  starter: Starter;
  leftOut: LeftOut[];
  options: BuildOptions;
}

function draftOf({ file, table, all, formats, reading, today }: Findings, corrections: Corrections): Draft {
  const { columns, leftOut } = chooseColumns(all, {
    formats,
    hasMadeUpHeading: table.sheet.hasMadeUpHeading,
    ...corrections,
  });
  const reasons = leftOut.map(({ facts, reason }) => `${facts.title}: ${reason}.`).join(" ");
  if (columns.length === 0) throw wholeFileError(file.name, "HDS608", `no column can be used. ${reasons}`, "");
  const tables = divideColumns(columns, table, reading.nullText);
  const unplaced = columns.filter(({ name }) => !tables.columns.some((column) => column.name === name));
  leftOut.push(
    ...unplaced.flatMap(({ facts }) => (facts ? { facts, reason: "the LOG has no room for more columns" } : [])),
  );
  const map = mapOf(table, tables.columns, corrections.isMapNeeded);
  const starter = { ...tables, name: projectName(file.name), today, formats, introduction: [] };
  return { starter, leftOut, options: { ...reading, map, events: tables.event && true } };
}

function trialBuild(
  file: HerdFile,
  { starter, options }: Draft,
): { prepared?: Prepared; diagnostics: FileDiagnostic[] } {
  const files = { table: file, log: options.events ? file : undefined };
  try {
    const prepared = prepare(
      { file: "the starter program", text: starterSource(starter) },
      { ...options, ...files, skipBadRows: true },
    );
    return { prepared, diagnostics: prepared.diagnostics };
  } catch (error) {
    if (error instanceof InputError && error.diagnostics.length > 0) return { diagnostics: [...error.diagnostics] };
    throw error;
  }
}

/** A column whose guessed type refuses a value becomes text, so that no row is lost to a guess. Says whether any did. */
function correct(
  { starter }: Draft,
  { prepared, diagnostics }: ReturnType<typeof trialBuild>,
  corrections: Corrections,
): boolean {
  const known = corrections.refused.size;
  const keepsMostRows =
    prepared && prepared.skippedRows <= prepared.project.tables[starter.event ? LOG : TABLE].rows.length;
  for (const { code, columnName, message } of diagnostics) {
    const column = starter.columns.find(({ name }) => name === columnName);
    // Rows are worth skipping for the sake of scanning the others, and a cell with a failed formula fits no type.
    const isWorthSkipping = (column === starter.key && column?.type === "R" && keepsMostRows) || code === "HDS606";
    if (
      !column?.facts ||
      severityOf(code) !== "error" ||
      isWorthSkipping ||
      corrections.refused.has(column.facts.position)
    )
      continue;
    corrections.refused.set(column.facts.position, message.replace(/^column \w+: |; line \d+ is skipped$/g, ""));
  }
  const tookTotal = !corrections.isMapNeeded && diagnostics.some(({ code }) => code === "HDS671");
  corrections.isMapNeeded ||= tookTotal;
  return tookTotal || corrections.refused.size > known;
}

function finished(
  findings: Findings,
  draft: Draft,
  prepared: Prepared,
  given: InitOptions,
): StarterProgram | undefined {
  const { starter, leftOut } = draft;
  const { diagnostics, skippedRows, project, chosen } = prepared;
  const [records, events] = project.tables.map(({ rows }) => rows.length);
  const options: BuildOptions = { ...draft.options, skipBadRows: skippedRows > 0, memory: memoryFor(prepared) };
  const opening = "A starter program from hds init. Change it freely, and build it with:";
  const omissions = leftOut.map(({ facts, reason }) => `Left out ${facts.title}: ${reason}.`);
  const introduction = [opening, `  ${given.commandFor(options)}`, ...omissions];
  const saved = savedSource(starterSource({ ...starter, introduction }), chosen.codePage, given.codepage);
  const remarks = [
    starter.remark,
    leftOut.some(({ facts }) => facts.filled > 0) &&
      findings.table.sheet.kind !== "log" &&
      "Columns that are left out stay in your file: hds export --into writes the reader's data back and keeps them.",
    skippedRows > 0 &&
      `The build skips ${counted(skippedRows, "bad row")}, named in the warnings. Correct the file to keep them.`,
    options.memory && "The herd does not fit a reader of 512 KB: hds profile shows which columns cost most.",
  ];
  return (
    saved && {
      ...saved,
      options,
      table: resultTable(findings.all, starter, leftOut),
      columns: new Set(starter.columns.map(({ name }) => name)).size,
      records,
      events,
      remarks: remarks.filter((remark) => typeof remark === "string"),
      diagnostics: (diagnostics as FileDiagnostic[]).filter(
        ({ leftOut, line }) =>
          leftOut?.kind !== "columns" || line > Math.max(1, findings.table.heading?.line ?? findings.table.firstLine),
      ),
    }
  );
}

/** Throws `InputError` if the file cannot be read. Otherwise the program builds with the options that come with it. */
export function starterProgram(file: HerdFile, given: InitOptions): StarterProgram {
  const { codepage, dateOrder, today } = given;
  const table = findTable(file, given);
  const all = gatherFacts(table, given);
  const nullText = given.nullText ?? commonestMissing(all);
  for (const facts of all) facts.settleMissing(nullText);
  const remarks = nullText === given.nullText ? [] : [`A cell with ${quoted(nullText ?? "")} is taken to be empty.`];
  const formats = formatsOf(table, all, dateFormat(all, dateOrder, remarks));
  const sheet = given.sheet ?? (table.sheet.otherSheets?.().length ? table.sheet.name : undefined);
  const findings = { file, table, all, formats, today, reading: { codepage, dateOrder, nullText, sheet } };
  const corrections: Corrections = { refused: new Map(), isAsciiOnly: false, isMapNeeded: false };
  for (;;) {
    const draft = draftOf(findings, corrections);
    const trial = trialBuild(file, draft);
    if (correct(draft, trial, corrections)) continue;
    if (!trial.prepared)
      throw new InputError(`${file.name} cannot be read, so no program is written`, trial.diagnostics);
    const program = finished(findings, draft, trial.prepared, given);
    if (program) return { ...program, remarks: [...program.remarks, ...remarks] };
    if (corrections.isAsciiOnly) throw new Error("a program in ASCII could not be saved");
    corrections.isAsciiOnly = true;
  }
}
