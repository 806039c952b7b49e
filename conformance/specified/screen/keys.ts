// What keys do in a macro.

import type { KeyAction } from "../../../image/program/keys.js";
import { range } from "../kit/bytes.js";
import type { Cases, SpecifiedCase } from "../kit/case.js";
import { each, NULLABLE, names, settings, text } from "../samples.js";
import { AT_START, START } from "./events.js";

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
