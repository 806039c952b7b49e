// What changed between two images. Columns are compared by name, so the two may have different programs.
import { type Column, LOG, type Row, TABLE, type TableId } from "../../image/schema/schema.js";
import { animalName } from "./describe.js";
import { keyColumns, matchRows, NO_MATCH, placesByName, rearranged } from "./match.js";
import { readSnapshot, type Snapshot } from "./snapshot.js";
import { withoutStamp } from "./stamp.js";
import { shownValue } from "./variables.js";

/** A record's cells by column name, spelled as `HerdTable.rows` spells them. */
export type Cells = Record<string, string>;

/** A changed field, global or setting. Null means that the image has no such global or setting. */
export interface ValueChange<Value = string> {
  name: string;
  old: Value;
  new: Value;
}

export interface RecordChange {
  animal: string;
  /** As it is now. */
  record: Cells;
  fields: ValueChange[];
}

export interface TableDiff {
  /** The column by which records were matched first; null if they were matched by content and position. */
  key: string | null;
  columns: { added: string[]; removed: string[] };
  added: Cells[];
  changed: RecordChange[];
  removed: Cells[];
}

export interface ImageDiff {
  table: TableDiff;
  log: TableDiff;
  /** Named by their numbers. */
  globals: ValueChange<string | null>[];
  /** Counters are among them. PINs are shown as `****`. */
  settings: ValueChange<string | null>[];
  programChanged: boolean;
}

interface Version {
  columns: readonly Column[];
  rows: readonly Row[];
}

const cellsOf = (columns: readonly Column[], row: Row): Cells =>
  Object.fromEntries(columns.map(({ name }, at) => [name, row[at]]));

function namesMissing(columns: readonly Column[], others: readonly Column[]): string[] {
  const places = placesByName(columns, others);
  return columns.filter((_, at) => places[at] === NO_MATCH).map(({ name }) => name);
}

function diffTable(older: Version, newer: Version): TableDiff {
  const { columns, rows } = newer;
  const places = placesByName(columns, older.columns);
  const shared = [...places.keys()].filter((at) => places[at] !== NO_MATCH);
  const before = rearranged(older.rows, places);
  const matches = matchRows(columns, shared.length > 0 ? before : [], rows, { shared });
  const keys = keyColumns(columns).filter((key) => shared.includes(key));
  const changed = rows.flatMap((row, at): RecordChange[] => {
    const old = before[matches[at]];
    const differing = old ? shared.filter((column) => old[column] !== row[column]) : [];
    if (differing.length === 0) return [];
    const fields = differing.map((column) => ({ name: columns[column].name, old: old[column], new: row[column] }));
    return [{ animal: animalName(columns, keys, row, at), record: cellsOf(columns, row), fields }];
  });
  const kept = new Set(matches);
  return {
    key: columns[keys[0]]?.name ?? null,
    columns: { added: namesMissing(columns, older.columns), removed: namesMissing(older.columns, columns) },
    added: rows.filter((_, at) => matches[at] === NO_MATCH).map((row) => cellsOf(columns, row)),
    changed,
    removed: older.rows.filter((_, at) => !kept.has(at)).map((row) => cellsOf(older.columns, row)),
  };
}

function diffValues(older: Map<string, string>, newer: Map<string, string>): ValueChange<string | null>[] {
  return [...new Set([...older.keys(), ...newer.keys()])]
    .map((name) => ({ name, old: older.get(name) ?? null, new: newer.get(name) ?? null }))
    .filter((change) => change.old !== change.new);
}

const globalsOf = ({ globals }: Snapshot): Map<string, string> =>
  new Map(Array.from(globals, ([number, text]) => [String(number), text]));

const settingsOf = ({ variables }: Snapshot): Map<string, string> =>
  new Map([...variables.values()].filter(({ kind }) => kind !== "global").map(({ name, text }) => [name, text]));

export function diffSnapshots(older: Snapshot, newer: Snapshot): ImageDiff {
  const version = ({ schema, rows }: Snapshot, id: TableId): Version => ({
    columns: schema.tables[id],
    rows: rows[id],
  });
  const shown = (name: string, text: string | null): string | null => (text === null ? null : shownValue(name, text));
  const [oldCode, newCode] = [older, newer].map(({ program }) => withoutStamp(program));
  return {
    table: diffTable(version(older, TABLE), version(newer, TABLE)),
    log: diffTable(version(older, LOG), version(newer, LOG)),
    globals: diffValues(globalsOf(older), globalsOf(newer)),
    settings: diffValues(settingsOf(older), settingsOf(newer)).map((change) => ({
      name: change.name,
      old: shown(change.name, change.old),
      new: shown(change.name, change.new),
    })),
    programChanged: oldCode.length !== newCode.length || oldCode.some((byte, at) => byte !== newCode[at]),
  };
}

/** Compares two image files. Throws `ImageFault` if anything is wrong with either. */
export function diffImages(older: Uint8Array, newer: Uint8Array): ImageDiff {
  const before = readSnapshot(older);
  return diffSnapshots(before, readSnapshot(newer, before));
}
