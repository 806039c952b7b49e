// The transfer protocol. Its frames are made here, from docs/transfer.md alone.
import { bytesOf, fromHex, little, PAGE, range, textOf } from "./kit/bytes.js";
import { type Cases, type Expectation, hear, type SpecifiedCase, type Step, tag } from "./kit/case.js";
import { POOL } from "./kit/image.js";
import { each, settings, TAG_HEX } from "./samples.js";

const [HELLO, BYE, WRITE, NOTE, READ, SUM, PAGE_SUMS, REPLY] = [0, 1, 2, 3, 4, 5, 6, 0x80];
const ESCAPED = [0xc0, 0xdb, 0x03, 0x0a, 0x0d, 0x5d];
const MEMORY = (POOL + 12 + 8 + 1) * PAGE;
const SPARE = POOL * PAGE;
type LineName = "usb" | "rs232" | "bluetooth" | "gsm";

function check(bytes: readonly number[]): number[] {
  let [crc, sum] = [0xffff, 0];
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0x8408 : 0);
    sum += crc;
  }
  return [...little(crc, 2), ...little(sum, 2)];
}

function framed(bytes: readonly number[]): string {
  const mixed = [...bytes, ...check(bytes)].map((byte, place) => byte ^ (place & 255));
  return textOf([0xc0, ...mixed.flatMap((byte) => (ESCAPED.includes(byte) ? [0xdb, byte ^ 0x20] : byte)), 0xc0]);
}

const frame = (head: number, address: number, data: readonly number[] = []): string =>
  framed([head, ...little(address, 3), ...data]);
const pin = (digits: string): number[] => bytesOf(digits.padEnd(4, "\0"));
const identity = (fault = 0): number[] => [1, 2, fault, ...little(MEMORY, 4)];

/** Without `reply`, the request must get none. */
function asking(
  head: number,
  address: number,
  data: readonly number[],
  reply?: readonly number[],
  line: LineName = "usb",
): Step[] {
  return [hear(line, frame(head, address, data)), { [line]: reply ? frame(head | REPLY, address, reply) : "" }];
}
const hello = (line: LineName = "usb", digits = "", fault = 0): Step[] =>
  asking(HELLO, 0, pin(digits), identity(fault), line);
const bye = (address = 0, line: LineName = "usb"): Step[] => asking(BYE, address, [], [], line);
const unanswered = (line: LineName): Step[] => asking(HELLO, 0, pin(""), undefined, line);
const erased = (length: number): number[] => Array(length).fill(0xff);
const ranged = (head: number, address: number, length: number, reply?: number[]): Step[] =>
  asking(head, address, little(length, 3), reply);

const APP: SpecifiedCase = { start: "LABEL 0,0 'Start'", screen: "LABEL 0,0 'Macro'" };
const inSession = (...steps: Step[]): SpecifiedCase => ({ ...APP, steps: [...hello(), ...steps] });
const WAITING: Expectation = { lcd: (lcd) => lcd.popup("Please", "wait!") };
const LOCKED: SpecifiedCase = { ...APP, variables: settings({ pin: "1234" }) };
const ALL_LINES = settings({ rs232: "1", bluetooth: "1", gsm: "1" });
const ALL_ESCAPES = ESCAPED.map((byte, at) => byte ^ (4 + at));

