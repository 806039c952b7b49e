// Readers and their software write a tag's 64 bits as 16 hexadecimal digits, in any of four orders.
import { tagFromHex, tagToHex } from "./tag.js";
import { isKnownCountry } from "./tag-country.js";

/** How each order is described in messages. */
export const BIT_ORDERS = {
  forward: "in the standard order",
  reversed: "with its bits in reverse order",
  "bits-in-bytes": "with the bits of each byte in reverse order",
  bytes: "with its bytes in reverse order",
} as const;
export type BitOrder = keyof typeof BIT_ORDERS;

const ORDERS = Object.keys(BIT_ORDERS) as BitOrder[];
/** One in 400 random values scores this much, so it is evidence for an order. */
export const GOOD_FIT = 2;

const mirrored = (byte: number): number =>
  Number.parseInt([...byte.toString(2).padStart(8, "0")].reverse().join(""), 2);
const MIRRORED = Uint8Array.from({ length: 256 }, (_, byte) => mirrored(byte));

function reordered(bytes: Uint8Array, order: BitOrder): Uint8Array {
  const inBytes = order === "reversed" || order === "bits-in-bytes" ? bytes.map((byte) => MIRRORED[byte]) : bytes;
  return order === "reversed" || order === "bytes" ? inBytes.toReversed() : inBytes;
}

/** Converts between this order and the standard one, in either direction. */
export const reorderedHex = (hex: string, order: BitOrder): string => tagToHex(reordered(tagFromHex(hex), order));

/**
 * How much a value looks like an animal's tag in one order, from 0 to 3: it has the animal mark and a known country,
 * no reserved bits, and no other flags. Weak signs count only for the standard order, which needs no proof.
 */
function fitOf(written: Uint8Array, order: BitOrder): number {
  const bytes = reordered(written, order);
  const isAnimal = bytes[0] >= 0x80 && isKnownCountry((bytes[2] << 2) | (bytes[3] >> 6));
  const hasPlainFlags = (bytes[0] & 0x7f) === 0 && bytes[1] <= 1;
  if (isAnimal && (bytes[1] & 0x7e) === 0) return hasPlainFlags ? 3 : GOOD_FIT;
  return Number(order === "forward" && (isAnimal || hasPlainFlags));
}

export const fitIn = (hex: string, order: BitOrder): number => fitOf(tagFromHex(hex), order);

/** Chooses one order for all the values of a column. */
export class BitOrderVote {
  private readonly scores = ORDERS.map(() => 0);

  add(hex: string): this {
    const bytes = tagFromHex(hex);
    for (const [at, order] of ORDERS.entries()) this.scores[at] += fitOf(bytes, order);
    return this;
  }

  /** The orders that fit best, with the standard one first. None if no value fits any order. */
  winners(): BitOrder[] {
    const best = Math.max(...this.scores);
    return ORDERS.filter((_, at) => best > 0 && this.scores[at] === best);
  }
}
