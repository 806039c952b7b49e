// Columns, slots and wide records, as docs/format-store.md describes them.
import { bitsOf, bytesOf, crc16, little, packBits, padded } from "./bytes.js";
import type { COLUMN_ENTRY, Fields, TABLE_ENTRY } from "./records.js";

export interface ColumnPlan extends Fields<typeof COLUMN_ENTRY> {
  type: string;
  width: number;
  /** The entries in use, or the column whose dictionary this one shares. */
  dictionary?: string[] | number;
  /** The records in each leaf of its index, or `true` for full leaves. */
  index?: number[] | true;
  mask?: string;
  decimals?: number;
  /** The bits of the program's column key above the type. Without them it is editable and nullable. */
  rules?: number;
}

/** A value that fits the column's cells, or an entry of its dictionary and the low bits. */
export type Cell = string | [entry: number, low: number];
export type Row = Cell[] | { wide: string[] } | { pointer: number } | "hole";

export interface TablePlan extends Fields<typeof TABLE_ENTRY> {
  columns: ColumnPlan[];
  rows?: Row[];
  /** How many of the slots' pages lie in the base extent. The page map lists the others. */
  basePages?: number;
  /** The least height of its trees. */
  height?: number;
  /** Free wide records, which follow those in use. */
  freeWide?: number;
}

export type ColumnEntry = ColumnPlan & Record<"cells" | "bits" | "limit" | "lowBits" | "cellOffset", number>;

export function withDefaults(column: ColumnPlan): ColumnEntry {
  const kind = "RH".includes(column.type) ? 2 : Number("DTOGM".includes(column.type));
  const [cells, bits] = column.dictionary === undefined ? [column.width, 8] : [1, 2];
  return { kind, cells, bits, limit: 2 ** (column.bits ?? bits) - 1, lowBits: 0, cellOffset: 0, ...column };
}

export const fieldBits = ({ cells, bits, lowBits }: ColumnEntry): number => cells * bits + lowBits;

export class SlotFormat {
  readonly columns: ColumnEntry[];
  readonly entry: Record<"slotBits" | "markOffset" | "markBits" | "checkBits" | "idBytes", number>;
  private readonly pointerOffset: number;

  /** Unless the plan says otherwise, the mark is one bit after the fields. */
  constructor(plan: TablePlan) {
    this.columns = plan.columns.map(withDefaults);
    const fields = this.columns.reduce((sum, column) => sum + fieldBits(column), 0);
    const { idBytes = 2, markOffset = fields, markBits = 1, checkBits = 8 } = plan;
    this.pointerOffset = 8 * idBytes <= markOffset ? 0 : markOffset + markBits;
    const slotBits =
      plan.slotBits ?? Math.max(fields, markOffset + markBits, this.pointerOffset + 8 * idBytes) + checkBits;
    this.entry = { slotBits, markOffset, markBits, checkBits, idBytes };
  }

  private withCheck(record: number, data: number[], filler: number): number[] {
    const { slotBits, checkBits } = this.entry;
    const bits = [...data, ...Array(slotBits - checkBits - data.length).fill(filler)];
    let check = 0;
    for (let crc = crc16(packBits(bits), ~record); crc > 0; crc >>= checkBits) check ^= crc;
    return [...bits, ...bitsOf(check, checkBits)];
  }

  narrow(record: number, cells: readonly Cell[]): number[] {
    const fields = this.columns.flatMap((column, at) => {
      const cell = cells[at] ?? "";
      if (typeof cell !== "string") return [...bitsOf(cell[1], column.lowBits), ...bitsOf(cell[0], column.bits)];
      return padded(cell, column.cells).flatMap((byte) => bitsOf(byte && byte - column.cellOffset, column.bits));
    });
    return this.withCheck(record, fields, 0);
  }

  /** Without a pointer, a hole. */
  pointing(record: number, pointer = -1): number[] {
    const bits = [...Array(this.pointerOffset).fill(1), ...bitsOf(pointer, 8 * this.entry.idBytes)];
    return this.withCheck(record, bits, 1);
  }

  wideRecord(record: number, values: readonly string[]): number[] {
    const bytes = this.columns.flatMap(({ width }, at) => padded(values[at] ?? "", width));
    while (bytes.length < 3) bytes.push(0);
    return [...bytes, ...little(crc16(bytes, ~record), 2)];
  }

  freeWideRecord(number: number, nextPlusOne: number): number[] {
    const link = little(nextPlusOne, 3);
    const rest = "\0".repeat(this.wideRecord(0, []).length - 5);
    return [...link, ...little(crc16(link, ~number), 2), ...bytesOf(rest)];
  }
}
