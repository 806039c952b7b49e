// A fixed record is a list of little-endian numbers. Its table in format.ts gives the offsets, the writer below, the
// C header and the parsers in parsers.generated.ts.
import { putNumber } from "./bytes.js";

/** The size in bytes of each field, in order. A field named `unused` is written as 0. */
export type FieldSizes = Readonly<Record<string, number>>;
type FieldName<Sizes> = Exclude<keyof Sizes, "unused">;

/** Where each field starts, and as `bytes` the size of the record. */
export function offsetsOf<Sizes extends FieldSizes>(sizes: Sizes): Record<FieldName<Sizes> | "bytes", number> {
  const offsets: Record<string, number> = {};
  let end = 0;
  for (const [name, size] of Object.entries(sizes)) {
    if (name !== "unused") offsets[name] = end;
    end += size;
  }
  return { ...offsets, bytes: end } as Record<FieldName<Sizes> | "bytes", number>;
}

/** Writes the fields that are given a value, and leaves the bytes of the others as they are. */
export function writeFields<Sizes extends FieldSizes>(
  bytes: Uint8Array,
  start: number,
  sizes: Sizes,
  values: Partial<Record<FieldName<Sizes>, number>>,
): void {
  let at = start;
  for (const name in sizes) {
    const value = (values as Record<string, number | undefined>)[name];
    if (value !== undefined) putNumber(bytes, at, sizes[name], value);
    at += sizes[name];
  }
}
