// What the VM asks of the store. The C store offers the same calls and writes the same bytes.
import type { TableId } from "../schema/schema.js";
import type { ValueShape } from "../schema/value.js";

export const PAGE_BYTES = 256;

export interface Eeprom {
  readonly size: number;
  read(address: number, into: Uint8Array): void;
  /** Never crosses a page. Cut by power loss, it leaves arbitrary bytes in each aligned 4-byte group it touches. */
  write(address: number, bytes: Uint8Array): void;
}

/** In place of a record's number: there is no such record. */
export const NO_RECORD = -1;
/** In place of a column's number: none. */
export const NO_COLUMN = 255;

export interface Condition {
  column: number;
  value: Uint8Array;
}

/** The records of a table that meet every condition (two at most), by `sortColumn` and then in record order. */
export interface View {
  table: TableId;
  sortColumn: number;
  conditions: readonly Condition[];
}

/**
 * The change does not fit. The caller must `rollback`. A changed record is written late, so any call between a change
 * and the end of its `commit` may throw this, `commit` most often.
 */
export class StoreFull extends Error {}

/**
 * Changes gather into one transaction until `commit` or `rollback`, and reads see them at once.
 * Any call throws `ImageFault` on meeting damage. The caller enforces uniqueness, and passes only columns of the table
 * that a call is about.
 */
export interface RecordStore {
  /** Where the program lies in the EEPROM. Mounting has checked its checksum. */
  readonly programStart: number;
  readonly programLength: number;
  readonly shapes: readonly ValueShape[];
  tableOf(column: number): TableId;

  count(table: TableId): number;
  countEqual(condition: Condition): number;
  /** The record's place in record order, from 1. */
  ordinal(table: TableId, record: number): number;
  get(column: number, record: number): Uint8Array;
  /** The first record, in record order, that meets the condition. */
  find(condition: Condition): number;
  /**
   * The record of the view after (1) or before (-1) `from`, which need not meet the conditions; NO_RECORD at the end.
   * From NO_RECORD it gives the first or the last. Only without a sort column may `from` be a removed record.
   */
  step(view: View, from: number, direction: 1 | -1): number;

  /** Adds a record of empty values. */
  insert(table: TableId): number;
  set(column: number, record: number, value: Uint8Array): void;
  remove(table: TableId, record: number): void;

  /** The draft is one record that the next mount removes, unless it is unmarked first. Removing it unmarks it. */
  readonly draft: { table: TableId; record: number } | undefined;
  /** NO_RECORD unmarks it. */
  setDraft(table: TableId, record: number): void;
  /** These two commit, and once begun are finished by the next mount if power fails. There must be no draft. */
  clear(table: TableId): void;
  /** Removes a record of the table, and every log record whose `logColumn` equals its non-empty `tableColumn`. */
  removeWithRelated(record: number, tableColumn: number, logColumn: number): void;

  /** Settings, counters and editable globals: a block of bytes, within which the caller must stay. */
  readonly variableBytes: number;
  readVariable(offset: number, length: number): Uint8Array;
  writeVariable(offset: number, bytes: Uint8Array): void;

  /** Of the memory that the image was built for. */
  usedBytes(): number;
  freeBytes(): number;

  /** Writes nothing if nothing changed. */
  commit(): void;
  rollback(): void;
}
