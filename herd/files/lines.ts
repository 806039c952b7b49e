// The lines of a text file, a piece at a time.
import type { ByteFacts } from "../../text/byte-facts.js";
import { decodePieces, type Encoding, PIECE_BYTES } from "../../text/decode.js";
import { MAX_LINE_CHARACTERS, MAX_LINES, pastLimit } from "./limits.js";
import type { HerdFile, Progress } from "./sheet.js";

export interface TextFile extends HerdFile {
  encoding: Encoding;
}

/** Refuses a file past the limits before any time is spent on its cells. */
export function textFile(file: HerdFile, encoding: Encoding, { mostLines, longestLine }: ByteFacts): TextFile {
  const isWide = encoding === "utf-16le" || encoding === "utf-16be";
  if (!isWide && mostLines <= MAX_LINES && longestLine <= MAX_LINE_CHARACTERS) return { ...file, encoding };
  let line = 1;
  let lineStart = 0;
  let length = 0;
  const check = (end: number): void => {
    if (line > MAX_LINES) throw pastLimit(file.name, line, "the file", MAX_LINES, "lines (rows)");
    if (end - lineStart > MAX_LINE_CHARACTERS)
      throw pastLimit(file.name, line, "this line's length", MAX_LINE_CHARACTERS, "characters");
  };
  for (const piece of decodePieces(file.bytes, encoding)) {
    for (let at = piece.indexOf("\n"); at >= 0; at = piece.indexOf("\n", at + 1)) {
      check(length + at);
      lineStart = length + at + 1;
      line++;
    }
    length += piece.length;
    if (length > lineStart) check(length);
  }
  return { ...file, encoding };
}

export class LineReader {
  /** Of the line last taken, from 1. */
  line = 0;
  private readonly pieces: Iterator<string>;
  private waiting: string[] = [];
  private next = 0;
  private unfinished = "";
  private bytesRead = 0;

  constructor(
    private readonly file: TextFile,
    private readonly onProgress?: Progress,
  ) {
    this.pieces = decodePieces(file.bytes, file.encoding);
  }

  /** The line that `take` would give after `ahead` others. */
  peek(ahead: number): string | undefined {
    while (this.next + ahead >= this.waiting.length) if (!this.refill()) return undefined;
    return this.waiting[this.next + ahead];
  }

  take(): string | undefined {
    const text = this.peek(0);
    this.next++;
    this.line++;
    return text;
  }

  private refill(): boolean {
    const piece = this.pieces.next();
    if (piece.done && this.unfinished === "") return false;
    const text = this.unfinished + (piece.done ? "\n" : piece.value);
    const lines = (this.file.encoding === "ascii" ? text : text.normalize("NFC")).split("\n");
    this.unfinished = lines.pop() ?? "";
    this.waiting = this.waiting.slice(this.next).concat(lines);
    this.next = 0;
    this.bytesRead += PIECE_BYTES;
    this.onProgress?.(Math.min(1, this.bytesRead / this.file.bytes.length));
    return true;
  }
}
