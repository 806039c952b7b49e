// What the reader has sent, sorted into frames, printouts and SMS.
import { joined } from "../../herd/files/encode.js";
import { toByteText } from "../../image/program/cursor.js";
import type { Observation, ReaderEvent } from "../../vm/engine.js";
import { WEIGHT_REQUEST } from "../../vm/io/scale.js";
import { LINES, Line } from "../../vm/port.js";

const MOST_KEPT = 200;
const LONGEST_SHOWN = 20_000;
const LINE_FEED = 10;

export type SentKind = "frames" | "printouts" | "sms";

export interface Sent {
  /** Counts from 1 within its kind. */
  number: number;
  /** The line, or the telephone number. */
  to: string;
  text: string;
  /** Characters that are not shown. */
  leftOut: number;
}

export class Outbox {
  readonly sent: Record<SentKind, Sent[]> = { frames: [], printouts: [], sms: [] };
  /** Rises with each entry. */
  version = 0;
  /** The reader has asked a scale for a weight since this was last cleared. */
  weightAsked = false;
  private readonly pieces: Uint8Array[] = [];

  constructor(
    private readonly sendsFrames: boolean,
    private readonly decode: (bytes: Uint8Array) => string,
  ) {}

  /** As `hds run --serial-out` writes them. */
  get bytes(): Uint8Array {
    return joined(this.pieces);
  }

  add(kind: SentKind, to: string, text: string): void {
    const list = this.sent[kind];
    const leftOut = Math.max(text.length - LONGEST_SHOWN, 0);
    list.push({ number: (list.at(-1)?.number ?? 0) + 1, to, text: text.slice(0, LONGEST_SHOWN), leftOut });
    if (list.length > MOST_KEPT) list.shift();
    this.version++;
  }

  observe(event: ReaderEvent, { sent }: Observation): void {
    // A tag's frame goes out before anything that the program makes of the tag, and a scale is asked last.
    let frameIsNext = this.sendsFrames && event.kind === "tag";
    for (const line of [Line.bluetooth, Line.rs232, Line.usb]) {
      let bytes = sent[line];
      if (frameIsNext && bytes.includes(LINE_FEED)) {
        const end = bytes.indexOf(LINE_FEED) + 1;
        this.add("frames", LINES[line], this.decode(bytes.subarray(0, end)));
        bytes = bytes.subarray(end);
        frameIsNext = false;
      }
      while (line === Line.rs232 && toByteText(bytes.subarray(-WEIGHT_REQUEST.length)) === WEIGHT_REQUEST) {
        bytes = bytes.subarray(0, -WEIGHT_REQUEST.length);
        this.weightAsked = true;
      }
      if (bytes.length > 0) this.add("printouts", LINES[line], this.decode(bytes));
    }
    this.pieces.push(...sent.filter((bytes) => bytes.length > 0));
  }
}
