// Control flow, a run's limits, settings and output.
import { range } from "../kit/bytes.js";
import { type Cases, hear, type SpecifiedCase } from "../kit/case.js";
import { each, failsOnRead, listing, names, replies, settings } from "../samples.js";

const nested = (depth: number): SpecifiedCase => ({
  onRead: "CALL @call1; SEND 'back'",
  routines: `${range(depth - 1, 1)
    .map((at) => `call${at}: CALL @call${at + 1}; RETURN`)
    .join(";")}; call${depth}: SEND 'in'`,
});

/** A run of exactly so many instructions. Each turn of its loop takes three, and zeros pad the program to 200 bytes. */
function lasting(instructions: number, given: SpecifiedCase): SpecifiedCase {
  const [turns, rest] = [Math.floor((instructions - 5) / 3), (instructions - 5) % 3];
  const loop = `TEXT '${turns}'; KEEP 0; TEXT '0'; loop: CONVERT increment; COMPARE equal 0; JUMP unless @loop`;
  return {
    ...given,
    onRead: `${loop}; ${"KEEP 1;".repeat(rest)} SEND 'done'`,
    alter: (bytes) => [...bytes, ...Array(200 - bytes.length).fill(0)],
  };
}
const BUDGET = 1024 + 32 * 200;
const THREE_RECORDS = { table: names("a - b"), log: names("c"), allowance: 7 };
const LIST = listing("table", 0, "list");

export const CONTROL: Cases = {
  "JUMP and RETURN go always, or by the flag": {
    onRead: `TEXT 'x'; JUMP unless @wrong; JUMP if @second; wrong: SEND 'wrong'
      second: CALL @tests; TEXT ''; JUMP if @wrong; JUMP unless @third; SEND 'wrong'
      third: CALL @tests; JUMP always @last; SEND 'wrong'; last: SEND 'end'`,
    routines: "tests: SEND 'a'; RETURN if; SEND 'b'; RETURN unless; SEND 'wrong'",
    steps: ["read", { usb: "aabend" }],
  },
  "a run starts with A empty and the flag clear": {
    onRead: "CALL @out; TEXT 'x'",
    steps: ["read, read", { usb: "- - " }],
  },
  "calls may nest 8 deep": { ...nested(8), steps: ["read", { usb: "inback" }] },
  "a ninth call is invalid": failsOnRead("invalid", nested(9)),
  "drawing while acting is invalid": failsOnRead("invalid", { onRead: "RULE 0" }),
  "acting while drawing is invalid": { screen: "KEEP 0", steps: [{ fault: "invalid" }] },
  "ITEM does nothing when it is run": { results: [["TEXT 'a'; ITEM 'b' @out", "a+"]] },
  "a run may take its whole budget": { ...lasting(BUDGET, {}), steps: ["read", { usb: "done" }] },
  "one instruction more is over the budget": failsOnRead("budget", lasting(BUDGET + 1, {})),
  "each record adds the allowance to the budget": {
    ...lasting(BUDGET + 21, THREE_RECORDS),
    steps: ["read", { usb: "done" }],
  },
  "one instruction more than the allowances is over the budget": failsOnRead(
    "budget",
    lasting(BUDGET + 22, THREE_RECORDS),
  ),
  "ABORT rolls back, and puts back the current records": {
    table: names("Ada Bo"),
    setUp: "TEXT 'Bo'; SEEK exact 0",
    screen: "SHOW 0,0 0",
    onRead: "MOVE first table; DELETE record table; EACH table @out; ABORT; SEND 'wrong'",
    steps: ["read", { usb: "", shows: "Bo", root: { live: 2, used: 2 } }],
  },
  "a run commits before it waits": {
    table: names(""),
    onRead: "INSERT table; WARN ask w_ADD_REC; INSERT table; ABORT",
    steps: ["read", { root: { live: 1 } }, "enter", { root: { live: 1 } }],
  },
  "a full memory undoes the run, and replaces its notices with a warning": {
    table: names("Ada", {}, { slotBits: 2048 }),
    sparePages: 0,
    screen: "COUNT all table; DRAW 0,0",
    onRead: "WARN show w_NEW_REC; INSERT table; TEXT 'x'; STORE action 0",
    steps: ["read", { signals: "red beeper", lcd: (lcd) => lcd.text(0, 0, "1").popup("No free memory!") }],
  },
  "a loop ends when its run waits": {
    table: names("a b"),
    onRead: `EACH table @done; next: WARN ask w_ON; FIELD 0; CALL @out; EACH next @next; done: ${LIST}`,
    steps: ["read, enter", { usb: "- a,b," }],
  },
};

const setting = (mode: string, given: string, shows: string, clock: string): SpecifiedCase => ({
  onRead: `TEXT '${given}'; SET ${mode}; CALL @out; CLOCK date; EMIT; CLOCK time; EMIT`,
  steps: ["wait 600, read", { shows, usb: `${given}${shows.startsWith("Wrong") ? "-" : "+"} ${clock}` }],
});
const FIRST = "01/01/202600:00:00";

