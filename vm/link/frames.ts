import { getNumber, putNumber } from "../../image/store/bytes.js";
import { check } from "./check.js";
import { CHECK_BYTES, CHECK_START, ESCAPE, ESCAPE_MASK, ESCAPED, FLAG, HEAD } from "./protocol.js";

export function numberBytes(value: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  putNumber(bytes, 0, length, value);
  return bytes;
}

/**
 * Sends one frame, piece by piece, so that it may be longer than any buffer. Each byte is XORed with its place: packed
 * records are rich in just the bytes that need an escape, and would otherwise cost three times as many.
 */
export class FrameWriter {
  private sum = CHECK_START;
  private place = 0;

  constructor(private readonly send: (byte: number) => void) {
    send(FLAG);
  }

  put(bytes: Uint8Array): this {
    this.sum = check(bytes, this.sum);
    for (const plain of bytes) {
      const byte = (plain ^ this.place++) & 255;
      const escaped = (ESCAPED as readonly number[]).includes(byte);
      if (escaped) this.send(ESCAPE);
      this.send(escaped ? byte ^ ESCAPE_MASK : byte);
    }
    return this;
  }

  end(): void {
    this.put(numberBytes(this.sum, CHECK_BYTES));
    this.send(FLAG);
  }
}

/** Finds the valid frames among whatever else is on a line. */
export class FrameReader {
  private readonly buffer: Uint8Array;
  /** One more than `limit` once the frame is too long. */
  private length = 0;
  private mask = 0;

  constructor(private readonly limit: number) {
    this.buffer = new Uint8Array(limit);
  }

  forget(): void {
    this.length = 0;
    this.mask = 0;
  }

  /** Gives the frame that this byte ends, without its check. */
  hear(byte: number): Uint8Array | undefined {
    if (byte === FLAG) return this.take();
    if (byte !== ESCAPE && this.length <= this.limit) {
      if (this.length < this.limit) this.buffer[this.length] = byte ^ this.mask ^ this.length;
      this.length++;
    }
    this.mask = byte === ESCAPE ? ESCAPE_MASK : 0;
    return undefined;
  }

  private take(): Uint8Array | undefined {
    const end = this.length - CHECK_BYTES;
    const fits = end >= HEAD.bytes && this.length <= this.limit;
    this.forget();
    if (!fits) return undefined;
    const frame = this.buffer.slice(0, end);
    return check(frame) === getNumber(this.buffer, end, CHECK_BYTES) ? frame : undefined;
  }
}
