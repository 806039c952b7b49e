// What the builder learns from the rows, once, before it tries the rungs.
import type { TableId } from "../schema/schema.js";
import { Census } from "./census.js";
import type { IndexWish, Project, ProjectColumn } from "./project.js";

export interface SurveyedColumn extends ProjectColumn {
  table: TableId;
  /** Its number within its table. */
  place: number;
  census: Census;
  reasons: IndexWish["reason"][];
}

export interface Survey {
  project: Project;
  columns: SurveyedColumn[];
  /** All tag columns together, if there are several: a dam or a log's tag is nearly always one of the herd's. */
  allTags: Census | undefined;
}

export function survey(project: Project): Survey {
  const columns = project.tables
    .flatMap(({ rows, columns: declared }, table) =>
      declared.map((column, place) => ({
        ...column,
        table: table as TableId,
        place,
        census: new Census(column.shape, [rows.column(place)], column.hints.choices),
      })),
    )
    .map((column, number) => {
      const wishes = project.indexes.filter((wish) => wish.column === number);
      return { ...column, reasons: [...new Set(wishes.map(({ reason }) => reason))] };
    });
  const tags = columns.filter(({ shape }) => shape.kind === "tag");
  const sources = tags.map(({ table, place }) => project.tables[table].rows.column(place));
  return { project, columns, allTags: tags.length > 1 ? new Census(tags[0].shape, sources) : undefined };
}

/** The most records that a filter on this column passes over to reach its next one, wrapping at the end. */
export function longestGap({ ranks, distinct }: Census): number {
  const last = new Int32Array(distinct);
  for (let row = 0; row < ranks.length; row++) last[ranks[row]] = row - ranks.length;
  let longest = 0;
  for (let row = 0; row < ranks.length; row++) {
    longest = Math.max(longest, row - last[ranks[row]]);
    last[ranks[row]] = row;
  }
  return longest;
}
