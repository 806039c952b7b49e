// Merges what readers and the office have changed since one image, the base, was sent.
import { describeProgram } from "../../image/program/describe.js";
import { isTagColumn, LOG, type Row, TABLE, type TableId } from "../../image/schema/schema.js";
import { tagIdentity } from "../../image/schema/tag-text.js";
import { type Diagnostic, InputError } from "../../text/diagnostic.js";
import { counted } from "../../text/numbers.js";
import { tagDigitsOf } from "../files/cell-writer.js";
import type { HerdFile, ImportOptions } from "../files/import.js";
import { gatherAdditions } from "./additions.js";
import { type Conflict, type Decisions, Resolver } from "./conflicts.js";
import type { ChangeCounts } from "./describe.js";
import { type BaseTable, countChanges, type Edits, editsOf, removedRows, restoreRows } from "./edits.js";
import { baseTable, checkKeys } from "./keys.js";
import { checkEmptiedColumns, checkLoss } from "./lost-records.js";
import { isSameRow } from "./match.js";
import { mergeTable } from "./merge-table.js";
import { changedVariables, mergeVariables, rereadEntries } from "./merge-variables.js";
import { repackWith } from "./repack.js";
import { type MergeSide, type NamedSnapshot, openNamed, openSides, type Remarks, type Side } from "./sides.js";
import type { Snapshot } from "./snapshot.js";
import { ancestorsOf, checkStale, isUsed } from "./stale-sides.js";

export interface MergeOptions extends ImportOptions, Decisions {
  /** The table's column that identifies an animal, if none is unique. False matches records by content and position. */
  key?: string | false;
  /** Other image files at hand. Those that the base comes from show whether a herd file is out of date. */
  earlier?: readonly Uint8Array[];
  /** Bytes of EEPROM; the base's if not given. */
  memory?: number;
}

export interface SideSummary {
  name: string;
  table: ChangeCounts;
  log: ChangeCounts;
  /** The names of the settings, counters and globals that it changed. */
  variables: string[];
}

export interface MergeResult {
  /** Undefined while any conflict is open. */
  image: Uint8Array | undefined;
  /** The open ones. A decision can bring further conflicts to light. */
  conflicts: Conflict[];
  settled: (Conflict & { chosen: string })[];
  /** The changes of each side, in the order given. One that repeats an earlier side is left out. */
  sides: SideSummary[];
  records: { table: number; log: number };
  warnings: string[];
  /** Warnings about herd files. */
  diagnostics: Diagnostic[];
}

const NO_CHANGES: ChangeCounts = { added: 0, changed: 0, removed: 0 };

/** A later image of a reader has added and changed all that an earlier one has. */
function mayBeEarlierCopy(base: BaseTable, edits: readonly Edits[], one: Side, other: Side): boolean {
  const [earlier, later] = [one, other].map((side) => edits.find((edit) => edit.side === side));
  if (!earlier || !later || earlier.added.length > later.added.length) return false;
  return base.rows.every((row, at) => earlier.versions[at] === row || later.versions[at] !== row);
}

/** The tag in the first tag column, which is how a log record names its animal. */
function tagFinder({ columns, keys }: BaseTable): (row: Row) => string {
  const at = [...keys, ...columns.keys()].find((place) => isTagColumn(columns[place]));
  return (row) => (at === undefined || row[at] === "" ? "" : tagIdentity(tagDigitsOf(columns[at], row[at])));
}

class Merger {
  readonly resolver: Resolver;
  readonly tables: readonly [BaseTable, BaseTable];
  readonly edits: readonly [Edits[], Edits[]];

  constructor(
    private readonly base: NamedSnapshot,
    private readonly sides: readonly Side[],
    private readonly options: MergeOptions,
    private readonly warnings: string[],
  ) {
    this.resolver = new Resolver(base.fileName, options);
    this.tables = [baseTable(base, TABLE, options.key), baseTable(base, LOG, false)];
    const [table, log] = this.tables.map((baseRows, id) =>
      sides.flatMap((side) => {
        const rows = side.rows[id];
        return rows ? editsOf(baseRows, side, rows) : [];
      }),
    );
    this.edits = [table, log];
    for (const edits of table)
      if (edits.side.hasSkippedRows) restoreRows(this.tables[TABLE], edits, removedRows(edits));
    checkKeys(this.tables[TABLE], table, options.key, warnings);
  }

  summaries(): SideSummary[] {
    return this.sides.map((side) => {
      const [table, log] = this.tables.map((base, id) => {
        const edits = this.edits[id].find((one) => one.side === side);
        return edits ? countChanges(base, edits) : NO_CHANGES;
      });
      return { name: side.name, table, log, variables: changedVariables(this.base, side) };
    });
  }

  /** Readers start from the base itself, so only a herd file can be older, unless the base is not what was sent. */
  checkAges(): void {
    const { base, warnings } = this;
    const suspects = this.sides.filter(({ image }) => !image || isUsed(base));
    if (suspects.length === 0) return;
    const ancestors = ancestorsOf(base, this.options.earlier ?? []);
    if (isUsed(base))
      warnings.push(
        `the base ${base.fileName} has been used on a reader; it must be the image that was sent to all sides`,
      );
    else if (ancestors.length === 0 && base.stamp?.parent !== undefined)
      warnings.push(
        `the image from which ${base.fileName} was made is not at hand, so it is not checked that ` +
          `${suspects.map(({ name }) => name).join(" and ")} was brought up to date with hds export --into`,
      );
    for (const [id, table] of this.tables.entries())
      for (const edits of this.edits[id])
        if (suspects.includes(edits.side)) checkStale(table, edits, ancestors, this.resolver, warnings);
  }

