// The reader's modes, its timers, and what keys do in a macro.
import type { KeyAction } from "../../../image/program/keys.js";
import { range } from "../kit/bytes.js";
import { type Cases, type Expectation, hear, type SpecifiedCase, type Step, tag } from "../kit/case.js";
import { each, farm, NULLABLE, names, SCAN, settings, TAG_HEX, text } from "../samples.js";

const START = "LABEL 0,0 'Start'";
const AT_START: Expectation = { lcd: (lcd) => lcd.text(0, 0, "Start") };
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
const battery = (state: number): Step => ({ kind: "battery", state });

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

/** Fields 0 and 3, an icon and a confirming icon, each of which sends its number when it is used. */
const WIDGETS: SpecifiedCase = {
  screen: "INPUT 0,0 field @w0; BUTTON icon 0,20 add @w1; BUTTON confirm 20,20 confirm @w2; INPUT 0,40 lineScale @w3",
  routines: range(4)
    .map((at) => `w${at}: SEND '${at}'`)
    .join("; RETURN;"),
  variables: settings({ rs232: "1" }),
};
const moving = (action: KeyAction | number, usb: string, given = WIDGETS): SpecifiedCase => ({
  ...given,
  keys: { 2: [action] },
  steps: [Array(usb.length).fill("up, enter").join(", "), { usb }],
});
const EDITING: SpecifiedCase = {
  table: { columns: [text(1), text(1, { rules: NULLABLE }), text(1, { rules: 0x40 })], rows: [["a", "b", "c"], ["d"]] },
  setUp: "MOVE first table",
  screen: "EDIT 0,0 0; EDIT 0,20 1; EDIT 0,40 2",
  onRead: "FIELD 0; EMIT; FIELD 1; EMIT; FIELD 2; EMIT",
};

export const KEYS: Cases = {
  "Next_Element wraps round the widgets": moving("Next_Element", "12301"),
  "Prev_Element wraps round the widgets": moving("Prev_Element", "32103"),
  "Next_Element Jump_Icon passes over plain icons": moving("Next_Element Jump_Icon", "2302"),
  "Prev_Element Jump_Icon passes over plain icons": moving("Prev_Element Jump_Icon", "3203"),
  ...each("the cursor stays for", { "an action out of range": 24, "an editing action": 15 }, (action) =>
    moving(action, "00"),
  ),
  "Jump_Icon stays where there are only icons": moving("Next_Element Jump_Icon", "00", {
    ...WIDGETS,
    screen: "BUTTON icon 0,0 add @w0; BUTTON icon 20,0 add @w1",
  }),
  "only the first 64 widgets count": {
    ...WIDGETS,
    screen: `INPUT 0,0 field @w0; ${"BUTTON icon 0,20 add @w1;".repeat(62)} INPUT 0,40 field @w2; INPUT 0,50 field @w3`,
    keys: { 2: ["Next_Element Jump_Icon"] },
    steps: ["down, enter, up, enter, up, enter", { usb: "202" }],
  },
  "CURSOR moves the cursor, over icons too": {
    ...WIDGETS,
    onRead: "CURSOR next; CURSOR next; CURSOR previous",
    screen: WIDGETS.screen?.replace("lineScale", "field"),
    steps: ["read, enter", { usb: "1" }],
  },
  "a field takes Enter_Edit, and an icon Activ_Icon": {
    ...WIDGETS,
    keys: { 1: ["None", "None", "Activ_Icon"], 7: ["Activ_Icon"] },
    steps: ["power long, enter long, 5, up, 5, power long", { usb: "01" }],
  },
  "a long digit has a slot of its own": {
    ...WIDGETS,
    keys: { 11: ["Next_Element"] },
    steps: ["9 long, enter", { usb: "1" }],
  },
  "another screen starts with the cursor at 0": {
    ...WIDGETS,
    setUp: "ON screen @screen",
    steps: ["up, power, enter", { usb: "0" }],
  },
  "a field's routine starts with the flag clear": {
    screen: "TEXT 'a'; INPUT 0,0 field @out",
    steps: ["enter", { usb: "- " }],
  },
  "EDIT prompts for its column, and stores an entry": {
    ...EDITING,
    steps: [
      "7, enter, read",
      { usb: "7bc" },
      "up, enter",
      { shows: "NOT editable" },
      "up, enter, power, enter",
      { shows: "not null" },
    ],
  },
  ...each(
    "an entry is answered by",
    {
      "Next_Element, which then acts": ["Next_Element", "7bc", 1],
      "Prev_Record, which then acts": ["Prev_Record", "d", 0],
    } as const,
    ([action, usb, row]) => ({
      ...EDITING,
      keys: { 2: ["None", action] },
      steps: [
        "7, up, read",
        { usb, lcd: (lcd) => [...usb].map((value, at) => lcd.text(0, 20 * at, value).cursor(0, 20 * row, 3)) },
      ],
    }),
  ),
  "a refused entry keeps the cursor": {
    ...EDITING,
    keys: { 2: ["None", "Next_Element"] },
    steps: ["down, enter, power, up, 7, enter, read", { usb: "ab7" }],
  },
  "an entry that waits again keeps the cursor": {
    screen: "INPUT 0,0 field @read; INPUT 0,20 field @out",
    onRead: "SEND 'first'; TYPE mask '$' 0; TYPE mask '$' 0",
    keys: { 2: ["None", "Next_Element"] },
    steps: ["enter, up, enter, enter", { usb: "firstfirst" }],
  },
  "other navigation does not answer an entry": {
    ...EDITING,
    keys: { 2: ["None", "Prev_Screen"], 4: ["None", "Enter_Edit Select"] },
    steps: ["7, up, down, back long, read", { usb: "abc" }],
  },
  "the record keys do nothing in an empty view": {
    table: names(""),
    screen: "COUNT place table; DRAW 0,0",
    steps: ["up long, down long", { shows: "0" }],
  },
  "a refused leave hook keeps the macro": {
    start: START,
    table: names("a"),
    setUp: "ON leave @leave; TEXT 'a'; SEEK exact 0",
    screen: "LISTEN",
    routines: "leave: RECALL 0; RETURN if; TEXT 'x'; KEEP 0; ABORT",
    steps: ["back", { antenna: true }, "back", { ...AT_START, antenna: false }],
  },
  "leaving removes the draft": {
    table: names(""),
    onRead: "INSERT table; DRAFT table",
    steps: ["read, back", { shows: "not stored", root: { live: 0 } }],
  },
};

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
