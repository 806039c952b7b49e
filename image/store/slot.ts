// A slot's bits, wherever they lie. `bit` is the slot's first bit in `bytes`.
import { allOnes, getBits, putBits } from "./bytes.js";
import { crc16Byte, fold } from "./checksum.js";
import { type Field, idLimit, pointerOffset, type SlotFormat } from "./layout.js";

/** What `slotPointer` gives in place of a wide record's number. */
export const NARROW = -1;
export const HOLE = -2;

/** Starting from the record's number makes a slot fail its check in any other place. */
export function checkSeed(record: number): number {
  return ~record & 0xffff;
}

function slotCheck(slot: SlotFormat, bytes: Uint8Array, bit: number, record: number): number {
  const dataBits = slot.slotBits - slot.checkBits;
  let crc = checkSeed(record);
  for (let done = 0; done < dataBits; done += 8)
    crc = crc16Byte(crc, getBits(bytes, bit + done, Math.min(8, dataBits - done)));
  return fold(crc, slot.checkBits);
}

export function sealSlot(slot: SlotFormat, bytes: Uint8Array, bit: number, record: number): void {
  putBits(bytes, bit + slot.slotBits - slot.checkBits, slot.checkBits, slotCheck(slot, bytes, bit, record));
}

export function isValidSlot(slot: SlotFormat, bytes: Uint8Array, bit: number, record: number): boolean {
  return getBits(bytes, bit + slot.slotBits - slot.checkBits, slot.checkBits) === slotCheck(slot, bytes, bit, record);
}

export function slotPointer(slot: SlotFormat, bytes: Uint8Array, bit: number): number {
  if (getBits(bytes, bit + slot.markOffset, slot.markBits) !== allOnes(slot.markBits)) return NARROW;
  const pointer = getBits(bytes, bit + pointerOffset(slot), 8 * slot.idBytes);
  return pointer === idLimit(slot) ? HOLE : pointer;
}

export function fillSlot(slot: SlotFormat, bytes: Uint8Array, bit: number, filler: 0 | 255): void {
  for (let done = 0; done < slot.slotBits; done += 8)
    putBits(bytes, bit + done, Math.min(8, slot.slotBits - done), filler);
}

/** @param pointer A wide record's number, or HOLE. */
export function putPointer(slot: SlotFormat, bytes: Uint8Array, bit: number, pointer: number): void {
  fillSlot(slot, bytes, bit, 255);
  if (pointer !== HOLE) putBits(bytes, bit + pointerOffset(slot), 8 * slot.idBytes, pointer);
}

export function fitsCells(field: Field, value: Uint8Array): boolean {
  for (let at = 0; at < field.width; at++) {
    const cell = value[at] - field.cellOffset;
    if (value[at] !== 0 && (at >= field.cells || cell < 1 || cell > field.limit)) return false;
  }
  return true;
}

export function putCells(field: Field, bytes: Uint8Array, bit: number, value: Uint8Array): void {
  for (let at = 0; at < field.cells; at++)
    putBits(
      bytes,
      bit + field.bitOffset + at * field.bits,
      field.bits,
      value[at] === 0 ? 0 : value[at] - field.cellOffset,
    );
}

export function getCells(field: Field, bytes: Uint8Array, bit: number, value: Uint8Array): void {
  for (let at = 0; at < field.width; at++) {
    const cell = at < field.cells ? getBits(bytes, bit + field.bitOffset + at * field.bits, field.bits) : 0;
    value[at] = cell === 0 ? 0 : cell + field.cellOffset;
  }
}

export function putEntry(field: Field, bytes: Uint8Array, bit: number, entry: number, low: number): void {
  putBits(bytes, bit + field.bitOffset, field.lowBits, low);
  putBits(bytes, bit + field.bitOffset + field.lowBits, field.bits, entry);
}

export function getEntry(field: Field, bytes: Uint8Array, bit: number): number {
  return getBits(bytes, bit + field.bitOffset + field.lowBits, field.bits);
}

export function getLow(field: Field, bytes: Uint8Array, bit: number): number {
  return getBits(bytes, bit + field.bitOffset, field.lowBits);
}
