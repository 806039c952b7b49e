// The instructions that work on the register A, and the rules between values and their texts.
import { WARNING_TEXTS } from "../../../image/program/warnings.js";
import { fromHex } from "../kit/bytes.js";
import { type Cases, type SpecifiedCase, tag } from "../kit/case.js";
import type { ColumnPlan } from "../kit/slots.js";
import { DATE, PEN, SCAN, SEX, settings, TAG, TAG_DIGITS, TAG_HEX, TIME, text, WEIGHT } from "../samples.js";

type Pairs = [given: string, result: string][];

/** Each text goes into A, and then through the listing. */
const through = (listing: string, pairs: Pairs): SpecifiedCase => ({
  results: pairs.map(([given, result]) => [`TEXT '${given}'; ${listing}`, result]),
});

/** Each text is stored in the column and read back as plain text. `-` says that it is refused. */
function parsing(column: ColumnPlan, pairs: Pairs, more: SpecifiedCase = {}): SpecifiedCase {
  return {
    table: { columns: [column], rows: [[]] },
    setUp: "MOVE first table",
    routines: "store: STORE action 0; JUMP unless @refused; FIELD 0; RETURN; refused: TEXT ''",
    ...through(
      "CALL @store",
      pairs.map(([given, plain]) => [given, plain === "-" ? plain : `${plain}+`]),
    ),
    ...more,
  };
}

/** Each value is in a record of its own. */
function showing(column: ColumnPlan, pairs: Pairs, more: SpecifiedCase = {}, mode = "shown"): SpecifiedCase {
  return {
    table: { columns: [column], rows: pairs.map(([value]) => [value]) },
    onRead: `EACH table @done; next: FIELD ${mode} 0; EMIT; SEND '|'; EACH next @next; done:`,
    steps: ["read", { usb: pairs.map(([, shown]) => `${shown}|`).join("") }],
    ...more,
  };
}

const masked = (mask: string, decimals: number, pairs: Pairs): SpecifiedCase =>
  through(`MASK '${mask}' ${decimals}`, pairs);
const CLOCK = { kind: "clock", time: [99, 12, 31, 23, 58, 7] } as const;

