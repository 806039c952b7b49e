// Decides whether replacing a file would destroy data.
import { unlessDamaged } from "../../image/fault.js";
import { diffSnapshots, type TableDiff, type ValueChange } from "./diff.js";
import { readSnapshot } from "./snapshot.js";
import { isAsBuilt, readStamp } from "./stamp.js";

function startsWith(bytes: Uint8Array, start: Uint8Array): boolean {
  return start.length <= bytes.length && start.every((byte, at) => byte === bytes[at]);
}

const isBuiltFromFiles = (file: Uint8Array): boolean => isAsBuilt(file) && readStamp(file)?.parent === undefined;

const dropsValue = ({ old }: ValueChange<string | null>): boolean => old !== null && old !== "";

function dropsCells({ columns, changed, removed }: TableDiff): boolean {
  return removed.length + columns.removed.length > 0 || changed.some(({ fields }) => fields.some(dropsValue));
}

function imageLosesData(old: Uint8Array, replacement: Uint8Array): boolean {
  const older = readSnapshot(old);
  const { table, log, globals, settings } = diffSnapshots(older, readSnapshot(replacement));
  // The other globals are part of the program's source.
  const editable = globals.filter(({ name }) => older.variables.has(`global ${name}`));
  return dropsCells(table) || dropsCells(log) || [...editable, ...settings].some(dropsValue);
}

/** Says whether `old` holds data that is not in its replacement, and that cannot be built again from herd files. */
export function losesData(old: Uint8Array, replacement: Uint8Array = new Uint8Array()): boolean {
  if (startsWith(replacement, old)) return false;
  return unlessDamaged(() => !isBuiltFromFiles(old) && imageLosesData(old, replacement)) ?? true;
}