export const FRAMES: Cases = {
  "the specification's own hello is answered": {
    steps: [hear("usb", fromHex("C0 00 01 02 DB 23 04 05 06 07 84 75 AC 6E C0")), { usb: frame(REPLY, 0, identity()) }],
  },
  "each of the six special bytes is escaped, in both directions": inSession(
    ...asking(NOTE, SPARE, ALL_ESCAPES, []),
    ...ranged(READ, SPARE, 6, ALL_ESCAPES),
  ),
  "a byte's place counts modulo 256": inSession(
    ...asking(NOTE, SPARE, range(256), []),
    ...ranged(READ, SPARE, 300, [...range(256), ...erased(44)]),
  ),
  "the PC's own bits come back in the reply": inSession(...ranged(READ | 0x78, SPARE, 1, [255])),
  "a frame with a wrong check gets no reply": inSession(
    hear("usb", frame(BYE, 0).replace(/.(?=\xc0$)/s, "x")),
    hear("usb", frame(BYE, 0).replace("\x01", "\x09")),
    { usb: "", ...WAITING },
  ),
  "a reply is not taken for a request": inSession(...asking(BYE | REPLY, 0, [])),
  "a frame shorter than its head and check is ignored": inSession(hear("usb", framed([BYE, 0, 0])), { usb: "" }),
  "a frame that is too long is ignored, and the next is heard": inSession(
    ...asking(
      BYE,
      0,
      range(257).map((at) => at & 255),
    ),
    hear("usb", `${frame(BYE, 0, range(256)).slice(0, -1)}xx\xc0`),
    { usb: "" },
    ...asking(BYE, 0, range(256), []),
  ),
  "noise and a dangling escape before a frame do no harm": {
    steps: [hear("usb", `\xc0${"noise ".repeat(4)}\xdb`), ...hello()],
  },
  "a hello with a byte too many, or too few, is ignored": {
    steps: [
      hear("usb", `${frame(HELLO, 0, pin("")).slice(0, -1)}x\xc0`),
      ...asking(HELLO, 0, [0, 0, 0]),
      ...hello(),
      ...asking(HELLO, 0, [0, 0, 0, 0, 0]),
    ],
  },
  "a frame that begins on another line drops the one before": {
    variables: ALL_LINES,
    steps: [hear("rs232", frame(HELLO, 0, pin("")).slice(0, -1)), hear("usb", "\xc0"), { usb: "", rs232: "" }],
  },
  "bytes on another line do not disturb a frame": {
    variables: ALL_LINES,
    steps: [
      hear("usb", frame(HELLO, 0, pin("")).slice(0, 5)),
      hear("rs232", "12.5\r"),
      hear("usb", frame(HELLO, 0, pin("")).slice(5)),
      { usb: frame(REPLY, 0, identity()) },
    ],
  },
  "no other byte is escaped": inSession(...ranged(READ, SPARE, 256, erased(256))),
  "one flag may end a frame and begin the next": inSession(...bye(), hear("usb", frame(HELLO, 0, pin("")).slice(1)), {
    usb: frame(REPLY, 0, identity()),
  }),
};

export const COMMANDS: Cases = {
  "hello names the fault": {
    patch: (memory) => memory.put(0, erased(4)),
    fromStart: [{ fault: "blank" }, ...hello("rs232", "", 1), WAITING, ...bye(4, "rs232"), { shows: "No application" }],
  },
  "no other command is served outside a session": {
    steps: [...ranged(READ, 0, 1), ...asking(NOTE, SPARE, [1]), ...asking(BYE, 0, []), { isUnwritten: true }],
  },
  "read gives bytes up to the memory's end": inSession(
    ...ranged(READ, 0, 4, bytesOf("HDS\x1a")),
    ...ranged(READ, MEMORY - 2, 2, erased(2)),
    ...ranged(READ, 0xffffff, 2),
  ),
  "sum checks a range": inSession(
    ...asking(NOTE, SPARE + 255, [7], []),
    ...ranged(SUM, SPARE + 255, 300, check([7, ...erased(299)])),
  ),
  "pageSums checks each page's part of a range": inSession(
    ...ranged(
      PAGE_SUMS,
      SPARE + 250,
      263,
      [6, 256, 1].flatMap((length) => check(erased(length))),
    ),
  ),
  "a range needs three bytes, and a length that is not 0": inSession(
    ...ranged(SUM, 0, 0),
    ...asking(READ, 0, [1, 0]),
    ...asking(READ, 0, [1, 0, 0, 0]),
    ...ranged(7, 0, 1),
  ),
  "a range past the memory gets no reply": inSession(...ranged(READ, MEMORY - 2, 3), ...asking(WRITE, MEMORY, [1]), {
    isUnwritten: true,
  }),
  "a write stays within one page": inSession(
    ...asking(WRITE, SPARE + 254, [1, 2, 3]),
    { isUnwritten: true },
    ...asking(WRITE, SPARE + 254, [1, 2], []),
    {
      memory: (memory) => [[memory.text(SPARE + 253, 4), "\xff\x01\x02\xff"]],
    },
  ),
  "a write without data erases the rest of its page": inSession(
    ...asking(NOTE, SPARE + 253, [1, 2, 3], []),
    ...asking(NOTE, SPARE + 256, [4], []),
    ...asking(NOTE, SPARE + 254, [], []),
    ...ranged(READ, SPARE + 253, 4, [1, 255, 255, 4]),
  ),
  "the reader restarts after a write": inSession(...asking(WRITE, SPARE, [1], []), ...hello(), ...bye(), {
    shows: "Start",
    signals: "red green beeper",
  }),
  "the reader goes on after a note": inSession(...asking(NOTE, SPARE, [1], []), ...bye(), {
    lcd: (lcd) => lcd.text(0, 0, "Macro"),
  }),
  "a write that blanks the image shows at the session's end": inSession(
    ...asking(WRITE, 0, [0, 0, 0, 0], []),
    ...bye(4),
    { fault: "blank", hides: "Equal" },
  ),
  ...each(
    "bye shows that the files are",
    { equal: [4, "are  Equal"], "not equal": [8, "not Equal"] } as const,
    ([address, shows]) => inSession(...bye(address), { shows }),
  ),
  "bye takes nothing else from its address": inSession(...bye(0x13), { lcd: (lcd) => lcd.text(0, 0, "Macro") }),
  "a session lapses 5 seconds after its last request": inSession(
    "wait 4999",
    ...ranged(READ, 0, 1, [0x48]),
    "wait 4999",
    WAITING,
    "wait 1",
    { shows: "Macro" },
    ...ranged(READ, 0, 1),
  ),
};

