// What is to change in a file, whatever its kind.
import type { SheetRow } from "../files/sheet.js";
import type { NewCell } from "./spelling.js";

/** By the cell's index in its row. */
export type NewCells = Map<number, NewCell & { text: string }>;

export interface Edits {
  changed: Map<SheetRow, NewCells>;
  added: NewCells[];
  /** The rows that are records. New rows follow the last, and take their look from the last that has each cell. */
  records: readonly SheetRow[];
}

/** A cell that has to stay as it is, though the image has another value. */
export interface KeptCell {
  line: number;
  index: number;
  reason: string;
}

export interface Edited {
  bytes: Uint8Array;
  kept: KeptCell[];
  warnings: string[];
}

/** Gives a function that finds the last record with a value in a cell. */
export function modelFinder({ records }: Edits, nullText: string | undefined): (index: number) => SheetRow | undefined {
  const models = new Map<number, SheetRow | undefined>();
  return (index) => {
    const hasValue = ({ cells }: SheetRow): boolean => Boolean(cells[index]) && cells[index] !== nullText;
    if (!models.has(index)) models.set(index, records.findLast(hasValue));
    return models.get(index);
  };
}
