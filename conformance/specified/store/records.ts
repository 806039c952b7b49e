// Values, slots, wide records, trees and vectors, as a reader of images finds them.
import { fromHex, PAGE, range } from "../kit/bytes.js";
import type { Cases, SpecifiedCase } from "../kit/case.js";
import { POOL } from "../kit/image.js";
import type { Cell, ColumnPlan, Row, TablePlan } from "../kit/slots.js";
import * as samples from "../samples.js";

const { DATE, each, failsOnRead, listing, names, PEN, refusedAs, SEX, TAG, TIME, tagValue, text, WEIGHT } = samples;
const LIST = listing("table", 0, "list");
const HEX: ColumnPlan = { type: "H", width: 8 };

/** A table of one column, whose records must read as these texts. */
function reads(column: ColumnPlan, cells: [Cell, string][], more: Partial<TablePlan> = {}): SpecifiedCase {
  return {
    table: { columns: [column], rows: cells.map(([cell]) => [cell]), ...more },
    results: [[LIST, `${cells.map(([, plain]) => `${plain},`).join("")}-`]],
  };
}

/** Storing each text must give these bytes, which are the slot's since its cells are whole bytes. */
function stores(column: ColumnPlan, plain: string, hex: string): SpecifiedCase {
  return {
    table: { columns: [column], rows: [[]] },
    results: [[`MOVE first table; TEXT '${plain}'; STORE action 0; FIELD 0`, `${plain}+`]],
    steps: [{ memory: (memory) => [[memory.text(POOL * PAGE, column.width), fromHex(hex)]] }],
  };
}

export const VALUES: Cases = {
  "a tag is its 64 bits, most significant first": stores(TAG, samples.TAG_DIGITS, samples.TAG_HEX),
  "a tag's flags are its first two bytes": stores(TAG, "17316311023274877906943", "FFFFFFFFFFFFFFFF"),
  "an H column holds a tag in the same way": stores(HEX, "0123456789ABCDEF", "0123456789ABCDEF"),
  "a date is year × 512 + month × 32 + day": stores(DATE, "31/12/2027", "0FD79F"),
  "a time is hour + 1, minute and second": stores(TIME, "00:59:07", "013B07"),
  "an option is its place, from 1": stores(SEX, "Wether", "03"),
  "a global's or a message's number is stored plus 1": stores(PEN, "0", "01"),
  "a fixed-point number is all its digits": stores(WEIGHT, "45.5", "30343535"),
  "text is padded with zeros": stores(text(4), "Ab", "41620000"),
  "tags compare without their flags": {
    table: { columns: [{ ...HEX, index: true }], rows: [["\xff\xff\0\0\0\0\0\x01"], ["\0\0\x01\0\0\0\0\0"], [""]] },
    results: [
      [`SORT 0; ${LIST}`, ",FFFF000000000001,0000010000000000,-"],
      ["TEXT '0101000000000001'; SEEK exact 0; FIELD 0", "FFFF000000000001+"],
    ],
  },
};

const digits = (lowBits: number, ...dictionary: string[]): ColumnPlan => text(12, { dictionary, lowBits });
const CHECKED = { table: names("Ada Bo"), onRead: "MOVE first table" };
const WIDE: Row[] = [{ wide: ["Ada"] }, ["Bo"], "hole", { wide: ["Cid"] }];

