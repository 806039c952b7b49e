// Typing, choosing, questions and picking. Each case sends its answer.
import type { KeyAction } from "../../../image/program/keys.js";
import { fromHex } from "../kit/bytes.js";
import type { Cases, SpecifiedCase, Step } from "../kit/case.js";
import { options } from "../kit/program.js";
import type { ColumnPlan } from "../kit/slots.js";
import {
  DATE,
  each,
  farm,
  NULLABLE,
  names,
  PEN,
  SEX,
  TAG,
  TAG_DIGITS,
  TAG_HEX,
  TIME,
  text,
  WEIGHT,
} from "../samples.js";

type Tries = [keys: string, answer: string][];

/** Read opens the dialog anew for each try, and Enter answers it. */
const answering = (listing: string, tries: Tries, more: SpecifiedCase = {}): SpecifiedCase => ({
  onRead: `${listing}; CALL @out`,
  steps: tries.flatMap(([keys, answer]): Step[] => [
    ["read", keys, "enter"].filter(Boolean).join(", "),
    { usb: answer && `${answer} ` },
  ]),
  ...more,
});
const typing = (mask: string, value: string, tries: Tries, decimals = 0, more: SpecifiedCase = {}): SpecifiedCase =>
  answering(`TEXT '${value}'; TYPE mask '${mask}' ${decimals}`, tries, more);

/** A long Up is First_Char, a long Down is Last_Char, and a long Enter is Put_Key. */
const ENDS: SpecifiedCase = { keys: { 3: ["None", "First_Char"], 5: ["None", "Last_Char"], 7: ["None", "Put_Key"] } };

/** Enter and the digit 5 open a field in this way. */
const opening = (action: KeyAction, listing: string, tries: Tries): SpecifiedCase => ({
  keys: { 2: [action], 10: [action, "Put_Key"] },
  screen: "INPUT 0,0 field @read",
  onRead: `${listing}; CALL @out`,
  steps: tries.flatMap(([keys, answer]): Step[] => [`${keys}, enter`, { usb: `${answer} ` }]),
});
const TYPE_12 = "TEXT '12'; TYPE mask '$$$$' 0";
const CHOOSE = `TEXT '1'; CHOOSE '${options("a", "b", "c")}'`;
const taps = (key: number, count: number): string => String(key).repeat(count);

