// A CRC is linear: how it differs from the stored one depends only on the damage, and says where a small one lies.
import { getNumber } from "./store/bytes.js";
import { CRC16_START, CRC32_TABLE, crc16 } from "./store/checksum.js";

/** Past this length two different single bits can give a CRC-16 the same difference. */
const CRC16_REACH_BYTES = 4093;
/** Past this length damage to several bytes would too often look like damage to one. */
const CRC32_REACH_BYTES = 8192;

const BY_TOP_BYTE = new Uint8Array(256);
CRC32_TABLE.forEach((entry, byte) => {
  BY_TOP_BYTE[entry >>> 24] = byte;
});

/**
 * Repairs one wrong byte, if that explains the difference between the bytes' CRC-32 and the stored one, and says
 * whether the bytes are now correct.
 */
export function repairByte(bytes: Uint8Array, syndrome: number): boolean {
  const isInChecksum = [0, 8, 16, 24].some((shift) => (syndrome & ~(255 << shift)) === 0);
  if (isInChecksum) return true;
  if (bytes.length > CRC32_REACH_BYTES) return false;
  for (let at = bytes.length - 1, rest = syndrome; at >= 0; at--) {
    const error = BY_TOP_BYTE[rest >>> 24];
    rest ^= CRC32_TABLE[error];
    if (rest === 0) {
      bytes[at] ^= error;
      return true;
    }
    rest = (rest << 8) | error;
  }
  return false;
}

/** Likewise for one flipped bit under a CRC-16. */
export function repairBit(bytes: Uint8Array, stored: number): boolean {
  const syndrome = crc16(CRC16_START, bytes) ^ stored;
  if ((syndrome & (syndrome - 1)) === 0) return true;
  if (bytes.length > CRC16_REACH_BYTES) return false;
  for (let bit = 0, effect = 0x1021; bit < 8 * bytes.length; bit++) {
    if (effect === syndrome) {
      bytes[bytes.length - 1 - (bit >> 3)] ^= 1 << (bit & 7);
      return true;
    }
    effect = ((effect << 1) & 0xffff) ^ (effect & 0x8000 ? 0x1021 : 0);
  }
  return false;
}

/** For a block that starts with its CRC-16, which is repaired too. */
export function repairSealed(block: Uint8Array): boolean {
  if (!repairBit(block.subarray(2), getNumber(block, 0, 2))) return false;
  const crc = crc16(CRC16_START, block, 2);
  block.set([crc & 255, crc >> 8]);
  return true;
}