export const DEVICES: Cases = {
  "SET date sets the last day of 2099": setting("date", "31122099", "Date changed", "31/12/209900:00:00"),
  "SET date sets the first day of 2000": setting("date", "01012000", "Date changed", "01/01/200000:00:00"),
  ...each("SET date refuses", { 1999: "31121999", 2100: "01012100", "what is no date": "31022026" }, (date) =>
    setting("date", date, "Wrong date", FIRST),
  ),
  "SET date says when the date is the clock's": setting("date", "01012026", "Date not", FIRST),
  "SET time sets the time": setting("time", "23:59:58", "Time changed", "01/01/202623:59:58"),
  "SET time refuses what is no time": setting("time", "250000", "Wrong time", FIRST),
  "SET time leaves the clock running when the time is the same": {
    onRead: "TEXT '000000'; SET time",
    screen: "CLOCK time; DRAW 0,0",
    steps: ["wait 600, read", { shows: "Time not" }, "wait 400", { shows: "00:00:01" }],
  },
  "SET filter takes a number below 99": {
    variables: settings(),
    globals: [[5, 52]],
    results: [
      ["SYSTEM filter", "5+"],
      ["TEXT '98'; SET filter; SYSTEM filter", "98+"],
      ["TEXT '99'; SET filter; TEXT ''; SET filter; TEXT '256'; SET filter; SYSTEM filter", "98+"],
      ["TEXT 'x'; SET filter; SYSTEM filter", "0+"],
    ],
  },
  "SET filterText changes the filter's global, if that is a variable": {
    variables: settings(),
    globals: [
      [5, 52],
      [6, "\x004"],
    ],
    results: [
      ["TEXT 'Moor'; SET filterText; GLOBAL 5", "Moor+"],
      ["TEXT '6'; SET filter; TEXT 'no'; SET filterText; GLOBAL 6", "4+"],
      ["TEXT '7'; SET filter; TEXT 'no'; SET filterText; GLOBAL 5", "Moor+"],
    ],
  },
  ...each(
    "SINK switchedOn is",
    { "Bluetooth first": ["bluetooth", "rs232"], "RS232 next": ["rs232", "gsm"], "USB last": ["usb", "gsm"] } as const,
    ([line, other]) => ({
      variables: settings({ [other]: "1", ...(line === "usb" ? {} : { [line]: "1" }) }),
      onRead: "SINK switchedOn; SEND 'x'",
      steps: ["read", { [line]: "x", [other]: "" }],
    }),
  ),
  "the sink outlasts a run, and starts as USB": {
    variables: settings({ gsm: "1" }),
    onRead: "SEND 'x'; SINK gsm",
    steps: ["read, read", { usb: "x", gsm: "x" }, "power-on, enter, read", { usb: "x", gsm: "" }],
  },
  "PRINTER switches RS232 on until the run ends": {
    onRead: "SEND 'a'; PRINTER 91; SEND 'b'",
    steps: ["read, read", { usb: "a", rs232: "bb" }],
  },
  "EMIT sends a code page's bytes as they are": { charset: 0, results: [["TEXT '\xa3\xff'", "\xa3\xff+"]] },
  "EMIT sends the image's own charset as UTF-8": {
    charset: 4,
    glyphs: [
      [1, 0x7f],
      [2, 0x80],
      [0x80, 0x7ff],
      [0x81, 0x800],
      [0xff, 0xffff],
    ],
    results: [["TEXT '\x01\x02 ~\x80\x81\xff'", `${Buffer.from("\x7f\x80 ~\u07ff\u0800\uffff").toString("latin1")}+`]],
  },
};

const awaiting = (mode: string): SpecifiedCase => ({
  variables: settings({ gsm: "1", rs232: "1" }),
  onRead: `again: AWAIT ${mode}; CALL @out; JUMP always @again`,
});

export const AWAITING: Cases = {
  "AWAIT ok takes OK, and keeps the last line that starts with a plus": {
    ...awaiting("ok"),
    steps: [
      "read",
      { lcd: (lcd) => lcd.popup("Please", "wait!") },
      hear("rs232", "OK\r"),
      ...replies("gsm", ["AT\r>\rOKAY\rO\r", ""], ["+A\r\n+B: 1\r\nx\rO\x1f\x7fK\n", "+B: 1+ "], ["OK\r", "+ "]),
      ...replies("gsm", [`+ ~${"x".repeat(30)}\rOK\r`, `+ ~${"x".repeat(27)}+ `]),
    ],
  },
  "AWAIT ends with the flag clear on an error": {
    ...awaiting("ok"),
    steps: [
      "read",
      ...replies(
        "gsm",
        ["ERRORS\r+CME ERRO\r+CXE ERROR\r", ""],
        ["ERROR\r", "+CXE ERROR- "],
        ["+CMS ERROR: 3\r", "+CMS ERROR: 3- "],
      ),
    ],
  },
  "AWAIT prompt takes a > at a line's start, and OK is then a failure": {
    ...awaiting("prompt"),
    steps: ["read", ...replies("gsm", ["a>\r=", ""], ["\r>", "+ "], ["OK\r", "- "])],
  },
  "AWAIT gives up after 30 seconds or on Back Space, and ignores Read": {
    ...awaiting("ok"),
    warnings: { w_WAIT: ["Wait", 0] },
    steps: [
      "read, wait 29999, read, enter",
      { usb: "", lcd: (lcd) => lcd },
      "wait 1",
      { usb: "- " },
      "back",
      { usb: "- " },
    ],
  },
};
