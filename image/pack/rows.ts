import type { ValueShape } from "../schema/value.js";
import { type CodedColumn, expandColumn } from "./coded-column.js";

/** A column's values end to end, or coded. */
export type HeldColumn = Uint8Array | CodedColumn;

/** Rows of full-width values, kept column by column in flat arrays so that a million of them stay small. */
export class RowBuffer {
  /** Where each value lies in a row that is appended. */
  readonly offsets: readonly number[];
  readonly rowBytes: number;
  private rows = 0;
  private room = 0;
  private columns: HeldColumn[];

  constructor(readonly shapes: readonly ValueShape[]) {
    let end = 0;
    this.offsets = shapes.map(({ width }) => {
      end += width;
      return end - width;
    });
    this.rowBytes = end;
    this.columns = shapes.map(() => new Uint8Array(0));
  }

  /** A view of values that lie column by column already. */
  static over(shapes: readonly ValueShape[], columns: HeldColumn[], rows: number): RowBuffer {
    const buffer = new RowBuffer(shapes);
    buffer.columns = columns;
    buffer.rows = rows;
    buffer.room = rows;
    return buffer;
  }

  get length(): number {
    return this.rows;
  }

  /** Copies `rowBytes` bytes: each column's value, in order. */
  append(row: Uint8Array): void {
    if (this.rows === this.room) this.grow();
    for (let column = 0; column < this.columns.length; column++) {
      const { width } = this.shapes[column];
      const values = this.expanded(column);
      const from = this.offsets[column];
      for (let at = 0; at < width; at++) values[this.rows * width + at] = row[from + at];
    }
    this.rows++;
  }

  /** One column's values, end to end. */
  column(column: number): Uint8Array {
    return this.expanded(column).subarray(0, this.rows * this.shapes[column].width);
  }

  /** The column in the form that it has now. It stays coded until its bytes are asked for. */
  held(column: number): HeldColumn {
    const held = this.columns[column];
    return held instanceof Uint8Array ? this.column(column) : held;
  }

  value(column: number, row: number): Uint8Array {
    const { width } = this.shapes[column];
    return this.expanded(column).subarray(row * width, (row + 1) * width);
  }

  private expanded(column: number): Uint8Array {
    const held = this.columns[column];
    if (held instanceof Uint8Array) return held;
    const values = expandColumn(this.shapes[column], held);
    this.columns[column] = values;
    return values;
  }

  private grow(): void {
    this.room = Math.max(256, 2 * this.room);
    this.columns = this.columns.map((_, column) => {
      const larger = new Uint8Array(this.room * this.shapes[column].width);
      larger.set(this.column(column));
      return larger;
    });
  }
}
