// A text file as UTF-8 bytes, whose lines can be read from any line's start.
import { byteFacts } from "../../text/byte-facts.js";
import { decodePieces, type Encoding } from "../../text/decode.js";
import type { Lines } from "../files/csv.js";
import { joined } from "../files/encode.js";

export const LF = 0x0a;
export const CR = 0x0d;
const DOS_END_OF_FILE = 0x1a;
const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];

const decoder = new TextDecoder();

/** The text that the importer's `LineReader` sees. */
function transcoded(bytes: Uint8Array, encoding: Encoding): Uint8Array {
  const encoder = new TextEncoder();
  const parts: Uint8Array[] = [];
  let unfinished = "";
  for (const piece of decodePieces(bytes, encoding)) {
    // A combining mark must be normalized together with its letter, so pieces are cut at line ends.
    const text = unfinished + piece;
    const end = text.lastIndexOf("\n") + 1;
    parts.push(encoder.encode(text.slice(0, end).normalize("NFC")));
    unfinished = text.slice(end);
  }
  parts.push(encoder.encode(unfinished.normalize("NFC")));
  return joined(parts);
}

/** Most files are ASCII, with or without a byte-order mark, and need no copy. */
function asUtf8(bytes: Uint8Array, encoding: Encoding): Uint8Array {
  const isMarked = encoding === "utf-8" && BYTE_ORDER_MARK.every((byte, at) => bytes[at] === byte);
  const start = isMarked ? BYTE_ORDER_MARK.length : 0;
  const length = bytes.length - start - Number(bytes.at(-1) === DOS_END_OF_FILE);
  // A plain Uint8Array, and not Node's Buffer, so that the loops over it see one type.
  const text = new Uint8Array(bytes.buffer, bytes.byteOffset + start, length);
  return encoding === "ascii" || (isMarked && byteFacts(text).isAscii) ? text : transcoded(bytes, encoding);
}

export class ByteLines implements Lines {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** Of the line last taken, from 1. */
  line = 0;
  /** Where the next line starts. */
  position = 0;
  /** The lines that have been looked at and not yet taken. */
  private waiting: { text: string; next: number }[] = [];

  constructor(bytes: Uint8Array, encoding: Encoding) {
    this.bytes = asUtf8(bytes, encoding);
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
  }

  text(start: number, end: number): string {
    return decoder.decode(this.bytes.subarray(start, end));
  }

  /** Where the next line starts, after the line end at `end`: LF, CR, CR LF or CR CR LF. */
  after(end: number): number {
    const { bytes } = this;
    if (bytes[end] !== CR) return end + 1;
    if (bytes[end + 1] === LF) return end + 2;
    return bytes[end + 1] === CR && bytes[end + 2] === LF ? end + 3 : end + 1;
  }

  /** Makes the line with this number, which starts at `position`, the next one. */
  seek(position: number, line: number): void {
    this.position = position;
    this.line = line - 1;
    if (this.waiting.length > 0) this.waiting = [];
  }

  peek(ahead: number): string | undefined {
    const { bytes, waiting } = this;
    while (waiting.length <= ahead) {
      const start = waiting.at(-1)?.next ?? this.position;
      if (start >= bytes.length) return undefined;
      let end = start;
      while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) end++;
      waiting.push({ text: this.text(start, end), next: this.after(end) });
    }
    return waiting[ahead].text;
  }

  take(): string | undefined {
    const text = this.peek(0);
    this.position = this.waiting.shift()?.next ?? this.position;
    this.line++;
    return text;
  }
}
