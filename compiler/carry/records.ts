// Carries an image's records into a changed program, for `hds build --from`.
import { cellParser } from "../../herd/files/cell.js";
import { cellWriter } from "../../herd/files/cell-writer.js";
import { type ColumnMap, columnNamed, optionsFor } from "../../herd/files/column-map.js";
import { quoted } from "../../herd/files/sheet.js";
import { animalName, listed, shownCell } from "../../herd/merge/describe.js";
import { groupBy, keyColumns, keyOf, NO_MATCH, placesByName } from "../../herd/merge/match.js";
import { type Snapshot, TABLE_NAMES } from "../../herd/merge/snapshot.js";
import { allColumns, type Column, LOG, type Row, type TableId } from "../../image/schema/schema.js";
import { InputError } from "../../text/diagnostic.js";
import { counted } from "../../text/numbers.js";
import type { Program } from "../model.js";

export interface CarryOptions {
  /** Columns whose values may be left behind: `KG`, or `log.KG` where both tables have the name. */
  drop?: readonly string[];
  /** From a column of the new program to its name in the image; to "" for a column that starts afresh. */
  map?: ColumnMap;
}

/** The new program has no place for columns that have values, and `drop` does not name them. */
export class ColumnsWouldBeLost extends InputError {
  /** @param columns spelled as `drop` takes them */
  constructor(
    readonly columns: readonly string[],
    details: readonly string[],
  ) {
    super(
      `the program has no column for these values of the image:${listed(details)}\n` +
        `If a column was renamed, give --map NEW=${columns[0].replace(/^(table|log)\./, "")}. ` +
        `To leave the values behind, give --drop ${columns.join(",")}`,
    );
  }
}

/** The new cell, or why there is none. */
type Converter = (cell: string) => string | { problem: string };

/** The importer accepts a whole tag for an A column with this warning, but here the rest of the tag would be lost. */
const KEEPS_LAST_DIGITS = "HDS657";

const isNumbered = ({ type }: Column): boolean => type === "G" || type === "M";

function textsOf({ type }: Column, program: Program): ReadonlyMap<number, string> {
  return type === "G" ? program.globals : messageTexts(program);
}

export function messageTexts({ messages }: Program): Map<number, string> {
  return new Map(Array.from(messages, ([number, { text }]) => [number, text]));
}

class Carrier {
  readonly notes = new Set<string>();
  readonly misfits: string[] = [];

  constructor(
    private readonly old: Snapshot,
    private readonly program: Program,
  ) {}

  /** A G or M cell is a number. It follows its text if the program has moved that text to another number. */
  private renumbering(column: Column): Converter {
    const kind = column.type === "G" ? "global" : "message";
    const [before, now] = [column.type === "G" ? this.old.globals : this.old.messages, textsOf(column, this.program)];
    return (cell) => {
      const text = before.get(Number(cell));
      const current = now.get(Number(cell));
      if (text === undefined || text === current) return cell;
      const isEditable = this.old.variables.has(`${kind} ${cell}`);
      const moved = isEditable ? undefined : [...now].find(([, other]) => other === text)?.[0];
      if (moved !== undefined) {
        this.notes.add(`${kind} ${cell} (${quoted(text)}) is now number ${moved}, and the records follow it`);
        return String(moved);
      }
      if (current === undefined) return { problem: `is ${kind} ${quoted(text)}, which the program no longer has` };
      if (!isEditable) this.notes.add(`records with ${kind} ${cell} now show ${quoted(current)}, not ${quoted(text)}`);
      return cell;
    };
  }

  private converter(from: Column, to: Column): Converter {
    if (from.type === to.type && isNumbered(to)) return this.renumbering(to);
    const hasSameValues = from.mask === to.mask && from.options.every((option) => to.options.includes(option));
    if (from.type === to.type && (hasSameValues || "RH".includes(to.type))) return (cell) => cell;
    const { formats } = this.program.schema;
    const write = cellWriter(from, { ...this.old, formats }, { text: true });
    const context = { formats, globals: this.program.globals, messages: messageTexts(this.program) };
    const parse = cellParser(to, context, { decimalMark: formats.decimalPoint === "," ? "," : "." });
    return (cell) => {
      const reading = parse(write(cell));
      if ("problem" in reading) return reading;
      return reading.caveat?.code === KEEPS_LAST_DIGITS ? { problem: reading.caveat.message } : reading.cell;
    };
  }

  private refuse(table: TableId, row: number, column: Column, problem: string): void {
    const columns = this.old.schema.tables[table];
    const animal = animalName(columns, keyColumns(columns), this.old.rows[table][row], row);
    this.misfits.push(`${table === LOG ? "log " : ""}${animal}, column ${column.name}: ${problem}`);
  }

  /** Only a rule that the new program adds is enforced: a reader may hold records that break the old ones. */
  private checkRules(table: TableId, place: number, to: Column, cells: readonly string[]): void {
    const from = this.old.schema.tables[table][place];
    const rows = this.old.rows[table];
    if (from.nullable && !to.nullable)
      for (const row of rows.keys())
        if (rows[row][place] === "") this.refuse(table, row, to, "it is empty, and the column may no longer be null");
    if (!to.unique) return;
    for (const group of groupBy(cells.keys(), (row) => keyOf(to, cells[row])).values()) {
      const wasRepeated =
        from.unique && group.every((row) => keyOf(from, rows[row][place]) === keyOf(from, rows[group[0]][place]));
      if (group.length === 1 || wasRepeated) continue;
      const problem = `${quoted(shownCell(to, cells[group[0]]))} is in ${group.length} records, and the column is now unique`;
      for (const row of group) this.refuse(table, row, to, problem);
    }
  }

