// A dictionary entry stands for a run of values: itself, and those whose tail is a little higher. The tail is the
// number at a value's end: its last 4 bytes or, in text, its last digits, up to 9.
import type { ValueShape } from "../schema/value.js";
import { compareBytes } from "./bytes.js";

const ZERO = 0x30;
const MAX_TAIL_DIGITS = 9;
const MAX_TAIL_BYTES = 4;

export function tailEnd(shape: ValueShape, value: Uint8Array): number {
  let end = shape.width;
  if (shape.kind === "text") while (end > 0 && value[end - 1] === 0) end--;
  return end;
}

export function tailStart(shape: ValueShape, value: Uint8Array, end: number): number {
  if (shape.kind !== "text") return Math.max(0, end - MAX_TAIL_BYTES);
  let start = end;
  while (start > 0 && end - start < MAX_TAIL_DIGITS && value[start - 1] >= ZERO && value[start - 1] <= ZERO + 9)
    start--;
  return start;
}

export function getTail(shape: ValueShape, value: Uint8Array, start: number, end: number): number {
  let tail = 0;
  for (let at = start; at < end; at++)
    tail = shape.kind === "text" ? tail * 10 + value[at] - ZERO : tail * 256 + value[at];
  return tail;
}

/** What does not fit the tail's digits or bytes is dropped. */
export function putTail(shape: ValueShape, value: Uint8Array, start: number, end: number, tail: number): void {
  const isText = shape.kind === "text";
  let rest = tail >>> 0;
  for (let at = end - 1; at >= start; at--) {
    value[at] = isText ? ZERO + (rest % 10) : rest;
    rest = isText ? Math.floor(rest / 10) : rest >>> 8;
  }
}

export function addToTail(shape: ValueShape, value: Uint8Array, amount: number): void {
  if (amount === 0) return;
  const end = tailEnd(shape, value);
  const start = tailStart(shape, value, end);
  putTail(shape, value, start, end, getTail(shape, value, start, end) + amount);
}

/** How far the value's tail lies above the entry's; negative if it lies below, or if they differ in more than that. */
export function tailDistance(shape: ValueShape, entry: Uint8Array, value: Uint8Array): number {
  const end = tailEnd(shape, value);
  const start = tailStart(shape, value, end);
  if (compareBytes(entry, value, 0, start) !== 0) return -1;
  if (tailEnd(shape, entry) !== end || tailStart(shape, entry, end) !== start) return -1;
  return getTail(shape, value, start, end) - getTail(shape, entry, start, end);
}
