// Finding, counting and stepping. Searches read records unchecked, and check the ones that decide the answer.
import { type Condition, NO_COLUMN, NO_RECORD, type View } from "./api.js";
import type { Cursor } from "./cursor.js";
import { locate, openIndex } from "./indexes.js";
import type { Field } from "./layout.js";
import { compareValues, type Records } from "./records.js";

/** Up to this many records with one value are sorted by comparing them all, even if the sort column has an index. */
const FEW_RECORDS = 64;

type Direction = 1 | -1;
/** Gives one record after another, and then NO_RECORD. */
type Walk = () => number;

function fieldOf(records: Records, column: number): Field {
  return records.volume.layout.fields[column];
}

function walkFrom(cursor: Cursor, first: number, direction: Direction): Walk {
  let started = false;
  return () => {
    if (started) return cursor.move(direction);
    started = true;
    return first;
  };
}

/** The entries of an index that come after, or before, this value and record number. */
function walkIndex(records: Records, field: Field, value: Uint8Array, record: number, direction: Direction): Walk {
  const cursor = locate(records, field, value, direction > 0 ? record : record - 1);
  return walkFrom(cursor, direction > 0 ? cursor.move(1) : cursor.entry(), direction);
}

/** In record order: the records that an indexed condition picks or, without one, all slots. */
function walkCandidates(records: Records, indexed: Condition | undefined, from: number, direction: Direction): Walk {
  let record = from === NO_RECORD && direction < 0 ? records.used : from;
  if (!indexed)
    return () => {
      record += direction;
      return record >= 0 && record < records.used ? record : NO_RECORD;
    };
  const field = fieldOf(records, indexed.column);
  const next = walkIndex(records, field, indexed.value, record, direction);
  return () => {
    const entry = next();
    return entry !== NO_RECORD && records.holds(field, entry, indexed.value) ? entry : NO_RECORD;
  };
}

export function meets(records: Records, conditions: readonly Condition[], record: number): boolean {
  if (conditions.length === 0) return !records.isHole(record);
  return conditions.every(({ column, value }) => records.holds(fieldOf(records, column), record, value));
}

function firstMeeting(records: Records, conditions: readonly Condition[], next: Walk): number {
  let record = next();
  while (record !== NO_RECORD && !meets(records, conditions, record)) record = next();
  return record;
}

function indexedCondition(records: Records, conditions: readonly Condition[]): Condition | undefined {
  return conditions.find(({ column }) => fieldOf(records, column).indexAnchor !== 0);
}

/** Compares all candidates to find the nearest beyond `from`. Gives up, with undefined, after `patience` of them. */
function nearest(
  records: Records,
  view: View,
  from: number,
  direction: Direction,
  patience: number,
): number | undefined {
  const sort = fieldOf(records, view.sortColumn);
  const start = from === NO_RECORD ? undefined : records.value(sort, from);
  const next = walkCandidates(records, indexedCondition(records, view.conditions), NO_RECORD, 1);
  const bestValue = new Uint8Array(sort.width);
  let best = NO_RECORD;
  for (let record = next(), seen = 1; record !== NO_RECORD; record = next(), seen++) {
    if (seen > patience) return undefined;
    const value = meets(records, view.conditions, record) && records.peek(sort, record);
    if (!value || (start && (compareValues(sort, value, start) || record - from) * direction <= 0)) continue;
    if (best !== NO_RECORD && (compareValues(sort, value, bestValue) || record - best) * direction > 0) continue;
    best = record;
    bestValue.set(value);
  }
  return best;
}

function walkSorted(records: Records, sort: Field, from: number, direction: Direction): Walk {
  if (from !== NO_RECORD) return walkIndex(records, sort, records.value(sort, from), from, direction);
  const cursor = openIndex(records, sort);
  return walkFrom(cursor, cursor.start(direction), direction);
}

function stepUnchecked(records: Records, view: View, from: number, direction: Direction): number {
  const indexed = indexedCondition(records, view.conditions);
  if (view.sortColumn === NO_COLUMN)
    return firstMeeting(records, view.conditions, walkCandidates(records, indexed, from, direction));
  const sort = fieldOf(records, view.sortColumn);
  if (indexed || sort.indexAnchor === 0) {
    const found = nearest(records, view, from, direction, sort.indexAnchor === 0 ? Infinity : FEW_RECORDS);
    if (found !== undefined) return found;
  }
  return firstMeeting(records, view.conditions, walkSorted(records, sort, from, direction));
}

export function step(records: Records, view: View, from: number, direction: Direction): number {
  if (from !== NO_RECORD && view.sortColumn !== NO_COLUMN) records.checkLive(from);
  const found = stepUnchecked(records, view, Math.min(from, records.used), direction);
  if (found !== NO_RECORD) records.checkLive(found);
  return found;
}

export function find(records: Records, condition: Condition): number {
  const field = fieldOf(records, condition.column);
  if (field.indexAnchor === 0)
    return step(records, { table: field.table, sortColumn: NO_COLUMN, conditions: [condition] }, NO_RECORD, 1);
  // A damaged record that misleads the search ends up on one side of where it stops.
  const cursor = locate(records, field, condition.value, NO_RECORD);
  const before = cursor.entry();
  const record = cursor.move(1);
  if (before !== NO_RECORD) records.checkLive(before);
  if (record === NO_RECORD) return NO_RECORD;
  records.checkLive(record);
  return records.holds(field, record, condition.value) ? record : NO_RECORD;
}

/** `isSlow` says that the count is worth caching. */
export function countEqual(records: Records, condition: Condition): { count: number; isSlow: boolean } {
  const conditions = [condition];
  const indexed = indexedCondition(records, conditions);
  const next = walkCandidates(records, indexed, NO_RECORD, 1);
  let count = 0;
  for (let record = next(); record !== NO_RECORD; record = next())
    if (indexed || meets(records, conditions, record)) count++;
  return { count, isSlow: !indexed || count > FEW_RECORDS };
}