  carriedCells(table: TableId, place: number, to: Column): string[] {
    const from = this.old.schema.tables[table][place];
    const convert = this.converter(from, to);
    const cells = this.old.rows[table].map((record, row) => {
      const converted = record[place] === "" ? "" : convert(record[place]);
      if (typeof converted === "string") return converted;
      this.refuse(table, row, to, `${quoted(shownCell(from, record[place]))} ${converted.problem}`);
      return "";
    });
    this.checkRules(table, place, to, cells);
    return cells;
  }

  /** `now()` is the moment at which a record is added, and that is not known for the old records. */
  newCells(table: TableId, column: Column): string[] {
    const initial = this.program.defaults[allColumns(this.program.schema).indexOf(column)];
    const cell = initial?.kind === "cell" ? initial.cell : "";
    const count = this.old.rows[table].length;
    const start = cell === "" ? "empty" : `as ${quoted(shownCell(column, cell))}`;
    const breaksRule = cell === "" ? !column.nullable : column.unique !== 0 && count > 1;
    const caveat = breaksRule ? `, though the column ${cell === "" ? "may not be null" : "is unique"}` : "";
    const records = counted(count, table === LOG ? "log record" : "record");
    if (count > 0) this.notes.add(`the new column ${column.name} starts ${start} in ${records}${caveat}`);
    return new Array<string>(count).fill(cell);
  }
}

/** For each column of the new table, the place of its source in the old one, or NO_MATCH. */
function sourcesOf(old: Snapshot, { schema }: Program, table: TableId, map: ColumnMap | undefined): number[] {
  const [before, columns] = [old.schema.tables[table], schema.tables[table]];
  const renamed = optionsFor({ map }, schema, table).map;
  return placesByName(columns, before).map((byName, at) => {
    const name = renamed?.get(columns[at].name);
    if (name === undefined) return byName;
    if (name === "") return NO_MATCH;
    const source = columnNamed(before, name.replace(/^(table|log)\./i, ""));
    if (source) return before.indexOf(source);
    // An entry without `table.` or `log.` applies to both tables, and only one of them need have the old name.
    const other = table === LOG ? 0 : LOG;
    if (columnNamed(schema.tables[other], columns[at].name) && columnNamed(old.schema.tables[other], name))
      return byName;
    const known = before.map((column) => column.name).join(", ") || "no columns";
    throw new InputError(`--map names the column ${name}, and the image's ${TABLE_NAMES[table]} has ${known}`);
  });
}

/** Gives a note on each column that is dropped, and on each name in `drop` that drops nothing. */
function checkDropped(old: Snapshot, sources: ReadonlyMap<TableId, number[]>, drop: readonly string[]): string[] {
  const left = [...sources].flatMap(([table, places]) =>
    old.schema.tables[table].flatMap(({ name }, place) => {
      if (places.includes(place)) return [];
      const qualified = `${TABLE_NAMES[table]}.${name}`;
      const spellings = [name.toLowerCase(), qualified.toLowerCase()];
      return {
        name: allColumns(old.schema).filter((column) => column.name === name).length > 1 ? qualified : name,
        values: old.rows[table].filter((row) => row[place] !== "").length,
        droppedBy: drop.filter((given) => spellings.includes(given.toLowerCase())),
      };
    }),
  );
  const filled = left.filter(({ values }) => values > 0);
  const lost = filled.filter(({ droppedBy }) => droppedBy.length === 0);
  if (lost.length > 0)
    throw new ColumnsWouldBeLost(
      lost.map(({ name }) => name),
      lost.map(({ name, values }) => `${name}: ${counted(values, "value")}`),
    );
  const idle = drop.filter((given) => !left.some(({ droppedBy }) => droppedBy.includes(given)));
  return [
    ...filled.map(({ name, values }) => `the column ${name} is dropped, with its ${counted(values, "value")}`),
    ...idle.map((name) => `--drop ${name} has no effect: the program leaves no such column of the image behind`),
  ];
}

/** The records of these tables in the new program's columns, and notes on what has changed for them. */
export function carryRecords(
  old: Snapshot,
  program: Program,
  tables: readonly TableId[],
  { drop = [], map }: CarryOptions,
): { rows: Map<TableId, Row[]>; notes: string[] } {
  const sources = new Map(tables.map((table) => [table, sourcesOf(old, program, table, map)]));
  const dropped = checkDropped(old, sources, drop);
  const carrier = new Carrier(old, program);
  const rows = new Map<TableId, Row[]>();
  for (const [table, places] of sources) {
    const cells = program.schema.tables[table].map((column, at) =>
      places[at] === NO_MATCH ? carrier.newCells(table, column) : carrier.carriedCells(table, places[at], column),
    );
    rows.set(table, cells.length === 0 ? [] : old.rows[table].map((_, row) => cells.map((column) => column[row])));
  }
  const { misfits } = carrier;
  if (misfits.length > 0)
    throw new InputError(
      `${counted(misfits.length, "value")} of the image cannot be carried into the program:${listed(misfits)}\n` +
        "Change the column in the program, or correct the values first. " +
        "To start a column afresh, give --map COL= --drop COL",
    );
  return { rows, notes: [...dropped, ...carrier.notes] };
}