  private merge(id: TableId): Row[] {
    const isEarlier = (one: Side, other: Side): boolean =>
      mayBeEarlierCopy(this.tables[TABLE], this.edits[TABLE], one, other);
    const added = gatherAdditions(this.tables[id], this.edits[id], isEarlier, this.warnings);
    return mergeTable(this.tables[id], this.edits[id], added, this.resolver);
  }

  /** A reader can delete an animal with its log records. Those records share the animal's fate. */
  mergeRecords(): [Row[], Row[]] {
    const [table, log] = this.tables;
    const [tagOf, loggedTagOf] = this.tables.map(tagFinder);
    const deletedTags = new Map<Side, Set<string>>();
    for (const edits of this.edits[TABLE]) {
      checkLoss(table, edits, removedRows(edits), this.resolver);
      checkEmptiedColumns(table, edits, this.resolver);
      deletedTags.set(edits.side, new Set(removedRows(edits).map((at) => tagOf(table.rows[at]))));
    }
    const animals = this.merge(TABLE);
    const gone = new Set([...deletedTags.values()].flatMap((tags) => [...tags]));
    gone.delete("");
    if (gone.size > 0) for (const row of animals) gone.delete(tagOf(row));
    for (const edits of this.edits[LOG]) {
      const removed = removedRows(edits);
      const isRelated = (at: number): boolean =>
        loggedTagOf(log.rows[at]) !== "" && deletedTags.get(edits.side)?.has(loggedTagOf(log.rows[at])) === true;
      restoreRows(
        log,
        edits,
        removed.filter((at) => isRelated(at) && !gone.has(loggedTagOf(log.rows[at]))),
      );
      checkLoss(
        log,
        edits,
        removed.filter((at) => !isRelated(at)),
        this.resolver,
      );
    }
    const events = this.merge(LOG);
    const orphans = gone.size > 0 ? events.filter((row) => gone.has(loggedTagOf(row))).length : 0;
    if (orphans > 0)
      this.warnings.push(`the log keeps ${counted(orphans, "record")} of animals that are removed from the table`);
    return [animals, events];
  }

  mergeVariables(): Uint8Array {
    const block = mergeVariables(this.base, this.sides, this.resolver);
    const globals = describeProgram(this.base.program).globals(block);
    for (const [id, table] of this.tables.entries())
      for (const edits of this.resolver.open.length === 0 ? this.edits[id] : [])
        this.warnings.push(...rereadEntries(this.base, table, edits, globals));
    return block;
  }
}

function isUnchanged(base: Snapshot, rows: readonly Row[][], variables: Uint8Array): boolean {
  return (
    variables.every((byte, at) => byte === base.variableBlock[at]) &&
    base.rows.every((old, id) => old.length === rows[id].length && old.every((row, at) => isSameRow(row, rows[id][at])))
  );
}

/**
 * Merges field by field. The result has the base's program, and is the base's very bytes if nothing has changed.
 * Throws `InputError` for a file with errors, a side that does not come from the base, or a result that does not fit.
 */
export function mergeImages(baseFile: HerdFile, given: readonly MergeSide[], options: MergeOptions = {}): MergeResult {
  const base = openNamed(baseFile);
  const remarks: Remarks = { warnings: [], diagnostics: [] };
  const { sides, aliases } = openSides(base, given, options, remarks);
  const ownName = (name: string): string => {
    if (![baseFile, ...given].some((file) => file.name === name))
      throw new InputError(`${name} is not a side of this merge, nor its base`);
    return aliases.get(name) ?? name;
  };
  const decisions = Object.fromEntries(
    Object.entries(options.decisions ?? {}).map(([id, name]) => [id, ownName(name)]),
  );
  const merger = new Merger(
    base,
    sides,
    { ...options, decisions, prefer: options.prefer?.map(ownName) },
    remarks.warnings,
  );
  merger.checkAges();
  const changed = merger.summaries();
  const unchanged = (name: string): SideSummary[] =>
    aliases.get(name) === base.fileName ? [{ name, table: NO_CHANGES, log: NO_CHANGES, variables: [] }] : [];
  const summaries = [...new Set(given.map(({ name }) => name))].flatMap(
    (name) => changed.find((side) => side.name === name) ?? unchanged(name),
  );
  const rows = merger.mergeRecords();
  const variables = merger.mergeVariables();
  const { open, settled } = merger.resolver;
  const { memory = base.header.memory } = options;
  const pack = (): Uint8Array =>
    memory === base.header.memory && isUnchanged(base, rows, variables)
      ? base.file
      : repackWith(base, rows, variables, memory);
  const records = { table: rows[TABLE].length, log: rows[LOG].length };
  return {
    image: open.length > 0 ? undefined : pack(),
    conflicts: open,
    settled,
    sides: summaries,
    records,
    ...remarks,
  };
}
