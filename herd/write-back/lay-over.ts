// Decides what the image changes in the office's file: a list of animals, a log, or a list of events that is both.
import { isTagColumn, LOG, type Row, TABLE } from "../../image/schema/schema.js";
import { InputError, printable } from "../../text/diagnostic.js";
import { counted } from "../../text/numbers.js";
import type { HerdContents } from "../contents.js";
import { animalFinder, type Link, linkOf } from "../export/animals.js";
import { type TableName, targetOf } from "../export/selection.js";
import { ABSENT } from "../files/assignment.js";
import { type HerdFile, type ImportOptions, optionsFor } from "../files/import.js";
import { quoted } from "../files/sheet.js";
import { groupBy, keyColumns, keyOf } from "../merge/match.js";
import { type OfficeRow, type OfficeTable, presentColumns, readOfficeTable } from "./office-table.js";
import { isSame, type Pairs, pairAnimals, pairEvents } from "./pairing.js";
import { Plan, TablePlanner } from "./plan.js";

/** One of the image's tables, with its records that are to be written. */
export interface Records {
  all: readonly Row[];
  chosen: readonly Row[];
}

export interface Overlay {
  plan: Plan;
  /** The table that has a record for each row. */
  office: OfficeTable;
  /** The rows that are records, whether or not the image has them. */
  records: OfficeRow[];
  /** The rows that the image lacks. */
  leftOver: OfficeRow[];
  warnings: string[];
  isEventList?: true;
}

interface Side extends Records {
  office: OfficeTable;
  pairs: Pairs;
}

/** The column that says which animal a record is about, or -1. */
function tagPlaceOf({ schema }: HerdContents, which: TableName): number {
  return linkOf(schema)?.[which] ?? schema.tables[which === "log" ? LOG : TABLE].findIndex(isTagColumn);
}

function unwrittenColumns({ office, chosen }: Side, written: readonly number[]): string[] {
  const { target, layout } = office;
  return target.columns.flatMap(({ name }, at) => {
    const count = written.includes(at) ? 0 : chosen.filter((record) => record[at] !== "").length;
    if (count === 0) return [];
    const advice = layout.heading ? `add the heading ${name}, or give --map ${name}=HEADING` : `give --map ${name}=#N`;
    return `column ${name} has a value in ${counted(count, "record")}, but the file has no column for it: ${advice}`;
  });
}

/** A row of totals, say, is neither a record nor missed. */
function overlayOf(
  plan: Plan,
  { office, pairs }: Side,
  warnings: string[],
  isAccountedFor = new Set<number>(),
): Overlay {
  for (const { row } of pairs.values()) isAccountedFor.add(row.line);
  const records = office.rows.filter(({ row, isValid }) => isValid || isAccountedFor.has(row.line));
  return { plan, office, records, leftOver: office.rows.filter(({ row }) => !isAccountedFor.has(row.line)), warnings };
}

function layRecords(plan: Plan, { office, pairs, chosen }: Side): { planner: TablePlanner; added: Row[] } {
  const planner = new TablePlanner(plan, office, pairs);
  const added: Row[] = [];
  for (const record of chosen) {
    const row = pairs.get(record);
    if (row) planner.update(row, record);
    else added.push(record);
  }
  for (const record of added) plan.added.push(planner.fill(new Map(), record));
  return { planner, added };
}

/** Each row is a log record, and repeats some of its animal's columns. An import takes the last value of each. */
function layEvents(herd: HerdContents, link: Link, table: Side, log: Side): Overlay {
  const plan = new Plan();
  const { planner: events, added } = layRecords(plan, log);
  const { office } = table;
  const animals = new TablePlanner(plan, office, table.pairs, log.office.layout.cells);
  const animalOf = animalFinder(herd.schema, link, table.all);
  const hasNewEvent = new Set<Row | undefined>();
  for (const [nth, event] of added.entries()) {
    const animal = animalOf(event);
    if (animal) animals.fill(plan.added[nth], animal);
    hasNewEvent.add(animal);
  }
  const tagOf = (record: Row): string => keyOf(office.target.columns[link.table], record[link.table]);
  const rowsByKey = groupBy(office.rows, ({ record }) => tagOf(record));
  const withoutEvent = new Set<number>();
  const ownCells = log.office.layout.cells.filter((index) => !office.layout.cells.includes(index));
  for (const animal of table.chosen) {
    const paired = table.pairs.get(animal);
    const rows = (tagOf(animal) === "" ? paired && [paired] : rowsByKey.get(tagOf(animal))) ?? [];
    if (rows.length === 0 && !hasNewEvent.has(animal))
      plan.added.push(animals.fill(new Map(), animal, presentColumns(office)));
    for (const { row } of rows) if (ownCells.every((index) => !row.cells[index])) withoutEvent.add(row.line);
    for (const at of rows.length > 0 ? animals.places : []) {
      const filled = rows.filter(({ record }) => record[at] !== "");
      if (isSame(office, at, filled.at(-1)?.record[at] ?? "", animal[at])) continue;
      for (const row of filled.length > 0 ? filled : rows) animals.update(row, animal, [at]);
    }
  }
  const warnings = [...unwrittenColumns(table, presentColumns(office)), ...unwrittenColumns(log, events.places)];
  return { ...overlayOf(plan, log, warnings, withoutEvent), isEventList: true };
}

