// A tag is the 64 bits of ISO 11784, most significant byte first.

export const TAG_BYTES = 8;
/** Country and number, which alone say which animal it is, start here; the flags come before. */
export const TAG_IDENTITY_OFFSET = 2;
export const TAG_DIGITS = 23;
export const MAX_TAG_NUMBER = 2 ** 38 - 1;

/** The parts of the 23 digits, in order. */
export const TAG_PARTS = [
  { name: "animal mark", digits: 1, bits: 1 },
  { name: "retag count", digits: 1, bits: 3 },
  { name: "user code", digits: 2, bits: 5 },
  { name: "reserved code", digits: 2, bits: 6 },
  { name: "data block mark", digits: 1, bits: 1 },
  { name: "country code", digits: 4, bits: 10 },
  { name: "number", digits: 12, bits: 38 },
] as const;

function decimalAt(digits: string, start: number, length: number): number {
  let value = 0;
  for (let at = start; at < start + length; at++) value = value * 10 + digits.charCodeAt(at) - 48;
  return value;
}

/** Why 23 digits are no tag, if they are not. */
export function tagDigitsProblem(digits: string): string | undefined {
  if (!/^\d{23}$/.test(digits)) return "a tag has 23 digits";
  let start = 0;
  for (const part of TAG_PARTS) {
    const value = decimalAt(digits, start, part.digits);
    if (value >= 2 ** part.bits) return `its ${part.name} ${value} needs more than the ${part.bits} bits of ISO 11784`;
    start += part.digits;
  }
  return undefined;
}

/** The digits must have passed `tagDigitsProblem`. */
export function writeTag(digits: string, bytes: Uint8Array, offset = 0): void {
  const country = decimalAt(digits, 7, 4);
  const number = decimalAt(digits, 11, 12);
  const user = decimalAt(digits, 2, 2);
  bytes[offset] = (decimalAt(digits, 0, 1) << 7) | (decimalAt(digits, 1, 1) << 4) | (user >> 1);
  bytes[offset + 1] = (user << 7) | (decimalAt(digits, 4, 2) << 1) | decimalAt(digits, 6, 1);
  bytes[offset + 2] = country >> 2;
  bytes[offset + 3] = (country << 6) | Math.floor(number / 2 ** 32);
  for (let at = 0; at < 4; at++) bytes[offset + 4 + at] = number >>> (24 - 8 * at);
}

export function tagFromDigits(digits: string): Uint8Array {
  const bytes = new Uint8Array(TAG_BYTES);
  writeTag(digits, bytes);
  return bytes;
}

const padded = (value: number, width: number): string => String(value).padStart(width, "0");

export function tagToDigits(bytes: Uint8Array, offset = 0): string {
  const flags = (bytes[offset] << 8) | bytes[offset + 1];
  const country = (bytes[offset + 2] << 2) | (bytes[offset + 3] >> 6);
  let number = bytes[offset + 3] & 63;
  for (let at = 4; at < TAG_BYTES; at++) number = number * 256 + bytes[offset + at];
  const flagDigits = `${flags >> 15}${(flags >> 12) & 7}${padded((flags >> 7) & 31, 2)}${padded((flags >> 1) & 63, 2)}`;
  return `${flagDigits}${flags & 1}${padded(country, 4)}${padded(number, 12)}`;
}

export function tagFromHex(hex: string): Uint8Array {
  return Uint8Array.from({ length: TAG_BYTES }, (_, at) => Number.parseInt(hex.slice(2 * at, 2 * at + 2), 16));
}

export function tagToHex(bytes: Uint8Array, offset = 0): string {
  let hex = "";
  for (let at = 0; at < TAG_BYTES; at++) hex += bytes[offset + at].toString(16).padStart(2, "0");
  return hex.toUpperCase();
}
