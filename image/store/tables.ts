// Changes to records, with their indexes and counts. The record being changed is held back in RAM until something
// needs it in the EEPROM, so that a scan which fills five fields writes its slot and each index once.
import type { TableId } from "../schema/schema.js";
import { type Condition, StoreFull } from "./api.js";
import { compareBytes } from "./bytes.js";
import { CountCache } from "./count-cache.js";
import { damaged, invalid } from "./faults.js";
import { PENDING_BYTES } from "./format.js";
import { addToIndex, indexedFields, indexTree, removeFromIndex } from "./indexes.js";
import { type Field, idLimit } from "./layout.js";
import { freePages } from "./pool.js";
import { compareValues, Records } from "./records.js";
import { HOLE } from "./slot.js";
import { releaseTree } from "./tree.js";
import { releaseVector } from "./vector.js";
import type { Volume } from "./volume.js";

/** Holes are filled once less than this part of the pool is free. Until then, record order is order of entry. */
export const LOW_MEMORY_DIVISOR = 16;

interface Pending {
  table: TableId;
  record: number;
  isNew: boolean;
  changes: (Uint8Array | undefined)[];
  bytes: number;
}

export class Tables {
  readonly records: readonly Records[];
  readonly countCache = new CountCache();
  private pending: Pending | undefined;

  constructor(private readonly volume: Volume) {
    this.records = volume.layout.tables.map((table) => new Records(volume, table));
  }

  count(table: TableId): number {
    const { pending } = this;
    return this.volume.root.tables[table].live + (pending?.isNew && pending.table === table ? 1 : 0);
  }

  get(field: Field, record: number): Uint8Array {
    const pending = this.pendingFor(field.table, record);
    const changed = pending?.changes[field.column];
    if (changed) return changed.slice();
    if (pending?.isNew) return new Uint8Array(field.width);
    this.records[field.table].checkLive(record);
    return this.records[field.table].value(field, record);
  }

  insert(table: TableId): number {
    this.settle();
    const record = this.chooseSlot(this.records[table]);
    this.pending = { table, record, isNew: true, changes: [], bytes: 0 };
    return record;
  }

  set(field: Field, record: number, value: Uint8Array): void {
    if (compareBytes(this.get(field, record), value, 0, field.width) === 0) return;
    let pending = this.pendingFor(field.table, record);
    if (!pending || (!pending.changes[field.column] && pending.bytes + 1 + field.width > PENDING_BYTES)) {
      this.settle();
      pending = { table: field.table, record, isNew: false, changes: [], bytes: 0 };
      this.pending = pending;
    }
    if (!pending.changes[field.column]) pending.bytes += 1 + field.width;
    pending.changes[field.column] = value.slice(0, field.width);
  }

  remove(table: TableId, record: number): void {
    this.settle();
    const records = this.records[table];
    const counts = this.volume.root.tables[table];
    records.checkLive(record);
    if (counts.live === 0) throw invalid("a count in the root");
    this.countCache.adjust(records, record, -1);
    for (const field of indexedFields(records.table.fields)) removeFromIndex(records, field, record);
    records.erase(record);
    counts.live--;
    counts.firstHole = Math.min(counts.firstHole, record);
    if (record === counts.used - 1) counts.used--;
  }

  /** Frees every page of a table, committing as it goes. */
  release(table: TableId): void {
    const { volume } = this;
    const { fields, slots, wide } = volume.layout.tables[table];
    this.countCache.forget();
    for (const field of indexedFields(fields)) releaseTree(volume, indexTree(volume.layout, field), 1);
    releaseVector(volume, slots);
    releaseVector(volume, wide);
  }

  /** Writes the record that is held back. */
  settle(): void {
    if (!this.pending) return;
    const { table, record, isNew, changes } = this.pending;
    this.pending = undefined;
    const { volume } = this;
    const records = this.records[table];
    const moved = indexedFields(records.table.fields).filter((field) => isNew || changes[field.column]);
    const appends = isNew && record === records.used;
    const freeBefore = freePages(volume);
    if (appends) records.appendSlot();
    if (isNew) volume.root.tables[table].live++;
    else {
      records.checkLive(record);
      this.countCache.adjust(records, record, -1);
      for (const field of moved) removeFromIndex(records, field, record);
    }
    // The indexes come first, so that an appended slot's undo entry can share a page write with a leaf's.
    for (const field of moved) addToIndex(records, field, record, changes[field.column] ?? new Uint8Array(field.width));
    // Growing during a quick change keeps that work out of a later one that also has to split a leaf.
    if (appends && freePages(volume) === freeBefore && !this.isMemoryLow()) records.growAhead();
    records.write(record, appends ? "append" : isNew ? "fillHole" : "change", changes);
    this.countCache.adjust(records, record, 1);
    // The last pages are kept for edits and for filling holes.
    if (appends && freePages(volume) < volume.header.reservePages) throw new StoreFull("the memory is full");
  }

  settleTable(table: TableId): void {
    if (this.pending?.table === table) this.settle();
  }

  /** Settles only if the record held back could change which records meet the condition. */
  settleFor(field: Field, { value }: Condition): void {
    const { pending } = this;
    if (pending?.table !== field.table) return;
    const matters = pending.isNew
      ? compareValues(field, this.get(field, pending.record), value) === 0
      : pending.changes[field.column] !== undefined;
    if (matters) this.settle();
  }

  forget(): void {
    this.pending = undefined;
    this.countCache.forget();
  }

  private pendingFor(table: TableId, record: number): Pending | undefined {
    return this.pending?.table === table && this.pending.record === record ? this.pending : undefined;
  }

  private isMemoryLow(): boolean {
    const { poolStart, poolEnd, reservePages } = this.volume.header;
    return freePages(this.volume) <= Math.floor((poolEnd - poolStart) / LOW_MEMORY_DIVISOR) + 2 * reservePages;
  }

  private chooseSlot(records: Records): number {
    const counts = this.volume.root.tables[records.table.id];
    const hasNumbers = counts.used < idLimit(records.table);
    if (counts.live === counts.used || (hasNumbers && !this.isMemoryLow())) {
      if (!hasNumbers) throw new StoreFull("the memory is full");
      return counts.used;
    }
    while (counts.firstHole < counts.used && !records.isHole(counts.firstHole)) counts.firstHole++;
    if (counts.firstHole === counts.used || records.check(counts.firstHole) !== HOLE)
      throw damaged("the count of records");
    return counts.firstHole;
  }
}
