import { range } from "../kit/bytes.js";
import { type Cases, type Expectation, hear, type SpecifiedCase, type Step, tag } from "../kit/case.js";
import { farm, names, settings, TAG_HEX } from "../samples.js";

export const START = "LABEL 0,0 'Start'";
export const AT_START: Expectation = { lcd: (lcd) => lcd.text(0, 0, "Start") };
const ASLEEP: Expectation = { lcd: (lcd) => lcd.popup("See you!"), antenna: false };
const MENU: SpecifiedCase = {
  start: START,
  menu: "ITEM 'One' @macro; ITEM 'Two' @second; ITEM 'Three' @menu",
  routines: "second: ITEM 'Inner' @macro; RETURN; macro: ON screen @screen; ON readTag @read",
  screen: "LABEL 0,0 'Macro'",
};
const mainMenu = (selected: number): Expectation => ({ lcd: (lcd) => lcd.menu(["One", "Two", "Three"], selected) });
const LOCKED: SpecifiedCase = { ...MENU, variables: settings({ pin: "0420" }) };
const sleepy = (minutes: string, more = {}): string => settings({ sleep: minutes, ...more });
export const battery = (state: number): Step => ({ kind: "battery", state });

export const EVENTS: Cases = {
  "the start screen lasts 5 seconds": {
    ...MENU,
    fromStart: [{ signals: "red green beeper" }, "wait 4999", AT_START, "wait 1", mainMenu(0)],
  },
  "a key ends the start screen and its timer": { ...MENU, steps: ["down, wait 5000", mainMenu(1)] },
  "the start screen cannot listen for tags": { start: "LISTEN", fromStart: [{ antenna: false }] },
  "a menu wraps, and Back Space goes up to the start screen": {
    ...MENU,
    steps: [
      "up",
      mainMenu(2),
      "down, down, power, 1, enter",
      { shows: "Inner" },
      "enter",
      { shows: "Macro" },
      "back, back",
      mainMenu(1),
      "back",
      AT_START,
    ],
  },
  "menus more than 5 deep do not open": {
    ...MENU,
    steps: [
      Array(4).fill("up, enter").join(", "),
      "up, enter",
      mainMenu(2),
      "back, back, back, back",
      mainMenu(2),
      "back",
      AT_START,
    ],
  },
  "leaving a macro that is the main menu shows the start screen": { start: START, steps: ["back", AT_START] },
  "a long Power in a menu falls asleep, and only Power wakes": {
    ...MENU,
    steps: [
      "enter long",
      { shows: "Macro" },
      "back, up long",
      mainMenu(2),
      "power long",
      ASLEEP,
      "1, enter",
      battery(1),
      ASLEEP,
      "power",
      AT_START,
    ],
  },
  "a PIN locks the reader": {
    ...LOCKED,
    fromStart: ["wait 6000, 1, 042, enter", { signals: "red beeper", shows: "PIN" }, "04, read, 20, enter", AT_START],
  },
  "a cancelled PIN starts afresh": {
    ...LOCKED,
    keys: { 10: ["None", "None"] },
    fromStart: ["wait 500, 0420, back long", { signals: "red beeper", shows: "____" }, "0420, enter", AT_START],
  },
  "a PIN of zeros is no PIN": { ...MENU, variables: settings({ pin: "0000" }), fromStart: [AT_START] },
  "timers stand still in the loader, and Back Space starts again": {
    ...MENU,
    fromStart: [
      "1, up, wait 6000",
      { shows: "Load New" },
      "back",
      { ...AT_START, signals: "red green beeper" },
      "1",
      { lcd: (lcd) => lcd.menu(["USB", "RS232", "Bluetooth"], 0).text(4, 52, "Load New Application") },
    ],
  },
  "after a fault, key 1 opens the loader and Power starts again": {
    start: START,
    onRead: "RULE 0",
    steps: [
      "read",
      { fault: "invalid", signals: "red beeper" },
      "enter, wait 6000",
      battery(1),
      { shows: "Invalid", hides: "battery" },
      "1",
      { shows: "Load New" },
      "back, enter, read",
      { fault: "invalid" },
      "power",
      { ...AT_START, fault: "none" },
    ],
  },
  "a fault stops the antenna": {
    screen: "LISTEN",
    menu: "ON screen @screen; ON readTag @read",
    onRead: "RULE 0",
    steps: [{ antenna: true }, tag(TAG_HEX), { fault: "invalid", antenna: false }],
  },
  "the reader falls asleep some minutes after the last key": {
    ...MENU,
    variables: sleepy("2"),
    steps: ["wait 100000, down, wait 119999", mainMenu(1), "wait 1", ASLEEP, "wait 2000", { lcd: (lcd) => lcd }],
  },
  "a locked reader falls asleep too": { variables: sleepy("1", { pin: "1" }), fromStart: ["wait 60000", ASLEEP] },
  "a tag keeps the reader awake": {
    ...MENU,
    variables: sleepy("1"),
    steps: ["enter, read, wait 1000", tag(TAG_HEX), "wait 59999", { shows: "Macro" }, "wait 1", ASLEEP],
  },
  "a modem's answer keeps the reader awake": {
    variables: sleepy("1", { gsm: "1" }),
    onRead: "AWAIT ok",
    steps: [
      "read, wait 20000",
      hear("gsm", "OK\r"),
      "wait 1000",
      hear("gsm", "OK\r"),
      "wait 58999",
      { hides: "See" },
      "wait 1",
      ASLEEP,
    ],
  },
  "a reader that reads continuously stays awake": {
    variables: sleepy("1"),
    screen: "LISTEN",
    steps: ["wait 130000", { antenna: true }],
  },
  "a low or a charging battery warns": {
    steps: [
      battery(1),
      { shows: "Low battery" },
      "up",
      battery(2),
      { shows: "charging" },
      "up",
      battery(0),
      { lcd: (lcd) => lcd },
    ],
  },
  "a screen that shows the clock is drawn again as time passes": {
    screen: "CLOCK time; DRAW 0,0",
    start: "CLOCK date; DRAW 0,0",
    fromStart: [
      { kind: "clock", time: [0, 2, 3, 4, 5, 6] },
      { shows: "03/02/2000" },
      "enter, wait 1000",
      { shows: "04:05:07" },
    ],
  },
  "another screen is not drawn again as time passes": {
    screen: "SYSTEM tuning; DRAW 0,0",
    setUp: "CLOCK time",
    steps: [{ kind: "antenna", status: { connected: true, tuning: 7 } }, "wait 9000", { shows: "100" }],
  },
  "a new screen runs its open hook once, and is then drawn again": {
    setUp: "ON open @wrong; ON screen @second",
    screen: "ON open @opened; ON leave @wrong; VARIABLE 60 1; DRAW 0,0",
    variables: settings(),
    routines: "second: RETURN; opened: SEND 'o'; TEXT 'x'; SET_VARIABLE 60 1; RETURN; wrong: SEND 'wrong'",
    steps: [{ usb: "o", shows: "x" }, "up, power, power, back", { usb: "o" }],
  },
  "a screen that opens under a dialog does not run its open hook": {
    setUp: "WARN ask w_ON",
    screen: "ON open @opened",
    routines: "opened: SEND 'wrong'",
    steps: ["enter", { usb: "" }],
  },
  "a macro keeps its first 10 screens": {
    menu: range(11)
      .map((at) => `ON screen @screen${at}`)
      .join(";"),
    routines: range(11)
      .map((at) => `screen${at}: LABEL 0,0 'No. ${at}'`)
      .join("; RETURN;"),
    keys: { 2: ["Prev_Screen"] },
    steps: ["up", { shows: "No. 9" }, "power, power", { shows: "No. 1" }],
  },
  "a macro without screens takes keys": {
    start: START,
    menu: "",
    steps: ["power, up, enter, read", { lcd: (lcd) => lcd }, "back", AT_START],
  },
  "a new macro has no current records, sorting, filter or join": {
    ...farm(),
    setUp:
      "COUNT place table; EMIT; COUNT inView log; EMIT; MOVE first table; FIELD 0; EMIT; SORT 0; JOIN 0 2; FILTER 3",
    steps: ["back, enter", { usb: "06Cid06Cid" }],
  },
  "a draft that is no longer current is removed": {
    table: names("a"),
    onRead: "INSERT table; DRAFT table",
    steps: ["read", { root: { live: 2 } }, "up long", { shows: "not stored", root: { live: 1, job: 0 } }],
  },
};
