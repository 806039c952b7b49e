import { CHECK_START } from "./protocol.js";

/**
 * A reflected CRC-16 in the low half, and in the high half the sum of its values after each byte. The store's CRC-32
 * would not do: it is the same for all pages that differ only in parts which end in their own CRC-32, as roots do.
 */
export function check(bytes: Uint8Array, from: number = CHECK_START): number {
  let crc = from & 0xffff;
  let sum = from >>> 16;
  for (let at = 0; at < bytes.length; at++) {
    let mixed = (crc ^ bytes[at]) & 255;
    mixed = (mixed ^ (mixed << 4)) & 255;
    crc = (crc >> 8) ^ (mixed << 8) ^ (mixed << 3) ^ (mixed >> 4);
    sum = (sum + crc) & 0xffff;
  }
  return sum * 0x10000 + crc;
}
