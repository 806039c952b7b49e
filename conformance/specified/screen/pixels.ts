// The drawing instructions, and every pixel of what the VM draws by itself.
import { ICON_NAMES } from "../../../image/program/opcodes.js";
import { range } from "../kit/bytes.js";
import type { Cases, Expectation, SpecifiedCase } from "../kit/case.js";
import type { Painter } from "../kit/painter.js";
import type { NoticePlan } from "../kit/program.js";
import { each, names, settings, text } from "../samples.js";

type Paint = NonNullable<Expectation["lcd"]>;
const drawing = (screen: string, lcd: Paint, more: SpecifiedCase = {}): SpecifiedCase => ({
  screen,
  steps: [{ lcd }],
  ...more,
});
const dots = (list: string): [number, number][] =>
  list.split(" ").map((dot) => dot.split(",").map(Number) as [number, number]);
const ownCharset = (lcd: Painter): Painter => Object.assign(lcd, { leastLineHeight: 12 });
const SLANT = range(12).map((x) => (1 << x) | 1);
const GLYPHS: SpecifiedCase = {
  charset: 4,
  glyphs: [1, 0x80, 0x82, 0x90, 0xff].map((byte) => [byte, 0x4e00 + byte, SLANT.with(11, byte)]),
};
const glyph = (byte: number): number[] => SLANT.with(11, byte);

export const DRAWING: Cases = {
  "DRAW, LABEL and SHOW draw text from their place": drawing(
    "TEXT 'a'; DRAW 3,5,0; LABEL 20,9,5 'Wg'; SHOW 50,33,3 0; DRAW 90,1,1; LABEL 70,47,4 '~ !'",
    (lcd) =>
      lcd.text(3, 5, "a", 0).text(20, 9, "Wg", 5).text(50, 33, "[A]", 3).text(90, 1, "[A]", 1).text(70, 47, "~ !", 4),
    { table: names("A", { mask: "[&]" }), setUp: "MOVE first table" },
  ),
  "drawing only blackens, and is clipped": drawing(
    `RULE 3; LABEL 0,0 'Ox'; LABEL 2,1 'H'; LABEL 120,57,5 'MM'; LABEL 100,20,5 '${"W".repeat(48)}'; LABEL 40,30,5 '${"H\n".repeat(24)}'`,
    (lcd) =>
      lcd
        .fill([0, 3, 127, 3])
        .text(0, 0, "Ox")
        .text(2, 1, "H")
        .text(120, 57, "MM", 5)
        .text(100, 20, "WWWW", 5)
        .text(40, 30, "H", 5)
        .text(40, 48, "H", 5),
  ),
  "bytes without a character are blank cells": drawing("LABEL 0,0 '\x1f\x7f\x81x'", (lcd) => lcd.text(18, 0, "x")),
  ...each("the upper half is drawn in Windows", { 1250: 0, 1251: 1, 1252: 2, 1253: 3 }, (charset) =>
    drawing("LABEL 0,0 '\x80\xc8\xfe'", (lcd) => Object.assign(lcd, { codePage: charset }).text(0, 0, "\x80\xc8\xfe"), {
      charset,
    }),
  ),
  "the image's own glyphs are 12 pixels wide, in lines of at least 12": drawing(
    "LABEL 1,3,0 '\x01\x80\x81\x82\xe9\n\x90\xff'; LABEL 80,20,3 'a\n\x80'",
    (lcd) => {
      lcd
        .columns(1, 3, [...glyph(1), ...glyph(0x80)])
        .columns(29, 3, glyph(0x82))
        .text(41, 3, "\xe9", 0);
      lcd
        .columns(1, 15, [...glyph(0x90), ...glyph(0xff)])
        .text(80, 20, "a", 3)
        .columns(80, 33, glyph(0x80));
    },
    GLYPHS,
  ),
  "glyphs are not used with a code page": drawing("LABEL 0,0 '\x80'", (lcd) => lcd.text(0, 0, "\x80"), {
    ...GLYPHS,
    charset: 2,
  }),
  "LINE goes by Bresenham in every direction": drawing(
    "LINE line 0,0 4,2; LINE line 14,2 10,0; LINE line 20,4 22,0; LINE line 32,0 30,4; LINE line 40,9 40,9; LINE line 50,7 50,9; LINE line 127,63 125,63",
    (lcd) =>
      lcd.dots(
        ...dots(
          "0,0 1,1 2,1 3,2 4,2 14,2 13,1 12,1 11,0 10,0 20,4 21,3 21,2 22,1 22,0 32,0 31,1 31,2 30,3 30,4 40,9 50,7 50,8 50,9 127,63 126,63 125,63",
        ),
      ),
  ),
  "LINE box takes any two corners": drawing("LINE box 0,0 127,63; LINE box 30,20 10,7; LINE box 50,9 50,9", (lcd) =>
    lcd.outline([0, 0, 127, 63]).outline([10, 7, 30, 20]).dots([50, 9]),
  ),
  "RULE takes its row modulo 64": drawing("RULE 63; RULE 72", (lcd) => lcd.fill([0, 63, 127, 63]).fill([0, 8, 127, 8])),
  "PICTURE draws each icon": drawing(
    ICON_NAMES.map((name, at) => `PICTURE ${(at % 7) * 16},${at < 7 ? 3 : 30} ${name}`).join(";"),
    (lcd) => ICON_NAMES.map((name, at) => lcd.icon((at % 7) * 16, at < 7 ? 3 : 30, name)),
  ),
};

