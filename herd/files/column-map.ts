// `--map`, and which of a heading's cells each column is.

import { allColumns, type Column, LOG, type Schema, TABLE, type TableId } from "../../image/schema/schema.js";
import { InputError } from "../../text/diagnostic.js";
import type { HerdFile } from "./sheet.js";

/** From a column's name to a heading, to `#3` for the file's third column, or to "" to leave it empty. */
export type ColumnMap = ReadonlyMap<string, string>;

/** `COL=heading,…`. A comma stays in its heading unless another `COL=` follows it. Undefined if it is malformed. */
export function parseColumnMap(text: string): Map<string, string> | undefined {
  const pairs = text.split(/,(?=[^,=]+=)/).map((pair) => /^\s*([^=,]+?)\s*=(.*)$/s.exec(pair));
  const map = new Map(pairs.flatMap((pair) => (pair ? [[pair[1], pair[2].trim()] as const] : [])));
  return map.size === pairs.length ? map : undefined;
}

export function columnNamed(columns: readonly Column[], name: string): Column | undefined {
  const sameLetters = (column: Column): boolean => column.name.toLowerCase() === name.toLowerCase();
  return columns.find((column) => column.name === name) ?? columns.find(sameLetters);
}

export function unknownColumn(name: string, columns: readonly Column[]): string {
  return `--map names ${name}, and the program has no such column: it has ${columns.map((column) => column.name).join(", ")}`;
}

function mapFor(given: ColumnMap | undefined, schema: Schema, table: TableId): ColumnMap | undefined {
  const map = new Map<string, string>();
  for (const [key, heading] of given ?? []) {
    const [, owner, name] = /^(?:(table|log)\.)?(.*)$/is.exec(key) ?? [];
    const searched = owner ? schema.tables[owner.toLowerCase() === "log" ? 1 : 0] : allColumns(schema);
    if (!columnNamed(searched, name)) throw new InputError(unknownColumn(key, searched));
    const column = columnNamed(schema.tables[table], name);
    if (column && searched.includes(column)) map.set(column.name, heading);
  }
  return map.size > 0 ? map : undefined;
}

/** What `optionsFor` adds. */
export interface TableRole {
  isLog?: boolean;
  /** Where one file fills both tables: the other table's columns, each as its entry in the map or else its name. */
  alsoRead?: readonly string[];
}

/** One `--map` serves both files. This keeps the entries of one table; `table.COL` and `log.COL` tell them apart. */
export function optionsFor<Options extends { map?: ColumnMap; table?: HerdFile; log?: HerdFile }>(
  options: Options,
  schema: Schema,
  table: TableId,
): Options & TableRole {
  const other = table === LOG ? TABLE : LOG;
  const otherMap = mapFor(options.map, schema, other);
  const [tableName, logName] = [options.table?.name, options.log?.name];
  const isShared = tableName !== undefined && tableName === logName;
  const alsoRead = isShared ? schema.tables[other].map(({ name }) => otherMap?.get(name) ?? name) : undefined;
  return { ...options, map: mapFor(options.map, schema, table), isLog: table === LOG, alsoRead };
}

export function mappedPosition(heading: string): number | undefined {
  return /^#[1-9]\d*$/.test(heading) ? Number(heading.slice(1)) - 1 : undefined;
}

const lettersOf = (text: string): string =>
  text
    .normalize("NFD")
    .replace(/[^\p{L}\p{N}]/gu, "")
    .toLowerCase();

/** From strict to loose; the last lets `Weight (kg)` be WEIGHT. */
const SPELLINGS: readonly ((text: string) => string)[] = [
  (text) => text.trim(),
  (text) => text.trim().toLowerCase(),
  lettersOf,
  (text) => lettersOf(text.replace(/[([].*$/s, "")),
];

/** Gives a function that finds the cells that spell a name most closely. More than one leaves it unsettled. */
export function headingFinder(cells: readonly string[]): (name: string) => number[] {
  const spelled = SPELLINGS.map((spell) => cells.map(spell));
  return (name) => {
    for (const [level, spellings] of spelled.entries()) {
      // Only the file's heading may lose its brackets: `Weight (Lb)` in --map is not `Weight (kg)`.
      const wanted = SPELLINGS[Math.min(level, 2)](name);
      const found = spellings.flatMap((spelling, at) => (spelling === wanted && wanted !== "" ? [at] : []));
      if (found.length > 0) return found;
    }
    return [];
  };
}