function refuseWithoutKey({ office, pairs, chosen }: Side, which: TableName, tagPlace: number): void {
  const { target, layout, rows } = office;
  const { file } = layout.sheet;
  const present = presentColumns(office);
  const keys = [...keyColumns(target.columns), tagPlace].filter((at) => at >= 0);
  if (present.length === 0 || (keys.length > 0 && !keys.some((at) => present.includes(at)))) {
    const { name } = target.columns[keys[0] ?? 0];
    const headings = layout.heading ? `; its headings are ${layout.heading.row.cells.filter(Boolean).join(", ")}` : "";
    throw new InputError(printable(`${file} has no column for ${name}: give --map ${name}=HEADING${headings}`));
  }
  const unread = rows.find(({ row }) => row.cells[layout.cells[keys[0]]]);
  if (unread && rows.every(({ record }) => keys.every((at) => record[at] === ""))) {
    const example = `line ${unread.row.line} has ${quoted(unread.row.cells[layout.cells[keys[0]]])}`;
    const cause = `no row has a valid ${target.columns[keys[0]].name}, so no animal can be found (${example})`;
    throw new InputError(printable(`cannot write into ${file}: ${cause}. Export without --into instead`));
  }
  const isOpen =
    pairs.size < rows.filter(({ isValid }) => isValid).length && chosen.some((record) => !pairs.has(record));
  if (which === "table" && keys.length === 0 && isOpen) {
    const cause = "the table has no tag and no unique column, so a changed record cannot be told from a new one";
    throw new InputError(`cannot write into ${file}: ${cause}. Export without --into instead`);
  }
}

function hasRepeats({ rows }: OfficeTable, at: number): boolean {
  const keys = rows.map(({ record }) => record[at]).filter(Boolean);
  return new Set(keys).size < keys.length;
}

function sharesKey(link: Link, { office: { layout: table } }: Side, { office: { layout: log } }: Side): boolean {
  const key = table.cells[link.table];
  return key !== ABSENT && key === log.cells[link.log] && table.sheet.name === log.sheet.name;
}

/** Without --events, the headings must name columns of the table that was not asked for. */
function looksLikeEvents(which: TableName, table: Side, log: Side): boolean {
  const [asked, other] = which === "log" ? [log.office, table.office] : [table.office, log.office];
  const isNamed = other.layout.heading !== undefined && other.guessed.length === 0;
  const hasOwnCells = other.layout.cells.some((index) => index !== ABSENT && !asked.layout.cells.includes(index));
  return isNamed && hasOwnCells && (which === "log" || 2 * log.pairs.size > log.office.rows.length);
}

export function layOver(
  herd: HerdContents,
  which: TableName,
  recordsOf: (which: TableName) => Records,
  file: HerdFile,
  options: ImportOptions,
): Overlay {
  const sideOf = (name: TableName): Side => {
    const own = optionsFor(options, herd.schema, name === "log" ? LOG : TABLE);
    const office = readOfficeTable(file, targetOf(herd, name), own);
    const records = recordsOf(name);
    return {
      ...records,
      office,
      pairs: (name === "log" ? pairEvents : pairAnimals)(office, records.all, tagPlaceOf(herd, name)),
    };
  };
  const side = sideOf(which);
  refuseWithoutKey(side, which, tagPlaceOf(herd, which));
  const link = linkOf(herd.schema);
  const mayBeEvents = link && (options.events || which === "log" || hasRepeats(side.office, link.table));
  const other = mayBeEvents ? attempt(() => sideOf(which === "log" ? "table" : "log"), options.events) : undefined;
  if (link && other) {
    const [table, log] = which === "log" ? [other, side] : [side, other];
    if (sharesKey(link, table, log) && (options.events || looksLikeEvents(which, table, log)))
      return layEvents(herd, link, table, log);
  }
  if (options.events) {
    const cause = "--events needs a TABLE and a LOG whose tags come from the same column of the file";
    throw new InputError(`cannot write into ${file.name}: ${cause}; see --map`);
  }
  const plan = new Plan();
  return overlayOf(plan, side, unwrittenColumns(side, layRecords(plan, side).planner.places));
}

/** The file need not fit the table that was not asked for. */
function attempt(read: () => Side, isRequired = false): Side | undefined {
  try {
    return read();
  } catch (error) {
    if (isRequired || !(error instanceof InputError)) throw error;
    return undefined;
  }
}