const saying = (words: string, lcd: Paint, more: SpecifiedCase = {}): SpecifiedCase => ({
  onRead: `TEXT '${words}'; SAY text`,
  steps: ["read", { lcd }],
  ...more,
});
const typing = (place: string, mask: string, value: string, keys: string, lcd: Paint, decimals = 0): SpecifiedCase => ({
  screen: `TEXT 'old'; INPUT ${place} field @edit`,
  routines: `edit: TEXT '${value}'; TYPE mask '${mask}' ${decimals}`,
  steps: [keys, { lcd }],
});
const menuOf = (labels: readonly string[]): string => labels.map((label) => `ITEM '${label}' @out`).join(";");
const asking = (question: NoticePlan, yes: string, lcd: Paint): SpecifiedCase => ({
  warnings: { w_ON: question, w_YES: [yes, 2] },
  onRead: "WARN ask w_ON",
  steps: ["read", { lcd }],
});
const LONG = "abcdefghijklmnopqrstuvwxyz";

export const PIXELS: Cases = {
  "the cursor outlines a field, which counts as at least 3 cells": {
    screen:
      "TEXT 'a'; INPUT 10,5 field @out; TEXT 'wider\nb'; INPUT 0,0 field @out; TEXT 'edge'; INPUT 110,58 field @out",
    steps: (
      [
        [8, 4, 29, 15],
        [-2, -1, 31, 20],
        [108, 57, 135, 68],
      ] as const
    ).flatMap((box) => [
      {
        lcd: (lcd: Painter) =>
          lcd
            .text(10, 5, "a")
            .text(0, 0, "wider")
            .text(0, 10, "b")
            .text(110, 58, "edge")
            .outline([...box]),
      },
      "up",
    ]),
  },
  "the cursor outlines an icon at 2 pixels": drawing("BUTTON icon 20,30 add @out", (lcd) =>
    lcd.icon(20, 30, "add").outline([18, 28, 33, 43]),
  ),
  "a selected entry replaces its field's text, and shows its mask": typing("20,30", "&-&/&", "ab", "enter", (lcd) =>
    lcd.entry(20, 30, "a-b _", 5),
  ),
  "the caret is at its box": typing("20,30", "$$-$$", "", "enter, 12", (lcd) => lcd.entry(20, 30, "12-__", 5, 3)),
  "a caret at the end takes a cell more": typing("20,30", "$$$", "", "enter, 123", (lcd) =>
    lcd.entry(20, 30, "123", 4, 3),
  ),
  "an entry with decimal places shows without its mask": typing(
    "20,30",
    "###.#",
    "",
    "enter, 1",
    (lcd) => lcd.entry(20, 30, "1", 3, 1),
    1,
  ),
  "an entry is moved left to end before x = 126": typing("109,30", "$$$", "", "enter", (lcd) =>
    lcd.entry(108, 30, "___", 3),
  ),
  "an entry starts at x = 2 at least": typing("1,0", "$", "", "enter", (lcd) => lcd.entry(2, 0, "_", 3)),
  "a wide entry drops characters before the caret": typing("50,9", "&".repeat(26), LONG, "enter", (lcd) =>
    lcd.entry(6, 9, LONG.slice(6), 20),
  ),
  "a wide entry keeps the characters after the caret": typing("50,9", "$".repeat(26), "", "enter, 1", (lcd) =>
    lcd.entry(2, 9, "_".repeat(25), 25, 0),
  ),
  "an entry of 124 pixels is not scrolled": typing("9,9,0", "&".repeat(31), `${LONG}ABCDE`, "enter", (lcd) =>
    lcd.window([0, 8, 127, 15]).text(2, 9, `${LONG}ABCDE`, 0).invert([1, 9, 126, 14]),
  ),
  "an entry without a field is at 4, 27, over the screen": {
    screen: "RULE 30; BUTTON icon 90,0 add @read",
    onRead: "TYPE mask '&' 0",
    steps: ["enter", { lcd: (lcd) => lcd.fill([0, 30, 127, 30]).icon(90, 0, "add").entry(4, 27, "_", 3) }],
  },
  "a popup breaks lines at a slash, and centres them": saying(
    "One/second line/",
    (lcd) => lcd.fill([9, 0, 9, 63]).popup("One", "second line", ""),
    {
      screen: "LINE line 9,0 9,63",
    },
  ),
  "a popup breaks a wide line at its last space": saying("a few words that are too", (lcd) =>
    lcd.popup("a few words that are", "too"),
  ),
  "a popup breaks a wide word where it must": saying(` ${LONG}`, (lcd) =>
    lcd.popup(` ${LONG.slice(0, 19)}`, LONG.slice(19)),
  ),
  "a popup leaves out the lines after the sixth": saying("1/2/3/4/5/6/7", (lcd) => lcd.popup(..."123456")),
  "a popup has 5 lines in the image's own charset": saying(
    "1/2/3/4/5/6",
    (lcd) => ownCharset(lcd).popup(..."12345"),
    GLYPHS,
  ),
  "a popup measures the image's own glyphs": saying(
    `${"\x80".repeat(10)}a`,
    (lcd) =>
      ownCharset(lcd)
        .popup("", "a")
        .columns(4, 20, Array(10).fill(glyph(0x80)).flat()),
    GLYPHS,
  ),
  ...each(
    "notices share a popup,",
    { "up to six lines": ["b/c/d", "Abcdxy"], "from which the oldest is left out first": ["b/c/d/e", "bcdexy"] },
    ([middle, lines]) => ({
      onRead: ["A", middle, "x/y"].map((words) => `TEXT '${words}'; SAY text`).join(";"),
      steps: ["read", { lcd: (lcd) => lcd.popup(...lines) }],
    }),
  ),
  "a question has its answers on a spare line": {
    onRead: "WARN ask w_ON",
    steps: [
      "read",
      { lcd: (lcd) => lcd.popup("Turn on.", "").text(23, 32, "YES").text(87, 32, "NOT").invert([21, 32, 42, 41]) },
      "down",
      { lcd: (lcd) => lcd.popup("Turn on.", "").text(23, 32, "YES").text(87, 32, "NOT").invert([85, 32, 106, 41]) },
    ],
  },
  "a long question keeps its spare line, and a wide answer starts at 0": asking(
    ["1/2/3/4/5/6", 2],
    "Yes, please",
    (lcd) =>
      lcd
        .popup(..."12345", "")
        .text(0, 52, "Yes, please")
        .text(87, 52, "NOT")
        .invert([-2, 52, 67, 61]),
  ),
  ...each("a menu of", { "5 items has one column": 5, "6 items has two": 6, "11 items shows 10": 11 }, (count) => {
    const labels = range(count).map((at) => `${at} is a long label`);
    const shown = labels.slice(0, 10).map((label) => label.slice(0, 12));
    return {
      menu: menuOf(labels),
      steps: [{ lcd: (lcd) => lcd.menu(shown, 0) }, "up", { lcd: (lcd) => lcd.menu(shown, shown.length - 1) }],
    };
  }),
  "a menu's rows are full in the image's own charset": {
    ...GLYPHS,
    menu: menuOf(["a"]),
    steps: [{ lcd: (lcd) => ownCharset(lcd).menu(["a"], 0) }],
  },
  "picking shows 5 rows from the selected record on": {
    table: { columns: [text(2, { mask: "&/&" })], rows: [..."abcdefg"].map((name) => [`${name}1`]) },
    screen: "RULE 1",
    onRead: "PICK byView 0",
    steps: [
      "read",
      { lcd: (lcd) => lcd.list("a 1", "b 1", "c 1", "d 1", "e 1") },
      "up, up",
      { lcd: (lcd) => lcd.list("f 1", "g 1") },
    ],
  },
  "a locked reader shows its entry for the PIN": {
    variables: settings({ pin: "0042" }),
    fromStart: [
      { lcd: (lcd) => lcd.text(32, 27, "PIN:").entry(62, 27, "____", 4) },
      "7",
      { lcd: (lcd) => lcd.text(32, 27, "PIN:").entry(62, 27, "7___", 4, 1) },
    ],
  },
  "a fault shows its text in a popup, in Windows 1252": {
    ...GLYPHS,
    onRead: "RULE 0",
    steps: ["read", { fault: "invalid", lcd: (lcd) => lcd.popup("Invalid program", "Press 1 to load one") }],
  },
  "the loader is a menu with a title, and then a popup": {
    fromStart: [
      "1, down",
      { lcd: (lcd) => lcd.menu(["USB", "RS232", "Bluetooth"], 1).text(4, 52, "Load New Application") },
      "enter, down",
      { lcd: (lcd) => lcd.popup("Load New Application", "RS232") },
    ],
  },
  ...each(
    "the loader's Bluetooth shows",
    {
      "the program's name, and the usual PIN": [{ variables: settings({ name: "Yard reader1" }) }, "Yard reader1"],
      "the usual name after a fault": [{ variables: settings({ name: "Yard" }), start: "KEEP 0" }, "HHR3000"],
    } as Record<string, [SpecifiedCase, string]>,
    ([given, name]) => ({
      ...given,
      fromStart: [
        "1, up, enter",
        {
          fault: given.start ? "invalid" : "none",
          lcd: (lcd) =>
            lcd
              .popup("Load New Application", "Bluetooth", "", "")
              .text(8, 32, "Name:")
              .text(44, 32, name)
              .text(8, 42, "PIN:")
              .text(44, 42, "1234"),
        },
      ],
    }),
  ),
};
