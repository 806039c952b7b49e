// The one place where the bytes of a user's file become text.
import { type ByteFacts, byteFacts } from "./byte-facts.js";
import { type CodePage, codePageCharset } from "./codepages.js";
import { InputError } from "./diagnostic.js";
import { guessCodePage } from "./guess-codepage.js";
import type { DiagnosticDetails } from "./reading.js";

type Unicode = "utf-8" | "utf-16le" | "utf-16be";

/** `ascii` is a file with no byte-order mark and no byte above 127, which every encoding but UTF-16 reads alike. */
export type Encoding = "ascii" | Unicode | CodePage;

export interface DecodeOptions {
  /** For messages. */
  file: string;
  /** For a file that is not Unicode. One that is valid UTF-8 or UTF-16 is read as such all the same. */
  codepage?: CodePage;
}

export const PIECE_BYTES = 1 << 16;
const DOS_END_OF_FILE = 0x1a;
const MARKS: readonly [Unicode, number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];
/** CR CR LF is what a second conversion to Windows line ends leaves. */
export const LINE_END = /\r\r\n|\r\n?|[\u0085\u2028\u2029]/g;

function pieceDecoder(encoding: Encoding): (bytes: Uint8Array, more: boolean) => string {
  if (typeof encoding === "string") {
    const decoder = new TextDecoder(encoding === "ascii" ? "utf-8" : encoding);
    return (bytes, more) => decoder.decode(bytes, { stream: more });
  }
  const { characters } = codePageCharset(encoding);
  const units = Uint16Array.from(characters, (character, byte) =>
    byte < 128 ? byte : (character || "\ufffd").charCodeAt(0),
  );
  const decoder = new TextDecoder("utf-16le");
  return (bytes) => decoder.decode(new Uint16Array(bytes).map((byte) => units[byte]));
}

/** The text in pieces, so that a large file is never one string. Every line ends in LF, and byte-order marks are removed. */
export function* decodePieces(bytes: Uint8Array, encoding: Encoding): Generator<string> {
  const decode = pieceDecoder(encoding);
  const isWide = encoding === "utf-16le" || encoding === "utf-16be";
  const end = !isWide && bytes.at(-1) === DOS_END_OF_FILE ? bytes.length - 1 : bytes.length;
  let held = "";
  for (let at = 0; at < end; at += PIECE_BYTES) {
    const more = at + PIECE_BYTES < end;
    const text = held + decode(bytes.subarray(at, Math.min(at + PIECE_BYTES, end)), more);
    // The LF of a CR LF may be in the next piece.
    held = !more ? "" : text.endsWith("\r\r") ? "\r\r" : text.endsWith("\r") ? "\r" : "";
    // Files that were joined have a byte-order mark in the middle.
    yield text
      .slice(0, text.length - held.length)
      .replace(LINE_END, "\n")
      .replaceAll("\ufeff", "");
  }
}

interface Problem extends DiagnosticDetails {
  code: string;
  message: string;
  suggestion: string;
  length?: number;
}

/** `offset` counts characters of the decoded text. */
function errorAt(bytes: Uint8Array, encoding: Encoding, offset: number, file: string, problem: Problem): InputError {
  let line = 1;
  let before = "";
  let after = "";
  let left = offset;
  for (const piece of decodePieces(bytes, encoding)) {
    const lines = piece.slice(0, left).split("\n");
    line += lines.length - 1;
    before = (lines.length > 1 ? "" : before) + lines[lines.length - 1];
    after = piece.slice(left).split("\n", 1)[0];
    left -= piece.length;
    if (left < 0) break;
  }
  const place = { file, line, column: before.length + 1, source: before + after };
  return new InputError(`cannot read ${file} as text`, [{ severity: "error", length: 1, ...place, ...problem }]);
}

function findInText(bytes: Uint8Array, encoding: Encoding, character: string): number {
  let offset = 0;
  for (const piece of decodePieces(bytes, encoding)) {
    const at = piece.indexOf(character);
    if (at >= 0) return offset + at;
    offset += piece.length;
  }
  return -1;
}

function isValid(bytes: Uint8Array, encoding: Unicode): boolean {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    for (let at = 0; at < bytes.length; at += PIECE_BYTES)
      decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true });
    decoder.decode();
    return true;
  } catch {
    return false;
  }
}

