// A column of a large file has few different values, or few runs of them. In this form the packer need not look at the
// bytes of each row.
import type { ValueShape } from "../schema/value.js";
import { addToTail } from "../store/tail.js";

export interface CodedColumn {
  /** Values, end to end. One that no row has may hold any bytes. */
  bases: Uint8Array;
  /** By row: the number of its base. */
  numbers: Int32Array;
  /** By row: 32 bits that are added to its base, which is a tag or a text whose last digits have room for it. */
  additions: Int32Array | undefined;
}

/** Writes the row's value at the start of `value`. */
export function copyCodedValue(shape: ValueShape, column: CodedColumn, row: number, value: Uint8Array): void {
  const { width } = shape;
  for (let at = 0, from = column.numbers[row] * width; at < width; at++) value[at] = column.bases[from + at];
  const addition = column.additions ? column.additions[row] >>> 0 : 0;
  if (shape.kind === "text") addToTail(shape, value, addition);
  else
    for (let at = width - 1, carry = addition; carry > 0; at--) {
      carry += value[at];
      value[at] = carry;
      carry = Math.floor(carry / 256);
    }
}

/** Every row's value, end to end. */
export function expandColumn(shape: ValueShape, column: CodedColumn): Uint8Array {
  const { width } = shape;
  const { bases, numbers, additions } = column;
  const values = new Uint8Array(numbers.length * width);
  if (!additions) {
    for (let at = 0; at < width; at++)
      for (let row = 0; row < numbers.length; row++) values[row * width + at] = bases[numbers[row] * width + at];
    return values;
  }
  const value = new Uint8Array(width);
  for (let row = 0, to = 0; row < numbers.length; row++) {
    copyCodedValue(shape, column, row, value);
    for (let at = 0; at < width; at++) values[to++] = value[at];
  }
  return values;
}
