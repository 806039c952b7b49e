// An image file is the EEPROM's bytes in use, and then a CRC-32 for each block of them. Checksums by block tell a
// salvage where the damage is.
import { getNumber, putNumber } from "./store/bytes.js";
import { crc32 } from "./store/checksum.js";

export const BLOCK_BYTES = 512;
const CRC_BYTES = 4;

export function blockCount(usedBytes: number): number {
  return Math.ceil(usedBytes / BLOCK_BYTES);
}

export function fileLength(usedBytes: number): number {
  return usedBytes + blockCount(usedBytes) * CRC_BYTES;
}

/** The inverse of `fileLength`. */
export function usedLength(fileBytes: number): number {
  return fileBytes - Math.ceil(fileBytes / (BLOCK_BYTES + CRC_BYTES)) * CRC_BYTES;
}

export function blockOf(used: Uint8Array, block: number): Uint8Array {
  return used.subarray(block * BLOCK_BYTES, (block + 1) * BLOCK_BYTES);
}

/** Undefined if it is cut off. */
export function storedChecksum(file: Uint8Array, usedBytes: number, block: number): number | undefined {
  const at = usedBytes + block * CRC_BYTES;
  return at + CRC_BYTES > file.length ? undefined : getNumber(file, at, CRC_BYTES);
}

export function isValidBlock(file: Uint8Array, usedBytes: number, block: number): boolean {
  return crc32(0, blockOf(file.subarray(0, usedBytes), block)) === storedChecksum(file, usedBytes, block);
}

export function sealFile(used: Uint8Array): Uint8Array {
  const file = new Uint8Array(fileLength(used.length));
  file.set(used);
  for (let block = 0; block < blockCount(used.length); block++)
    putNumber(file, used.length + block * CRC_BYTES, CRC_BYTES, crc32(0, blockOf(used, block)));
  return file;
}
