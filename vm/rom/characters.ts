import { CODE_PAGES, codePageCharset } from "../../text/codepages.js";

const PAGES = CODE_PAGES.map((page) => codePageCharset(page).characters.map((text) => (text || " ").charCodeAt(0)));

/** The code point of each glyph, ascending. The code pages share their glyphs, and ASCII from the space comes first. */
export const GLYPH_UNICODES: readonly number[] = [...new Set(PAGES.flat())].sort((a, b) => a - b);

const GLYPHS = PAGES.map((unicodes) => unicodes.map((unicode) => GLYPH_UNICODES.indexOf(unicode)));

/** `page` is an index into CODE_PAGES. A byte with no character counts as a space. */
export function glyphOf(page: number, byte: number): number {
  return GLYPHS[page][byte];
}

export function unicodeOf(page: number, byte: number): number {
  return PAGES[page][byte];
}