export const TYPING: Cases = {
  "typing starts selected, so that a character replaces all": typing("$$$$", "123", [
    ["", "123+"],
    ["9", "9+"],
    ["98765", "9876+"],
    ["power", "-"],
  ]),
  "typing starts without the characters that their boxes cannot hold": typing("$0&#", "1x2yz", [["", "12yz+"]]),
  "Cancel_Edit ends the run": typing("$", "1", [["back long", ""]]),
  "the caret moves, and a character overwrites": typing(
    "$$$$",
    "123",
    [
      ["down, 9", "129+"],
      ["down, down, down, down, 9", "923+"],
      ["up, 9", "1239+"],
      ["up long, up, 9", "193+"],
      ["up long, down long, 9", "129+"],
      ["up, up, up, 9", "1239+"],
      ["enter long, up, 4 long", "123+"],
    ],
    0,
    ENDS,
  ),
  "Back_Space deletes before the caret": typing("$$$$", "123", [
    ["back, 9", "129+"],
    ["down, back, 9", "19+"],
    ["down, down, down, back", "123+"],
  ]),
  "an entry stays under 48 characters": typing("$".repeat(48), "1".repeat(46), [["up, 23", `${"1".repeat(46)}2+`]]),
  "decimals come by themselves, by Next_Char or by a long digit": typing(
    "##.##",
    "x.5",
    [
      ["", "x.5+"],
      ["12345", "12.34+"],
      ["1, up, 5", "1.5+"],
      ["1, 0 long, 0 long, 5, up", "1.5+"],
      ["3 long, 5", ".5+"],
      ["1, up long, enter long, 5", "15+"],
    ],
    2,
  ),
  "a # box takes the decimal point": typing("#$#", "111", [
    ["0 long, 1, 0 long", ".1.+"],
    ["1, up, 0 long, 2, up", "12.+"],
  ]),
  "letters lie as on a phone": typing("&&&&&&&&", "", [
    [[2, 3, 4, 5, 6, 7, 8, 9].map((key) => taps(key, 2)).join(""), "ADGJMPTW+"],
    [[taps(2, 4), taps(7, 5), taps(8, 4), taps(9, 5), taps(6, 5)].join(""), "CSVZm+"],
  ]),
  "a key goes round its characters, with the upper half": typing("&&", "", [
    [taps(2, 8), "\xc0+"],
    [taps(2, 12), "\xe0+"],
    [taps(2, 16), "2+"],
    [taps(9, 17), "\xff+"],
  ]),
  "0 has the space and + , - . /": typing("&", "", [
    [taps(0, 2), " +"],
    [taps(0, 3), "++"],
    [taps(0, 7), "/+"],
    [taps(0, 8), "0+"],
  ]),
  "1 has the other characters that have a Unicode number": typing("&", "", [
    [taps(1, 2), ":+"],
    [taps(1, 9), "[+"],
    [taps(1, 15), "{+"],
    [taps(1, 19), "\x80+"],
    [taps(1, 20), "\x82+"],
  ]),
  "the image's own charset offers only its glyphs beyond ASCII": typing(
    "&",
    "",
    [
      [taps(2, 8), "\xe4\xb8\x80+"],
      [taps(2, 9), "2+"],
    ],
    0,
    {
      charset: 4,
      glyphs: [[0xc1, 0x4e00]],
    },
  ),
  "tapping ends after a second, by Next_Char, and never starts in a digit box": typing("&&$$", "", [
    ["2, wait 999, 2, wait 1000, 2", "A2+"],
    ["2, up, 2, up, 33", "2233+"],
    ["23, down, down, 4, up, 5", "45+"],
  ]),
  "TYPE date and time put a box for each letter": {
    dateFormat: "d#yy",
    onRead: "CLOCK date; TYPE date '' 1; CALL @out; CLOCK time; TYPE time '' 1; CALL @out",
    steps: ["read", { lcd: (lcd) => lcd.entry(4, 27, "1#26", 4) }, "enter, 1234567, enter", { usb: "126+ 123456+ " }],
  },
  "Enter_Edit Select opens an entry selected": opening("Enter_Edit Select", TYPE_12, [["5, 7", "7+"]]),
  "Enter_Edit Put opens an entry unselected": opening("Enter_Edit Put", TYPE_12, [["5, 7", "127+"]]),
  "Enter_Edit Erase opens an entry empty": opening("Enter_Edit Erase", TYPE_12, [["5", "-"]]),
  "Enter_Edit Erase_Put types its key, if that is a digit": opening("Enter_Edit Erase_Put", TYPE_12, [
    ["0, 7", "07+"],
    ["up", "-"],
  ]),
  "an entry that follows a dialog answered by a digit starts with that digit": {
    table: names("a"),
    onRead: `PICK byView 0; ${TYPE_12}; CALL @out`,
    steps: ["read, 0, enter", { usb: "0+ " }, "read, enter, enter", { usb: "12+ " }],
  },
  "a short digit without an action puts no decimal point": typing("##.#", "", [["5", "-"]], 1, { keys: { 10: [] } }),
  "a decimal point and a digit do not take an entry past its limit": typing(
    "#".repeat(48),
    "1".repeat(47),
    [["down, up, 2", `${"1".repeat(47)}+`]],
    1,
  ),
  "a digit that does not fit starts no tapping": typing("&", "", [["2, wait 1000, 22", "2+"]]),
};

function prompting(
  mode: string,
  column: ColumnPlan,
  value: string,
  tries: Tries,
  more: SpecifiedCase = {},
): SpecifiedCase {
  return answering(`MOVE first table; TEXT 'A'; PROMPT ${mode} 0`, tries, {
    table: { columns: [column], rows: [[value]] },
    ...more,
  });
}
const NAMED: SpecifiedCase = {
  globals: [
    [4, "Hill"],
    [2, "Moor"],
  ],
  messages: [[7, ["Sold", 3]]],
};

