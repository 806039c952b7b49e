// Chooses the records and the columns of an export.
import { type Column, LOG, type Row, TABLE } from "../../image/schema/schema.js";
import { InputError, printable } from "../../text/diagnostic.js";
import { counted } from "../../text/numbers.js";
import type { HerdContents } from "../contents.js";
import { cellParser } from "../files/cell.js";
import { columnNamed } from "../files/column-map.js";
import type { Target } from "../files/layout.js";
import { quoted } from "../files/sheet.js";
import { keyOf } from "../merge/match.js";
import { animalFinder, linkOf } from "./animals.js";
import type { Condition, ExportColumn } from "./clauses.js";
import { changesSince } from "./since.js";

export type TableName = "table" | "log";

export interface RecordChoice {
  /** A record must meet every condition, except that several values for one column are alternatives. */
  where?: readonly Condition[];
  /** Only the records that this earlier image lacks. */
  since?: HerdContents;
  /** With `since`, also the animals that have changed. */
  changed?: boolean;
  onWarning?: (message: string) => void;
}

export interface Selection extends RecordChoice {
  columns?: readonly ExportColumn[];
}

interface Source {
  column: Column;
  cellOf(row: Row): string;
}

export function targetOf({ schema, globals, messages }: HerdContents, which: TableName): Target {
  const columns = schema.tables[which === "log" ? LOG : TABLE];
  if (columns.length === 0) throw new InputError(`the program has no ${which} to export`);
  return { columns, formats: schema.formats, globals, messages };
}

/** The column of this table that a name means. `table.COL` and `log.COL` tell two of one name apart. */
export function ownColumn({ schema }: HerdContents, which: TableName, name: string): Column | undefined {
  const bare = name.replace(new RegExp(`^${which}\\.`, "i"), "");
  return columnNamed(schema.tables[which === "log" ? LOG : TABLE], bare);
}

/** Gives a function that finds a column by name. A log record also has the columns of its animal. */
function sourceFinder(herd: HerdContents, which: TableName): (name: string) => Source {
  const { schema } = herd;
  const { columns } = targetOf(herd, which);
  const link = which === "log" ? linkOf(schema) : undefined;
  let animalOf: ((event: Row) => Row | undefined) | undefined;
  return (name) => {
    const own = ownColumn(herd, which, name);
    const column = own ?? (link && ownColumn(herd, "table", name));
    if (!column) {
      const names = columns.map((known) => known.name).join(", ");
      throw new InputError(`the ${which} has no column ${printable(name)}: its columns are ${names}`);
    }
    const at = (own ? columns : schema.tables[TABLE]).indexOf(column);
    if (own || !link) return { column, cellOf: (row) => row[at] };
    animalOf ??= animalFinder(schema, link, herd.table.rows());
    return { column, cellOf: (row) => animalOf?.(row)?.[at] ?? "" };
  };
}

/** Negative, zero or positive. Dates, times and tags are spelled so that they sort as text. */
function order(left: string, right: string): number {
  const isNumber = (text: string): boolean => /^\d{1,15}([.,]\d+)?$/.test(text);
  if (isNumber(left) && isNumber(right)) return Number(left.replace(",", ".")) - Number(right.replace(",", "."));
  return left < right ? -1 : Number(left > right);
}

function cellTest({ is = "=", value }: Condition, column: Column, target: Target): (cell: string) => boolean {
  const reading = cellParser(column, target)(value);
  if ("problem" in reading) {
    const advice = reading.suggestion === "" || reading.code === "HDS616" ? "" : `; ${reading.suggestion}`;
    throw new InputError(printable(`the condition on ${column.name}: ${quoted(value)} ${reading.problem}${advice}`));
  }
  const wanted = keyOf(column, reading.cell);
  if (is === "=" || is === "!=") return (cell) => (keyOf(column, cell) === wanted) === (is === "=");
  return (cell) => cell !== "" && is.includes("<=>"[Math.sign(order(keyOf(column, cell), wanted)) + 1]);
}

function conditionsTest(herd: HerdContents, which: TableName, where: readonly Condition[]): (row: Row) => boolean {
  const find = sourceFinder(herd, which);
  const groups = new Map<Column | Condition, ((row: Row) => boolean)[]>();
  for (const condition of where) {
    const { column, cellOf } = find(condition.column);
    const test = cellTest(condition, column, targetOf(herd, which));
    const group = (condition.is ?? "=") === "=" ? column : condition;
    groups.set(group, [...(groups.get(group) ?? []), (row) => test(cellOf(row))]);
  }
  const alternatives = [...groups.values()];
  return (row) => alternatives.every((tests) => tests.some((test) => test(row)));
}

/** @param rows All the records of the table, in order. */
export function chosenRows(herd: HerdContents, which: TableName, rows: readonly Row[], choice: RecordChoice): Row[] {
  const meets = conditionsTest(herd, which, choice.where ?? []);
  if (!choice.since) return rows.filter(meets);
  const changeOf = changesSince(choice.since, herd, which, rows);
  const chosen = rows.filter((row, at) => (changeOf[at] === "added" || (choice.changed && changeOf[at])) && meets(row));
  const omitted = choice.changed ? 0 : rows.filter((row, at) => changeOf[at] === "changed" && meets(row)).length;
  if (omitted > 0)
    choice.onWarning?.(`only new records are written; --changed adds the ${counted(omitted, "record")} with changes`);
  return chosen;
}

/** The chosen columns as a table of their own, whose columns are named by their headings. */
export function chosenColumns(
  herd: HerdContents,
  which: TableName,
  columns: readonly ExportColumn[],
): { target: Target; rowOf(record: Row): Row } {
  if (columns.length === 0) throw new InputError("no column is chosen for the export");
  const find = sourceFinder(herd, which);
  const fixed = (text: string): Source => ({
    column: {
      name: "",
      type: "S",
      unique: 0,
      editable: false,
      nullable: true,
      mask: "&".repeat(text.length),
      options: [],
    },
    cellOf: () => text,
  });
  const sources = columns.map((chosen) => ("text" in chosen ? fixed(chosen.text) : find(chosen.column)));
  const named = sources.map(({ column }, at) => ({
    ...column,
    name: columns[at].heading ?? column.name,
    nullable: true,
  }));
  return {
    target: { ...targetOf(herd, which), columns: named },
    rowOf: (record) => sources.map(({ cellOf }) => cellOf(record)),
  };
}
