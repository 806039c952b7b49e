// The scenario format: see docs/scenarios.md.

import { tagFromDigits } from "../../image/schema/tag.js";
import { parseTag } from "../../image/schema/tag-text.js";
import { parseDate, parseTime } from "../data/calendar.js";
import type { ReaderEvent } from "../engine.js";
import { Battery, KEYS, Key, LINES, Signal } from "../port.js";

/** A `\xNN` in a string is a byte, not a character. Until it is used it stands as a private-use character from here. */
export const RAW_BYTES = 0xf700;
const LONGEST_WAIT_MS = 24 * 3_600_000;
const UNITS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, min: 60_000, h: 3_600_000 };

export type Action =
  | { kind: "event"; event: ReaderEvent }
  | { kind: "decimal mark"; mark: "." | "," }
  | { kind: "menu"; labels: string[] }
  | { kind: "scan"; tag: Uint8Array; halfDuplex: boolean }
  | { kind: "type" | "serial" | "screenshot" | "expect sms"; text: string }
  | { kind: "expect text"; text: string; present: boolean }
  | { kind: "expect serial"; text: string; present: boolean; line: number | undefined }
  | { kind: "expect signals"; signals: number }
  | { kind: "modem"; pin?: string; error?: number; silent?: true };

/** A step is wrong, or cannot be done. Whoever catches it knows the place. */
export class StepError extends Error {
  constructor(
    message: string,
    readonly suggestion = "",
  ) {
    super(message);
  }
}

/** What follows a step's name: its bare words as one text, and its strings. */
interface Operands {
  words: string;
  strings: string[];
}

interface Form {
  example: string;
  /** Undefined if the operands are not of this form. */
  read(operands: Operands): Action | undefined;
}

const event = (event: ReaderEvent): Action => ({ kind: "event", event });

function bare(example: string, pattern: RegExp, read: (...parts: string[]) => Action | undefined): Form {
  return {
    example,
    read({ words, strings }) {
      const match = strings.length === 0 ? pattern.exec(words) : null;
      return match ? read(...match.slice(1)) : undefined;
    },
  };
}

function oneString(kind: "type" | "serial" | "screenshot", example: string): Form {
  return {
    example,
    read: ({ words, strings }) => (words === "" && strings.length === 1 ? { kind, text: strings[0] } : undefined),
  };
}

function tagForm(name: string, action: (tag: Uint8Array, halfDuplex: boolean) => Action): Form {
  return {
    example: `${name} 982 000035423300`,
    read({ words, strings }) {
      const [, spelling, type] = /^(.+?)(?: (hdx|fdx))?$/i.exec([...strings, words].join(" ").trim()) ?? [];
      if (spelling === undefined) return undefined;
      const tag = parseTag(spelling);
      if ("digits" in tag) return action(tagFromDigits(tag.digits), type?.toLowerCase() === "hdx");
      throw new StepError(`"${spelling}" ${tag.problem}`, tag.suggestion);
    },
  };
}

function clock(dateText: string, timeText: string): Action {
  const date = parseDate("yyyy-mm-dd", dateText);
  const time = parseTime("hh:mm:ss", timeText.padEnd(8, ":00"));
  if (!date || !time || date[0] < 2000 || date[0] > 2099)
    throw new StepError("the clock has no such time", "it runs from 2000 to 2099");
  return event({ kind: "clock", time: [date[0] - 2000, date[1], date[2], ...time] });
}

function wait(count: string, unit: string): Action {
  const milliseconds = Math.round(Number(count) * UNITS[unit]);
  if (milliseconds > LONGEST_WAIT_MS)
    throw new StepError("a wait may last 24 hours at most", "use the clock step to change the day");
  return event({ kind: "wait", milliseconds });
}

function expectation({ words, strings }: Operands): Action | undefined {
  const signals = /^signals((?: red| green| beeper)+| none)$/.exec(words)?.[1];
  if (signals && strings.length === 0) {
    return {
      kind: "expect signals",
      signals: Object.entries(Signal).reduce((all, [name, bit]) => (signals.includes(name) ? all | bit : all), 0),
    };
  }
  if (strings.length !== 1) return undefined;
  const [text] = strings;
  if (words === "sms") return { kind: "expect sms", text };
  const [, no, what, on] = /^(no )?(text$|serial)(?: on (usb|rs232|bluetooth|gsm))?$/.exec(words) ?? [];
  if (what === "text") return { kind: "expect text", text, present: !no };
  const line = on === undefined ? undefined : (LINES as readonly string[]).indexOf(on);
  return what === "serial" ? { kind: "expect serial", text, present: !no, line } : undefined;
}

export const FORMS = new Map<string, Form>(
  Object.entries({
    clock: bare("clock 2026-03-14 08:30:00", /^(\d{4}-\d\d-\d\d)[ T](\d\d:\d\d(?::\d\d)?)$/i, clock),
    menu: {
      example: 'menu "Browse" "By age"',
      read: ({ words, strings }) => (words === "" ? { kind: "menu", labels: strings } : undefined),
    },
    key: bare(
      "key enter, with enter, up, down, back, power, read, 0-9 or a point, and then long or nothing",
      /^(\w+|[.,]$)(?: (long|short))?$/,
      (name, length) => {
        if (name === "." || name === ",") return { kind: "decimal mark", mark: name };
        const key = (KEYS as readonly string[]).indexOf(name);
        return key < 0 ? undefined : event({ kind: "key", key, long: length === "long" });
      },
    ),
    type: oneString("type", 'type "45.5"'),
    tag: tagForm("tag", (tag, halfDuplex) => ({ kind: "scan", tag, halfDuplex })),
    present: tagForm("present", (tag, halfDuplex) => event({ kind: "tag", tag, halfDuplex })),
    notag: bare("notag", /^$/, () => event({ kind: "key", key: Key.read, long: false })),
    serial: oneString("serial", 'serial "[102.5]"'),
    wait: bare("wait 3s, or wait 250ms", /^(\d+(?:\.\d+)?) ?(ms|s|min|m|h)$/, wait),
    "power-cycle": bare("power-cycle", /^$/, () => event({ kind: "power" })),
    battery: bare("battery low, with low, charging or good", /^(low|charging|good)$/, (state) =>
      event({ kind: "battery", state: Battery[state as keyof typeof Battery] }),
    ),
    antenna: bare("antenna 80, or antenna none", /^(none|100|\d\d?)$/, (tuning) =>
      event({ kind: "antenna", status: { connected: tuning !== "none", tuning: Number(tuning) || 0 } }),
    ),
    modem: bare(
      "modem pin 1234, modem error 500, modem silent or modem ok",
      /^(?:pin (\d{4,8})|error (\d{1,3})|(silent)|ok)$/,
      (pin, error, silent) => ({
        kind: "modem",
        pin,
        error: error === undefined ? undefined : Number(error),
        silent: silent ? true : undefined,
      }),
    ),
    screenshot: oneString("screenshot", 'screenshot "a.png"'),
    expect: {
      example: 'expect text "RECORDS:", with text, no text, serial, no serial or sms; or expect signals green',
      read: expectation,
    },
  } satisfies Record<string, Form>),
);
