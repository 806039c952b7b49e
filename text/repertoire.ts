// Which one-byte character set shows all the text of a project.
import { Charset } from "./charset.js";
import { CHINESE_REPERTOIRE } from "./chinese.generated.js";
import { CODE_PAGES, type CodePage, codePageCharset } from "./codepages.js";

export interface ChosenCharset {
  codePage: CodePage | "HHR-China";
  charset: Charset;
  /** The characters whose glyphs the image must carry, by ascending byte. None with a Windows code page. */
  glyphs: { byte: number; character: string }[];
}

export interface Unshowable {
  character: string;
  /** A whole message, which names the character. */
  message: string;
  suggestion: string;
}

const DEFAULT_PAGE = 1252;
const range = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, index) => from + index);

/** The ASCII characters that HHR-China keeps only if the program or the data uses them. */
export const SPARE_PUNCTUATION = "`^~{}\\|$&@[]\"';=_";

/**
 * The bytes that HHR-China may give away, the most dispensable first. 0 ends a text, and 10 and 13 end a line.
 * Letters, digits and the commonest punctuation always stay, because the keypad and the VM's own texts use them.
 */
const SPARE_BYTES = [
  ...range(0x80, 0x100),
  0x7f,
  ...range(1, 0x20).filter((byte) => byte !== 10 && byte !== 13),
  ...Array.from(SPARE_PUNCTUATION, (character) => character.charCodeAt(0)),
];

export function chineseGlyphIndex(character: string): number | undefined {
  const index = character.length === 1 ? CHINESE_REPERTOIRE.indexOf(character) : -1;
  return index < 0 ? undefined : index;
}

const isAscii = (character: string): boolean => character >= " " && character <= "~";
const shows = (page: CodePage, character: string): boolean => codePageCharset(page).codeOf(character) !== undefined;
const pagesWith = (character: string): CodePage[] => CODE_PAGES.filter((page) => shows(page, character));

function named(character: string): string {
  const number = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  return /[\p{C}\p{Z}\p{M}]/u.test(character) ? `the character ${number}` : `"${character}" (${number})`;
}

function withoutGlyph(character: string): Unshowable {
  const message = `the reader cannot show ${named(character)}`;
  if (/\p{M}/u.test(character)) {
    return { character, message, suggestion: "it is an accent on its own: retype the letter before it" };
  }
  if (/[\p{C}\p{Z}]/u.test(character)) return { character, message, suggestion: "it is invisible: remove it" };
  return { character, message, suggestion: "use characters of Windows 1250, 1251, 1252 or 1253, or common Chinese" };
}

/** Blames the first character that is missing from the page that shows most. */
function fromMixedPages(used: readonly string[], pages: readonly CodePage[]): Unshowable {
  const missing = (page: CodePage): string[] => used.filter((character) => !shows(page, character));
  const best = pages.reduce((a, b) => (missing(b).length < missing(a).length ? b : a));
  const [character] = missing(best);
  const itsPage = pagesWith(character)[0];
  const [rival] = missing(itsPage);
  return {
    character,
    message: `the reader cannot show ${named(character)} of Windows ${itsPage} together with ${named(rival)} of Windows ${best}`,
    suggestion: "a reader has one code page: respell one of them",
  };
}

function chineseCharset(used: readonly string[]): ChosenCharset | Unshowable {
  const own = used.filter((character) => !isAscii(character));
  const lacking = own.find((character) => chineseGlyphIndex(character) === undefined);
  if (lacking !== undefined) return withoutGlyph(lacking);
  const characters = range(0, 0x100).map((byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : ""));
  const free = SPARE_BYTES.filter((byte) => !used.includes(characters[byte]));
  if (own.length > free.length) {
    const character = own[free.length];
    return {
      character,
      message: `HHR-China has no room for ${named(character)}: program and data use ${own.length} different characters beyond ASCII, and ${free.length} fit`,
      suggestion: "use fewer different Chinese characters",
    };
  }
  // Text is sorted by its bytes, so they ascend with the code points.
  const bytes = free.slice(0, own.length).sort((a, b) => a - b);
  const glyphs = own.sort().map((character, index) => ({ byte: bytes[index], character }));
  for (const { byte, character } of glyphs) characters[byte] = character;
  return { codePage: "HHR-China", charset: new Charset(characters), glyphs };
}

/**
 * The `preferred` page if it shows every character, else another page that does, else, for text with Chinese in it, HHR-China.
 * Line ends and other control characters are no text, and must be left out.
 */
export function chooseCharset(characters: Iterable<string>, preferred?: CodePage): ChosenCharset | Unshowable {
  const used = [...new Set(characters)];
  const pages = [preferred ?? DEFAULT_PAGE, DEFAULT_PAGE, ...CODE_PAGES] as const;
  const codePage = pages.find((page) => used.every((character) => shows(page, character)));
  if (codePage !== undefined) return { codePage, charset: codePageCharset(codePage), glyphs: [] };
  if (used.some((character) => /\p{Script=Han}/u.test(character))) return chineseCharset(used);
  const lacking = used.find((character) => pagesWith(character).length === 0);
  return lacking === undefined ? fromMixedPages(used, pages) : withoutGlyph(lacking);
}
