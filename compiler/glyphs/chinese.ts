import { decodeBase64 } from "../../text/base64.js";
import { chineseGlyphIndex } from "../../text/repertoire.js";
import { CHINESE_BITMAPS } from "./bitmaps.generated.js";

const SIZE = 12;
const GLYPH_BYTES = (SIZE * SIZE) / 8;

let bitmaps: Uint8Array | undefined;

/** 12 columns of 12 pixels, bit 0 on top. Every character in the `glyphs` of `chooseCharset` has one. */
export function chineseGlyph(character: string): number[] {
  const index = chineseGlyphIndex(character);
  if (index === undefined) throw new RangeError(`HHR-China has no glyph for "${character}"`);
  bitmaps ??= decodeBase64(CHINESE_BITMAPS);
  const bytes = bitmaps.subarray(index * GLYPH_BYTES);
  return Array.from({ length: SIZE }, (_, x) => {
    const bit = x * SIZE;
    return ((bytes[bit >> 3] | (bytes[(bit >> 3) + 1] << 8)) >> (bit & 7)) & 0xfff;
  });
}
