// Records and differences in words.
import { type Column, isTagColumn, type Row } from "../../image/schema/schema.js";
import { tagIdentity } from "../../image/schema/tag-text.js";
import { printable } from "../../text/diagnostic.js";
import { counted, figure } from "../../text/numbers.js";
import type { Cells, ImageDiff, TableDiff, ValueChange } from "./diff.js";

const MOST_LISTED = 20;

/** Indented lines to follow a sentence that ends in a colon. A long list is cut short, and says so. */
export function listed(lines: readonly string[]): string {
  const rest = lines.length > MOST_LISTED ? [`and ${figure(lines.length - MOST_LISTED)} more`] : [];
  return [...lines.slice(0, MOST_LISTED), ...rest].map((line) => `\n  ${printable(line)}`).join("");
}

/** A tag as it is printed on the ear: `982 000035423300`. */
export function shownCell({ type }: Column, cell: string): string {
  return type === "R" && cell !== "" ? tagIdentity(cell).replace(/^0?(\d+)(\d{12})$/, "$1 $2") : cell;
}

/** A record's first key that has a value; or else its place, counted from 1, with its tag or first value. */
export function animalName(columns: readonly Column[], keys: readonly number[], row: Row, place: number): string {
  const named = (at: number): string =>
    isTagColumn(columns[at]) ? shownCell(columns[at], row[at]) : `${columns[at].name} ${row[at]}`;
  const key = keys.find((at) => row[at] !== "");
  if (key !== undefined) return named(key);
  const filled = [...row.keys()].filter((at) => row[at] !== "");
  const telling = filled.find((at) => isTagColumn(columns[at])) ?? filled[0];
  return `record ${place + 1}${telling === undefined ? "" : ` (${named(telling)})`}`;
}

export const shownText = (text: string | null): string => (text === null ? "(none)" : text === "" ? "(empty)" : text);

export interface ChangeCounts {
  added: number;
  changed: number;
  removed: number;
}

/** As `3 added, 1 removed`; "" if nothing changed. */
export function describeCounts(counts: ChangeCounts): string {
  return (["added", "changed", "removed"] as const)
    .filter((what) => counts[what] > 0)
    .map((what) => `${figure(counts[what])} ${what}`)
    .join(", ");
}

function summarizeTable(title: string, { columns, added, changed, removed }: TableDiff): string[] {
  const parts = [
    describeCounts({ added: added.length, changed: changed.length, removed: removed.length }),
    ...columns.added.map((name) => `column ${name} added`),
    ...columns.removed.map((name) => `column ${name} removed`),
  ].filter((part) => part !== "");
  return parts.length > 0 ? [`${title}: ${parts.join(", ")}`] : [];
}

const summarizeValues = (title: string, what: string, changes: readonly unknown[]): string[] =>
  changes.length > 0 ? [`${title}: ${counted(changes.length, what)} changed`] : [];

const valueLine = (change: ValueChange<string | null>): string =>
  `${change.name}: ${shownText(change.old)} -> ${shownText(change.new)}`;

function recordLines({ added, changed, removed }: TableDiff): string[] {
  const cells = (record: Cells): string =>
    Object.entries(record)
      .filter(([, cell]) => cell !== "")
      .map(([name, cell]) => `${name}=${cell.replace(/^10000000(\d{3})(\d{12})$/, "$1 $2")}`)
      .join(", ") || "(an empty record)";
  return [
    ...added.map((record) => `  + ${cells(record)}`),
    ...changed.map(({ animal, fields }) => `  ~ ${animal}  ${fields.map(valueLine).join(", ")}`),
    ...removed.map((record) => `  - ${cells(record)}`),
  ];
}

/** A line for each part that changed, and with `isDetailed` a line for each change below it. */
export function summarizeDiff(diff: ImageDiff, isDetailed = false): string[] {
  const { table, log, globals, settings } = diff;
  const valueLines = (changes: ImageDiff["globals"]): string[] =>
    isDetailed ? changes.map((change) => `  ~ ${valueLine(change)}`) : [];
  return [
    diff.programChanged ? ["Program: changed"] : [],
    summarizeTable("Table", table),
    isDetailed ? recordLines(table) : [],
    summarizeTable("Log", log),
    isDetailed ? recordLines(log) : [],
    summarizeValues("Globals", "text", globals),
    valueLines(globals),
    summarizeValues("Settings", "value", settings),
    valueLines(settings),
  ].flat();
}
