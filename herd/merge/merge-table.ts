// The three-way merge of one table, field by field.
import { isTagColumn, type Row } from "../../image/schema/schema.js";
import type { Versions } from "./additions.js";
import type { Choice, Conflict, Resolver } from "./conflicts.js";
import { animalName, shownCell, shownText } from "./describe.js";
import { type BaseTable, type Edits, hasPlainFlags } from "./edits.js";
import { groupBy, keyOf } from "./match.js";

interface MergedRecord {
  /** Undefined for a new record. */
  old: Row | undefined;
  versions: Versions;
  /** In the base; new records come after its last. */
  place: number;
  row: Row;
}

class TableMerger {
  constructor(
    private readonly base: BaseTable,
    private readonly sides: readonly string[],
    private readonly resolver: Resolver,
  ) {}

  /** New records are named by their keys alone, since their places depend on the order of the sides. */
  private nameOf({ old, row, place }: MergedRecord): string {
    const { columns, keys, rows } = this.base;
    return animalName(columns, keys, old ?? row, Math.min(place, rows.length));
  }

  private shown(column: number, cell: string): string {
    return shownText(shownCell(this.base.columns[column], cell));
  }

  /** Gives the chosen side's place, or -1 for the base. */
  private resolve(conflict: Omit<Conflict, "id" | "table">, baseValue: string): number {
    const choices = [...conflict.choices, { side: this.resolver.base, value: baseValue }];
    return this.sides.indexOf(this.resolver.resolve({ ...conflict, table: this.base.name, choices }));
  }

  private choicesOf(versions: Versions, describe: (row: Row | undefined) => string | undefined): Choice[] {
    return versions.flatMap((row, at) => {
      const value = describe(row);
      return value === undefined ? [] : { side: this.sides[at], value };
    });
  }

  private mergeField(record: MergedRecord, at: number): string {
    const column = this.base.columns[at];
    const before = record.old?.[at] ?? "";
    const values = [...new Set(record.versions.map((row) => row?.[at] ?? before))].filter((cell) => cell !== before);
    if (values.length <= 1) return values[0] ?? before;
    // The same tag has its flags where it was scanned, and none where it was typed.
    if (isTagColumn(column) && new Set(values.map((cell) => keyOf(column, cell))).size === 1)
      return values.sort().find((cell) => !hasPlainFlags(column, cell)) ?? values[0];
    const choices = this.choicesOf(record.versions, (row) =>
      row && row[at] !== before ? this.shown(at, row[at]) : undefined,
    );
    const message = "the field was changed in different ways";
    const conflict = { kind: "field", animal: this.nameOf(record), column: column.name, message, choices } as const;
    return record.versions[this.resolve(conflict, this.shown(at, before))]?.[at] ?? before;
  }

  /** Gives undefined to delete the record, and otherwise the versions to merge. */
  private settleDelete(record: MergedRecord, old: Row): Versions | undefined {
    const { columns } = this.base;
    const changesOf = (row: Row): number[] => [...row.keys()].filter((at) => row[at] !== old[at]);
    const edited = [...new Set(record.versions.flatMap((row) => (row ? changesOf(row) : [])))].sort((a, b) => a - b);
    if (edited.length === 0) return undefined;
    const spell = (row: Row, places: number[]): string =>
      places.map((at) => `${columns[at].name}=${this.shown(at, row[at])}`).join(", ");
    const choices = this.choicesOf(record.versions, (row) =>
      row === old ? undefined : row ? spell(row, changesOf(row)) : "(deleted)",
    );
    const column = edited.map((at) => columns[at].name).join(", ");
    const message = "the record was deleted on one side and edited on another";
    const chosen = this.resolve(
      { kind: "delete", animal: this.nameOf(record), column, message, choices },
      spell(old, edited),
    );
    return chosen < 0 ? record.versions.map(() => old) : record.versions[chosen] && record.versions;
  }

  mergeRecord(old: Row | undefined, given: Versions, place: number): MergedRecord | undefined {
    const record = { old, versions: given, place, row: old ?? given.find((row) => row) ?? [] };
    if (given.every((row) => row === old)) return record;
    const versions = old && given.includes(undefined) ? this.settleDelete(record, old) : given;
    if (!versions) return undefined;
    // A new record is named by whichever keys its versions have between them.
    const named = record.row.map((_, at) => versions.find((row) => row?.[at])?.[at] ?? "");
    return { ...record, versions, row: named.map((_, at) => this.mergeField({ ...record, versions, row: named }, at)) };
  }

  /** A repeat that the base or one side has by itself is no collision: a reader's data is never refused. */
  private isCollision(group: readonly MergedRecord[], at: number, value: string): boolean {
    const has = (row: Row | undefined): boolean => row !== undefined && keyOf(this.base.columns[at], row[at]) === value;
    const isInSide = (side: number): boolean => group.every(({ versions }) => has(versions[side]));
    return !group.every(({ old }) => has(old)) && ![...this.sides.keys()].some(isInSide);
  }

  /** The records that do not get the value stay, with the value that they had in the base or with none. */
  private settleCollision(group: readonly MergedRecord[], at: number, value: string): void {
    const column = this.base.columns[at];
    const has = (row: Row | undefined): boolean => row !== undefined && keyOf(column, row[at]) === value;
    const holders = (side: number): MergedRecord[] =>
      group.filter(({ old, versions }) => has(side < 0 ? old : versions[side]));
    const names = (records: readonly MergedRecord[]): string =>
      records
        .map((one) => this.nameOf(one))
        .sort()
        .join(" and ");
    const shown = this.shown(at, group[0].row[at]);
    const outcome = (side: number): string => `${shown} for ${names(holders(side)) || "none of them"}`;
    const choices = this.sides.flatMap((side, nth) => (holders(nth).length > 0 ? { side, value: outcome(nth) } : []));
    const message = `the column is unique, and ${shown} was given to more than one record`;
    const chosen = this.resolve(
      { kind: "unique", animal: names(group), column: column.name, message, choices },
      outcome(-1),
    );
    const winners = holders(chosen);
    for (const record of group.filter((one) => !winners.includes(one)))
      record.row = record.row.with(at, record.old && !has(record.old) ? record.old[at] : "");
  }

  /** A value that goes back to the base's may collide in turn. Each round moves a value back or empties it. */
  settleCollisions(records: readonly MergedRecord[], at: number): void {
    const column = this.base.columns[at];
    for (let isSettled = false; !isSettled; ) {
      const groups = groupBy(records, ({ row }) => keyOf(column, row[at]));
      const collisions = [...groups].filter(([value, group]) => group.length > 1 && this.isCollision(group, at, value));
      for (const [value, group] of collisions) this.settleCollision(group, at, value);
      isSettled = collisions.length === 0;
    }
  }
}

/** The merged rows: the base's in their order, and then the new ones. An unchanged row is the base's own array. */
export function mergeTable(
  base: BaseTable,
  edits: readonly Edits[],
  added: readonly Versions[],
  resolver: Resolver,
): Row[] {
  const merger = new TableMerger(
    base,
    edits.map(({ side }) => side.name),
    resolver,
  );
  const records = [
    ...base.rows.map((old, at) =>
      merger.mergeRecord(
        old,
        edits.map(({ versions }) => versions[at]),
        at,
      ),
    ),
    ...added.map((versions, at) => merger.mergeRecord(undefined, versions, base.rows.length + at)),
  ].filter((record) => record !== undefined);
  for (const [at, { unique }] of base.columns.entries()) if (unique) merger.settleCollisions(records, at);
  return records.map(({ row }) => row);
}
