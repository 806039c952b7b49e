// Which routine gets a tag, the antenna, and scales.
import { type Cases, hear, type SpecifiedCase, type Step, tag } from "../kit/case.js";
import { each, names, replies, SCAN, settings, TAG_DIGITS, TAG_HEX, tagHex } from "../samples.js";

const ROUTINES = ["hook", "field", "first", "second"].map((name) => `${name}: SEND '${name} '`).join("; RETURN;");
const hooked = (hook: string, screen = "", more: SpecifiedCase = {}): SpecifiedCase => ({
  menu: `ON screen @screen; ON ${hook} @hook`,
  screen,
  routines: ROUTINES,
  ...more,
});
const FIELDS = "INPUT 0,0 field @field; INPUT 0,15 tagField @field";
const SCREEN_FIELDS = `${FIELDS}; INPUT 0,30 screenTagField @first; INPUT 0,45 screenTagField @second`;
const [ONE, OTHER] = [tag(tagHex(1)), tag(tagHex(2))];

export const TAGS: Cases = {
  "a tag runs the first steps with its digits, and then the routine": hooked("readTag", "", {
    firstForTag: "CALL @out",
    steps: [...SCAN, { usb: `${TAG_DIGITS}+ hook `, antenna: false }],
  }),
  "a tag field under the cursor comes before the hook": hooked("readTag", FIELDS, {
    steps: [...SCAN, "up", ...SCAN, { usb: "hook field " }],
  }),
  "the first screenTagField comes before the hook": hooked("readTags", SCREEN_FIELDS, {
    steps: [...SCAN, "down", ...SCAN, { usb: "first second ", antenna: false }],
  }),
  "the last read hook counts": hooked("readTag", "", {
    menu: "ON readTag @first; ON readKey @second",
    steps: ["read", { usb: "second ", antenna: false }],
  }),
  "a search lasts 2 seconds": hooked("readTag", "", {
    steps: [
      "read",
      { antenna: true, signals: "green", lcd: (lcd) => lcd.popup("Reading transp.") },
      "wait 1999",
      { antenna: true, signals: "none" },
      "wait 1",
      { antenna: false, signals: "red beeper", shows: "No Tag" },
    ],
  }),
  "a key stops a search": hooked("readTag", "", {
    steps: ["read, up", { antenna: false, signals: "none" }, ONE, { usb: "" }],
  }),
  "a tag without country and number is ignored": hooked("readTag", "", {
    steps: [
      "read",
      tag("FFFF000000000000", true),
      { usb: "", antenna: true },
      tag("0000010000000000"),
      { usb: "hook " },
    ],
  }),
  "Read switches continuous reading on and off": hooked("readTags", "", {
    steps: [
      "read",
      { antenna: true, signals: "green" },
      "wait 9000, up",
      ONE,
      "read",
      { usb: "hook ", antenna: false, signals: "none" },
      "read",
      ONE,
      { usb: "hook " },
      "back, enter",
      { antenna: false },
    ],
  }),
  "a tag counts again once it has been away for 2 seconds": hooked("readTag", "LISTEN", {
    steps: [
      "read",
      { hides: "Reading" },
      ONE,
      "wait 1999",
      ONE,
      "wait 1999",
      ONE,
      { usb: "hook " },
      "wait 2000",
      ONE,
      OTHER,
      ONE,
      { usb: "hook hook hook " },
      "back, enter",
      ONE,
      { usb: "hook " },
    ],
  }),
  "a search takes the tag last read, even in continuous reading": hooked("readTags", FIELDS, {
    steps: ["read", ONE, "up, read", ONE, ONE, { usb: "hook field ", antenna: true }],
  }),
  "a tag on a listening screen without a routine runs only the first steps": hooked("readKey", "LISTEN", {
    firstForTag: "SEND 'first steps'",
    steps: [ONE, { usb: "first steps" }],
  }),
  "a tag clears the notices": hooked("readTag", "LISTEN", {
    steps: [{ kind: "battery", state: 1 }, ONE, { hides: "battery" }],
  }),
  "Read and tags do nothing while a modem is awaited": hooked("readTag", "LISTEN", {
    menu: "ON screen @screen; ON readTags @hook; AWAIT ok",
    steps: ["wait 500, read", ONE, { usb: "", signals: "none", shows: "wait!" }],
  }),
  ...each("an entry is dropped by", { "a tag": "readTag", "the readKey hook": "readKey" }, (hook) =>
    hooked(hook, "INPUT 0,0 field @read", {
      onRead: "TYPE mask '$' 0; SEND 'wrong'",
      steps: [
        "enter",
        ...SCAN,
        { usb: "hook ", hides: "NOT STORED" },
        "5",
        ...SCAN,
        { usb: "hook ", shows: "NOT STORED" },
      ],
    }),
  ),
  "a changed choice is dropped with a warning": hooked("readKey", "INPUT 0,0 field @read", {
    globals: [[1, "a"]],
    onRead: "CHOOSE ''",
    steps: ["enter, up, read", { shows: "NOT STORED" }],
  }),
};

/** Read puts the cursor on the scale's field. Its routine sends the weight, and is refused, so that more are wanted. */
const scale = (role: string, steps: Step[], more: SpecifiedCase = {}): SpecifiedCase => ({
  variables: settings({ rs232: "1", gsm: "1" }),
  screen: `INPUT 0,0 field @entry; INPUT 0,20 ${role} @weight; INPUT 0,40 lineScale @entry`,
  routines: "entry: TYPE mask '$' 0; RETURN; weight: CALL @out; CONTAINS '777'; RETURN if; ABORT",
  steps: ["read", ...steps],
  ...more,
});
const lines = (...pairs: [string, string][]): Step[] =>
  replies("rs232", ...pairs.map(([line, weight]): [string, string] => [line, weight && `${weight}+ `]));

