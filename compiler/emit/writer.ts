import { type ByteText, MAX_TEXT_DISTANCE, TEXT_REFERENCE } from "../../image/program/cursor.js";

export function numberBytes(value: number): number {
  return value < 1 << 7 ? 1 : value < 1 << 14 ? 2 : 3;
}

/** Writes what image/program/cursor.ts reads. */
export class Writer {
  readonly bytes: number[] = [];
  private readonly texts = new Map<ByteText, number>();

  byte(...values: number[]): this {
    this.bytes.push(...values);
    return this;
  }

  word(value: number): this {
    return this.byte(value >> 8, value & 255);
  }

  /** @param length may be more than the value needs */
  number(value: number, length = numberBytes(value)): this {
    for (let at = 0; at < length; at++) this.byte(((value >> (7 * at)) & 127) | (at < length - 1 ? 128 : 0));
    return this;
  }

  raw(text: ByteText): this {
    for (const character of text) this.byte(character.charCodeAt(0));
    return this;
  }

  /** Returns whether it could refer back to an equal text. */
  text(text: ByteText, share: boolean): boolean {
    const distance = this.bytes.length - (this.texts.get(text) ?? Number.NEGATIVE_INFINITY);
    const shared = share && text.length > 1 && distance <= MAX_TEXT_DISTANCE;
    if (shared) this.word((TEXT_REFERENCE << 8) + distance);
    else {
      this.texts.set(text, this.bytes.length);
      this.byte(text.length).raw(text);
    }
    return shared;
  }

  entry(key: number, writeBody: () => void): void {
    const start = this.byte(key, 0).bytes.length;
    writeBody();
    this.bytes[start - 1] = this.bytes.length - start;
  }

  section({ bytes }: Writer): void {
    this.number(bytes.length);
    for (const byte of bytes) this.bytes.push(byte);
  }
}
