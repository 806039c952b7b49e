// The lines of a scenario, as they are recorded.
import type { ClockTime } from "../../vm/port.js";

/** Well under what one `wait` may last. */
const LONGEST_WAIT_MS = 3_600_000;

export function localTime(now = new Date()): ClockTime {
  const [year, ...rest] = localStamp(now).split(/\D/).map(Number);
  return [year % 100, ...rest] as ClockTime;
}

/** As `2026-03-14 08:30:00`. */
export function localStamp(now = new Date()): string {
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 19).replace("T", " ");
}

export function quoted(text: string): string {
  const escaped = (character: string): string =>
    /["\\]/.test(character) ? `\\${character}` : `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return `"${text.replace(/["\\\p{Cc}]/gu, escaped)}"`;
}

/** The recorder writes these by itself. */
export const isIdleLine = (line: string): boolean => /^\s*(?:clock\b|wait\b|#|$)/.test(line);

export class Recording {
  readonly lines: string[] = [];
  /** Why a line failed, by its index. */
  readonly failures = new Map<number, string>();
  private waited = 0;

  /** Gives the line's index. */
  add(line: string): number {
    this.endWait();
    return this.lines.push(line) - 1;
  }

  /** Time that has passed joins the wait that is open. */
  addTime(milliseconds: number): void {
    this.waited += milliseconds;
    if (this.waited >= LONGEST_WAIT_MS) this.endWait();
  }

  endWait(): void {
    const { waited } = this;
    if (waited > 0) this.lines.push(waited < 1000 ? `wait ${waited}ms` : `wait ${waited / 1000}s`);
    this.waited = 0;
  }
}
