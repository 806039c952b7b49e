// Changes that are more likely an accident than a day's work: a side that has lost much, or one that is out of date.
import type { Row } from "../../image/schema/schema.js";
import { counted, figure } from "../../text/numbers.js";
import type { Resolver } from "./conflicts.js";
import { animalName } from "./describe.js";
import { type BaseTable, type Edits, isShortFormOf, removedRows, restoreRows } from "./edits.js";
import { isSameRow, matchRows, NO_MATCH, placesByName, rearranged } from "./match.js";
import { type Snapshot, TABLE_NAMES } from "./snapshot.js";

/** All of them, half of them if that is two or more, or more than a tenth plus two. */
export function isMuch(removed: number, total: number): boolean {
  return removed > 0 && (removed === total || (removed >= 2 && 2 * removed >= total) || removed > total / 10 + 2);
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
  if (chosen !== name) restoreRows(base, edits, removed);
}

/** A change of a side that puts a record or a field back as it was before the base. */
interface Reversal {
  animal: string;
  cancel(): void;
}

function reversals(base: BaseTable, edits: Edits, ancestor: Snapshot): Reversal[] {
  const { columns, keys, rows } = base;
  const id = TABLE_NAMES.indexOf(base.name);
  const places = placesByName(columns, ancestor.schema.tables[id]);
  const shared = [...places.keys()].filter((at) => places[at] !== NO_MATCH);
  if (shared.length === 0) return [];
  const earlier = rearranged(ancestor.rows[id], places);
  const matches = matchRows(columns, earlier, rows, { keys, shared });
  const found: Reversal[] = [];
  const add = (row: Row, at: number, cancel: () => void): number =>
    found.push({ animal: animalName(columns, keys, row, at), cancel });
  for (const at of removedRows(edits))
    if (matches[at] === NO_MATCH) add(rows[at], at, () => restoreRows(base, edits, [at]));
  for (const [at, version] of edits.versions.entries()) {
    const before = earlier[matches[at]];
    if (!version || version === rows[at] || !before) continue;
    const restored = version.map((cell, column) =>
      shared.includes(column) && isShortFormOf(columns[column], cell, before[column]) ? rows[at][column] : cell,
    );
    if (isSameRow(restored, version)) continue;
    add(rows[at], at, () => {
      edits.versions[at] = isSameRow(restored, rows[at]) ? rows[at] : restored;
    });
  }
  const kept = new Set(matches);
  const deleted = earlier.filter((_, at) => !kept.has(at));
  const compared = shared.filter((at) => edits.side.fileColumns?.includes(at) ?? true);
  for (const [at, match] of matchRows(columns, deleted, edits.added, { keys, shared: compared }).entries()) {
    const row = edits.added[at];
    if (match !== NO_MATCH) add(row, rows.length + at, () => edits.added.splice(edits.added.indexOf(row), 1));
  }
  return found;
}

/**
 * A herd file that was not updated after the last merge seems to undo that merge's changes.
 * @param ancestors the images that the base comes from, the nearest first
 */
export function checkStale(base: BaseTable, edits: Edits, ancestors: readonly Snapshot[], resolver: Resolver): void {
  const found = ancestors.length > 0 ? reversals(base, edits, ancestors[0]) : [];
  if (found.length === 0) return;
  const { name } = edits.side;
  const records = counted(found.length, "record");
  const chosen = resolver.resolve({
    kind: "stale",
    table: base.name,
    animal: "",
    column: "",
    message: `${name} seems older than the base: it undoes earlier changes to ${records}, such as ${found[0].animal}`,
    choices: [
      { side: name, value: `undo the changes to ${records}` },
      { side: resolver.base, value: `keep the changes to ${records}, and take the side's other changes` },
    ],
  });
  if (chosen === name) return;
  for (const ancestor of ancestors) for (const { cancel } of reversals(base, edits, ancestor)) cancel();
}