export const TEXT_INSTRUCTIONS: Cases = {
  "TEXT loads A, and the flag says whether it is not empty": through("", [
    ["a", "a+"],
    ["", "-"],
  ]),
  "GLOBAL gives a text, a variable or nothing, and 99 is the filter's": {
    variables: `${settings().slice(0, 51)}abcdefghijklmnopqrstuvwxyz`,
    globals: [
      [7, "Hill"],
      [0, 51],
    ],
    results: [
      ["GLOBAL 7", "Hill+"],
      ["GLOBAL 0", "abcdefghijklmnopqrstuvw+"],
      ["GLOBAL 1", "-"],
      ["GLOBAL 99", "Hill+"],
    ],
  },
  "SYSTEM starts without a tag, and gives the version": {
    results: [
      ["SYSTEM tag", "-"],
      ["SYSTEM tagType", "-"],
      ["SYSTEM filter", "0+"],
      ["SYSTEM loopCount", "0+"],
      ["SYSTEM version", "HDS 1.0+"],
    ],
  },
  "SYSTEM gives the last tag and its type": {
    menu: "ON readTag @read",
    onRead: "SYSTEM tag; CALL @out; SYSTEM tagType; CALL @out",
    steps: [
      ...SCAN,
      { usb: `${TAG_DIGITS}+ FDX+ ` },
      "read",
      tag("0000000000000001", true),
      { usb: `${"0".repeat(22)}1+ HDX+ ` },
    ],
  },
  "SYSTEM gives the memory in use, rounded down": {
    sparePages: 14,
    header: { reserve: 1 },
    results: [
      ["SYSTEM memoryFull", "77+"],
      ["SYSTEM memoryFree", "23+"],
    ],
  },
  "SYSTEM counts the reserve as full": {
    sparePages: 1,
    header: { reserve: 2 },
    results: [["SYSTEM memoryFull", "100+"]],
  },
  "SYSTEM gives the antenna's state": {
    results: [
      ["SYSTEM antenna", "1+"],
      ["SYSTEM tuning", "100+"],
    ],
    steps: [{ kind: "antenna", status: { connected: false, tuning: 50 } }, "read", { usb: "- 0+ " }],
  },
  "CLOCK gives the date and the time, also in the format that A holds": {
    onRead:
      "CLOCK date; CALL @out; CLOCK time; CALL @out; TEXT 'd m yyyyy h'; CLOCK dateAs; CALL @out; TEXT 'sss.m.hh y'; CLOCK timeAs; CALL @out",
    steps: [{ ...CLOCK, time: [...CLOCK.time] }, "read", { usb: "31/12/2099+ 23:58:07+ 1 2 02099 h+ 007.8.23 y+ " }],
  },
  "WARNING_TEXT gives the program's text, or the standard one": {
    warnings: { w_ON: ["An", 0] },
    results: [
      ["WARNING_TEXT w_ON", "An+"],
      ["WARNING_TEXT w_WAIT", "Please/wait!+"],
      ["WARNING_TEXT w_FILTER", "Do you want to/move the rec.?+"],
    ],
  },
  "KEEP and RECALL use slots of 25 bytes, which outlast a run but not a power cut": {
    results: [
      ["RECALL 25", "-"],
      ["TEXT 'abcdefghijklmnopqrstuvwxyz'; KEEP 24; TEXT 'z'; KEEP 25; RECALL 24", "abcdefghijklmnopqrstuvwxy+"],
    ],
    steps: [
      "read",
      { usb: "z+ abcdefghijklmnopqrstuvwxy+ " },
      "power-on, enter, read",
      { usb: "- abcdefghijklmnopqrstuvwxy+ " },
    ],
  },
  "SLICE takes what there is of a part": through("SLICE 2 3", [
    ["abcdef", "cde+"],
    ["abc", "c+"],
    ["a", "-"],
  ]),
  "SPLICE pads digits to the length, and fills up what is before the start": {
    results: [
      ["TEXT 'abcdefg'; KEEP 1; TEXT '7'; SPLICE 1 2 3", "ab007fg+"],
      ["TEXT 'x'; SPLICE 1 2 3", "abxfg+"],
      ["TEXT ''; SPLICE 1 2 3", "abfg+"],
      ["TEXT '1234'; SPLICE 1 9 3", "abcdefg001234+"],
      ["TEXT ''; SPLICE 1 9 3", "abcdefg+"],
      [`TEXT '${"x".repeat(45)}'; SPLICE 1 2 0`, `ab${"x".repeat(45)}c+`],
      ["TEXT '1'; SPLICE 0 0 49", `${"0".repeat(48)}+`],
    ],
  },
  "CONVERT hex spells a tag in hex": through("CONVERT hex", [
    [TAG_DIGITS, `${TAG_HEX}+`],
    ["982000035423300", `${TAG_HEX}+`],
    ["A", "-"],
    [TAG_HEX, "-"],
  ]),
  "CONVERT decimal spells a tag in digits": through("CONVERT decimal", [
    ["8000f580021c8444", `${TAG_DIGITS}+`],
    ["000000000000009A", `${"0".repeat(20)}154+`],
    ...["/", ":", "@", "G", "`", "g", "", "00"].map((last): [string, string] => [`${"0".repeat(15)}${last}`, "-"]),
  ]),
  "CONVERT gives a country's code and name, or drops a character": {
    results: [
      ["TEXT '0826'; CONVERT countryCode", "GBR+"],
      ["TEXT '0578'; CONVERT countryName", "Norway+"],
      ["TEXT '0004'; CONVERT countryCode", "AFG+"],
      ["TEXT '0894'; CONVERT countryName", "Zambia+"],
      ["TEXT '0982'; CONVERT countryCode", "982+"],
      ["TEXT '066362'; CONVERT countryName", "66362+"],
    ],
  },
  "CONVERT knownCountry keeps countries and makers": through("CONVERT knownCountry", [
    ["0826", "0826+"],
    ["899", "-"],
    ["900", "900+"],
    ["999", "999+"],
    ["1000", "-"],
  ]),
  "CONVERT increment raises the number at the end": through("CONVERT increment", [
    ["A08", "A09+"],
    ["A99", "A100+"],
    ["9", "10+"],
    ["19.9", "20.0+"],
    ["9,9", "10,0+"],
    [".9", ".10+"],
    ["a.9", "a.10+"],
    ["1-9", "1-10+"],
    ["9.", "-"],
    ["", "-"],
  ]),
  "CONVERT stem drops the last digits": through("CONVERT stem", [
    ["A1-09", "A1-+"],
    ["/0:", "/0:+"],
    ["12", "-"],
  ]),
  "OPTION gives the text of a number": through("OPTION '\x0ca\x17b\x17c\x01z'", [
    ["0", "a+"],
    ["1", "b+"],
    ["2", "-"],
    ["255", "-"],
    ["256", "-"],
    ["65536", "-"],
  ]),
  "CONTAINS sets only the flag": {
    results: [
      ["TEXT 'abc'; CONTAINS 'bc'", "abc+"],
      ["CONTAINS 'cd'", "abc-"],
      ["TEXT ''; CONTAINS ''", "+"],
    ],
  },
  "COMPARE tests for the same text, or the greater number": {
    results: [
      ["TEXT '12'; KEEP 3; COMPARE equal 3", "12+"],
      ["TEXT '123'; COMPARE equal 3", "123-"],
      ["TEXT '1'; COMPARE equal 3", "1-"],
      ["TEXT '13kg'; COMPARE greater 3", "13kg+"],
      ["TEXT '012'; COMPARE greater 3", "012-"],
      ["TEXT '0000000129'; COMPARE greater 3", "0000000129-"],
      ["TEXT '000000013'; COMPARE greater 3", "000000013+"],
    ],
  },
  "SYSTEM counts free runs as free memory": {
    sparePages: 2,
    freeRuns: [2, 1],
    results: [["SYSTEM memoryFree", "10+"]],
  },
};