export const SESSIONS: Cases = {
  "the application stands still in a session": {
    ...APP,
    menu: "ON screen @screen; ON readTag @read",
    onRead: "SEND 'wrong'",
    steps: [
      "read",
      ...hello(),
      "back, wait 3000",
      tag(TAG_HEX),
      { kind: "battery", state: 1 },
      { ...WAITING, antenna: false },
      ...bye(),
      { antenna: true, shows: "Reading" },
    ],
  },
  "a session shows the program's own w_WAIT": {
    warnings: { w_WAIT: ["Busy", 0] },
    steps: [...hello(), { lcd: (lcd) => lcd.popup("Busy") }],
  },
  "a session belongs to one line": {
    variables: ALL_LINES,
    steps: [...hello("bluetooth"), ...unanswered("usb"), ...bye(0, "bluetooth"), ...hello("rs232")],
  },
  "the modem's line carries no transfer": { variables: ALL_LINES, steps: unanswered("gsm") },
  ...each(
    "the loader switches on",
    { RS232: ["down", "rs232"], Bluetooth: ["up", "bluetooth"] } as const,
    ([key, line]) => ({
      fromStart: [
        `1, ${key}`,
        ...unanswered(line),
        "enter",
        ...hello(line),
        ...bye(0, line),
        "back",
        ...unanswered(line),
      ],
    }),
  ),
  "a fault switches RS232 and Bluetooth on": {
    onRead: "RULE 0",
    steps: ["read", { fault: "invalid" }, ...hello("bluetooth", "", 5)],
  },
  "sleep switches all lines off but USB": {
    variables: settings({ rs232: "1", sleep: "1" }),
    steps: ["wait 60000", ...unanswered("rs232"), ...hello()],
  },
  ...each(
    "a scale's line is",
    { "spoiled by a session that missed a byte of it": ["0", ""], "kept over a session that missed none": ["", "12"] },
    ([missed, usb]) => ({
      variables: ALL_LINES,
      screen: "INPUT 0,0 lineScale @weight",
      routines: "weight: EMIT",
      steps: ["read", hear("rs232", "1"), ...hello(), hear("rs232", missed), ...bye(), hear("rs232", "2\r"), { usb }],
    }),
  ),
  "a wrong PIN gets an empty reply, and the reader is deaf for 2 seconds": {
    ...LOCKED,
    fromStart: [
      ...asking(HELLO, 0, pin("1235"), []),
      "wait 1999",
      ...asking(HELLO, 0, pin("1234")),
      "wait 1",
      ...hello("usb", "1234"),
    ],
  },
  "a session keeps its PIN, even once that is overwritten": {
    ...LOCKED,
    fromStart: [
      ...hello("usb", "1234"),
      ...asking(NOTE, PAGE, [], []),
      ...asking(HELLO, 0, pin(""), []),
      { shows: "PIN" },
    ],
  },
  "a reader whose PIN was typed needs none, until it sleeps": {
    ...LOCKED,
    menu: "ITEM 'One' @out",
    fromStart: ["1234, enter", ...hello("usb", "9"), ...bye(), "enter, power long", ...asking(HELLO, 0, pin(""), [])],
  },
  "a power cut ends a session": inSession("power-on", { shows: "Start" }, ...ranged(READ, 0, 1)),
};
