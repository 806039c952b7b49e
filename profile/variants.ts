// The project as it would be after one change. A variant shares the rows' bytes with the original.
import type { IndexWish, Project, ProjectTable } from "../image/pack/project.js";
import { RowBuffer } from "../image/pack/rows.js";
import type { SurveyedColumn } from "../image/pack/survey.js";
import { TABLE, type TableId } from "../image/schema/schema.js";

const valuesOf = ({ rows, columns }: ProjectTable): Uint8Array[] => columns.map((_, place) => rows.column(place));

function withTable(
  project: Project,
  id: TableId,
  columns: ProjectTable["columns"],
  values: Uint8Array[],
  count = project.tables[id].rows.length,
): Project {
  const shapes = columns.map(({ shape }) => shape);
  const changed = { columns, rows: RowBuffer.over(shapes, values, count) };
  const [table, log] = project.tables;
  return { ...project, tables: id === TABLE ? [changed, log] : [table, changed] };
}

export function firstRows(project: Project, id: TableId, count: number): Project {
  return withTable(project, id, project.tables[id].columns, valuesOf(project.tables[id]), count);
}

/** @param number The column's number through both tables. */
export function withoutColumn(project: Project, { table: id, place }: SurveyedColumn, number: number): Project {
  const table = project.tables[id];
  const indexes = withoutIndex(project, number).indexes.map(
    (wish): IndexWish => (wish.column > number ? { ...wish, column: wish.column - 1 } : wish),
  );
  return { ...withTable(project, id, table.columns.toSpliced(place, 1), valuesOf(table).toSpliced(place, 1)), indexes };
}

/** No value of the column may be longer than `width`. */
export function narrowed(project: Project, { table: id, place, shape }: SurveyedColumn, width: number): Project {
  const table = project.tables[id];
  const wide = table.rows.column(place);
  const values = new Uint8Array(table.rows.length * width);
  for (let row = 0; row < table.rows.length; row++)
    for (let at = 0; at < width; at++) values[row * width + at] = wide[row * shape.width + at];
  const columns = table.columns.with(place, { ...table.columns[place], shape: { ...shape, width } });
  return withTable(project, id, columns, valuesOf(table).with(place, values));
}

export function withValues(
  project: Project,
  { table: id, place }: SurveyedColumn,
  rows: readonly number[],
  value: Uint8Array,
): Project {
  const table = project.tables[id];
  const values = table.rows.column(place).slice();
  for (const row of rows) values.set(value, row * value.length);
  return withTable(project, id, table.columns, valuesOf(table).with(place, values));
}

export function withoutIndex(project: Project, column: number): Project {
  return { ...project, indexes: project.indexes.filter((wish) => wish.column !== column) };
}

export function withIndex(project: Project, column: number): Project {
  return { ...project, indexes: [...project.indexes, { column, reason: "asked" }] };
}
