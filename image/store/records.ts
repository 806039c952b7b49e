// One table's records in the EEPROM. Indexes, counts and transactions are the callers' business.
import { LOG } from "../schema/schema.js";
import { compareBytes } from "./bytes.js";
import { type Code, decodeEntry, encodeEntry } from "./dictionary.js";
import { damaged, invalid } from "./faults.js";
import { GROUP_BYTES, GROW_AHEAD_BYTES } from "./format.js";
import { type Field, identityStart, type TableLayout } from "./layout.js";
import * as slots from "./slot.js";
import { addressOf, growVector, overwriteVector, readVector, writeVector } from "./vector.js";
import type { Volume } from "./volume.js";
import { allocateWide, isValidWide, releaseWide, sealWide } from "./wide.js";

const { HOLE, NARROW } = slots;

/** New values, by column number. */
export type Changes = readonly (Uint8Array | undefined)[];

/** A write changes a record, or puts a new one in a hole or in the slot that was just appended. */
export type WriteKind = "change" | "fillHole" | "append";

export class Records {
  /** The slot last loaded: the bytes that it touches, and its first bit in them. */
  private bytes: Uint8Array;
  private bit = 0;
  /** A slot touches one of two numbers of bytes. */
  private readonly buffers: Uint8Array[];
  private readonly values: Uint8Array[] = [];

  constructor(
    readonly volume: Volume,
    readonly table: TableLayout,
  ) {
    const shorter = (table.slotBits + 7) >> 3;
    this.buffers = [new Uint8Array(shorter), new Uint8Array(shorter + 1)];
    this.bytes = this.buffers[0];
    for (const field of table.fields) this.values[field.column] = new Uint8Array(field.width);
  }

  get used(): number {
    return this.volume.root.tables[this.table.id].used;
  }

  /** Does not check the record. */
  isHole(record: number): boolean {
    return this.load(record) === HOLE;
  }

  /** Gives the wide record's number, NARROW or HOLE. */
  check(record: number): number {
    const pointer = this.load(record);
    if (!slots.isValidSlot(this.table, this.bytes, this.bit, record)) throw this.damaged(record);
    if (pointer >= 0) {
      const wide = new Uint8Array(this.table.wideBytes);
      this.readWide(record, pointer, 0, wide);
      if (!isValidWide(wide, record)) throw this.damaged(record);
    }
    return pointer;
  }

  /** The dictionary entry of the narrow record that was checked last. */
  checkedEntry(field: Field): number {
    return slots.getEntry(field, this.bytes, this.bit);
  }

  checkLive(record: number): void {
    if (this.check(record) === HOLE) throw invalid("a record number");
  }

  /** Does not check the record. The bytes are good until the next call for this column; a hole has none. */
  peek(field: Field, record: number): Uint8Array | undefined {
    const value = this.values[field.column];
    const pointer = this.load(record);
    if (pointer === HOLE) return undefined;
    const { bytes, bit } = this;
    if (pointer !== NARROW) this.readWide(record, pointer, field.rowOffset, value);
    else if (field.dictionaryAnchor === 0) slots.getCells(field, bytes, bit, value);
    else decodeEntry(this.volume, field, slots.getEntry(field, bytes, bit), slots.getLow(field, bytes, bit), value);
    return value;
  }

  /** A copy of the value of a record that must not be a hole. Does not check the record. */
  value(field: Field, record: number): Uint8Array {
    return this.peekLive(field, record).slice();
  }

  /** Negative if the record's value comes before `value`. */
  compare(field: Field, record: number, value: Uint8Array): number {
    return compareValues(field, this.peekLive(field, record), value);
  }

  holds(field: Field, record: number, value: Uint8Array): boolean {
    const held = this.peek(field, record);
    return held !== undefined && compareValues(field, held, value) === 0;
  }

  /** Adds a slot at the end, for `write` to fill. Only the group that it shares with earlier slots is preserved. */
  appendSlot(): void {
    const { volume, table, used } = this;
    const firstBit = used * table.slotBits;
    const first = Math.floor(firstBit / 8);
    growVector(volume, table.slots, first, Math.ceil((firstBit + table.slotBits) / 8) - first);
    if (firstBit % (8 * GROUP_BYTES) !== 0) volume.preserveLater(addressOf(volume, table.slots, first));
    volume.root.tables[table.id].used++;
  }

  /** Takes the page that one of the next slots will need. */
  growAhead(): void {
    const { volume, table, used } = this;
    growVector(volume, table.slots, Math.floor((used * table.slotBits) / 8) + GROW_AHEAD_BYTES, 1);
  }

