// Changes that the user could make. Each saving is found by planning the changed project.

import type { FunctionName } from "../compiler/catalogue/index.js";
import type { Program } from "../compiler/model.js";
import { INDEX_REASONS } from "../compiler/storage.js";
import { SOLID } from "../image/pack/packing-levels.js";
import { columnBytes, type Plan, type PlannedColumn, planImage, TOLERABLE_GAP } from "../image/pack/plan.js";
import type { Project } from "../image/pack/project.js";
import { type Survey, survey } from "../image/pack/survey.js";
import { allColumns, LOG, type Schema } from "../image/schema/schema.js";
import { fixedPointOf } from "../image/schema/value.js";
import type { Subject } from "./subject.js";
import type { UnindexedPath } from "./unindexed.js";
import { columnName, usedColumns, usesOf } from "./uses.js";
import { firstRows, narrowed, withIndex, withoutColumn, withoutIndex } from "./variants.js";

export interface Advice {
  kind: "clearLog" | "dropColumn" | "dropIndex" | "shortenMask" | "addIndex" | "rebuild";
  column?: string;
  text: string;
  /** With the records packed as tightly as they are now. An index that is added has a negative saving. */
  savedBytes: number;
  /** Whether the project fits its memory after this one change. */
  fits: boolean;
}

interface Idea extends Pick<Advice, "kind" | "column" | "text"> {
  /** Made only when it is tried, since a variant of a large herd is large. */
  variant(): Project;
}

interface Situation {
  /** An image has none. */
  source: Program | undefined;
  schema: Schema;
  plan: Plan;
  columns: PlannedColumn[];
}

/** Of the columns that the program does use, only the costliest are tried. */
const USED_COLUMNS_TRIED = 3;

const isKey = ({ reasons }: PlannedColumn): boolean =>
  reasons.some((reason) => reason === "unique" || reason === "seek" || reason === "join");

function clearLog({ plan: { project } }: Situation): Idea[] {
  const text = "Export the log, and build without it";
  return project.tables[LOG].rows.length > 0
    ? [{ kind: "clearLog", text, variant: () => firstRows(project, LOG, 0) }]
    : [];
}

function dropColumns({ source, plan, columns }: Situation): Idea[] {
  const used = source && usedColumns(source);
  const isUsed = (column: PlannedColumn): boolean => used?.has(columns.indexOf(column)) ?? true;
  // Without the source, any index may serve a seek or a join.
  const isNeeded = (column: PlannedColumn): boolean => (source ? isKey(column) : column.isIndexed);
  const candidates = columns
    .filter((column) => !isNeeded(column) && plan.tables[column.table].columns.length > 1)
    .sort((left, right) => columnBytes(plan, right) - columnBytes(plan, left));
  return [
    ...candidates.filter((column) => !isUsed(column)),
    ...candidates.filter(isUsed).slice(0, USED_COLUMNS_TRIED),
  ].map((column) => ({
    kind: "dropColumn",
    column: columnName(column),
    text: `Leave out ${columnName(column)}${isUsed(column) ? ", if you can do without it" : ", which the program never uses"}`,
    variant: () => withoutColumn(plan.project, column, columns.indexOf(column)),
  }));
}

function dropIndexes({ source, plan, columns }: Situation): Idea[] {
  if (!source) return [];
  const asking = usesOf(source).filter((use) => INDEX_REASONS[use.function as FunctionName]);
  return columns.flatMap((column, number): Idea[] => {
    if (!column.isIndexed || isKey(column)) return [];
    const calls = asking.filter((use) => use.column === number).map((use) => `${use.function} (line ${use.line})`);
    const text = `Remove ${calls.join(" and ")}, so that ${columnName(column)} needs no index`;
    return [{ kind: "dropIndex", column: columnName(column), text, variant: () => withoutIndex(plan.project, number) }];
  });
}

function longestValue({ project }: Plan, { table, place, shape }: PlannedColumn): number {
  const values = project.tables[table].rows.column(place);
  let longest = 0;
  for (let start = 0; start < values.length; start += shape.width)
    while (longest < shape.width && values[start + longest] !== 0) longest++;
  return longest;
}

function shortenMasks({ schema, plan, columns }: Situation): Idea[] {
  const declared = allColumns(schema);
  return columns.flatMap((column, number): Idea[] => {
    if (!"SZ".includes(declared[number].type) || fixedPointOf(declared[number])) return [];
    const longest = longestValue(plan, column);
    if (longest === 0 || longest === column.shape.width) return [];
    const name = columnName(column);
    const text = `Shorten the mask of ${name} from ${column.shape.width} characters to ${longest}, its longest value`;
    return [{ kind: "shortenMask", column: name, text, variant: () => narrowed(plan.project, column, longest) }];
  });
}

function addIndexes({ plan, columns }: Situation, paths: readonly UnindexedPath[]): Idea[] {
  return columns.flatMap((column, number): Idea[] => {
    const name = columnName(column);
    const slow = paths.filter((path) => path.column === name && path.kind !== "prefix" && path.records > TOLERABLE_GAP);
    if (slow.length === 0) return [];
    const helped = [...new Set(slow.map((path) => path.function))].join(" and ");
    const text = `Add Index(${name}) to an action area, to speed up ${helped}`;
    return [{ kind: "addIndex", column: name, text, variant: () => withIndex(plan.project, number) }];
  });
}

/** The largest saving first. */
export function adviceFor(
  { source, schema }: Subject,
  surveyed: Survey,
  plan: Plan,
  paths: readonly UnindexedPath[],
  onProgress: (fraction: number) => void,
): Advice[] {
  const situation = { source, schema, plan, columns: plan.tables.flatMap((table) => table.columns) };
  const savers = [clearLog, dropColumns, dropIndexes, shortenMasks].flatMap((ideasFor) => ideasFor(situation));
  const ideas = [...savers, ...addIndexes(situation, paths)];
  return ideas
    .map(({ variant, ...idea }, nth): Advice => {
      onProgress(nth / ideas.length);
      const changed = survey(variant(), surveyed);
      const savedBytes = plan.neededBytes - planImage(changed, plan.packing).neededBytes;
      return { ...idea, savedBytes, fits: planImage(changed, SOLID).neededBytes <= plan.project.memory };
    })
    .filter(({ kind, savedBytes }) => savedBytes > 0 || kind === "addIndex")
    .sort((left, right) => right.savedBytes - left.savedBytes);
}
