// How a program's bytes are read and verified, and its variables.
import { bytesOf, range, textOf } from "../kit/bytes.js";
import { type Cases, hear, type SpecifiedCase } from "../kit/case.js";
import { entry, number, type ProgramPlan } from "../kit/program.js";
import type { ColumnPlan } from "../kit/slots.js";
import { accepted, DATE, each, failsOnRead, names, PEN, refusedAs, settings, text } from "../samples.js";

const invalid = (given: SpecifiedCase): SpecifiedCase => refusedAs("invalid", given);
const [RETURN, CALL, JUMP, TEXT, FIELD, GLOBAL, SYSTEM, VARIABLE, WARNING_TEXT, RECALL] = [
  0, 1, 2, 4, 5, 6, 7, 9, 10, 11,
];
const [COUNT, CONVERT, SINK, EMIT, DRAW, PICTURE, INPUT, ON] = [12, 16, 38, 40, 44, 49, 50, 54];

/** Read runs these bytes, which follow all other code. */
const running = (...code: number[]): ProgramPlan => ({ onRead: "CALL @raw", moreCode: [...code, RETURN] });
const column = (plan: ColumnPlan): SpecifiedCase => ({ table: { columns: [plan] } });
const entries = (count: number, body: number[]): number[] => range(count).flatMap((key) => entry(key, body));

export const BYTES: Cases = {
  "a text may refer to an earlier one": {
    ...running(TEXT, 2, ...bytesOf("ab"), TEXT, 0xe0, 4, EMIT),
    steps: ["read", { usb: "ab" }],
  },
  "a text may refer back over more than 255 bytes": {
    ...running(TEXT, 1, 65, TEXT, 223, ...Array(223).fill(66), TEXT, 60, ...Array(60).fill(67), TEXT, 0xe1, 34, EMIT),
    steps: ["read", { usb: "A" }],
  },
  "a number may have three bytes": {
    ...running(VARIABLE, 0x81, 0x80, 0, 1, EMIT),
    variables: "\0k",
    steps: ["read", { usb: "k" }],
  },
  "characters are cut to their limit, and then zeros are dropped": {
    globals: [[1, `\0${"g".repeat(24)}`]],
    warnings: { w_WAIT: [`\0${"w".repeat(30)}`, 2] },
    results: [
      [`TEXT '\0${"t".repeat(48)}'`, `${"t".repeat(47)}+`],
      ["GLOBAL 1", `${"g".repeat(22)}+`],
      ["WARNING_TEXT w_WAIT", `${"w".repeat(29)}+`],
      ["TEXT 'ab'; MASK '&\0-&' 0", "a-b+"],
      ["SEND '\0'; TEXT ''", "\0-"],
    ],
  },
  "the first entry with a key counts": {
    variables: settings({ name: "kept" }),
    globals: [
      [3, 8],
      [3, "second"],
      [4, "first"],
      [4, 8],
    ],
    results: [
      ["GLOBAL 3", "kept+"],
      ["GLOBAL 4", "first+"],
    ],
  },
  "an option has as many characters as are left": {
    results: [
      ["TEXT '1'; OPTION '\x0ca\x1abc'", "bc+"],
      ["TEXT '22'; OPTION '\xffz'", "z+"],
    ],
  },
  "the formats and the decimal point are the program's own": {
    dateFormat: "yy.mm.dd",
    timeFormat: "hhmm",
    decimalPoint: ",",
    table: { columns: [text(3, { decimals: 2, mask: "#.##" })], rows: [["105"]] },
    results: [
      ["CLOCK date", "26.01.01+"],
      ["CLOCK time", "0000+"],
      ["MOVE first table; FIELD 0", "1,05+"],
    ],
  },
  "the flag that synchronizes the antenna leaves the charset alone": {
    charset: 9,
    screen: "LABEL 0,0 '\xc6'; LISTEN",
    steps: [
      {
        antenna: true,
        setup: "\0\0\0\0\0\0\x01",
        lcd: (lcd) => Object.assign(lcd, { codePage: 1 }).text(0, 0, "\xc6"),
      },
    ],
  },
};