export const SLOTS: Cases = {
  ...each("a slot's check is its CRC folded to", { "1 bit": 1, "3 bits": 3, "16 bits": 16 }, (checkBits) => ({
    table: names("a bb - ccc dd e f g h", {}, { checkBits }),
    results: [[`INSERT table; TEXT 'i'; STORE action 0; ${LIST}`, "a,bb,ccc,dd,e,f,g,h,i,-"]],
  })),
  "a flipped bit in a field fails the check": failsOnRead("damaged", { ...CHECKED, patch: (m) => m.flip(POOL * PAGE) }),
  "a flipped bit in the check fails it": failsOnRead("damaged", { ...CHECKED, patch: (m) => m.flip(POOL * PAGE + 4) }),
  "a cell of 0 is the byte 0, and any other has the offset added": reads(
    text(4, { cells: 3, bits: 4, limit: 10, cellOffset: 47 }),
    [
      ["090", "090"],
      ["", ""],
      ["5", "5"],
    ],
  ),
  "a field may have no bits": reads(text(3, { dictionary: ["one"], bits: 0 }), [[[0, 0], "one"]]),
  "the digits at a text's end carry when low bits are added": reads(digits(12, "A0999", "X9-0095", "99"), [
    [[0, 1], "A1000"],
    [[1, 4095], "X9-4190"],
    [[1, 0], "X9-0095"],
    [[2, 102], "01"],
  ]),
  "a text's tail is its last 9 digits at most": reads(digits(30, "120999999999", "999999999999", "/:", ""), [
    [[0, 1], "120000000000"],
    [[1, 2 ** 30 - 1], "999073741822"],
    [[2, 7], "/:"],
    [[3, 7], ""],
  ]),
  "a tail's digits stop at the characters next to 0 and 9": reads(digits(4, "/9", ":9"), [
    [[0, 3], "/2"],
    [[1, 3], ":2"],
  ]),
  "a tag's tail is its last 4 bytes": reads(
    { ...HEX, dictionary: [fromHex("80000001FFFFFFFE"), tagValue(255)], lowBits: 17 },
    [
      [[0, 3], "8000000100000001"],
      [[1, 0x10001], "8000F58000010100"],
    ],
  ),
  "a short value's tail is all of it": reads({ ...PEN, dictionary: ["\xff"], lowBits: 16 }, [[[0, 0xff07], "5"]]),
  "two columns may share a dictionary": {
    table: {
      columns: [text(2, { dictionary: ["a", "b"] }), text(2, { dictionary: 0 })],
      rows: [
        [
          [1, 0],
          [0, 0],
        ],
      ],
    },
    results: [
      ["MOVE first table; FIELD 0", "b+"],
      ["FIELD 1", "a+"],
    ],
  },
  "an entry number above the limit is damaged": failsOnRead("damaged", {
    table: { columns: [text(2, { dictionary: ["a"], limit: 2 })], rows: [[[3, 0]]] },
    onRead: "MOVE first table; FIELD 0",
  }),
  ...each(
    "a pointer lies",
    {
      "at bit 0 if it ends at the mark": { markOffset: 16, markBits: 8 },
      "after the mark if it would overlap it": { markOffset: 15, markBits: 9 },
      "in 24 bits where record numbers have 3 bytes": { idBytes: 3, markOffset: 8, markBits: 16 },
    },
    (format) => ({
      table: { columns: [text(3)], rows: WIDE, ...format },
      results: [[`MOVE first table; DELETE record table; ${LIST}`, "Bo,Cid,-"]],
    }),
  ),
  "fields far into a long slot are read and written": {
    table: {
      columns: [text(25, { bits: 7 }), text(25, { bits: 7 }), text(1, { bits: 7 })],
      rows: [["x"], ["abcdefghijklmnopqrstuvwxy", "ABCDEFGHIJKLMNOPQRSTUVWXY", "z"]],
    },
    results: [
      ["TEXT 'z'; SEEK exact 2; TEXT '!'; STORE action 2; MOVE first table; FIELD 0", "x+"],
      ["TEXT '!'; SEEK exact 2; FIELD 1", "ABCDEFGHIJKLMNOPQRSTUVWXY+"],
      ["FIELD 0", "abcdefghijklmnopqrstuvwxy+"],
    ],
  },
  "a wide record holds every value, and may cross a page": {
    log: { columns: [text(25), text(25)], rows: range(6).map((at) => ({ wide: [`first${at}`, `${at}`.repeat(25)] })) },
    results: [[`TEXT 'first4'; SEEK exact 0; FIELD 1`, `${"4".repeat(25)}+`]],
  },
  "a wide record of one byte is padded to three": {
    table: { columns: [text(1, { limit: 99 })], rows: [{ wide: ["x"] }] },
    results: [[`INSERT table; TEXT 'y'; STORE action 0; ${LIST}`, "x,y,-"]],
    steps: [{ memory: (memory) => [[memory.text((POOL + 1) * PAGE + 5, 3), "y\0\0"]] }],
  },
  "a flipped bit in a wide record is damaged": failsOnRead("damaged", {
    ...CHECKED,
    table: { columns: [text(3)], rows: WIDE },
    patch: (memory) => memory.flip((POOL + 1) * PAGE + 2),
  }),
  ...each(
    "a pointer is damaged if it names",
    { "the wide record after the last": 1, "wide record 2^23": 2 ** 23 },
    (pointer) =>
      failsOnRead("damaged", {
        ...CHECKED,
        table: { columns: [text(3)], idBytes: 3, rows: [{ pointer }, { wide: ["a"] }] },
      }),
  ),
  "a wide record of another slot fails its check": failsOnRead("damaged", {
    ...CHECKED,
    table: { columns: [text(3)], rows: [{ pointer: 0 }, { wide: ["a"] }] },
  }),
  "a record is checked whichever was checked before it": failsOnRead("damaged", {
    table: names("a b c", {}, { slotBits: 40 }),
    patch: (memory) => memory.flip(POOL * PAGE + 11),
    onRead: `MOVE first table; TEXT 'a'; LAST_FILLED 0`,
  }),
};

