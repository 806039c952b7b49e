// Requests and their replies over a line that loses, repeats and garbles bytes. Every request may safely be repeated.
import { InputError } from "../../text/diagnostic.js";
import { FrameReader, FrameWriter, numberBytes } from "../../vm/link/frames.js";
import { HEAD, NUMBER_BYTES, REQUEST_BYTES } from "../../vm/link/protocol.js";
import type { ByteStream } from "../ports.js";

export interface Request {
  command: number;
  address: number;
  data?: Uint8Array;
  /** How long the reader may work before it replies. */
  workMs?: number;
}

export interface Line {
  stream: ByteStream;
  /** For messages. */
  name: string;
  baudRate: number;
  /**
   * Set when the port has just been opened, which resets an Arduino Mega. The first session on the line waits for the
   * board to start, and clears this.
   */
  restarting?: boolean;
  /** In place of `setTimeout`, where time is simulated. Gives the way to cancel. */
  after?(milliseconds: number, action: () => void): () => void;
}

/** The reader has not answered for as long as is reasonable. */
export class Silence extends InputError {}

/** Enough to keep the line busy while the reader writes a page, and through the delays of USB and Bluetooth. */
const WINDOW = 4;
const BITS_PER_BYTE = 10;
const FIRST_TIMEOUT_MS = 250;
/** Well short of the silence that ends the reader's session. */
const LONGEST_TIMEOUT_MS = 2000;

function realAfter(milliseconds: number, action: () => void): () => void {
  // After a stall, replies that are already waiting must be heard before the time counts as up.
  let timer = setTimeout(() => {
    timer = setTimeout(action);
  }, milliseconds);
  return () => clearTimeout(timer);
}

export function encodeRequest({ command, address, data }: Request, turn = 0): Uint8Array {
  const bytes: number[] = [];
  new FrameWriter((byte) => bytes.push(byte))
    .put(Uint8Array.of(command | (turn << HEAD.turnShift), ...numberBytes(address, NUMBER_BYTES)))
    .put(data ?? new Uint8Array())
    .end();
  return Uint8Array.from(bytes);
}

function answers(reply: Uint8Array, { command, address }: Request, turn: number): boolean {
  const head = [command | (turn << HEAD.turnShift) | HEAD.reply, ...numberBytes(address, NUMBER_BYTES)];
  return head.every((byte, at) => reply[at] === byte);
}

export class Exchange {
  /** Bytes on the line so far. */
  sent = 0;
  heard = 0;
  private readonly frames = new FrameReader(REQUEST_BYTES);
  private readonly replies: Uint8Array[] = [];
  private gone = false;
  private wake = (): void => undefined;
  /** Distinguishes the replies to one batch from late replies to earlier batches. */
  private turn = 0;
  private timeoutMs = FIRST_TIMEOUT_MS;

  constructor(readonly line: Line) {
    line.stream.onData((bytes) => this.hear(bytes));
    void line.stream.closed.then(() => {
      this.gone = true;
      this.wake();
    });
  }

  private hear(bytes: Uint8Array): void {
    this.heard += bytes.length;
    for (const byte of bytes) {
      const frame = this.frames.hear(byte);
      if (frame && frame[0] & HEAD.reply) this.replies.push(frame);
    }
    if (this.replies.length > 0) this.wake();
  }

  /** A port that nobody reads may never take the bytes. One that is gone is noticed by its closing. */
  private write(bytes: Uint8Array): Promise<void> {
    this.sent += bytes.length;
    return this.line.stream.write(bytes).catch(() => undefined);
  }

  /** Sends nothing for this long. */
  async pause(milliseconds: number): Promise<void> {
    await this.nextReply(milliseconds, () => undefined);
  }

  /** Sends last bytes, and gives the system a moment to take them. */
  finish(bytes: Uint8Array): Promise<void> {
    return new Promise((resolve) => {
      const cancel = (this.line.after ?? realAfter)(FIRST_TIMEOUT_MS, resolve);
      void this.write(bytes).then(cancel).then(resolve);
    });
  }

  /** The first result that `take` gives for a reply, or undefined when the time is up. */
  private async nextReply<T>(milliseconds: number, take: (reply: Uint8Array) => T | undefined): Promise<T | undefined> {
    let isLate = false;
    const cancel = (this.line.after ?? realAfter)(milliseconds, () => {
      isLate = true;
      this.wake();
    });
    try {
      for (;;) {
        for (let reply = this.replies.shift(); reply; reply = this.replies.shift()) {
          const taken = take(reply);
          if (taken !== undefined) return taken;
        }
        if (this.gone) throw new InputError(`${this.line.name} was disconnected`);
        if (isLate) return undefined;
        await new Promise<void>((resolve) => {
          this.wake = resolve;
        });
      }
    } finally {
      cancel();
    }
  }

  /**
   * Gives the data of each request's reply. The requests must differ in their addresses, and may be served in any order.
   * @param silenceMs how long to go on without any reply, before throwing `Silence`
   */
  async ask(requests: readonly Request[], silenceMs: number, onReply?: () => void): Promise<Uint8Array[]> {
    this.turn = (this.turn + 1) % HEAD.turns;
    const { turn } = this;
    const results: Uint8Array[] = [];
    const frameMs = (1000 * BITS_PER_BYTE * REQUEST_BYTES) / this.line.baudRate;
    /** Places in `requests`, in the order in which they were last sent. */
    const waiting: number[] = [];
    let lastAnswered: Request | undefined;
    const send = (place: number): void => {
      waiting.push(place);
      void this.write(encodeRequest(requests[place], turn));
    };
    const take = (reply: Uint8Array): number | undefined => {
      const at = waiting.findIndex((place) => answers(reply, requests[place], turn));
      if (at >= 0) results[waiting[at]] = reply.subarray(HEAD.bytes);
      // A second reply shows that the reader was only slow.
      else if (lastAnswered && answers(reply, lastAnswered, turn))
        this.timeoutMs = Math.min(2 * this.timeoutMs, LONGEST_TIMEOUT_MS);
      return at >= 0 ? at : undefined;
    };
    for (let next = 0, silent = 0; next < requests.length || waiting.length > 0; ) {
      while (next < requests.length && waiting.length < WINDOW) send(next++);
      const allowed = this.timeoutMs + 2 * frameMs + (requests[waiting[0]].workMs ?? 0);
      const at = await this.nextReply(allowed, take);
      if (at === undefined) {
        silent += allowed;
        if (silent >= silenceMs) throw new Silence(`the reader on ${this.line.name} has stopped answering`);
        for (const place of waiting.splice(0)) send(place);
        continue;
      }
      silent = 0;
      lastAnswered = requests[waiting.splice(at, 1)[0]];
      // The reader answers in order, so whatever was sent before this one is lost.
      for (const place of waiting.splice(0, at)) send(place);
      onReply?.();
    }
    return results;
  }
}
