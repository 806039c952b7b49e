// What a program asks of the store: its indexes, and room in the journal for its largest change.
import type { IndexWish, WorstChange } from "../image/pack/project.js";
import { GLOBAL_BYTES } from "../image/program/layout.js";
import { LOG } from "../image/schema/schema.js";
import type { FunctionName } from "./catalogue/index.js";
import { opsOf, Routine, routinesOf, type Unit } from "./code.js";
import { type Context, callsOf } from "./lower/context.js";
import { reachedMacros } from "./lower/index.js";

export const INDEX_REASONS: Partial<Record<FunctionName, IndexWish["reason"]>> = {
  ReadNew: "seek",
  ReadNew_p: "seek",
  ReadSeek: "seek",
  LoopReadNew_p: "seek",
  LoopSeek: "seek",
  EditReadNew: "seek",
  EditReadSeek: "seek",
  EditSeekField: "seek",
  Join: "join",
  Sorting: "sort",
  IconFindCol: "sort",
  SetFilter: "filter",
  Print: "filter",
  IconPrint: "filter",
  Index: "asked",
};

export function indexWishes({ program, columns }: Context): IndexWish[] {
  const unique = columns.flatMap(({ unique }, column): IndexWish[] => (unique ? [{ column, reason: "unique" }] : []));
  const used = reachedMacros(program)
    .flatMap(callsOf)
    .flatMap(({ name, args }) => {
      const reason = INDEX_REASONS[name as FunctionName];
      return args.flatMap((argument) =>
        reason && argument?.kind === "column" ? [{ column: argument.column, reason }] : [],
      );
    });
  return [...unique, ...used];
}

/** Records added or removed in the table and in the log, and fields stored. */
type Effort = [number, number, number];

/** Counts every branch as taken. The unit must not have been optimized. */
export function worstChange(context: Context, unit: Unit): WorstChange {
  const effortOf = (routine: Routine): Effort => {
    const effort: Effort = [0, 0, 0];
    for (const { name, mode, numbers, target } of opsOf(routine)) {
      if (name === "INSERT" || name === "DRAFT") effort[mode === "log" ? LOG : 0]++;
      if (name === "DELETE") effort[numbers[0]]++;
      if (name === "STORE") effort[2]++;
      if (name === "CALL" && target instanceof Routine)
        for (const [at, part] of effortOf(target).entries()) effort[at] += part;
    }
    return effort;
  };
  const efforts = Array.from(routinesOf({ ...unit, unreached: [] }).keys(), effortOf);
  const [table, log, fields] = [0, 1, 2].map((at) => efforts.reduce((most, effort) => Math.max(most, effort[at]), 1));
  const hasLog = context.program.schema.tables[LOG].length > 0;
  return { records: [table, hasLog ? log : 0], fields, variableBytes: GLOBAL_BYTES };
}
