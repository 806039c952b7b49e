// Decides whether replacing a file would destroy data.
import { unlessDamaged } from "../../image/fault.js";
import { diffSnapshots, type TableDiff, type ValueChange } from "./diff.js";
import { readSnapshot, type Snapshot } from "./snapshot.js";
import { isAsBuilt, readStamp } from "./stamp.js";
import { textChecksum } from "./variables.js";

function startsWith(bytes: Uint8Array, start: Uint8Array): boolean {
  return start.length <= bytes.length && start.every((byte, at) => byte === bytes[at]);
}

const isBuiltFromFiles = (file: Uint8Array): boolean => isAsBuilt(file) && readStamp(file)?.parent === undefined;

const dropsValue = ({ old }: ValueChange<string | null>): boolean => old !== null && old !== "";

function dropsCells({ columns, changed, removed }: TableDiff, older: Snapshot, id: number): boolean {
  const dropped = columns.removed.map((name) => older.schema.tables[id].findIndex((column) => column.name === name));
  return (
    removed.length > 0 ||
    changed.some(({ fields }) => fields.some(dropsValue)) ||
    dropped.some((at) => older.rows[id].some((row) => row[at] !== ""))
  );
}

function imageLosesData(old: Uint8Array, replacement: Uint8Array): boolean {
  const older = readSnapshot(old);
  const { table, log, globals, settings } = diffSnapshots(older, readSnapshot(replacement, older));
  // The texts of the other globals are part of the program's source.
  const edited = globals.filter(({ name }) => {
    const global = older.variables.get(`global ${name}`);
    return global && global.sourceChecksum !== textChecksum(global.text);
  });
  return [table, log].some((diff, id) => dropsCells(diff, older, id)) || [...edited, ...settings].some(dropsValue);
}

/** Says whether `old` holds data that is not in its replacement, and that cannot be built again from herd files. */
export function losesData(old: Uint8Array, replacement: Uint8Array = new Uint8Array()): boolean {
  if (startsWith(replacement, old)) return false;
  return unlessDamaged(() => !isBuiltFromFiles(old) && imageLosesData(old, replacement)) ?? true;
}
