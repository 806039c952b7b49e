export const COLUMN_TYPES = ["S", "R", "H", "A", "Z", "D", "T", "O", "G", "M"] as const;
export type ColumnType = (typeof COLUMN_TYPES)[number];

export const TABLE = 0;
export const LOG = 1;
export type TableId = typeof TABLE | typeof LOG;

export interface Column {
  name: string;
  type: ColumnType;
  /** 0: may repeat. 1: unique, and only one may be empty. 2: unique, and any number may be empty. */
  unique: 0 | 1 | 2;
  editable: boolean;
  nullable: boolean;
  /** As written in the source; "" for D, T, O, G and M, which have no mask of their own. */
  mask: string;
  /** The choices of an O column, in the order written. */
  options: readonly string[];
}

/** How the HEADER says that files and the LCD spell values. */
export interface Formats {
  /** `dd`, `mm` and `yyyy` or `yy`, in any order, with any other characters between. */
  date: string;
  /** `hh`, `mm` and optionally `ss`, likewise. */
  time: string;
  separator: string;
  decimalPoint: string;
}

export interface Schema {
  formats: Formats;
  /** Indexed by `TableId`. The log has no columns under `LOG_false`. */
  tables: readonly [readonly Column[], readonly Column[]];
}

/**
 * One record, a cell for each column, in the one spelling that the library uses. "" is the empty value.
 * R: 23 digits. H: 16 capital hex digits. D: `2026-03-14`. T: `08:30:00`. G and M: the number, as `7`.
 * O: the option. Fixed point: `45.5`, with every decimal place and no leading zero but the one in `0.5`.
 * Anything else: the characters in the mask's boxes (Z without leading zeros).
 */
export type Row = readonly string[];

/** The store and the bytecode number columns in one run: the table's first, then the log's. */
export function allColumns(schema: Schema): Column[] {
  return schema.tables.flat();
}

export const isTagColumn = ({ type }: Column): boolean => type === "R" || type === "H";
