// A difference, for a person to read.
import { toByteText } from "../image/program/cursor.js";
import { tagToDigits } from "../image/schema/tag.js";
import { DATE_LETTERS, formatParts, TIME_LETTERS } from "../vm/data/calendar.js";
import type { ReaderEvent } from "../vm/engine.js";
import { frameToText } from "../vm/picture/terminal.js";
import { Battery, KEYS, LINES } from "../vm/port.js";
import { quoteBytes } from "../vm/scenario/play.js";
import type { Mismatch } from "./compare.js";
import { eventsOf } from "./recording.js";
import type { Finding } from "./shrink.js";

const SHOWN_EVENTS = 60;

/** As a scenario would say it, where it can. */
export function eventText(event: ReaderEvent): string {
  switch (event.kind) {
    case "power":
      return "power on";
    case "key":
      return `key ${KEYS[event.key]}${event.long ? " long" : ""}`;
    case "tag":
      return `present ${tagToDigits(event.tag)}${event.halfDuplex ? " hdx" : ""}`;
    case "serial":
      return `serial ${quoteBytes(toByteText(event.bytes))} on ${LINES[event.line]}`;
    case "wait":
      return `wait ${event.milliseconds}ms`;
    case "clock": {
      const [year, month, day, ...time] = event.time;
      return `clock ${formatParts("20yy-mm-dd", DATE_LETTERS, [year, month, day])} ${formatParts("hh:mm:ss", TIME_LETTERS, time)}`;
    }
    case "battery":
      return `battery ${Object.keys(Battery)[event.state]}`;
    case "antenna":
      return `antenna ${event.status.connected ? event.status.tuning : "none"}`;
    case "cut":
      return `power will fail after ${event.writes} more writes, leaving ${quoteBytes(toByteText(event.junk))}`;
  }
}

const indented = (text: string): string => text.trimEnd().replace(/^/gm, "  ");

export function mismatchText({ findings, expectedFrame, actualFrame }: Mismatch, engine: string): string {
  const own = actualFrame ? [`${engine}:`, frameToText(actualFrame)] : [];
  return [...findings.map(indented), "", "reference:", frameToText(expectedFrame), ...own].join("\n");
}

export function findingText(finding: Finding): string {
  const { engine, origin, foundAt, source } = finding;
  const events = eventsOf(finding.recording).map((event, at) => `${String(at + 1).padStart(5)}  ${eventText(event)}`);
  return [
    `${engine} differs from the reference at step ${foundAt} of ${origin}.`,
    ...(source === undefined ? [] : ["", "The smallest program found that shows it:", indented(source)]),
    "",
    "The fewest steps found that show it:",
    ...(events.length > SHOWN_EVENTS ? ["  …", ...events.slice(-SHOWN_EVENTS)] : events),
    "",
    `After step ${events.length}, on ${engine}:`,
    mismatchText(finding, engine),
  ].join("\n");
}
