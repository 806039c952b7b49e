// The two marks that the PC leaves in a reader's EEPROM. The reader itself knows neither.
import { fromByteText } from "../../image/program/cursor.js";
import type { Eeprom } from "../../image/store/api.js";
import { ROOT_SLOT_BYTES } from "../../image/store/format.js";
import type { Header } from "../../image/store/header.js";
import { readNewestRoot } from "../../image/store/root.js";

/** Stands at address 0 while an image is being sent. To the reader its zeros say that there is no application. */
export const UNFINISHED = fromByteText("\0\0\0\0PART");

/** Says that a PC has this very data. It stands where the next root will be written, so any change wipes it. */
export const RECEIVED = fromByteText("RECEIVED");

export function receivedMarkAddress(eeprom: Eeprom, header: Header): number {
  const next = (readNewestRoot(eeprom, header).sequence + 1) >>> 0;
  return header.rootsStart + (next % header.rootSlots) * ROOT_SLOT_BYTES;
}

export function hasMark(memory: Uint8Array, address: number, mark: Uint8Array): boolean {
  return mark.every((byte, at) => memory[address + at] === byte);
}
