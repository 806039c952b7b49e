import { hasKnownCountry } from "../../image/schema/tag-country.js";
import { tagCaveat } from "../../image/schema/tag-text.js";
import { type Frame, type FrameFormat, mayContinue, readLine, type TagRead } from "./frames.js";
import { MODULE_FRAME, OPEN_MODULE_FRAME, readModuleFrame } from "./module-frame.js";

/** `message` and `warning` are sentences for the user, and name no flag. */
export type Heard =
  | { kind: "tag"; read: TagRead; warning?: string }
  /** A whole frame of this format, or a piece of a longer one. If it is repeated, it is unlikely to be a piece. */
  | { kind: "caveat"; text: string; message: string; format: FrameFormat; isRepeated: boolean }
  | { kind: "noise"; text: string; message: string };

const ETX = "\x03";
const LA_FRAME = "LA ?\\d{3} ?\\d{12}";
/** A stock HHR 3000 may send its `LA` frame without a line end, so the next `LA` or `|` ends that one too. */
const LINE_END = new RegExp(`[\\r\\n${ETX}]|(?<=${LA_FRAME} ?)(?=LA|[^ -{\\t])`);
/** Far more than the longest line of a reader. */
const LONGEST_LINE = 256;
const SHOWN_CHARACTERS = 80;
const NO_TAG = "no whole tag";

function quoted(text: string): string {
  return `"${text
    .slice(0, SHOWN_CHARACTERS)
    .replaceAll("\t", " ")
    .replace(/[^ -~]/g, "·")}${text.length > SHOWN_CHARACTERS ? "…" : ""}"`;
}

const noise = (text: string, cause: string): Heard => ({
  kind: "noise",
  text,
  message: `Ignored ${quoted(text)}: ${cause}.`,
});

/** As it is printed on the tag. */
export const printedTag = (digits: string): string =>
  `${Number(digits.slice(7, 11)).toString().padStart(3, "0")} ${digits.slice(11)}`;

function tagHeard(read: TagRead): Heard {
  const caveat = tagCaveat(read.digits);
  return { kind: "tag", read, ...(caveat && { warning: `${printedTag(read.digits)} ${caveat.message}.` }) };
}

/** Finds the tags in the bytes from one reader, wherever they were cut. It needs nothing of Node. */
export class TagRecogniser {
  private pending = "";
  /** The unfinished line as it was last shown. */
  private shown = "";
  private readonly formatsHeard = new Set<FrameFormat>();
  private lastDoubted: FrameFormat | undefined;

  /** @param format What the reader is known to send. All else is then noise. */
  constructor(private readonly format?: FrameFormat) {}

  push(bytes: Uint8Array): Heard[] {
    const text = this.pending + Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
    const parts = text.split(MODULE_FRAME);
    const last = parts.pop() ?? "";
    const held = OPEN_MODULE_FRAME.exec(last)?.[0] ?? "";
    const lines = last.slice(0, last.length - held.length).split(LINE_END);
    this.pending = (lines.pop() ?? "") + held;
    const heard = [
      ...parts.flatMap((part, at) => (at % 2 ? this.hearModule(part) : this.hearLines(part))),
      ...lines.flatMap((line) => this.hear(line)),
    ];
    if (this.pending.length > 2 * LONGEST_LINE) {
      heard.push(noise(this.pending.slice(0, -LONGEST_LINE), NO_TAG));
      this.pending = this.pending.slice(-LONGEST_LINE);
    }
    return heard;
  }

  /**
   * Call when nothing has come for about 300 ms. An unfinished line is taken if more characters could not make it
   * another tag. Otherwise it is shown and kept, since its rest may only be late.
   */
  pause(): Heard[] {
    const text = this.pending.trim();
    if (text === "" || text === this.shown) return [];
    const { frame } = readLine(text);
    if (frame && !mayContinue(text, frame) && !this.isDoubtful(frame)) return this.silence();
    this.shown = text;
    return [{ kind: "noise", text, message: `Received ${quoted(text)}, with no line end so far.` }];
  }

  /** Call when nothing has come for some seconds. The unfinished line is then taken as whole. */
  silence(): Heard[] {
    const { pending, shown } = this;
    this.pending = this.shown = "";
    const heard = this.hearLines(pending);
    return heard.filter(
      (event) => event.kind !== "noise" || event.text !== shown || !event.message.endsWith(`${NO_TAG}.`),
    );
  }

  /** The port is gone, so an unfinished line may have been cut. */
  end(): Heard[] {
    const heard = this.pause();
    this.pending = this.shown = "";
    return heard;
  }

  /** A reader keeps to one format, so once that is known there is no longer frame for this to be a piece of. */
  private isDoubtful({ doubtful, format }: Frame): boolean {
    const isSettled = this.format !== undefined || (this.formatsHeard.size === 1 && this.formatsHeard.has(format));
    return doubtful === true && !isSettled;
  }

  private hearModule(text: string): Heard {
    const read = readModuleFrame(text);
    if (!read) return noise(text, "a tag module's frame that fails its check");
    return (this.format ?? "module") === "module" ? tagHeard(read) : noise(text, "a frame in the format module");
  }

  private hearLines(text: string): Heard[] {
    return text.split(LINE_END).flatMap((line) => this.hear(line));
  }

  private hear(line: string): Heard[] {
    const text = line.trim();
    if (text === "") return [];
    const { frame, problem } = readLine(text.slice(-LONGEST_LINE));
    if (!frame) return [noise(text, problem ?? NO_TAG)];
    const { format, doubtful: _, ...read } = frame;
    if ((this.format ?? format) !== format) return [noise(text, `a frame in the format ${format}`)];
    if (!this.isDoubtful(frame)) {
      this.formatsHeard.add(format);
      this.shown = "";
      return [...(problem ? [noise(text, problem)] : []), tagHeard(read)];
    }
    if (!hasKnownCountry(read.digits)) return [noise(text, "no whole tag of a known country or maker")];
    const isRepeated = this.lastDoubted === format && this.formatsHeard.size === 0;
    this.lastDoubted = format;
    const message = `Not recorded: ${quoted(text)} is either the tag ${printedTag(read.digits)} or a piece of a longer frame.`;
    return [{ kind: "caveat", text, message, format, isRepeated }];
  }
}
