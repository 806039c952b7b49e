// The places where a program makes the reader go through records one by one.
import type { FunctionName } from "../compiler/catalogue/index.js";
import type { Program } from "../compiler/model.js";
import type { Plan } from "../image/pack/plan.js";
import { longestGap } from "../image/pack/survey.js";
import { columnName, type Use, usesOf } from "./uses.js";

/** No index helps a search for the start of a value. */
export type PathKind = "count" | "filter" | "prefix";

export interface UnindexedPath extends Omit<Use, "column"> {
  column: string;
  kind: PathKind;
  /** The most records that it reads in one go. */
  records: number;
}

const KINDS: Partial<Record<FunctionName, PathKind>> = {
  count: "count",
  incCount: "count",
  countequ: "count",
  Beep: "count",
  SetFilter: "filter",
  Print: "filter",
  IconPrint: "filter",
  IconFindCol: "prefix",
  IconList: "prefix",
};

export function unindexedPaths(program: Program, plan: Plan): UnindexedPath[] {
  const columns = plan.tables.flatMap((table) => table.columns);
  return usesOf(program).flatMap((use) => {
    const kind = KINDS[use.function as FunctionName];
    const column = columns[use.column];
    if (!kind || (column.isIndexed && kind !== "prefix")) return [];
    // A printout goes through its whole table, and a filter only to its next record.
    const records = use.function === "SetFilter" ? longestGap(column.distinctValues) : plan.tables[column.table].rows;
    return [{ ...use, column: columnName(column), kind, records }];
  });
}
