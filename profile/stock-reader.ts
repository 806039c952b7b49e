// Whether a herd fits an HHR 3000 PRO with BioControl's own firmware, which stores records as its manual describes.
import { parseMask } from "../image/schema/mask.js";
import { type Column, type ColumnType, LOG, type Schema, TABLE } from "../image/schema/schema.js";

export const READERS = [
  { name: "V1", memory: 256 * 1024 },
  { name: "V2", memory: 512 * 1024 },
];

/** The manual gives no size for an option, so it counts as one byte. */
const FIXED_BYTES: Partial<Record<ColumnType, number>> = { R: 23, H: 16, D: 10, T: 8, G: 2, M: 2, O: 1 };

/** The program shares the memory, but its size on such a reader is not published. So every figure is a best case. */
export interface StockFit {
  recordBytes: { table: number; log: number };
  /** Of all records. */
  bytes: number;
  /** `capacity` is the most records of the table that fit beside the log. */
  readers: { name: string; memory: number; fits: boolean; capacity: number }[];
}

/** What a record takes in the layout of BioControl's manual: a byte for each character, and no index. */
export function manualRecordBytes(columns: readonly Column[]): number {
  return columns.reduce((sum, { type, mask }) => sum + (FIXED_BYTES[type] ?? parseMask(mask).boxes.length), 0);
}

/** @param records By table. */
export function stockFit({ tables }: Schema, records: readonly number[]): StockFit {
  const [table, log] = tables.map(manualRecordBytes);
  const logBytes = log * records[LOG];
  const bytes = table * records[TABLE] + logBytes;
  const readers = READERS.map(({ name, memory }) => {
    const capacity = table > 0 ? Math.max(0, Math.floor((memory - logBytes) / table)) : 0;
    return { name, memory, fits: bytes < memory, capacity };
  });
  return { recordBytes: { table, log }, bytes, readers };
}
