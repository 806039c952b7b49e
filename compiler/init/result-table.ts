// What became of each of the file's columns, for the command line and the page to show.
import type { ColumnFacts } from "./column-facts.js";
import type { LeftOut, StarterColumn } from "./columns.js";
import { isScanned, type Tables } from "./tables.js";
import { otherTags, scanLabel } from "./tasks.js";

export interface ResultRow {
  /** `#3` for a column without one, and empty for a column that the file lacks. */
  heading: string;
  /** As `KG`, or with a log as `table.EID` and `log.KG`. Empty if it is left out. */
  column: string;
  /** The HDS type and what it holds: `D date`. */
  type: string;
  note: string;
}

function searchNote(column: StarterColumn, tables: Tables): string | undefined {
  const { key, columns } = tables;
  if (column === key) {
    if (isScanned(key)) return "Scan finds the animal by this";
    return `Find looks the animal up by this${columns.some(isScanned) || key.note ? "" : "; there is no Scan, as no column has electronic tags"}`;
  }
  if (otherTags(tables).includes(column))
    return `only the menu item "${scanLabel(column, tables)}" finds the animal by this`;
  return isScanned(column) ? "a scan does not search this column" : undefined;
}

export function resultTable(all: readonly ColumnFacts[], tables: Tables, leftOut: readonly LeftOut[]): ResultRow[] {
  const headingOf = (facts: ColumnFacts | undefined): string =>
    facts ? facts.heading || `#${facts.position + 1}` : "";
  const rowsOf = (facts: ColumnFacts | undefined): ResultRow[] => [
    ...tables.columns
      .filter((column) => column.facts === facts && column !== tables.event?.key)
      .map((column) => ({
        heading: headingOf(facts),
        column: column.reference,
        type: `${column.type} ${column.description}`,
        note: [searchNote(column, tables), column.note].filter(Boolean).join("; "),
      })),
    ...leftOut
      .filter((one) => one.facts === facts)
      .map(({ reason }) => ({ heading: headingOf(facts), column: "", type: "", note: `left out: ${reason}` })),
  ];
  return [...all, undefined].flatMap(rowsOf);
}
