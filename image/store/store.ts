import { LOG, TABLE, type TableId } from "../schema/schema.js";
import type { ValueShape } from "../schema/value.js";
import { type Condition, NO_COLUMN, NO_RECORD, PAGE_BYTES, type RecordStore, type View } from "./api.js";
import { compactLeaves } from "./compact-leaves.js";
import { invalid } from "./faults.js";
import { JOB } from "./format.js";
import { type Field, identityStart } from "./layout.js";
import { freePages } from "./pool.js";
import { find, step } from "./queries.js";
import { Tables } from "./tables.js";
import { readVariable, writeVariable } from "./variables.js";
import type { Volume } from "./volume.js";

export class Store implements RecordStore {
  readonly programStart: number;
  readonly programLength: number;
  readonly variableBytes: number;
  readonly shapes: readonly ValueShape[];
  private readonly tables: Tables;

  constructor(private readonly volume: Volume) {
    this.programStart = volume.header.programStart;
    this.programLength = volume.header.programLength;
    this.variableBytes = volume.header.variableBytes;
    this.shapes = volume.layout.fields.map(({ kind, width }) => ({ kind, width }));
    this.tables = new Tables(volume);
  }

  tableOf(column: number): TableId {
    return this.field(column).table;
  }

  count(table: TableId): number {
    return this.tables.count(table);
  }

  countEqual(condition: Condition): number {
    const field = this.field(condition.column);
    this.tables.settleFor(field, condition);
    return this.tables.countCache.countEqual(this.tables.records[field.table], condition);
  }

  ordinal(table: TableId, record: number): number {
    this.tables.settleTable(table);
    return this.tables.countCache.ordinal(this.tables.records[table], record);
  }

  get(column: number, record: number): Uint8Array {
    return this.tables.get(this.field(column), record);
  }

  find(condition: Condition): number {
    const field = this.field(condition.column);
    this.tables.settleFor(field, condition);
    return find(this.tables.records[field.table], condition);
  }

  step(view: View, from: number, direction: 1 | -1): number {
    this.tables.settleTable(view.table);
    return step(this.tables.records[view.table], view, from, direction);
  }

  insert(table: TableId): number {
    return this.tables.insert(table);
  }

  set(column: number, record: number, value: Uint8Array): void {
    this.tables.set(this.field(column), record, value);
  }

  remove(table: TableId, record: number): void {
    this.tables.remove(table, record);
    if (this.draft?.table === table && this.draft.record === record) this.setJob(JOB.none);
  }

  get draft(): { table: TableId; record: number } | undefined {
    const { job, jobFirst, jobRecord } = this.volume.root;
    return job === JOB.draft ? { table: jobFirst as TableId, record: jobRecord } : undefined;
  }

  setDraft(table: TableId, record: number): void {
    if (record === NO_RECORD) this.setJob(JOB.none);
    else this.setJob(JOB.draft, table, 0, record);
  }

  clear(table: TableId): void {
    this.tables.settle();
    this.volume.root.tables[table] = { used: 0, live: 0, firstHole: 0, wideUsed: 0, wideFree: 0 };
    this.startJob(JOB.clear, table, 0, 0);
  }

  removeWithRelated(record: number, tableColumn: number, logColumn: number): void {
    this.tables.settle();
    this.tables.records[TABLE].checkLive(record);
    this.startJob(JOB.removeRelated, tableColumn, logColumn, record);
  }

  readVariable(offset: number, length: number): Uint8Array {
    return readVariable(this.volume, offset, length);
  }

  writeVariable(offset: number, bytes: Uint8Array): void {
    writeVariable(this.volume, offset, bytes);
  }

  usedBytes(): number {
    return this.volume.header.memory - this.freeBytes();
  }

  freeBytes(): number {
    return Math.max(0, freePages(this.volume) - this.volume.header.reservePages) * PAGE_BYTES;
  }

  commit(): void {
    this.tables.settle();
    if (this.volume.commit()) compactLeaves(this.volume);
  }

  rollback(): void {
    this.tables.forget();
    this.volume.rollback();
  }

  /** Does the root's job, from wherever a power cut left it. */
  finishJob(): void {
    const { job, jobFirst, jobSecond, jobRecord } = this.volume.root;
    if (job === JOB.none) return;
    if (job === JOB.clear) this.tables.release(jobFirst as TableId);
    else if (job === JOB.draft) this.tables.remove(jobFirst as TableId, jobRecord);
    else {
      this.removeRelated(jobRecord, this.field(jobFirst), this.field(jobSecond));
      this.tables.remove(TABLE, jobRecord);
    }
    this.setJob(JOB.none);
    this.volume.commit();
  }

  private field(column: number): Field {
    const field = this.volume.layout.fields[column];
    if (!field) throw invalid("a column number");
    return field;
  }

  private setJob(job: number, jobFirst = 0, jobSecond = 0, jobRecord = 0): void {
    Object.assign(this.volume.root, { job, jobFirst, jobSecond, jobRecord });
  }

  private startJob(job: number, first: number, second: number, record: number): void {
    this.setJob(job, first, second, record);
    this.volume.commit();
    this.finishJob();
    compactLeaves(this.volume);
  }

  private removeRelated(record: number, tableField: Field, logField: Field): void {
    const key = this.tables.get(tableField, record);
    const isZero = (byte: number): boolean => byte === 0;
    if (key.subarray(identityStart(tableField)).every(isZero) || !key.subarray(logField.width).every(isZero)) return;
    const value = new Uint8Array(logField.width);
    value.set(key.subarray(0, logField.width));
    const view: View = { table: LOG, sortColumn: NO_COLUMN, conditions: [{ column: logField.column, value }] };
    for (let found = this.step(view, NO_RECORD, 1); found !== NO_RECORD; found = this.step(view, found, 1)) {
      this.tables.remove(LOG, found);
      this.volume.commit();
    }
  }
}