export const SCALES: Cases = {
  "a requestScale asks, and takes a number in brackets": scale("requestScale", [
    { rs232: "{RW}" },
    ...lines(["[102.5]", "102.5"], ["x[1[  0048,00 ]", "48"], ["[0.10]", "0.10"], ["[7.01]\r\n", "7.01"]),
    ...lines(["5]", ""], ["[]", ""], ["[5x]", ""], ["[5.]", ""], ["[-5]", ""], ["[5\r", ""], ["[ U5]", ""]),
    { rs232: "" },
  ]),
  "a weight has the program's decimal point": scale("requestScale", lines(["[1.5]", "1,5"]), { decimalPoint: "," }),
  "an unstable reply is followed by a request 500 ms later": scale("requestScale", [
    hear("rs232", "[U102.5]"),
    "wait 499",
    { rs232: "{RW}", usb: "" },
    "wait 1",
    { rs232: "{RW}" },
    hear("rs232", "[U1][777]"),
    "wait 500",
    { rs232: "", usb: "777+ " },
  ]),
  "a request is not repeated once the cursor or the user has left": scale("requestScale", [
    hear("rs232", "[U1]"),
    "down, up, wait 500",
    { rs232: "{RW}{RW}" },
    hear("rs232", "[U1]"),
    "back, wait 500",
    hear("rs232", "[5]"),
    { rs232: "", usb: "" },
  ]),
  "a request is not repeated in a menu": scale("requestScale", [], {
    menu: "ITEM 'One' @macro",
    routines: "macro: ON screen @screen; RETURN; entry: weight: RETURN",
    steps: ["enter, up", hear("rs232", "[U1]"), "back, wait 500", { rs232: "{RW}", shows: "One" }],
  }),
  "a lineScale takes a line's only number": scale("lineScale", [
    ...lines(
      ["ST,GS,+ 0045.50kg\r", "45.50"],
      ["12\n", "12"],
      ["\x0213\x03", "13"],
      ["[14]", "14"],
      ["a-b 15, Buzz\r", "15"],
      ["16 . ZU\r", "16"],
      ["1[7\r", ""],
    ),
    ...lines(["1 2\r", ""], ["-5\r", ""], ["-  5\r", ""], [".5\r", ""], ["5.\r", ""], ["1.5.\r", ""], ["kg\r", ""]),
    "wait 600",
    { rs232: "" },
  ]),
  "a lineScale takes ? and a word that starts with U as unstable": scale("lineScale", [
    ...lines(
      ["5?\r", ""],
      ["US,5\r", ""],
      ["5 u\r", ""],
      ["5U\r", ""],
      ["@u5\r", ""],
      ["{u5\r", ""],
      ["au5\r", "5"],
      ["T t 6\r", "6"],
    ),
    "wait 600",
    { rs232: "" },
  ]),
  "a control character spoils a line, apart from a tab": scale("lineScale", [
    ...lines(
      ["\t5 ~\r", "5"],
      ["5\x1f\r", ""],
      ["\x005\r", ""],
      ["5\x7f\r", ""],
      ["\xb55\r", ""],
      ["\x086\r", ""],
      ["6\r", "6"],
    ),
  ]),
  "a line may have 48 bytes": scale("lineScale", lines([`${"5".padStart(48)}\r`, "5"], [`${"5".padEnd(49)}\r`, ""])),
  "a line that was begun before the cursor arrived is spoiled": scale("lineScale", [
    hear("rs232", "1"),
    "read",
    ...lines(["02\r", ""], ["103\r", "103"]),
  ]),
  "one weight is taken for each arrival": scale("lineScale", [
    ...lines(["777\r", "777"], ["5\r", ""]),
    "down, up",
    ...lines(["6\r", "6"]),
  ]),
  "only RS232 carries weights, and only to a scale's field": scale("lineScale", [
    hear("gsm", "5\r"),
    hear("usb", "5\r"),
    "down",
    ...lines(["5\r", ""]),
  ]),
  "a weight is not taken while a dialog is open": scale("lineScale", [
    "up, enter",
    ...lines(["5\r", ""]),
    { shows: "_", hides: "5" },
  ]),
  "a scale's field warns if RS232 is off": scale("requestScale", [{ shows: "RS232 is closed", rs232: "" }], {
    variables: "",
  }),
  "the cursor arrives again at each record key": scale("requestScale", ["up long", { rs232: "{RW}{RW}" }], {
    table: names("a"),
  }),
  "a tag's run puts the cursor on the scale, unless it was refused": scale(
    "requestScale",
    [tag(TAG_HEX), { rs232: "" }, "read", ONE, { rs232: "{RW}" }],
    {
      menu: "ON screen @screen; ON readTag @read",
      onRead: "CONTAINS '354'; RETURN unless; ABORT",
    },
  ),
  "a reply that has no effect does not keep the reader awake": scale(
    "requestScale",
    [hear("rs232", "[U1]"), "down, wait 30000", hear("rs232", "[5]"), "wait 30000", { shows: "See you" }],
    { variables: settings({ rs232: "1", sleep: "1" }) },
  ),
  "an unstable reply does not keep the reader awake": scale(
    "requestScale",
    ["wait 30000", hear("rs232", "[U1]"), "wait 30000", { shows: "See you" }],
    { variables: settings({ rs232: "1", sleep: "1" }) },
  ),
};
