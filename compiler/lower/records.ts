// Finding and adding records, for the Read key and for the special screen functions alike.
import { SCRATCH_SLOTS } from "../../image/program/opcodes.js";
import type { WarningName } from "../../image/program/warnings.js";
import { LOG, TABLE, type TableId } from "../../image/schema/schema.js";
import { ifFlag, op, orWarn, type Step, unlessFlag, warn } from "../code.js";
import type { Context, Scope } from "./context.js";

/** The one slot that Copy never takes. */
export const SPARE_SLOT = SCRATCH_SLOTS - 1;
export const KEEP = op("KEEP", SPARE_SLOT);
export const RECALL = op("RECALL", SPARE_SLOT);

export const TABLE_MODES = ["table", "log"] as const;

function withDefaults(context: Context, table: TableId): Step[] {
  const defaults = context.program.defaults.flatMap((value, column) => {
    if (!value || context.tableOf(column) !== table) return [];
    const now = op(context.columns[column].type === "T" ? "CLOCK time" : "CLOCK date");
    return [value.kind === "now" ? now : op("TEXT", context.cellText(column, value.cell)), op("STORE action", column)];
  });
  return [op(`INSERT ${TABLE_MODES[table]}`), ...defaults];
}

/** @param keyColumn a column that the caller is about to fill */
export function addRecord({ context, join, mayLackAnimal }: Scope, table: TableId, keyColumn?: number): Step[] {
  const add = op(
    "CALL",
    context.shared(`add ${table}`, () => withDefaults(context, table)),
  );
  if (table !== LOG || !join || keyColumn === join.logColumn) return [add];
  const needAnimal = [op("MOVE stay", TABLE), ...unlessFlag([warn("w_NOT_STORED"), op("ABORT")])];
  // The record would belong to no animal if the log refused the key: as a duplicate, or as too long for its mask.
  const refused = unlessFlag([op("DELETE record", LOG), op("RETURN always")]);
  const [key, copy] = [context.columns[join.tableColumn], context.columns[join.logColumn]];
  const mayRefuse = copy.unique !== 0 || ("SAZ".includes(copy.type) && copy.mask !== key.mask);
  return [
    ...(mayLackAnimal ? needAnimal : []),
    add,
    op("FIELD plain", join.tableColumn),
    op("STORE action", join.logColumn),
    ...(mayRefuse ? refused : []),
  ];
}

/** Ends the routine before its actions. The log record that they would have added must not be taken for an older one. */
export function skipActions({ context, addsLogRecord }: Scope, keyColumn: number): Step[] {
  const leavesLog = addsLogRecord && context.tableOf(keyColumn) === TABLE;
  return [...(leavesLog ? [op("MOVE none", LOG)] : []), op("RETURN always")];
}

export function addedWarning(table: TableId): Step {
  return warn(table === LOG ? "w_NEW_LOG" : "w_NEW_REC");
}

/** The value to look for: steps that load it, after the control area has run, and again after a search. */
export interface Key {
  column: number;
  load: Step[];
  /** Holds on to it across steps that change A. */
  keep: Step[];
  reload: Step[];
}

/** A key that the user has just typed. An empty one ends the routine. */
export function typedKey({ control }: Scope, column: number): Key {
  const load = control.length > 0 ? [KEEP, ...control, RECALL] : [];
  return { column, load: [op("RETURN unless"), ...load], keep: [KEEP], reload: [RECALL] };
}

export function addWithKey(scope: Scope, { column, keep, reload }: Key): Step[] {
  const table = scope.context.tableOf(column);
  return [
    ...keep,
    ...addRecord(scope, table, column),
    ...reload,
    op("STORE action", column),
    ...unlessFlag([op("ABORT")]),
    addedWarning(table),
  ];
}

export function find({ actions }: Scope, key: Key, notFound: WarningName): Step[] {
  return [...key.load, op("SEEK exact", key.column), ...orWarn(notFound), ...actions];
}

/** @param known what happens, before the actions, if the record is there already */
export function findOrAdd(scope: Scope, key: Key, known: Step[]): Step[] {
  const add = addWithKey(scope, key);
  return [
    ...key.load,
    op("SEEK exact", key.column),
    ...(known.length > 0 ? ifFlag(known, add) : unlessFlag(add)),
    ...scope.actions,
  ];
}
