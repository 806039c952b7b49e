// Tells a tag reader that types as a keyboard from a person who types a value.
// Characters wait here until their line is complete, so no timing can let a part of a tag through to a field.
import { tagIdentity } from "../../../image/schema/tag-text.js";
import type { FrameFormat } from "../../../link/tags/frames.js";
import { TagRecogniser } from "../../../link/tags/recogniser.js";

/** A tag's own number has this many digits, so a line with as many is never taken for a value. */
const TAG_NUMBER_DIGITS = 12;
/** No value that a person types has this many digits at a machine's speed. */
const MACHINE_DIGITS = 6;
const MACHINE_KEY_MS = 50;
/** After this long without a key, what follows may come from someone else. */
const NEW_TYPIST_MS = 500;
/** A key this soon after a tag's line end, or after the page got the keyboard, continues what a machine was typing. */
const CONTINUES_MS = 120;

export type TypedLine =
  | { kind: "tags"; tags: string[] }
  | { kind: "value"; text: string }
  | { kind: "unreadable"; text: string }
  /** The second half of a tag's line end. */
  | { kind: "nothing" };

/** @param isWhole the text is known to be no part of a longer frame */
function tagsIn(text: string, isWhole = false, format?: FrameFormat): string[] {
  return new TagRecogniser(format).push(new TextEncoder().encode(`${text}\r`)).flatMap((heard) => {
    if (heard.kind === "caveat" && isWhole) return tagsIn(text, false, heard.format);
    return heard.kind === "tag" ? [heard.read.digits] : [];
  });
}

export class LineCollector {
  private keys: { character: string; time: number }[] = [];
  /** Until then, an Enter on its own belongs to the last tag. */
  private lineEndsUntil = Number.NEGATIVE_INFINITY;
  private keyboardGained = Number.NEGATIVE_INFINITY;

  get text(): string {
    return this.textFrom(0);
  }

  private textFrom(start: number): string {
    return this.keys
      .slice(start)
      .map(({ character }) => character)
      .join("");
  }

  add(character: string, time: number): void {
    this.keys.push({ character, time });
  }

  erase(): void {
    this.keys.pop();
  }

  clear(): void {
    this.keys = [];
  }

  /** Keys before this time went to another window. */
  gainKeyboard(time: number): void {
    this.keyboardGained = time;
  }

  /** The start of the line, and each key after a pause. */
  private get starts(): number[] {
    return this.keys.flatMap(({ time }, at) =>
      at === 0 || time - this.keys[at - 1].time >= NEW_TYPIST_MS ? [at] : [],
    );
  }

  private get gaps(): number[] {
    return this.keys.slice(1).map(({ time }, at) => time - this.keys[at].time);
  }

  private get mayLackStart(): boolean {
    return this.keys.length > 0 && this.keys[0].time - this.keyboardGained < CONTINUES_MS;
  }

  /** A person's unfinished value may stand before the tag, so each pause is tried as the start of the line. */
  get tags(): string[] {
    const readings = this.starts.map((start) => tagsIn(this.textFrom(start))).filter((tags) => tags.length > 0);
    const identity = (tags: string[] = []): string => `${tags.slice(-1).map(tagIdentity)}`;
    // After a stall inside a tag, the longer reading is the same animal and has all its flags.
    return readings.find((tags) => identity(tags) === identity(readings.at(-1))) ?? [];
  }

  private get isPartOfTag(): boolean {
    const { text } = this;
    const digits = text.replace(/\D/g, "").length;
    const quickKeys = this.gaps.filter((gap) => gap < MACHINE_KEY_MS).length;
    const isTail = this.mayLackStart && /^[\dA-F ]+$/i.test(text);
    const isTooQuick = digits >= MACHINE_DIGITS && quickKeys >= MACHINE_DIGITS - 1;
    return digits >= TAG_NUMBER_DIGITS || isTooQuick || isTail || text.includes("\t");
  }

  /** Ends the line, and says what it was. */
  take(time: number): TypedLine {
    const { text } = this;
    const tags = this.starts.length === 1 ? tagsIn(text, !this.mayLackStart) : this.tags;
    const isUnreadable = text !== "" && this.isPartOfTag;
    const continues = time < Math.max(this.lineEndsUntil, this.keyboardGained + CONTINUES_MS);
    // A slow reader is as slow over its line end.
    const gaps = this.gaps.toSorted((a, b) => a - b);
    if (tags.length > 0 || isUnreadable)
      this.lineEndsUntil = time + Math.max(CONTINUES_MS, 2 * (gaps[gaps.length >> 1] ?? 0));
    this.clear();
    if (tags.length > 0) return { kind: "tags", tags };
    if (isUnreadable) return { kind: "unreadable", text };
    return text === "" && continues ? { kind: "nothing" } : { kind: "value", text };
  }
}
