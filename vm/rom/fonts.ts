import { decodeBase64 } from "../../text/base64.js";
import { glyphOf } from "./characters.js";
import { FIXED_FONTS } from "./fonts.generated.js";

interface Font {
  /** Of the whole cell, with the gap to the next character. */
  width: number;
  height: number;
  columnBytes: number;
  /** Glyph after glyph, column after column, the top byte of each first. */
  bitmap: Uint8Array;
}

export const FONTS: readonly Font[] = FIXED_FONTS.map(({ width, height, base64 }) => ({
  width,
  height,
  columnBytes: Math.ceil(height / 8),
  bitmap: decodeBase64(base64),
}));

/** The pixels of column `x` of a character, bit 0 on top. `page` is an index into CODE_PAGES. */
export function glyphColumn(font: number, page: number, byte: number, x: number): number {
  const { width, columnBytes, bitmap } = FONTS[font];
  const start = (glyphOf(page, byte) * width + x) * columnBytes;
  let column = 0;
  for (let index = 0; index < columnBytes; index++) column |= bitmap[start + index] << (8 * index);
  return column;
}
