// Text as the bytes of a file.
import { type CodePage, codePageCharset } from "../../text/codepages.js";
import { decodeText, type Encoding, findEncoding } from "../../text/decode.js";
import { InputError } from "../../text/diagnostic.js";

export const EXPORT_ENCODINGS = ["utf-8", "utf-8-bom", "utf-16", "1250", "1251", "1252", "1253"] as const;
export type ExportEncoding = (typeof EXPORT_ENCODINGS)[number];

const PIECE_LENGTH = 1 << 16;

export function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}

function inUtf16(text: string, isLittleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let at = 0; at < text.length; at++) view.setUint16(2 * at, text.charCodeAt(at), isLittleEndian);
  return new Uint8Array(view.buffer);
}

function inCodePage(text: string, page: CodePage, advice: string): Uint8Array {
  const charset = codePageCharset(page);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    const code = unit < 0x80 ? unit : charset.codeOf(text[at]);
    if (code === undefined) throw new InputError(`Windows-${page} has no "${text[at]}": ${advice}`);
    bytes[at] = code;
  }
  return bytes;
}

/** Adds no byte-order mark. `advice` ends the message about a character that a code page lacks. */
export function encodeText(text: string, encoding: Encoding, advice: string): Uint8Array {
  if (typeof encoding === "number") return inCodePage(text, encoding, advice);
  return encoding.startsWith("utf-16") ? inUtf16(text, encoding === "utf-16le") : new TextEncoder().encode(text);
}

/** Whether an import without `--codepage` would find the code page, or one that gives the same text. */
export function showsItsCodePage(bytes: Uint8Array, page: CodePage): boolean {
  const textIn = (codepage?: CodePage): string => decodeText(bytes, { file: "", codepage }).text;
  try {
    return textIn() === textIn(page);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

export const codePageOf = (encoding: ExportEncoding = "utf-8"): CodePage | undefined =>
  encoding.startsWith("utf") ? undefined : (Number(encoding) as CodePage);

/** Converts a file's text from UTF-8. */
export function transcoded(utf8: Uint8Array, encoding: ExportEncoding = "utf-8"): Uint8Array {
  if (encoding === "utf-8") return utf8;
  if (encoding === "utf-8-bom") return joined([new TextEncoder().encode("\ufeff"), utf8]);
  const page = codePageOf(encoding);
  const advice = "export as utf-8 instead";
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const pieces = page ? [] : [inUtf16("\ufeff", true)];
  for (let at = 0; at < utf8.length; at += PIECE_LENGTH) {
    const text = decoder.decode(utf8.subarray(at, at + PIECE_LENGTH), { stream: true });
    pieces.push(encodeText(text, page ?? "utf-16le", advice));
  }
  const bytes = joined(pieces);
  const readAs = page && findEncoding(bytes, { file: "the export", codepage: page });
  if (readAs !== page && readAs !== "ascii")
    throw new InputError(`in Windows-${page} this text would be mistaken for Unicode: ${advice}`);
  return bytes;
}

/** In UTF-8. Each line ends with CR LF, as in the HHR Manager's files. */
export function encodeLines(lines: Iterable<string>): Uint8Array {
  const encoder = new TextEncoder();
  const pieces: Uint8Array[] = [];
  let piece = "";
  for (const line of lines) {
    piece += `${line}\r\n`;
    if (piece.length < PIECE_LENGTH) continue;
    pieces.push(encoder.encode(piece));
    piece = "";
  }
  return joined([...pieces, encoder.encode(piece)]);
}
