import { parseMask } from "../image/schema/mask.js";
import type { Column, ColumnType } from "../image/schema/schema.js";

/** The manual gives no size for an option, so it counts as one byte. */
const FIXED_BYTES: Partial<Record<ColumnType, number>> = { R: 23, H: 16, D: 10, T: 8, G: 2, M: 2, O: 1 };

/** What a record takes in the layout of BioControl's manual: a byte for each character, and no index. */
export function manualRecordBytes(columns: readonly Column[]): number {
  return columns.reduce((sum, { type, mask }) => sum + (FIXED_BYTES[type] ?? parseMask(mask).boxes.length), 0);
}
