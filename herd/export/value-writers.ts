// Turn a column's stored bytes into the bytes of its CSV cell, with no string between. Each handles the usual values of
// one type, and learns how they are spelled from the ordinary cell writer.
import type { ValueCodec } from "../../image/schema/value.js";
import { TextPool } from "./text-pool.js";

/** Gives the position after the cell, or UNUSUAL. It may overwrite bytes beyond that. */
export type ValueWriter = (value: Uint8Array, out: DataView, at: number) => number;
export type Spell = (cell: string) => string;

export const UNUSUAL = -1;

const ZERO = 0x30;
const encoder = new TextEncoder();

/** The digits of each number below 10,000, as the four bytes of a little-endian word. */
export const FOUR_DIGITS = Int32Array.from({ length: 10_000 }, (_, number) =>
  [1, 10, 100, 1000].reduce((word, place) => (word << 8) | (ZERO + (Math.floor(number / place) % 10)), 0),
);

/** For decimal spellings. Tags that differ only in their last eight digits are a run, and begin with the same text. */
export function tagWriter(codec: ValueCodec, spell: Spell): ValueWriter {
  const pool = new TextPool();
  const starts = new Map<number, number>();
  const learn = (run: number, value: Uint8Array, low: number): number => {
    const text = spell(codec.read(value, 0));
    const start = text.endsWith(String(low).padStart(8, "0")) ? pool.add(encoder.encode(text.slice(0, -8))) : UNUSUAL;
    starts.set(run, start);
    return start;
  };
  return (value, out, at) => {
    // 10^8 is 390,625 * 256, so the number's last byte can wait, and the division stays within 32 bits.
    const upper = ((value[3] & 63) << 24) | (value[4] << 16) | (value[5] << 8) | value[6];
    const high = (upper / 390_625) | 0;
    const low = ((upper - high * 390_625) << 8) | value[7];
    // A tag that ends in zeros may look rounded, and is then spelled in another way than the rest of its run.
    if (low === 0) return UNUSUAL;
    // With the animal mark flipped, the key of an ordinary tag is a small integer.
    const flags = ((value[0] << 8) | value[1]) ^ 0x8000;
    const run = flags * 0x40_0000 + ((value[2] << 14) | ((value[3] >> 6) << 12) | high);
    const start = starts.get(run) ?? learn(run, value, low);
    if (start === UNUSUAL) return UNUSUAL;
    const end = pool.copy(start, out, at);
    const first = (low / 10_000) | 0;
    out.setInt32(end, FOUR_DIGITS[first], true);
    out.setInt32(end + 4, FOUR_DIGITS[low - first * 10_000], true);
    return end + 8;
  };
}

export function timeWriter(spell: Spell): ValueWriter {
  // The digits of this time are all different, so its text shows where each digit goes.
  const sample = encoder.encode(spell("01:23:45"));
  return (value, out, at) => {
    // A format without seconds spells whole minutes in another way. The hour is stored plus one.
    if (value[2] === 0) return UNUSUAL;
    for (let nth = 0; nth < sample.length; nth++) {
      const digit = sample[nth] - ZERO;
      if (digit < 0 || digit > 5) out.setUint8(at + nth, sample[nth]);
      else {
        const field = value[digit >> 1] - Number(digit < 2);
        out.setUint8(at + nth, ZERO + (digit & 1 ? field % 10 : field / 10));
      }
    }
    return at + sample.length;
  };
}

/** For texts that need neither quotation marks nor a guard against formulas. */
export function textWriter(characters: readonly string[], separator: string): ValueWriter {
  const matching = (pattern: RegExp): Uint8Array =>
    Uint8Array.from(characters, (character, byte) =>
      Number(character.charCodeAt(0) === byte && character !== separator && pattern.test(character)),
    );
  const isSafeAtEnds = matching(/[A-Za-z\d]/);
  const isSafeInside = matching(/[\w ./-]/);
  return (value, out, at) => {
    if (!isSafeAtEnds[value[0]]) return UNUSUAL;
    let length = 0;
    for (; length < value.length && value[length] !== 0; length++) {
      if (!isSafeInside[value[length]]) return UNUSUAL;
      out.setUint8(at + length, value[length]);
    }
    return isSafeAtEnds[value[length - 1]] ? at + length : UNUSUAL;
  };
}