export const VERIFYING: Cases = {
  "a program may reach every limit of its lists": accepted({
    dateFormat: "d".repeat(24),
    timeFormat: "h".repeat(24),
    allowance: 4096,
    table: {
      columns: [text(2, { decimals: 1, mask: "#".repeat(48) }), { type: "O", width: 1, mask: "\0".repeat(60) }],
    },
    raw: {
      globals: entries(127, []),
      messages: entry(0, [0, 0]),
      warnings: entry(0, [0, 0]),
      keys: entry(0, [0, 0, 0]),
    },
  }),
  "operands may reach their limits": accepted({
    table: names(""),
    moreCode: [
      ...[RECALL, 25, GLOBAL, 99, FIELD + 64, 0, WARNING_TEXT, 49, SYSTEM, 8, CONVERT, 6, SINK, 5, COUNT + 192, 1],
      ...[DRAW, 0xff, 0xfd, PICTURE, 0, 0, 12, INPUT, 0, 0, 6, 0, ON, 5, 0, JUMP + 128, 4, RETURN],
    ],
  }),
  "a program may have 255 glyphs": accepted({ charset: 4, raw: { glyphs: Array(255 * 27).fill(0xff) } }),
  ...each(
    "a program is invalid with",
    {
      "charset 5": { charset: 5 },
      "a wrong count of the table's columns": { table: names(""), raw: { columnCount: [0] } },
      "a decimal point of 0": { decimalPoint: "\0" },
      "a date format of 25 bytes": { dateFormat: "d".repeat(25) },
      "a time format of 25 bytes": { timeFormat: "h".repeat(25) },
      "an allowance of 4,097": { allowance: 4097 },
      "a number of four bytes": { raw: { entryPoints: [0x80, 0x80, 0x80, 0, 0, 0] } },
      "a start screen outside the code": { raw: { entryPoints: [...number(900), 0, 0] } },
      "first steps for a tag outside the code": { raw: { entryPoints: [0, 0, ...number(900)] } },
      "code that runs past the program's end": { alter: (bytes) => bytes.slice(0, -1) },
      "fewer columns than the store": { table: names(""), raw: { columns: [] } },
      "more columns than the store": { raw: { columns: entry(5, []) } },
      "column type 10": column({ type: "?", width: 1 }),
      "a tag column of 7 bytes": column({ type: "H", width: 7, kind: 0 }),
      "a date of 2 bytes": column({ ...DATE, width: 2 }),
      "a time of 1 byte": column({ type: "T", width: 1 }),
      "an option of 3 bytes": column({ type: "O", width: 3 }),
      "a global's number of 2 bytes in the log": { log: { columns: [{ ...PEN, width: 2 }, PEN] } },
      "as many decimal places as bytes": column({ type: "Z", width: 2, decimals: 2 }),
      "a mask of 49 bytes": column(text(1, { mask: "&".repeat(49) })),
      "128 globals": { raw: { globals: entries(128, []) } },
      "an entry that runs past its section": { raw: { globals: [0, 2, 65] } },
      "a variable's offset of one byte": { raw: { globals: entry(128, [0]) } },
      "a message without its flags": { raw: { messages: entry(0, [2]) } },
      "a warning without its flags": { raw: { warnings: entry(0, [2]) } },
      "a key with two actions": { raw: { keys: entry(0, [0, 0]) } },
      "a glyph that is cut short": { raw: { glyphs: Array(26).fill(1) } },
      "256 glyphs": { raw: { glyphs: Array(256 * 27).fill(0xff) } },
    } as Cases,
    invalid,
  ),
  ...each(
    "code is invalid with",
    {
      "an instruction that is cut short": [GLOBAL],
      "a mode that its instruction lacks": [RETURN + 192],
      "slot 26": [RECALL, 26],
      "global 100": [GLOBAL, 100],
      "a column that the store lacks": [FIELD, 0],
      "warning 50": [WARNING_TEXT, 50],
      "table 2": [COUNT, 2],
      "sink 6": [SINK, 6],
      "icon 13": [PICTURE, 0, 0, 13],
      "role 7": [INPUT, 0, 0, 7, 0],
      "font 6": [DRAW, 0, 6],
      "an address past its end": [CALL, ...number(900)],
      "a jump to its very end": [JUMP, 4],
      "a jump to before its start": [JUMP, ...number(1801)],
      "a text that runs past its end": [TEXT, 2, 65],
      "a text that refers to before the program": [TEXT, 0xff, 0xff],
      "a text that refers to a reference": [TEXT, 1, 65, TEXT, 0xe0, 3, TEXT, 0xe0, 3],
      "a text that refers to one that overlaps it": [TEXT, 1, 2, TEXT, 0xe0, 2],
    },
    (moreCode) => invalid({ moreCode }),
  ),
  "a jump into the middle of an instruction is checked again": failsOnRead(
    "invalid",
    running(JUMP, 8, TEXT, 2, GLOBAL, 100),
  ),
  "running past the code's end is invalid": failsOnRead("invalid", { onRead: "CALL @raw", moreCode: [EMIT] }),
  "instruction 63 is invalid": invalid({ moreCode: [63] }),
};

const onEachLine = "SINK usb; SEND 'u'; SINK rs232; SEND 'r'; SINK bluetooth; SEND 'b'; SINK gsm; SEND 'g'";

