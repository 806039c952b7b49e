// A draft of the program with its build options, and a trial build that corrects its guesses.
import { headingFinder, mappedPosition } from "../../herd/files/column-map.js";
import { type HerdFile, wholeFileError } from "../../herd/files/sheet.js";
import { LOG, TABLE } from "../../image/schema/schema.js";
import { InputError } from "../../text/diagnostic.js";
import { type FileDiagnostic, severityOf } from "../../text/reading.js";
import { type BuildOptions, type Prepared, prepare } from "../build.js";
import { chooseColumns, type LeftOut, type StarterColumn } from "./columns.js";
import type { Findings } from "./findings.js";
import { type Starter, starterSource } from "./source.js";
import type { FoundTable } from "./table.js";
import { divideColumns } from "./tables.js";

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

/** What trial builds have shown to be wrong with the first guesses. */
export interface Corrections {
  refused: Map<number, string>;
  isAsciiOnly: boolean;
  isMapNeeded: boolean;
}

export interface Draft {
  starter: Starter;
  leftOut: LeftOut[];
  options: BuildOptions;
}

export function draftOf({ file, table, all, formats, reading, today }: Findings, corrections: Corrections): Draft {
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

export function trialBuild(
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
export function correct(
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
