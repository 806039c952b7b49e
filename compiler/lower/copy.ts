// Copy and Paste. A device has no room for a whole record, so Copy keeps only the columns that are pasted.
import { LOG, TABLE } from "../../image/schema/schema.js";
import { ifFlag, op, type Step, unlessFlag } from "../code.js";
import type { Macro } from "../model.js";
import { type Context, named } from "./context.js";
import { SPARE_SLOT } from "./records.js";

export interface Copying {
  /** The slot that holds each column's copied value. */
  slots: Map<number, number>;
  /** The control area. */
  copy: Step[];
  /** Runs when the macro opens, so that it pastes nothing that an earlier visit left in the slots. */
  forget: Step[];
}

function pastedColumns({ actions }: Macro): number[] {
  return [...new Set(named(actions, "Paste", "Paste_p", "PastePart_p").map((args) => args.column(0)))];
}

function isCopied(context: Context, { controls }: Macro, column: number): boolean {
  return named(controls, "Copy").some((args) => args.table(0) === context.tableOf(column));
}

/** Columns that a macro pastes without a Copy of its own. Each has one slot in all macros, as far as the slots last. */
export function carriedColumns(context: Context): number[] {
  const { macros } = context.program;
  const lacking = macros.flatMap((macro) => pastedColumns(macro).filter((column) => !isCopied(context, macro, column)));
  const carried = [...new Set(lacking)];
  const own = (macro: Macro): number => pastedColumns(macro).filter((column) => !carried.includes(column)).length;
  return carried.slice(0, SPARE_SLOT - macros.reduce((most, macro) => Math.max(most, own(macro)), 0));
}

export function copyingOf(context: Context, macro: Macro, carried: readonly number[]): Copying {
  const own = pastedColumns(macro).filter((column) => isCopied(context, macro, column));
  const columns = [...new Set([...carried, ...own])].slice(0, SPARE_SLOT);
  const slots = new Map(columns.map((column, slot) => [column, slot]));
  const keep = (column: number): Step => op("KEEP", columns.indexOf(column));
  const isJoined = named(macro.actions, "Join").length > 0;
  const copy = ([TABLE, LOG] as const).flatMap((table) => {
    const copied = columns.filter((column) => context.tableOf(column) === table && isCopied(context, macro, column));
    if (copied.length === 0) return [];
    // After an unknown tag there is no record, and the values of the animal before must last until the next one.
    const hasAnimal = table === LOG && isJoined ? unlessFlag([op("MOVE stay", TABLE)]) : [];
    const steps = copied.flatMap((column) => [op("FIELD plain", column), keep(column)]);
    return [op("MOVE stay", table), ...hasAnimal, ...ifFlag(steps)];
  });
  const forgotten = own.filter((column) => slots.has(column));
  return { slots, copy, forget: forgotten.length > 0 ? [op("TEXT", ""), ...forgotten.map(keep)] : [] };
}