export const CHOOSING: Cases = {
  "choosing starts at the value, and wraps": answering(
    CHOOSE,
    [
      ["", "1+"],
      ["up", "2+"],
      ["up, 7", "0+"],
      ["down", "0+"],
      ["down, down", "2+"],
      ["up long", "0+"],
      ["down long", "2+"],
      ["power", "-"],
      ["back", "-"],
      ["back, up", "0+"],
      ["back, down", "2+"],
    ],
    ENDS,
  ),
  "Enter_Edit Erase opens a choice at none": opening("Enter_Edit Erase", CHOOSE, [["5", "-"]]),
  "a value that is not in the list is no choice": answering(`TEXT '9'; CHOOSE '${options("a", "b")}'`, [
    ["", "-"],
    ["up", "0+"],
    ["down", "1+"],
  ]),
  "CHOOSE without options offers the globals": {
    globals: [
      [4, "Hill"],
      [2, 0],
    ],
    variables: "Moor".padEnd(23, "\0"),
    onRead: "TEXT '4'; CHOOSE ''; CALL @out",
    steps: [
      "read",
      { lcd: (lcd) => lcd.entry(4, 27, "Hill", 4) },
      "up",
      { lcd: (lcd) => lcd.entry(4, 27, "Moor", 4) },
      "enter",
      { usb: "2+ " },
    ],
  },
  "PROMPT chooses an O column's text": prompting("edit", SEX, "\x02", [["up", "Wether+"]]),
  "PROMPT chooses a G column's number among the globals": prompting("edit", PEN, "\x05", [["up", "2+"]], NAMED),
  "PROMPT chooses an M column's number among the messages": {
    ...prompting("edit", { type: "M", width: 1 }, "", [], NAMED),
    steps: ["read, up", { lcd: (lcd) => lcd.entry(4, 27, "Sold", 4) }, "enter", { usb: "7+ " }],
  },
  "PROMPT types a date into its format": prompting("edit", DATE, fromHex("0FD79F"), [
    ["", "31122027+"],
    ["123456789", "12345678+"],
  ]),
  "PROMPT types a time into its format": prompting("edit", TIME, "", [["1234567", "123456+"]]),
  "PROMPT types an R column into 23 digits": {
    ...prompting("edit", TAG, fromHex(TAG_HEX), []),
    steps: [
      "read, up, 1, enter",
      { usb: `${TAG_DIGITS}+ ` },
      "read, 22",
      { lcd: (lcd) => lcd.entry(4, 27, "22", 3, 2) },
    ],
  },
  "PROMPT types an H column into 16 characters": prompting("edit", { type: "H", width: 8 }, fromHex(TAG_HEX), [
    ["up, 1", `${TAG_HEX}+`],
    ["22", "A+"],
  ]),
  "PROMPT types a number with its decimal places": prompting("edit", WEIGHT, "0455", [
    ["", "45.5+"],
    ["1234", "123.4+"],
  ]),
  "PROMPT blank starts from nothing, even where a field is not editable": prompting(
    "blank",
    text(2, { rules: 0 }),
    "ab",
    [["", "-"]],
  ),
  "PROMPT part only checks that the field may be edited": prompting("part", text(2), "ab", [["", "A+"]]),
  "PROMPT ends the run for a filled field that is not editable": {
    ...prompting("part", text(2, { rules: NULLABLE }), "ab", []),
    steps: ["read", { usb: "", shows: "NOT editable" }],
  },
  ...each(
    "PROMPT nextOption gives",
    {
      "the first after none": ["", "Ewe+"],
      "the next": ["\x02", "Wether+"],
      "the first after the last": ["\x03", "Ewe+"],
    },
    ([value, next]) => prompting("nextOption", SEX, value, [["", next]]),
  ),
  "PROMPT nextOption gives nothing for another type": prompting("nextOption", text(2), "ab", [["", "-"]]),
  "a short Up or Down without an editing action chooses all the same": answering(
    CHOOSE,
    [
      ["up", "2+"],
      ["down", "0+"],
      ["up long, power", "1+"],
    ],
    { keys: { 0: [], 2: [], 4: [] } },
  ),
  "Up chooses nothing where it has another editing action": answering(CHOOSE, [["up", "-"]], {
    keys: { 2: ["None", "Clear_Field"] },
  }),
};

export const ASKING: Cases = {
  "a question starts at YES, and leaves A empty": answering("TEXT 'a'; WARN ask w_ON", [
    ["5", "+"],
    ["up", "-"],
    ["up, down", "+"],
    ["back", "-"],
  ]),
  "a question with no seconds is answered with yes at once": {
    warnings: { w_ON: ["On?", 0, 0, 5] },
    results: [["TEXT ''; WARN ask w_ON", "+"]],
    steps: [{ signals: "red", hides: "On?" }],
  },
  "picking goes through the view, or in its column's order": {
    ...farm(),
    onRead: "FILTER 1; PICK byView 0; FIELD 0; CALL @out; PICK byColumn 0; CALL @out; FIELD 0; CALL @out",
    steps: ["read, down, power, enter", { usb: "Bo+ " }, "up, enter", { usb: "+ Cid+ " }],
  },
  "a digit ends picking with the flag clear, and Back Space cancels": {
    ...farm(),
    onRead: "PICK byView 2; CALL @out; FIELD 2; CALL @out",
    steps: ["read, 0", { usb: "- - " }, "read, back", { usb: "", lcd: (lcd) => lcd }],
  },
  "picking from no records refuses": {
    table: names(""),
    onRead: "PICK byView 0; SEND 'wrong'",
    steps: ["read", { usb: "", lcd: (lcd) => lcd.popup("Value", "not find!") }],
  },
};
