import { ImageFault } from "../fault.js";
import { TEXT_BYTES } from "./layout.js";

/** Text as the reader holds it: each character of the string is one byte of the image's charset. */
export type ByteText = string;

export function toByteText(bytes: Uint8Array): ByteText {
  let text = "";
  for (const byte of bytes) text += String.fromCharCode(byte);
  return text;
}

export function fromByteText(text: ByteText): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** What a VM makes of the program's bytes when it takes them as text: so many at most, and none of them zero. */
export function asText(bytes: ByteText, most = TEXT_BYTES): ByteText {
  return bytes.slice(0, most).replaceAll("\0", "");
}

/** A text's first byte is its length if below this. From here on it starts a distance back to an equal text. */
export const TEXT_REFERENCE = 0xe0;
export const MAX_TEXT_DISTANCE = 0x1fff;
export const MAX_NUMBER_BYTES = 3;

export function invalidProgram(cause: string): ImageFault {
  return new ImageFault("invalid", `the image's program is not valid: ${cause}`);
}

/** Reads a stretch of the program, and never past its end. */
export class Cursor {
  constructor(
    private readonly program: Uint8Array,
    public at = 0,
    readonly end = program.length,
  ) {}

  get done(): boolean {
    return this.at >= this.end;
  }

  byte(): number {
    if (this.done) throw invalidProgram(`it breaks off at byte ${this.at}`);
    return this.program[this.at++];
  }

  /** Most significant byte first. */
  word(): number {
    return (this.byte() << 8) | this.byte();
  }

  /** Seven bits a byte, least significant first; the top bit says that more follow. */
  number(): number {
    let value = 0;
    for (let index = 0; index < MAX_NUMBER_BYTES; index++) {
      const byte = this.byte();
      value |= (byte & 127) << (7 * index);
      if (byte < 128) return value;
    }
    throw invalidProgram(`the number before byte ${this.at} is too long`);
  }

  /** The next bytes, as a stretch of their own. */
  take(length: number): Cursor {
    if (length > this.end - this.at) throw invalidProgram(`${length} bytes from byte ${this.at} run past their end`);
    this.at += length;
    return new Cursor(this.program, this.at - length, this.at);
  }

  rest(): ByteText {
    let text = "";
    while (!this.done) text += String.fromCharCode(this.byte());
    return text;
  }

  text(): ByteText {
    const start = this.at;
    const first = this.byte();
    if (first < TEXT_REFERENCE) return this.take(first).rest();
    const target = start - (((first - TEXT_REFERENCE) << 8) | this.byte());
    if (target < 0 || this.program[target] >= TEXT_REFERENCE) {
      throw invalidProgram(`the text at byte ${start} refers to no text`);
    }
    return new Cursor(this.program, target, start).text();
  }

  /** The same stretch, to be read from its own position. */
  from(at = this.at): Cursor {
    return new Cursor(this.program, at, this.end);
  }
}
