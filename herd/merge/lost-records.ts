// Finds a side that has lost so much that an accident is more likely than a day's work.
import { counted, figure } from "../../text/numbers.js";
import type { Resolver } from "./conflicts.js";
import { type BaseTable, type Edits, restoreRows } from "./edits.js";
import { isSameRow } from "./match.js";

const LEAST_EMPTIED = 3;

/** All of them, half of them if that is two or more, or more than a tenth plus two. */
export function isMuch(removed: number, total: number): boolean {
  return removed > 0 && (removed === total || (removed >= 2 && 2 * removed >= total) || removed > total / 10 + 2);
}

/** Gives the fields that the side has emptied in these columns their old values. */
function refill(base: BaseTable, { versions }: Edits, columns: readonly number[]): void {
  for (const [at, old] of base.rows.entries()) {
    if (versions[at] === old) continue;
    const row = versions[at]?.map((cell, column) => (cell === "" && columns.includes(column) ? old[column] : cell));
    versions[at] = row && isSameRow(row, old) ? old : row;
  }
}

/** Puts the rows back, unless they are few or it is decided that the side is right. */
export function checkLoss(base: BaseTable, edits: Edits, removed: readonly number[], resolver: Resolver): void {
  const total = base.rows.length;
  if (!isMuch(removed.length, total)) return;
  const { name, image } = edits.side;
  const records = counted(total, base.name === "log" ? "log record" : "record");
  const chosen = resolver.resolve({
    kind: "lost",
    table: base.name,
    animal: "",
    column: "",
    message: `${name} lacks ${figure(removed.length)} of the base's ${records}, as ${image ? "a cleared reader" : "a partial list"} would`,
    choices: [
      { side: name, value: `remove ${counted(removed.length, "record")}` },
      { side: resolver.base, value: `keep ${counted(removed.length, "record")}, and take the side's other changes` },
    ],
  });
  if (chosen === name) return;
  restoreRows(base, edits, removed);
  // An animal that is scanned again on a cleared reader comes back with its other fields empty.
  if (image) refill(base, edits, [...base.columns.keys()]);
}

/** A column that a side has mostly emptied, as a heading without values does in a herd file. */
export function checkEmptiedColumns(base: BaseTable, edits: Edits, resolver: Resolver): void {
  const { name } = edits.side;
  const changed = [...base.rows.keys()].filter((at) => edits.versions[at] !== base.rows[at]);
  for (const [column, { name: columnName }] of base.columns.entries()) {
    const emptied = changed.filter((at) => edits.versions[at]?.[column] === "" && base.rows[at][column] !== "").length;
    const filled = emptied < LEAST_EMPTIED ? 0 : base.rows.filter((row) => row[column] !== "").length;
    if (filled === 0 || 2 * emptied < filled) continue;
    const chosen = resolver.resolve({
      kind: "lost",
      table: base.name,
      animal: "",
      column: columnName,
      message: `${name} empties ${figure(emptied)} of the column's ${counted(filled, "value")}`,
      choices: [
        { side: name, value: `empty ${counted(emptied, "field")}` },
        { side: resolver.base, value: `keep ${counted(emptied, "value")}, and take the side's other changes` },
      ],
    });
    if (chosen !== name) refill(base, edits, [column]);
  }
}