  /** Stores the record narrow if every value has a code, and otherwise wide. A new record's other values are empty. */
  write(record: number, kind: WriteKind, changes: Changes): void {
    const isNew = kind !== "change";
    const old = isNew ? HOLE : this.load(record);
    const values = this.table.fields.map(
      (field) => changes[field.column] ?? (isNew ? new Uint8Array(field.width) : this.value(field, record)),
    );
    // In a narrow slot the fields that do not change keep their bits.
    const recoded = this.table.fields.map((field) => old !== NARROW || changes[field.column] !== undefined);
    const codes = this.findCodes(values, recoded);
    if (codes) this.codeNarrow(record, old, values, recoded, codes);
    else this.writeWide(record, old, values);
    if (codes || old < 0) this.store(record, kind === "append");
    if (codes && old >= 0) releaseWide(this.volume, this.table, old);
  }

  erase(record: number): void {
    const old = this.load(record);
    slots.putPointer(this.table, this.bytes, this.bit, HOLE);
    this.store(record, false);
    if (old >= 0) releaseWide(this.volume, this.table, old);
  }

  private peekLive(field: Field, record: number): Uint8Array {
    const value = this.peek(field, record);
    if (!value) throw this.damaged(record);
    return value;
  }

  private damaged(record: number): Error {
    return damaged(`record ${record + 1} of the ${this.table.id === LOG ? "log" : "table"}`);
  }

  private load(record: number): number {
    if (record < 0 || record >= this.used) throw invalid("a record number");
    const first = record * this.table.slotBits;
    this.bit = first & 7;
    this.bytes = this.buffers[((this.bit + this.table.slotBits + 7) >> 3) - this.buffers[0].length];
    readVector(this.volume, this.table.slots, first >>> 3, this.bytes);
    return slots.slotPointer(this.table, this.bytes, this.bit);
  }

  private store(record: number, isAppended: boolean): void {
    const { volume, table } = this;
    slots.sealSlot(table, this.bytes, this.bit, record);
    volume.preserveNow();
    const write = isAppended ? overwriteVector : writeVector;
    write(volume, table.slots, (record * table.slotBits) >>> 3, this.bytes);
  }

  private readWide(record: number, wide: number, offset: number, into: Uint8Array): void {
    if (wide >= this.volume.root.tables[this.table.id].wideUsed) throw this.damaged(record);
    readVector(this.volume, this.table.wide, wide * this.table.wideBytes + offset, into);
  }

  /** Stops at the first value that has no code. Dictionary entries added before it stay. */
  private findCodes(values: Uint8Array[], recoded: boolean[]): (Code | undefined)[] | undefined {
    const codes: (Code | undefined)[] = [];
    for (const [at, field] of this.table.fields.entries()) {
      if (!recoded[at]) continue;
      if (field.dictionaryAnchor !== 0) codes[at] = encodeEntry(this.volume, field, values[at]);
      if (field.dictionaryAnchor !== 0 ? !codes[at] : !slots.fitsCells(field, values[at])) return undefined;
    }
    return codes;
  }

  private codeNarrow(
    record: number,
    old: number,
    values: Uint8Array[],
    recoded: boolean[],
    codes: (Code | undefined)[],
  ): void {
    this.load(record);
    if (old !== NARROW) slots.fillSlot(this.table, this.bytes, this.bit, 0);
    for (const [at, field] of this.table.fields.entries()) {
      const code = codes[at];
      if (code) slots.putEntry(field, this.bytes, this.bit, code.entry, code.low);
      else if (recoded[at]) slots.putCells(field, this.bytes, this.bit, values[at]);
    }
  }

  /** Leaves the slot to be stored, unless it pointed to a wide record already. */
  private writeWide(record: number, old: number, values: Uint8Array[]): void {
    const { volume, table } = this;
    const wide = old >= 0 ? old : allocateWide(volume, table);
    const bytes = new Uint8Array(table.wideBytes);
    for (const [at, field] of table.fields.entries()) bytes.set(values[at], field.rowOffset);
    writeVector(volume, table.wide, wide * table.wideBytes, sealWide(bytes, record));
    if (old >= 0) return;
    this.load(record);
    slots.putPointer(table, this.bytes, this.bit, wide);
  }
}

export function compareValues(field: Field, left: Uint8Array, right: Uint8Array): number {
  return compareBytes(left, right, identityStart(field), field.width);
}
