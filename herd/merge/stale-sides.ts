// Finds a side that is older than the base, by comparing both with the images that the base comes from.
import { unlessDamaged } from "../../image/fault.js";
import type { Row } from "../../image/schema/schema.js";
import { counted } from "../../text/numbers.js";
import type { Resolver } from "./conflicts.js";
import { animalName } from "./describe.js";
import { type BaseTable, type Edits, isShortFormOf } from "./edits.js";
import { isSameRow, matchRows, NO_MATCH, placesByName, rearranged } from "./match.js";
import { readSnapshot, type Snapshot, TABLE_NAMES } from "./snapshot.js";
import { imageId, isAsBuilt } from "./stamp.js";

/** The images that the base comes from, as they were sent, the nearest first. */
export function ancestorsOf(base: Snapshot, files: readonly Uint8Array[]): Snapshot[] {
  const ancestors: Snapshot[] = [];
  const unvisited = new Set(files);
  for (let id = isUsed(base) ? imageId(base.file) : base.stamp?.parent; id !== undefined; ) {
    const wanted = id;
    const candidates = [...unvisited].filter((file) => unlessDamaged(() => imageId(file)) === wanted);
    const file = candidates.find((candidate) => unlessDamaged(() => isAsBuilt(candidate)));
    const ancestor = file && unvisited.delete(file) ? unlessDamaged(() => readSnapshot(file)) : undefined;
    if (ancestor) ancestors.push(ancestor);
    id = ancestor?.stamp?.parent;
  }
  return ancestors;
}

export const isUsed = ({ stamp, file }: Snapshot): boolean => stamp !== undefined && !isAsBuilt(file);

/** A change of a side that puts a record or a field back as it was before the base. */
interface Reversal {
  animal: string;
  /** The record was removed before the base, and the side still has it as it was. */
  isLeftOver?: boolean;
  cancel(): void;
}

/** The table as it was in an image that the base comes from, in the base's columns. */
class EarlierTable {
  private readonly shared: number[];
  private readonly rows: readonly Row[];
  /** For each row of the base. */
  private readonly matches: Int32Array;

  constructor(
    private readonly base: BaseTable,
    ancestor: Snapshot,
  ) {
    const { name, columns, keys, rows } = base;
    const id = TABLE_NAMES.indexOf(name);
    const places = placesByName(columns, ancestor.schema.tables[id]);
    this.shared = [...places.keys()].filter((at) => places[at] !== NO_MATCH);
    this.rows = this.shared.length > 0 ? rearranged(ancestor.rows[id], places) : [];
    this.matches = matchRows(columns, this.rows, rows, { keys, shared: this.shared });
  }

  /** Records that were added or changed since then, and that the side lacks or has with their earlier values. */
  undoneChanges(edits: Edits): Reversal[] {
    const { columns, keys, rows } = this.base;
    return rows.flatMap((row, at) => {
      const [version, before] = [edits.versions[at], this.rows[this.matches[at]]];
      if (version === row || (version === undefined) !== (before === undefined)) return [];
      const isUndone = (cell: string, column: number): boolean =>
        this.shared.includes(column) && isShortFormOf(columns[column], cell, before[column]);
      const restored = version?.map((cell, column) => (isUndone(cell, column) ? row[column] : cell)) ?? row;
      if (version && isSameRow(restored, version)) return [];
      const cancel = (): void => {
        edits.versions[at] = isSameRow(restored, row) ? row : restored;
      };
      return { animal: animalName(columns, keys, row, at), cancel };
    });
  }

  /** Records that were removed since then, and that the side would add again. */
  undoneRemovals(edits: Edits): Reversal[] {
    const { columns, keys, rows } = this.base;
    const kept = new Set(this.matches);
    const removed = this.rows.filter((_, at) => !kept.has(at));
    const shared = this.shared.filter((at) => edits.side.fileColumns?.includes(at) ?? true);
    const matches = matchRows(columns, removed, edits.added, { keys, shared });
    return edits.added.flatMap((row, at) => {
      if (matches[at] === NO_MATCH) return [];
      const isLeftOver = shared.every((column) =>
        isShortFormOf(columns[column], row[column], removed[matches[at]][column]),
      );
      const cancel = (): void => {
        edits.added = edits.added.filter((other) => other !== row);
      };
      return { animal: animalName(columns, keys, row, rows.length + at), isLeftOver, cancel };
    });
  }
}

/**
 * A herd file that was not updated after the last merge seems to undo that merge's changes.
 * @param ancestors the images that the base comes from, the nearest first
 */
export function checkStale(
  base: BaseTable,
  edits: Edits,
  ancestors: readonly Snapshot[],
  resolver: Resolver,
  warnings: string[],
): void {
  const { name, image } = edits.side;
  const earlier = ancestors.map((ancestor) => new EarlierTable(base, ancestor));
  // `export --into` leaves the rows of removed animals in the file, so those alone do not show that it is stale.
  const leftOver = (image ? [] : earlier).flatMap((table) => {
    const rows = table.undoneRemovals(edits).filter(({ isLeftOver }) => isLeftOver);
    for (const { cancel } of rows) cancel();
    return rows;
  });
  if (leftOver.length > 0)
    warnings.push(
      `${name} still lists ${counted(leftOver.length, "animal")} that an earlier merge removed, such as ${leftOver[0].animal}. ` +
        "Such a row is left out; to add the animal again, change one of its values",
    );
  // Values such as a paddock often return to what they were some rounds ago, so only the last merge's changes count.
  const found = [
    ...(earlier[0]?.undoneChanges(edits) ?? []),
    ...earlier.flatMap((table) => table.undoneRemovals(edits)),
  ];
  if (found.length === 0) return;
  const records = counted(new Set(found.map(({ animal }) => animal)).size, "record");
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
  for (const table of earlier)
    for (const { cancel } of [...table.undoneChanges(edits), ...table.undoneRemovals(edits)]) cancel();
}
