// One field of every slot at once, into slots that are still zero. The bits are those of `putCells` and `putEntry`.
import type { Field, SlotFormat } from "../store/layout.js";
import { sealSlot } from "../store/slot.js";

export interface Slots {
  view: DataView;
  /** Of each slot. */
  bits: number;
}

/** Bits are written 32 at a time, so the slots need this many bytes after their end. */
export const OVERRUN_BYTES = 8;

/** So many bits fit a word, wherever in a byte they start. */
export const PART_BITS = 25;

function orBits(view: DataView, bit: number, part: number): void {
  view.setInt32(bit >>> 3, view.getInt32(bit >>> 3, true) | (part << (bit & 7)), true);
}

/** @param parts By rank: up to `PART_BITS` of a value's code, which go at `bitOffset` in its slot. */
export function writeParts(
  { view, bits }: Slots,
  bitOffset: number,
  ranks: ArrayLike<number>,
  parts: Int32Array,
): void {
  for (let row = 0, bit = bitOffset; row < ranks.length; row++, bit += bits) orBits(view, bit, parts[ranks[row]]);
}

/** Sets `isWide` for each row whose value the cells cannot hold. Such a row's slot must be overwritten. */
export function writeCells(slots: Slots, field: Field, values: Uint8Array, isWide: Uint8Array): void {
  const { width, cells, bits, cellOffset, limit } = field;
  for (let row = 0, bit = field.bitOffset; row < isWide.length; row++, bit += slots.bits)
    for (let at = 0; at < width; at++) {
      const byte = values[row * width + at];
      if (byte === 0) continue;
      const cell = byte - cellOffset;
      if (at < cells && cell >= 1 && cell <= limit) orBits(slots.view, bit + at * bits, cell);
      else isWide[row] = 1;
    }
}

export function sealSlots(
  { slotBits, markOffset, markBits, checkBits, idBytes }: SlotFormat,
  slots: Uint8Array,
  count: number,
): void {
  // An object of one fixed shape keeps the loop's machine code valid from one table to the next.
  const format = { slotBits, markOffset, markBits, checkBits, idBytes };
  for (let row = 0; row < count; row++) sealSlot(format, slots, row * slotBits, row);
}
