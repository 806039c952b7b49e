// Chooses the columns by which a merge matches records, and refuses to go on without any.
import type { TableId } from "../../image/schema/schema.js";
import { InputError } from "../../text/diagnostic.js";
import { columnNamed } from "../files/column-map.js";
import { type BaseTable, countChanges, type Edits } from "./edits.js";
import { keyColumns } from "./match.js";
import { type Snapshot, TABLE_NAMES } from "./snapshot.js";

/** See `MergeOptions.key`. */
type Key = string | false | undefined;

export function baseTable({ schema, rows }: Snapshot, id: TableId, key: Key): BaseTable {
  const columns = schema.tables[id];
  const table = { name: TABLE_NAMES[id], columns, keys: keyColumns(columns), rows: rows[id] };
  if (typeof key !== "string") return table;
  const column = columnNamed(columns, key);
  if (!column)
    throw new InputError(
      `the key ${key} is not a column of the table: it has ${columns.map(({ name }) => name).join(", ")}`,
    );
  return { ...table, keys: [...new Set([columns.indexOf(column), ...table.keys])] };
}

/** Without a key, changes from several places cannot safely be put on the same animals. */
export function checkKeys(table: BaseTable, edits: readonly Edits[], key: Key, warnings: string[]): void {
  const keyNames = table.keys.map((at) => table.columns[at].name).join(" or ");
  for (const { side } of edits) {
    if (keyNames !== "" && side.fileColumns && !table.keys.some((at) => side.fileColumns?.includes(at)))
      throw new InputError(
        `${side.name} has no column for the key ${keyNames}, so its rows cannot be matched with the animals. ` +
          `Name the heading with --map ${table.columns[table.keys[0]].name}=HEADING`,
      );
  }
  const changing = edits.filter((one) => Object.values(countChanges(table, one)).some((count) => count > 0));
  if (keyNames !== "" || key === false || changing.length === 0) return;
  const problem = "the table has no key: none of its columns is unique";
  if (changing.length === 1 && changing[0].side.image)
    warnings.push(`${problem}, so records are matched by content and position`);
  else
    throw new InputError(
      `${problem}, so the sides' animals cannot be matched. Name the column that identifies an animal with --key, ` +
        "or give --no-key to match records by content and position",
    );
}
