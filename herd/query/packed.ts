// A table's slots as the host reads them: the same bits as in the EEPROM, gathered into one array.
import { PAGE_BYTES } from "../../image/store/api.js";
import type { Field, TableLayout, Vector } from "../../image/store/layout.js";
import { getCells, getEntry, getLow, NARROW, slotPointer } from "../../image/store/slot.js";
import { addToTail } from "../../image/store/tail.js";
import { vectorPage } from "../../image/store/vector.js";
import type { Volume } from "../../image/store/volume.js";

/** Scans read 32 bits at a time, also at the last slot. */
const PADDING = 4;

/** @param pageOf Gives the page that holds a vector's nth page of bytes, or 0 to leave those bytes zero. */
function gather(memory: Uint8Array, length: number, pageOf: (nth: number) => number): Uint8Array {
  const pages = Math.ceil(length / PAGE_BYTES);
  const bytes = new Uint8Array(pages * PAGE_BYTES + PADDING);
  for (let nth = 0; nth < pages; nth++) {
    const start = pageOf(nth) * PAGE_BYTES;
    if (start > 0) bytes.set(memory.subarray(start, start + PAGE_BYTES), nth * PAGE_BYTES);
  }
  return bytes;
}

export class PackedTable {
  readonly used: number;
  readonly slots: Uint8Array;
  readonly view: DataView;
  readonly wide: Uint8Array;
  /** The records whose slots hold no fields: holes, and those that point to a wide record. */
  readonly marked: number[] = [];

  constructor(
    readonly memory: Uint8Array,
    readonly volume: Volume,
    readonly layout: TableLayout,
    pageOf = (vector: Vector, nth: number): number => vectorPage(volume, vector, nth),
  ) {
    const { used, wideUsed } = volume.root.tables[layout.id];
    this.used = used;
    this.slots = gather(memory, (used * layout.slotBits) / 8, (nth) => pageOf(layout.slots, nth));
    this.wide = gather(memory, wideUsed * layout.wideBytes, (nth) => pageOf(layout.wide, nth));
    this.view = new DataView(this.slots.buffer);
    for (let record = 0; record < used; record++) if (this.pointer(record) !== NARROW) this.marked.push(record);
  }

  /** A wide record's number, NARROW or HOLE. */
  pointer(record: number): number {
    return slotPointer(this.layout, this.slots, record * this.layout.slotBits);
  }

  entry(field: Field, entry: number): Uint8Array {
    const start = field.dictionary + entry * field.width;
    return this.memory.subarray(start, start + field.width);
  }

  /** Decodes a field of the narrow slot that starts at `bit` of `bytes`. */
  decode(field: Field, bytes: Uint8Array, bit: number, value: Uint8Array): void {
    if (field.dictionaryAnchor === 0) {
      getCells(field, bytes, bit, value);
      return;
    }
    const start = field.dictionary + getEntry(field, bytes, bit) * field.width;
    for (let at = 0; at < field.width; at++) value[at] = this.memory[start + at];
    addToTail(field, value, getLow(field, bytes, bit));
  }

  /** The record must not be a hole. */
  read(field: Field, record: number, value: Uint8Array): Uint8Array {
    const pointer = this.pointer(record);
    if (pointer === NARROW) this.decode(field, this.slots, record * this.layout.slotBits, value);
    else {
      const start = pointer * this.layout.wideBytes + field.rowOffset;
      for (let at = 0; at < field.width; at++) value[at] = this.wide[start + at];
    }
    return value;
  }
}
