// What the builder learns from the rows, once, before it tries the packings.
import type { TableId } from "../schema/schema.js";
import { distinctValuesOf, SharedTags } from "./derived-values.js";
import type { DistinctValues } from "./distinct-values.js";
import type { IndexWish, Project, ProjectColumn } from "./project.js";

export interface SurveyedColumn extends ProjectColumn {
  table: TableId;
  /** Its number within its table. */
  place: number;
  distinctValues: DistinctValues;
  reasons: IndexWish["reason"][];
}

export interface Survey {
  project: Project;
  columns: SurveyedColumn[];
  /** All tag columns together, if there are several: a dam or a log's tag is nearly always one of the herd's. */
  allTags: DistinctValues | undefined;
}

const isTag = ({ shape }: SurveyedColumn): boolean => shape.kind === "tag";

function valuesOf({ tables }: Project, { table, place }: SurveyedColumn): Uint8Array {
  return tables[table].rows.column(place);
}

function sharedTags(tags: SurveyedColumn[], earlier: Survey | undefined): DistinctValues | undefined {
  if (tags.length < 2) return undefined;
  const before = earlier?.columns.filter(isTag) ?? [];
  if (
    before.length === tags.length &&
    tags.every(({ distinctValues }, at) => distinctValues === before[at].distinctValues)
  )
    return earlier?.allTags;
  return new SharedTags(tags.map(({ distinctValues }) => distinctValues));
}

/** @param earlier A survey of a project that shares the buffers of some columns, which are then not counted again. */
export function survey(project: Project, earlier?: Survey): Survey {
  const known = (values: Uint8Array): DistinctValues | undefined =>
    earlier?.columns.find((column) => {
      const { buffer, byteOffset, length } = valuesOf(earlier.project, column);
      return buffer === values.buffer && byteOffset === values.byteOffset && length === values.length;
    })?.distinctValues;
  const columns = project.tables
    .flatMap(({ rows, columns: declared }, table) =>
      declared.map((column, place) => ({
        ...column,
        table: table as TableId,
        place,
        distinctValues:
          (earlier && known(rows.column(place))) ??
          distinctValuesOf(column.shape, rows.held(place), column.hints.choices),
      })),
    )
    .map((column, number) => {
      const wishes = project.indexes.filter((wish) => wish.column === number);
      return { ...column, reasons: [...new Set(wishes.map(({ reason }) => reason))] };
    });
  return { project, columns, allTags: sharedTags(columns.filter(isTag), earlier) };
}

/** The most records that a filter on this column passes over to reach its next one, wrapping at the end. */
export function longestGap({ ranks, distinct }: DistinctValues): number {
  const last = new Int32Array(distinct);
  for (let row = 0; row < ranks.length; row++) last[ranks[row]] = row - ranks.length;
  let longest = 0;
  for (let row = 0; row < ranks.length; row++) {
    longest = Math.max(longest, row - last[ranks[row]]);
    last[ranks[row]] = row;
  }
  return longest;
}
