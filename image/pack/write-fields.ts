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

function orBits(view: DataView, bit: number, value: number): void {
  const at = bit >>> 3;
  const shift = bit & 7;
  view.setInt32(at, view.getInt32(at, true) | (value << shift), true);
  if (value >>> 25 !== 0 && shift > 0) view.setUint8(at + 4, view.getUint8(at + 4) | (value >>> (32 - shift)));
}

/** @param codes The entry and the low bits, by rank. */
export function writeEntries(
  { view, bits }: Slots,
  { bitOffset, lowBits, bits: entryBits }: Field,
  ranks: ArrayLike<number>,
  { entries, lows }: { entries: Uint16Array; lows: Uint32Array },
): void {
  const fitsWord = lowBits + entryBits < 32;
  for (let row = 0, bit = bitOffset; row < ranks.length; row++, bit += bits) {
    const rank = ranks[row];
    orBits(view, bit, fitsWord ? lows[rank] | (entries[rank] << lowBits) : lows[rank]);
    if (!fitsWord) orBits(view, bit + lowBits, entries[rank]);
  }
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