export const VARIABLES: Cases = {
  "a variable holds text padded with zeros": {
    variables: settings(),
    results: [
      ["TEXT 'abcd'; SET_VARIABLE 60 4; TEXT 'xy'; SET_VARIABLE 60 3; VARIABLE 60 4", "xy+"],
      ["VARIABLE 63 1", "d+"],
      ["TEXT 'last'; SET_VARIABLE 78 2; VARIABLE 78 2", "la+"],
    ],
  },
  "a variable must lie wholly in the block, and have 1 to 48 bytes": {
    variables: settings().slice(0, 51) + "v".repeat(60),
    results: [
      ["VARIABLE 63 48", `${"v".repeat(48)}+`],
      ...["64 48", "51 49", "51 0", "111 1", "65535 52", "65587 1"].map((place): [string, string] => [
        `TEXT 'x'; SET_VARIABLE ${place}; VARIABLE ${place}`,
        "-",
      ]),
    ],
    steps: [{ isUnwritten: true }],
  },
  "a line is off while its setting is empty, and its bytes are lost": {
    onRead: onEachLine,
    steps: ["read", { usb: "u", rs232: "", bluetooth: "", gsm: "" }],
  },
  ...each("a setting switches on", { RS232: "rs232", Bluetooth: "bluetooth", GSM: "gsm" } as const, (line) => ({
    variables: settings({ [line]: "0" }),
    onRead: onEachLine,
    steps: ["read", { rs232: "", bluetooth: "", gsm: "", [line]: line[0] }],
  })),
  "a changed setting takes effect at once": {
    variables: settings({ gsm: "1" }),
    onRead: `TEXT '1'; SET_VARIABLE 0 1; SET_VARIABLE 6 1; TEXT ''; SET_VARIABLE 5 1; ${onEachLine}; ABORT`,
    steps: ["read", { rs232: "r", bluetooth: "b", gsm: "", root: { sequence: 3 } }, hear("gsm", "lost")],
  },
  ...each(
    "RS232 takes its format from the low bits of its settings,",
    {
      "such as 7E2 at 19,200 baud": ["2201", 0x92],
      "such as 6O1 at 57,600 baud": ["5110", 0x2d],
      "with parity 3 as 2": ["9432", 0x41],
    } as const,
    ([speed, format]) => ({ variables: settings({ rs232: "1", speed }), steps: [{ setup: textOf([1, format]) }] }),
  ),
  "a changed format takes effect at once, and PRINTER's only until the run ends": {
    variables: settings({ rs232: "1", gsm: "1" }),
    onRead: "TEXT '4'; SET_VARIABLE 1 1; PRINTER 1",
    steps: [{ setup: "\x01\x5f\0\0\x01\x5f" }, "read", { setup: "\x01\x5c\0\0\x01\x5f" }],
  },
  "Bluetooth is set up at power-on, and only while it is on": {
    variables: settings({ bluetooth: "1", auto: "1", name: "Yard reader14321", address: "0123456789AB" }),
    onRead: "TEXT ''; SET_VARIABLE 6 1; SET_VARIABLE 8 12",
    steps: [
      { setup: "\0\0\x01\x5f\0\0\0Yard reader14321\x010123456789AB" },
      "read",
      { setup: "\0\0\0\0\0\0\0Yard reader14321\x010123456789AB" },
    ],
  },
  ...each(
    "a change at offset",
    { "6 sets Bluetooth up": 6, "35 sets Bluetooth up": 35, "36 does not set Bluetooth up": 36 },
    (offset) => ({
      variables: settings({ bluetooth: "1", auto: "2" }),
      onRead: `TEXT '111x'; SET_VARIABLE 5 4; TEXT '${offset === 6 ? 2 : ""}'; SET_VARIABLE ${offset} 1`,
      steps: ["read", { setup: `\0\0\x01\x5f\x01\x5f${offset < 36 ? "\0x".padEnd(17, "\0").concat("\x01") : ""}` }],
    }),
  ),
  "the loader sets Bluetooth up as a slave": {
    variables: settings({ auto: "1", address: "0123456789AB" }),
    fromStart: [
      "1, down, enter",
      { setup: "\x01\x5f" },
      "back, 1, up, enter",
      { setup: "\0\0\x01\x5f\0\0\0HHR3000\0\0\0\0\x001234" },
    ],
  },
  "a fault leaves RS232 and Bluetooth on in the usual format, and the modem off": {
    variables: settings({ rs232: "1", speed: "0000", gsm: "1" }),
    onRead: "RULE 0",
    steps: ["read", { fault: "invalid", setup: "\x01\x5f\x01\x5f" }],
  },
};
