import { Signal } from "../port.js";

export const BLINK_MS = 250;
/** Longer than any pattern, so that the count of time need never overflow. */
const LONGEST_MS = 16_000;

/** How long each stays on, and which of them blink meanwhile. */
export interface Pattern {
  red: number;
  green: number;
  beeper: number;
  blinking: number;
}

export const SEARCH_MS = 2000;

export const PATTERNS = {
  quiet: { red: 0, green: 0, beeper: 0, blinking: 0 },
  powerOn: { red: 500, green: 500, beeper: 500, blinking: 0 },
  searching: { red: 0, green: SEARCH_MS, beeper: 0, blinking: Signal.green },
  tagRead: { red: 0, green: 3000, beeper: 500, blinking: 0 },
  noTag: { red: 3000, green: 0, beeper: 500, blinking: 0 },
  attention: { red: 3000, green: 3000, beeper: 3000, blinking: Signal.red | Signal.beeper },
  counterPassed: { red: 0, green: 3000, beeper: 6 * BLINK_MS, blinking: Signal.beeper },
} as const satisfies Record<string, Pattern>;

export function beepsPattern(red: number, green: number, beeps: number): Pattern {
  return { red, green, beeper: 2 * BLINK_MS * beeps, blinking: Signal.beeper };
}

/** The LEDs and the beeper. A new pattern replaces the one playing. */
export class Signals {
  private pattern: Pattern = PATTERNS.quiet;
  private elapsed = 0;

  play(pattern: Pattern): void {
    this.pattern = pattern;
    this.elapsed = 0;
  }

  /** A warning that comes with a tag turns the plain pattern of reading into one that asks for a look. */
  callAttention(): void {
    if (this.pattern === PATTERNS.tagRead && this.elapsed === 0) this.play(PATTERNS.attention);
  }

  advance(milliseconds: number): void {
    this.elapsed = Math.min(this.elapsed + milliseconds, LONGEST_MS);
  }

  get state(): number {
    const { red, green, beeper, blinking } = this.pattern;
    const on = (duration: number, signal: number): number => (this.elapsed < duration ? signal : 0);
    const dark = Math.floor(this.elapsed / BLINK_MS) % 2 === 1 ? blinking : 0;
    return (on(red, Signal.red) | on(green, Signal.green) | on(beeper, Signal.beeper)) & ~dark;
  }
}
