import { type FrameFormat, readFrame, type TagRead } from "./frames.js";

export type Heard =
  | { kind: "tag"; read: TagRead }
  /** A whole frame of this format, or a piece of a longer one. */
  | { kind: "caveat"; text: string; format: FrameFormat }
  | { kind: "noise"; text: string };

const ETX = "\x03";
const LA_FRAME = "LA ?\\d{3} ?\\d{12}";
/** A stock HHR 3000 may send its `LA` frame without a line end, so whatever cannot continue a tag ends that one. */
const LINE_END = new RegExp(`[\\r\\n${ETX}]|(?<=${LA_FRAME})(?=[^\\d _.]|[ _.]\\D)`);
const OPEN_LA_FRAME = new RegExp(`${LA_FRAME}$`);
/** Far more than the longest frame. */
const LONGEST_LINE = 128;

/** Finds the tags in the bytes from one reader, wherever they were cut. */
export class TagRecogniser {
  private pending = "";
  private readonly formatsHeard = new Set<FrameFormat>();

  /** @param format What the reader is known to send. All else is then noise. */
  constructor(private readonly format?: FrameFormat) {}

  push(bytes: Uint8Array): Heard[] {
    const lines = (this.pending + Buffer.from(bytes).toString("latin1")).split(LINE_END);
    this.pending = lines.pop() ?? "";
    const heard = lines.flatMap((line) => this.hear(line));
    if (this.pending.length > 2 * LONGEST_LINE) {
      heard.push({ kind: "noise", text: this.pending.slice(0, -LONGEST_LINE) });
      this.pending = this.pending.slice(-LONGEST_LINE);
    }
    return heard;
  }

  /** Nothing has come for a while. An unfinished line stays, since its rest may only be late. */
  pause(): Heard[] {
    return OPEN_LA_FRAME.test(this.pending.trimEnd()) ? this.hear(this.takePending()) : [];
  }

  /** The port is gone, so an unfinished line stays unfinished. */
  end(): Heard[] {
    const heard = this.pause();
    const text = this.takePending();
    return text.trim() === "" ? heard : [{ kind: "noise", text }];
  }

  private takePending(): string {
    const text = this.pending;
    this.pending = "";
    return text;
  }

  private hear(line: string): Heard[] {
    const text = line.trimEnd();
    if (text === "") return [];
    const frame = readFrame(text.slice(-LONGEST_LINE));
    if (!frame || (this.format ?? frame.format) !== frame.format) return [{ kind: "noise", text }];
    const { format, doubtful, ...read } = frame;
    // A reader keeps to one format, so once that is known there is no longer frame for this to be a piece of.
    const isSettled = this.format !== undefined || (this.formatsHeard.size === 1 && this.formatsHeard.has(format));
    if (doubtful && !isSettled) return [{ kind: "caveat", text, format }];
    this.formatsHeard.add(format);
    return [{ kind: "tag", read }];
  }
}