export const VALUES_AND_TEXT: Cases = {
  "an R column parses up to 23 digits whose parts fit": parsing(TAG, [
    ["982000035423300", TAG_DIGITS],
    ["00000000001000000000000", "00000000001000000000000"],
    ["7316311023274877906943", "17316311023274877906943"],
    ...["2", "18", "1032", "100064", "1000002", "10000001024", "10000000982274877906944"].map(
      (start): [string, string] => [start.padEnd(22, "0").padEnd(23, "1"), "-"],
    ),
    ["17316310000000000000000", "-"],
    [`0${TAG_DIGITS}`, "-"],
    ["98200003542330x", "-"],
  ]),
  "an H column parses hex, and else as an R column does": parsing({ type: "H", width: 8 }, [
    ["8000f580021c8444", TAG_HEX],
    ["0000010000000000", "0000010000000000"],
    ["FFFF000000000000", "-"],
    [TAG_DIGITS, TAG_HEX],
  ]),
  "a date must be real, and have a digit for each letter": parsing(DATE, [
    ["29022024", "29/02/2024"],
    ["29.02.2000", "29/02/2000"],
    ["01-01-0001", "01/01/0001"],
    ["31/08/9999", "31/08/9999"],
    ["31/07/2026", "31/07/2026"],
    ["28/02/2026", "28/02/2026"],
    ...[
      "29022100",
      "29022026",
      "29022200",
      "30022024",
      "31042026",
      "31092026",
      "32012026",
      "00012026",
      "01002026",
      "01132026",
      "01010000",
      "0101202",
      "010120260",
    ].map((date): [string, string] => [date, "-"]),
  ]),
  "two-digit years below 70 are from 2000": {
    ...parsing(DATE, [["69 1 2", "69 1 2"]], { dateFormat: "yy m d" }),
    routines: "store: STORE action 0; KEEP 0; INSERT table; TEXT '70 1 2'; STORE action 0; RECALL 0",
    steps: [
      {
        memory: (memory) => [
          [
            [0, 33].map((bit) => (memory.number(memory.header.poolStart * 256 + (bit >> 3), 3) >> (bit & 7)) & 0xffff),
            [0x2a10, 0x640f],
          ],
        ],
      },
    ],
  },
  "three year letters are taken as they are": parsing(
    DATE,
    [
      ["29 2 004", "29 2 004"],
      ["29 2 000", "-"],
    ],
    { dateFormat: "dd m yyy" },
  ),
  "no digit may follow once a number has passed 999": parsing(
    DATE,
    [
      ["1 1 09999", "1 1 09999"],
      ["1 1 10000", "-"],
    ],
    { dateFormat: "d m yyyyy" },
  ),
  "a time must be real": parsing(TIME, [
    ["235959", "23:59:59"],
    ["00.00.00", "00:00:00"],
    ["240000", "-"],
    ["006000", "-"],
    ["000060", "-"],
  ]),
  "an O column parses an option's whole text": parsing(SEX, [
    ["Ram", "Ram"],
    ["Wether", "Wether"],
    ["Ra", "-"],
    ["Rams", "-"],
  ]),
  "a G column parses one or two digits below 99": parsing(PEN, [
    ["07", "7"],
    ["98", "98"],
    ["99", "-"],
    ["007", "-"],
    ["x", "-"],
    ["1x", "-"],
  ]),
  "a fixed-point column drops only zeros": parsing(WEIGHT, [
    ["7", "7.0"],
    ["0999,90", "999.9"],
    [".5", "0.5"],
    ["5.", "5.0"],
    ["0", "0.0"],
    ...["1000", "1.25", ".", "1.2.", "-1", "1x"].map((weight): [string, string] => [weight, "-"]),
  ]),
  "other columns need digits in their 0 and $ boxes": parsing(text(4, { mask: "0-$#&" }), [
    ["12ab", "12ab"],
    ["007", "007"],
    ["a", "-"],
    ["1a", "-"],
    ["12abc", "-"],
  ]),
  "a Z column drops leading zeros, but not its last character": parsing({ type: "Z", width: 3, mask: "&&&" }, [
    ["000102", "102"],
    ["000", "0"],
    ["0x", "x"],
  ]),
  "the empty text parses as the empty value": {
    table: { columns: [DATE], rows: [[fromHex("0FD79F")]] },
    results: [["MOVE first table; TEXT ''; STORE action 0; FIELD 0", "-"]],
  },
  "a fixed-point value without a whole part keeps its decimals": showing(
    text(4, { decimals: 2, mask: "##.##" }),
    [
      ["05", ".05"],
      ["5", "5"],
    ],
    {},
    "plain",
  ),
  "a tag shows as many last digits as its mask has boxes": showing({ ...TAG, mask: "00 000" }, [
    [fromHex(TAG_HEX), "23 300"],
    ["", "00 000"],
  ]),
  "a tag shorter than its mask fills it from the left": showing({ type: "H", width: 8, mask: "&".repeat(17) }, [
    [fromHex(TAG_HEX), TAG_HEX],
  ]),
  "text shows from its start": showing({ type: "A", width: 4, mask: "&&" }, [["abcd", "ab"]]),
  "a date shows as its plain text": showing(DATE, [[fromHex("0FD79F"), "31/12/2027"]]),
  "a G column shows its global's text, or else its number": showing(
    PEN,
    [
      ["\x01", "Hill"],
      ["\x02", "1"],
      ["\x03", "2"],
      ["", ""],
    ],
    {
      globals: [
        [0, "Hill"],
        [1, ""],
        [127, "None"],
      ],
    },
  ),
  "an M column shows its message": showing({ type: "M", width: 1 }, [["\x05", "Sold"]], {
    messages: [[4, ["Sold", 3]]],
    globals: [[4, "No"]],
  }),
  "an option that is not in the list is empty": showing(SEX, [["\x04", ""]]),
  "a mask's boxes fill from the left": masked("0-$-#-&.", 0, [
    ["12ab", "1-2-a-b.+"],
    ["xy", "0---.+"],
    ["", "0---.+"],
  ]),
  "an empty text shows nothing through a mask without a 0 box": masked("$#& kg", 0, [["", "-"]]),
  "a mask has line breaks and escapes": masked("&/_&_/__&_", 0, [["ab", "a\n&/_b_+"]]),
  "a mask lines up the decimal mark": masked("0##,##kg", 2, [
    ["4.5", "04,50kg+"],
    ["123,456", "123,45kg+"],
    ["1234", "234,00kg+"],
    [".5", "0,50kg+"],
  ]),
  "a mask with no more boxes than decimal places shows only decimals": masked(".#", 2, [["1.25", ".2+"]]),
  "a mask is its first 48 bytes": masked(`${"-".repeat(47)}&&`, 0, [["ab", `${"-".repeat(47)}a+`]]),
};

export const WARNINGS: Cases = {
  "each warning has its standard text": {
    results: Object.values(WARNING_TEXTS).map((words, number) => [`WARNING_TEXT ${number}`, `${words}+`]),
  },
};
