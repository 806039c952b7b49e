import { PAGE_BYTES } from "../../image/store/api.js";
import { ERASED } from "../../image/store/memory-eeprom.js";

export function pagesBetween(start: number, end: number): number[] {
  return Array.from({ length: (end - start) / PAGE_BYTES }, (_, nth) => start / PAGE_BYTES + nth);
}

export function pageOf(memory: Uint8Array, page: number): Uint8Array {
  return memory.subarray(page * PAGE_BYTES, (page + 1) * PAGE_BYTES);
}

export function isErased(bytes: Uint8Array): boolean {
  return bytes.every((byte) => byte === ERASED);
}
