// The conventions of docs/format-store.md, written from that page alone. Bytes are spelled as Latin-1 strings.

export const PAGE = 256;

export const bytesOf = (text: string): number[] => Array.from(text, (character) => character.charCodeAt(0));
export const textOf = (bytes: Iterable<number>): string => Array.from(bytes, (b) => String.fromCharCode(b)).join("");
export const fromHex = (digits: string): string => Buffer.from(digits.replaceAll(" ", ""), "hex").toString("latin1");
export const range = (length: number, first = 0): number[] => Array.from({ length }, (_, at) => first + at);
export const padded = (value: string, width: number): number[] => bytesOf(value.padEnd(width, "\0"));

export const little = (value: number, length: number): number[] =>
  range(length).map((at) => Math.floor(value / 256 ** at) % 256);
export const fromLittle = (bytes: Iterable<number>): number =>
  [...bytes].reduceRight((sum, byte) => sum * 256 + byte, 0);

/** Lowest bit first. */
export const bitsOf = (value: number, count: number): number[] => range(count).map((at) => (value >>> at) & 1);
export const packBits = (bits: readonly number[]): number[] =>
  range(Math.ceil(bits.length / 8)).map((at) => bits.slice(8 * at, 8 * at + 8).reduceRight((sum, b) => 2 * sum + b, 0));

export function crc16(bytes: Iterable<number>, start = 0xffff): number {
  let crc = start & 0xffff;
  for (const byte of bytes) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return crc;
}

export function crc32(bytes: Iterable<number>, start = 0): number {
  let crc = ~start;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

export const afterCrc16 = (bytes: readonly number[]): number[] => [...little(crc16(bytes), 2), ...bytes];
export const beforeCrc32 = (bytes: readonly number[], start = 0): number[] => [
  ...bytes,
  ...little(crc32(bytes, start), 4),
];
