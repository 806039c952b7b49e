export const CRC16_START = 0xffff;

const CRC16_TABLE = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = crc & 0x8000 ? (crc << 1) ^ 0x1021 : crc << 1;
  return crc;
});

export const CRC32_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1;
  return crc;
});

/** Eight tables: what a byte adds to the CRC-32 when 0 to 7 more bytes follow it. */
const CRC32_SLICES = new Int32Array(8 * 256);
CRC32_SLICES.set(CRC32_TABLE);
for (let at = 256; at < CRC32_SLICES.length; at++)
  CRC32_SLICES[at] = (CRC32_SLICES[at - 256] >>> 8) ^ CRC32_TABLE[CRC32_SLICES[at - 256] & 255];

export function crc16Byte(crc: number, byte: number): number {
  return ((crc << 8) & 0xffff) ^ CRC16_TABLE[(crc >> 8) ^ byte];
}

/** CRC-16/CCITT-FALSE, continued from `crc`. */
export function crc16(crc: number, bytes: Uint8Array, start = 0, end = bytes.length): number {
  let sum = crc;
  for (let at = start; at < end; at++) sum = crc16Byte(sum, bytes[at]);
  return sum;
}

/** The CRC-32 of zlib, continued from `crc`, which is 0 at the start. */
export function crc32(crc: number, bytes: Uint8Array, start = 0, end = bytes.length): number {
  let sum = ~crc;
  let at = start;
  for (; at + 8 <= end; at += 8)
    sum =
      CRC32_SLICES[7 * 256 + ((sum ^ bytes[at]) & 255)] ^
      CRC32_SLICES[6 * 256 + (((sum >> 8) ^ bytes[at + 1]) & 255)] ^
      CRC32_SLICES[5 * 256 + (((sum >> 16) ^ bytes[at + 2]) & 255)] ^
      CRC32_SLICES[4 * 256 + (((sum >> 24) ^ bytes[at + 3]) & 255)] ^
      CRC32_SLICES[3 * 256 + bytes[at + 4]] ^
      CRC32_SLICES[2 * 256 + bytes[at + 5]] ^
      CRC32_SLICES[256 + bytes[at + 6]] ^
      CRC32_SLICES[bytes[at + 7]];
  for (; at < end; at++) sum = (sum >>> 8) ^ CRC32_TABLE[(sum ^ bytes[at]) & 255];
  return ~sum >>> 0;
}

/** Folding keeps the CRC's parity, which every single flipped bit changes, so even one check bit shows it. */
export function fold(crc: number, bits: number): number {
  let folded = 0;
  for (let rest = crc; rest !== 0; rest >>= bits) folded ^= rest & ((1 << bits) - 1);
  return folded;
}