/** Digits, separators and line ends have a zero byte in UTF-16, whatever the language. */
function unmarkedUtf16(bytes: Uint8Array): Unicode | undefined {
  const sample = bytes.subarray(0, 4096);
  let little = 0;
  let big = 0;
  for (let at = 0; at + 1 < sample.length; at += 2) {
    if (sample[at] !== 0 && sample[at + 1] === 0) little++;
    if (sample[at] === 0 && sample[at + 1] !== 0) big++;
  }
  if (Math.max(little, big) < sample.length / 16) return undefined;
  return little > 3 * big ? "utf-16le" : big > 3 * little ? "utf-16be" : undefined;
}

/** UTF-8 that was cut short, or joined to a file in a code page, must not be read in a code page as a whole. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  let valid = 0;
  let broken = 0;
  for (const piece of decodePieces(bytes, "utf-8")) {
    valid += piece.match(/[À-žΆ-ώЁ-џ–-…€]/g)?.length ?? 0;
    broken += piece.match(/\ufffd/g)?.length ?? 0;
  }
  return 3 * valid >= broken;
}

function certainCodePage(bytes: Uint8Array, file: string): CodePage {
  const guess = guessCodePage(bytes);
  if ("page" in guess) return guess.page;
  const { page } = guess.readings[0];
  const choices = guess.readings.map(
    (reading) => ({ option: "codepage", value: reading.page, label: `"${reading.text}" in ${reading.page}` }) as const,
  );
  const readings = choices.map(({ label }) => label).join(", ");
  let offset = 0;
  for (const piece of decodePieces(bytes.subarray(0, guess.offset), page)) offset += piece.length;
  throw errorAt(bytes, page, offset, file, {
    code: "HDS701",
    message: `the file is not Unicode, and its text does not settle the code page: this word is ${readings}`,
    suggestion: `give the page of the right reading, as in --codepage ${page}, or save the file as UTF-8`,
    choices,
    length: guess.length,
  });
}

function likelyEncoding(
  bytes: Uint8Array,
  { isAscii, hasZero }: ByteFacts,
  { file, codepage }: DecodeOptions,
): Encoding {
  const marked = MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte))?.[0] ?? unmarkedUtf16(bytes);
  if (marked) return marked;
  if (isAscii) return "ascii";
  if (hasZero || isValid(bytes, "utf-8")) return "utf-8";
  return codepage ?? (isMostlyUtf8(bytes) ? "utf-8" : certainCodePage(bytes, file));
}

export function encodingName(encoding: Encoding): string {
  return typeof encoding === "number" ? `Windows-${encoding}` : encoding.toUpperCase();
}

/** Throws `InputError` unless every byte of the file is valid text in one encoding that is certain. */
export function findEncoding(bytes: Uint8Array, options: DecodeOptions, facts: ByteFacts = byteFacts(bytes)): Encoding {
  const encoding = likelyEncoding(bytes, facts, options);
  const zero = facts.hasZero ? findInText(bytes, encoding, "\0") : -1;
  if (zero >= 0) {
    throw errorAt(bytes, encoding, zero, options.file, {
      code: "HDS702",
      message: "this is not a text file, or it is damaged: it contains a zero character",
      suggestion: "save it as text in UTF-8",
    });
  }
  if (encoding === "ascii") return encoding;
  if (typeof encoding === "string" && isValid(bytes, encoding)) return encoding;
  const broken = findInText(bytes, encoding, "\ufffd");
  if (broken < 0) return encoding;
  throw errorAt(bytes, encoding, broken, options.file, {
    code: "HDS703",
    message: `these bytes are not a character in ${encodingName(encoding)}: the file is damaged or mixes encodings`,
    suggestion:
      typeof encoding === "number" ? "try another --codepage" : "repair it and save it as UTF-8, or give --codepage",
  });
}

/** The whole text, with LF for every line end. Throws `InputError`, naming the place, where it cannot be certain. */
export function decodeText(bytes: Uint8Array, options: DecodeOptions): { text: string; encoding: Encoding } {
  const encoding = findEncoding(bytes, options);
  // A Mac writes ë as e and a combining mark, which no code page has.
  return { text: [...decodePieces(bytes, encoding)].join("").normalize("NFC"), encoding };
}
