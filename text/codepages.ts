import { Charset } from "./charset.js";
import { UPPER_HALVES } from "./codepages.generated.js";

/** Images and the ROM name a page by its index here. */
export const CODE_PAGES = [1250, 1251, 1252, 1253] as const;
export type CodePage = (typeof CODE_PAGES)[number];

const charsets = new Map<CodePage, Charset>();

function characterAt(page: CodePage, byte: number): string {
  if (byte < 0x80) return byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : "";
  const character = UPPER_HALVES[page][byte - 0x80];
  return character === "\ufffd" ? "" : character;
}

/** Printable ASCII and the page's upper half. Control codes have no character. */
export function codePageCharset(page: CodePage): Charset {
  const charset = charsets.get(page) ?? new Charset(Array.from({ length: 256 }, (_, byte) => characterAt(page, byte)));
  charsets.set(page, charset);
  return charset;
}
