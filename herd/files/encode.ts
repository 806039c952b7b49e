// Lines of text as the bytes of a file.
import { type CodePage, codePageCharset } from "../../text/codepages.js";
import { decodeText, findEncoding } from "../../text/decode.js";
import { InputError } from "../../text/diagnostic.js";

export const EXPORT_ENCODINGS = ["utf-8", "utf-8-bom", "utf-16", "1250", "1251", "1252", "1253"] as const;
export type ExportEncoding = (typeof EXPORT_ENCODINGS)[number];

const PIECE_CHARACTERS = 1 << 16;

export function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}

function inUtf16(text: string): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let at = 0; at < text.length; at++) view.setUint16(2 * at, text.charCodeAt(at), true);
  return new Uint8Array(view.buffer);
}

function inCodePage(text: string, page: CodePage): Uint8Array {
  const charset = codePageCharset(page);
  return Uint8Array.from(text, (character) => {
    const code = character < "\x80" ? character.charCodeAt(0) : charset.codeOf(character);
    if (code === undefined) throw new InputError(`Windows-${page} has no "${character}": export as utf-8 instead`);
    return code;
  });
}

/** Whether a reader that is not told the code page would find it, or one that gives the same text. */
export function showsItsCodePage(bytes: Uint8Array, encoding: ExportEncoding = "utf-8"): boolean {
  if (encoding.startsWith("utf")) return true;
  const textIn = (codepage?: CodePage): string => decodeText(bytes, { file: "", codepage }).text;
  try {
    return textIn() === textIn(Number(encoding) as CodePage);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Ends each line with CR LF, as the HHR Manager does. */
export function encodeLines(lines: Iterable<string>, encoding: ExportEncoding = "utf-8"): Uint8Array {
  const page = encoding.startsWith("utf") ? undefined : (Number(encoding) as CodePage);
  const encode = (text: string): Uint8Array =>
    page ? inCodePage(text, page) : encoding === "utf-16" ? inUtf16(text) : new TextEncoder().encode(text);
  const pieces: Uint8Array[] = [];
  let piece = encoding === "utf-8-bom" || encoding === "utf-16" ? "\ufeff" : "";
  for (const line of lines) {
    piece += `${line}\r\n`;
    if (piece.length < PIECE_CHARACTERS) continue;
    pieces.push(encode(piece));
    piece = "";
  }
  const bytes = joined([...pieces, encode(piece)]);
  const readAs = page && findEncoding(bytes, { file: "the export", codepage: page });
  if (readAs !== page && readAs !== "ascii")
    throw new InputError(`in Windows-${page} this text would be mistaken for Unicode: export as utf-8 instead`);
  return bytes;
}
