// Notices and signals.
import { type Cases, type Expectation, hear, type SpecifiedCase, type Step } from "../kit/case.js";
import { SCAN, settings } from "../samples.js";
import { battery } from "./events.js";

const showing = (listing: string, more: SpecifiedCase, ...steps: Step[]): SpecifiedCase => ({
  onRead: listing,
  ...more,
  steps: ["wait 500, read", ...steps],
});
const say = (...texts: string[]): string => texts.map((words) => `TEXT '${words}'; SAY text`).join(";");
const popup = (...lines: string[]): Expectation => ({ lcd: (lcd) => (lines.length > 0 ? lcd.popup(...lines) : lcd) });
const timeline = (...moments: [milliseconds: number, signals: string][]): Step[] =>
  moments.flatMap(([wait, signals]) => [`wait ${wait}`, { signals }]);
const ON_TAG: SpecifiedCase = { menu: "ON readTag @read" };

export const NOTICES: Cases = {
  "WARN show lasts 2 seconds, and leaves A and the flag": showing(
    "TEXT 'a'; WARN show w_ON; CALL @out",
    {},
    "wait 1999",
    { ...popup("Turn on."), usb: "a+ ", signals: "none" },
    "wait 1",
    popup(),
  ),
  "WARN busy stands only until its run ends": showing(
    "WARN busy w_WAIT; WARN busy w_ON; SEND 'x'",
    { warnings: { w_ON: ["On", 0] } },
    { ...popup(), usb: "x" },
  ),
  "SAY text shows 30 characters for 3 seconds": showing(
    say(`${"a".repeat(20)}bcdefghijkl`),
    {},
    "wait 2999",
    popup("a".repeat(20), "bcdefghijk"),
    "wait 1",
    popup(),
  ),
  "SAY message shows the message with A's number": showing(
    "TEXT '255'; SAY message; TEXT ''; SAY message; TEXT '256'; SAY message; TEXT '1'; SAY message",
    {
      messages: [
        [255, ["Sold", 15]],
        [0, ["wrong", 3]],
      ],
    },
    popup("Sold", "Unknown Message"),
    "wait 14999",
    popup("Sold"),
    "wait 1",
    popup(),
  ),
  "SAY beep plays counterPassed": showing(
    "SAY beep",
    {},
    ...timeline(
      [0, "green beeper"],
      [250, "green"],
      [999, "green beeper"],
      [251, "green"],
      [1499, "green"],
      [1, "none"],
    ),
  ),
  "a notice without seconds or without a text does not show": showing(
    "WARN show w_ON; WARN show w_OFF",
    { warnings: { w_ON: ["On", 0], w_OFF: ["", 2] } },
    popup(),
  ),
  "the newest three notices show": showing(say("a", "b", "c", "d"), {}, popup(..."bcd")),
  "a notice replaces one with the same text": showing(say("a", "b", "c", "b"), {}, popup(..."acb")),
  "a notice whose time is up makes room first": {
    variables: settings({ gsm: "1" }),
    ...showing(
      `${say("a")}; WARN show w_ON; ${say("c")}; AWAIT ok; ${say("d")}`,
      {},
      "wait 2000",
      hear("gsm", "OK\r"),
      popup(..."acd"),
    ),
  },
  "a key clears the notices": showing(say("a", "b", "c"), {}, "up", popup()),
  "a notice's own signals light for its seconds, and beep 500 ms a beep": showing(
    "WARN show w_ON",
    { warnings: { w_ON: ["On", 2, 2, 7] } },
    ...timeline(
      [249, "red green beeper"],
      [1, "red green"],
      [250, "red green beeper"],
      [500, "red green"],
      [999, "red green"],
      [1, "none"],
    ),
  ),
  "own signals light for at least a second": showing(
    "WARN show w_ON",
    { warnings: { w_ON: ["On", 0, 0, 6] } },
    ...timeline([999, "green"], [1, "none"]),
  ),
  "own signals may last 15 seconds, and do not come back": showing(
    "WARN show w_ON",
    { warnings: { w_ON: ["On", 15, 15, 5] } },
    ...timeline([7000, "red beeper"], [7999, "red"], [1, "none"], [49000, "none"], [1536, "none"]),
  ),
  "lights count only with the flag for own signals": showing(
    "WARN show w_ON",
    { warnings: { w_ON: ["On", 2, 1, 3] } },
    { signals: "none" },
  ),
  "powerOn lasts half a second": { fromStart: timeline([499, "red green beeper"], [1, "none"]) },
  "tagRead is green for 3 seconds": {
    ...ON_TAG,
    steps: [...SCAN, ...timeline([499, "green beeper"], [1, "green"], [2499, "green"], [1, "none"])],
  },
  "a notice turns a fresh tagRead into attention": {
    ...ON_TAG,
    onRead: "WARN show w_ON",
    steps: [...SCAN, ...timeline([0, "red green beeper"], [250, "green"], [2499, "red green beeper"], [251, "none"])],
  },
  "a later notice, or one without seconds, leaves tagRead alone": {
    ...ON_TAG,
    warnings: { w_ON: ["On", 0] },
    onRead: "WARN show w_ON",
    steps: [...SCAN, "wait 1", battery(1), { signals: "green beeper" }],
  },
  "a pattern does not come back as time goes on": {
    fromStart: [...Array(4).fill("wait 15000"), "wait 5600", { signals: "none" }],
  },
};
