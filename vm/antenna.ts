import type { ByteText } from "../image/program/cursor.js";
import { PATTERNS, SEARCH_MS, type Signals } from "./io/signals.js";
import { Timer } from "./timer.js";

/** In continuous reading, a tag must be out of the field for this long to count again. */
export const REPEAT_MS = 2000;

/** When the antenna is on, and which of the tags that it reports count. */
export class Antenna {
  /** Runs from a press of Read until a tag comes. */
  readonly search = new Timer();
  readonly repeat = new Timer();
  /** Read has started continuous reading. */
  looping = false;
  /** The screen asks for continuous reading. */
  listening = false;

  constructor(private readonly signals: Signals) {}

  get continuous(): boolean {
    return this.looping || this.listening;
  }

  get on(): boolean {
    return this.search.running || this.continuous;
  }

  startSearch(): void {
    this.search.start(SEARCH_MS);
    this.signals.play(PATTERNS.searching);
  }

  stopSearch(): void {
    if (this.search.running) this.signals.play(PATTERNS.quiet);
    this.search.stop();
  }

  toggleLoop(): void {
    this.looping = !this.looping;
    this.repeat.stop();
    this.signals.play(this.looping ? PATTERNS.searching : PATTERNS.quiet);
  }

  switchOff(): void {
    this.stopSearch();
    this.repeat.stop();
    this.looping = false;
    this.listening = false;
  }

  accepts(digits: ByteText, lastDigits: ByteText | undefined): boolean {
    const repeated = this.repeat.running && !this.search.running && digits === lastDigits;
    this.search.stop();
    if (this.continuous) this.repeat.start(REPEAT_MS);
    if (!repeated) this.signals.play(PATTERNS.tagRead);
    return !repeated;
  }
}