/** Each slot is a page. Holes are nearly all ones, as an erased chip is, and so keep the vector small. */
export function pageSlots(holes: number, last: string[], more: Partial<TablePlan>): TablePlan {
  const rows = [...Array<Row>(holes).fill("hole"), ...last.map((wide) => ({ wide: [wide] }))];
  return { columns: [text(3)], slotBits: 8 * PAGE, rows, ...more };
}

const ORDERED = "m c x c - a t c";
const STEP_BACK = "SORT 0; ON screen @shown";
const sortedBackward = (table: TablePlan): SpecifiedCase => ({
  table,
  menu: STEP_BACK,
  routines: "shown: COUNT place table; DRAW 0,0",
  steps: [3, 6, 1, 7, 4, 2, 5, 3].flatMap((place) => ["down long", { shows: String(place) }]),
});

export const TREES: Cases = {
  ...each(
    "an index is in order of value and number,",
    { "in one leaf": true as const, "over several leaves": [2, 1, 3, 1] },
    (index) => sortedBackward(names(ORDERED, { index })),
  ),
  "record numbers of 3 bytes lie only in the leaves": sortedBackward(
    names(ORDERED, { index: [3, 4] }, { idBytes: 3, height: 3 }),
  ),
  "a seek goes down by each child's first record": {
    table: names(ORDERED, { index: [1, 2, 1, 1, 2] }, { height: 3 }),
    results: [..."acmtx"].map((name, at) => [`TEXT '${name}'; SEEK exact 0; COUNT place table`, `${"52163"[at]}+`]),
  },
  "a seek finds nothing before, between and after the values": {
    table: names(ORDERED, { index: [3, 4] }),
    results: [..."Ady"].map((name) => [`TEXT '${name}'; SEEK exact 0`, `${name}-`]),
  },
  "a seek checks the record before the one that it gives": failsOnRead("damaged", {
    table: names("Ada Bo", { index: true }),
    patch: (memory) => memory.flip(POOL * PAGE + 2),
    onRead: "TEXT 'Bo'; SEEK exact 0",
  }),
  ...each("a node is damaged with a count of", { 0: 0, 127: 127 }, (count) =>
    refusedAs("damaged", {
      table: names("Ada", { index: true }),
      patch: (memory) => memory.putNode(POOL + 1, 0, Array(count).fill(0)),
    }),
  ),
  "a leaf of 85 three-byte numbers is damaged": refusedAs("damaged", {
    table: names("Ada", { index: true }, { idBytes: 3 }),
    patch: (memory) => memory.putNode(POOL + 1, 0, Array(85).fill(0), 3),
  }),
  ...each(
    "an index that lists",
    {
      "a hole is damaged": ["damaged", 1],
      "a slot past the last is invalid": ["invalid", 2],
      "record 2^24 - 1 is invalid": ["invalid", 2 ** 24 - 1],
    } as const,
    ([fault, record]) =>
      failsOnRead(fault, {
        table: names("Ada -", { index: true }, { idBytes: 3 }),
        patch: (memory) => memory.putNode(POOL + 1, 0, [record], 3),
        onRead: "TEXT 'Ada'; SEEK exact 0",
      }),
  ),
  "a record that its index lacks is damaged when it is removed": failsOnRead("damaged", {
    table: names("Ada Bo", { index: true }),
    patch: (memory) => memory.putNode(POOL + 1, 0, [1]),
    onRead: "MOVE first table; DELETE record table",
  }),
  "a vector goes on from its base extent in the pages of its map": {
    table: pageSlots(1, ["a", "b", "c"], { basePages: 2 }),
    results: [[LIST, "a,b,c,-"]],
  },
  "a two-level page map is read by the digits of a page's place in base 126": {
    table: pageSlots(126, ["a", "b", "c"], { basePages: 1 }),
    results: [
      [LIST, "a,b,c,-"],
      ["MOVE none table; LAST_FILLED 0", "c+"],
    ],
  },
  "a page map may be higher than it needs": {
    table: pageSlots(0, ["a", "b"], { basePages: 0, height: 6 }),
    results: [[`INSERT table; TEXT 'c'; STORE action 0; ${LIST}`, "a,b,c,-"]],
  },
  ...each(
    "a slot is invalid in a page that",
    {
      "its vector lacks": { anchors: { 0: [0, 0, 0] } },
      "lies before the pool": { tableEntry: { slotBase: POOL - 1 } },
      "was never used": { tableEntry: { slotBase: POOL + 1 } },
    } as Cases,
    (given) => failsOnRead("invalid", { ...CHECKED, ...given }),
  ),
  "a slot that runs into a missing page is invalid as a whole": failsOnRead("invalid", {
    table: names("a b", {}, { slotBits: 1032 }),
    anchors: { 0: [0, 0, 1] },
    onRead: "TEXT 'c'; SEEK exact 0",
  }),
  "a page past a full map of one level is invalid": failsOnRead("invalid", {
    table: pageSlots(126, [], { basePages: 0 }),
    root: { used: 127 },
    onRead: "LAST_FILLED 0",
  }),
  "a base extent that wraps past page 65,535 is invalid": failsOnRead("invalid", {
    table: pageSlots(POOL + 2, [], {}),
    tableEntry: { slotBase: 65535 },
    onRead: "LAST_FILLED 0",
  }),
  "a slot that crosses a page in the middle is written in two parts": {
    table: pageSlots(1, ["a"], { slotBits: 8 * 200, basePages: 1 }),
    patch(memory) {
      memory.put((POOL + 4) * PAGE, [...memory.bytes.subarray((POOL + 1) * PAGE, (POOL + 2) * PAGE)]);
      memory.putNode(POOL + 3, 0, [POOL + 4]);
    },
    root: { untouched: POOL + 5 },
    results: [[`MOVE first table; TEXT 'b'; STORE action 0; ${LIST}`, "b,-"]],
  },
  "a page map of three levels is read past its first node": {
    table: pageSlots(126, ["a"], { basePages: 0, height: 3 }),
    results: [["LAST_FILLED 0", "a+"]],
  },
  "a slot may end with the last page of its vector": {
    table: names("a", {}, { slotBits: 16 * PAGE }),
    results: [[LIST, "a,-"]],
  },
};
