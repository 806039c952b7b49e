// A wide record holds every value at its full width, for a record with a value that its field cannot code.
import { StoreFull } from "./api.js";
import { getNumber, putNumber } from "./bytes.js";
import { crc16 } from "./checksum.js";
import { damaged } from "./faults.js";
import { idLimit, type TableLayout } from "./layout.js";
import { checkSeed } from "./slot.js";
import { growVector, readVector, writeVector } from "./vector.js";
import type { Volume } from "./volume.js";

/** A free wide record starts with the next one's number plus 1, and a CRC-16 of that. */
const LINK_BYTES = 3 + 2;

/** Puts a CRC-16 in the last two bytes. */
export function sealWide(bytes: Uint8Array, owner: number): Uint8Array {
  putNumber(bytes, bytes.length - 2, 2, crc16(checkSeed(owner), bytes, 0, bytes.length - 2));
  return bytes;
}

export function isValidWide(bytes: Uint8Array, owner: number): boolean {
  return crc16(checkSeed(owner), bytes, 0, bytes.length - 2) === getNumber(bytes, bytes.length - 2, 2);
}

export function nextFreeWide(volume: Volume, table: TableLayout, wide: number): number {
  const link = new Uint8Array(LINK_BYTES);
  readVector(volume, table.wide, wide * table.wideBytes, link);
  const next = getNumber(link, 0, 3);
  if (!isValidWide(link, wide) || next > volume.root.tables[table.id].wideUsed) throw damaged("a free wide record");
  return next;
}

export function allocateWide(volume: Volume, table: TableLayout): number {
  const counts = volume.root.tables[table.id];
  if (counts.wideFree > 0) {
    const wide = counts.wideFree - 1;
    counts.wideFree = nextFreeWide(volume, table, wide);
    return wide;
  }
  if (counts.wideUsed === idLimit(table)) throw new StoreFull("the memory is full");
  growVector(volume, table.wide, counts.wideUsed * table.wideBytes, table.wideBytes);
  return counts.wideUsed++;
}

export function releaseWide(volume: Volume, table: TableLayout, wide: number): void {
  const counts = volume.root.tables[table.id];
  const link = new Uint8Array(LINK_BYTES);
  putNumber(link, 0, 3, counts.wideFree);
  writeVector(volume, table.wide, wide * table.wideBytes, sealWide(link, wide));
  counts.wideFree = wide + 1;
}
