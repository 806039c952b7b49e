// Changes: the choices that every writer must make in the same way.

import { bytesOf, crc16, PAGE, range } from "../kit/bytes.js";
import type { Cases, SpecifiedCase } from "../kit/case.js";
import { POOL } from "../kit/image.js";
import type { Memory } from "../kit/memory.js";
import type { ColumnPlan, TablePlan } from "../kit/slots.js";
import { each, failsOnRead, farm, names, settings, TAG, tagDigits, tagValue, text } from "../samples.js";
import { pageSlots } from "./records.js";
import { add, after, edit, FULL, holds, LIST, preserved, remove, SLOTS, SPARE, table } from "./writing.js";

/** Records 0, 1, 2 … hold 100, 102, 104 …, or the same falling. */
function numbered(
  count: number,
  index: ColumnPlan["index"],
  more: Partial<TablePlan> = {},
  isFalling = false,
): TablePlan {
  const rows = range(count).map((at) => [String(100 + 2 * (isFalling ? count - 1 - at : at))]);
  return { columns: [text(3, { index, bits: 4, cellOffset: 47 })], rows, ...more };
}
const leafSizes =
  (entryBytes = 2) =>
  (memory: Memory): number[] =>
    memory.leaves(4, entryBytes).map((leaf) => leaf.length);
const splits = (given: TablePlan, value: string, sizes: number[], isNewPageFirst: boolean): SpecifiedCase =>
  after({ table: given }, add(value), {
    memory: (memory, initial) => [
      [leafSizes(given.idBytes)(memory), sizes],
      [memory.node(memory.anchor(4)[0]).indexOf(initial.anchor(4)[0]), Number(isNewPageFirst)],
    ],
  });

const coded = (column: ColumnPlan, rows: TablePlan["rows"] = [[[0, 0]]]): SpecifiedCase => ({
  table: { columns: [column], rows },
});
const entries =
  (width: number, count: number) =>
  (memory: Memory): string =>
    memory.text(SLOTS - 4 * width, count * width);
const DIGIT_CELLS = text(4, { cells: 3, bits: 4, limit: 9, cellOffset: 48 });
const WIDE_ROWS: TablePlan = { columns: [DIGIT_CELLS], rows: [{ wide: ["x"] }, ["1"]] };

export const CHANGES: Cases = {
  "one record's changes wait, and its slot is written once": after(
    { table: { columns: [text(1), text(1)], rows: [["a", "b"]] } },
    `${edit("c")}; TEXT 'd'; STORE action 1; TEXT 'e'; STORE action 0`,
    holds([preserved, [[SLOTS, 4]]], [(memory) => memory.text(SLOTS, 2), "ed"]),
  ),
  ...each(
    "waiting changes",
    { "may take 128 bytes": [23, 1], "are written before they take 129": [24, 2] },
    ([width, writes]) =>
      after(
        { table: { columns: [25, 25, 25, 25, width].map((bytes) => text(bytes, { cells: 1 })), rows: [[]] } },
        range(5)
          .map((column) => `${column ? "TEXT 'a'" : "MOVE first table; TEXT 'a'"}; STORE action ${column}`)
          .join(";"),
        holds([(memory) => preserved(memory).length, writes]),
      ),
  ),
  "waiting changes are written before a search that they could alter": {
    table: { columns: [text(1), text(1)], rows: [["a", "b"]] },
    results: [
      [`${edit("c")}; TEXT 'b'; COUNT_COLUMN equal 1`, "1+"],
      ["TEXT 'd'; STORE action 1; TEXT 'c'; COUNT_COLUMN equal 0", "1+"],
      ["INSERT table; TEXT 'e'; STORE action 0; TEXT 'c'; COUNT_COLUMN equal 0; COUNT all table", "2+"],
      ["TEXT 'f'; STORE action 1; TEXT 'e'; COUNT_COLUMN equal 0", "1+"],
      ["TEXT 'g'; STORE action 1; COUNT all log", "0+"],
    ],
    steps: [holds([(memory) => preserved(memory).length, 3])],
  },
  ...each(
    "a record",
    {
      "stays narrow with cells from 1 to the limit": ["199", 0],
      "goes wide with a byte at the cell offset": ["0", 1],
      "goes wide with a cell above the limit": [":", 1],
      "goes wide with more bytes than cells": ["1111", 1],
    } as const,
    ([value, wideUsed]) => ({
      table: { columns: [DIGIT_CELLS], rows: [["5"]] },
      results: [[`${edit(value)}; ${LIST}`, `${value},-`]],
      steps: [{ root: { wideUsed } }],
    }),
  ),
  "a value takes entry 0 if that reaches it": after(
    coded(text(3, { dictionary: ["A10", "A12"], lowBits: 2 })),
    edit("A13"),
    holds([(memory) => memory.number(SLOTS, 1) & 15, 0b0011]),
  ),
  "a value otherwise takes the highest entry that reaches it": after(
    coded(text(3, { dictionary: ["B13", "A10", "A12", "A16"], lowBits: 2 })),
    edit("A13"),
    holds([(memory) => memory.number(SLOTS, 1) & 15, 0b1001]),
  ),
  "an entry reaches as far as its low bits count": after(
    coded(text(3, { dictionary: ["A98"], lowBits: 3 }), [[[0, 1]]]),
    `${add("A99")}; ${add("A98")}`,
    holds([(memory) => memory.anchor(4)[0], 1]),
  ),
  "a new entry is the value with the low bits of its tail cleared": after(
    coded(text(4, { dictionary: ["A096"], lowBits: 3 })),
    `${add("A103")}; ${add("A104")}; ${add("A95")}; ${add("A-")}; ${LIST}`,
    { usb: "A096,A103,A104,A95,A-," },
    holds(
      [entries(4, 4), "A096A104A88\0A-\0\0"],
      [(memory) => memory.anchor(4), [4, crc16(bytesOf("A096A104A88\0A-\0\0")), 0]],
    ),
  ),
  "entries differ if their tails start or end elsewhere": after(
    coded(text(4, { dictionary: ["A100"], lowBits: 8 })),
    `${add("A10")}; ${add("A1x5")}; ${add("A1")}; ${LIST}`,
    { usb: "A100,A10,A1x5,A1," },
    holds([entries(4, 4), "A100A00\0A1x0A0\0\0"]),
  ),
  "a tag starts a new batch, whose aligned entry is not preserved": after(
    coded({ ...TAG, dictionary: [tagValue(16)], lowBits: 4 }),
    `${edit(tagDigits(37))}; FIELD 0; EMIT`,
    { usb: tagDigits(37) },
    holds(
      [entries(8, 2), tagValue(16) + tagValue(32)],
      [(memory) => preserved(memory).map(([at]) => at === SLOTS - 24), [false, false]],
    ),
  ),
  "an entry that shares a group is preserved": after(
    coded(text(3, { dictionary: ["a"] })),
    edit("b"),
    holds([(memory) => preserved(memory)[0], [SLOTS - 12, 8]]),
  ),
  "a value goes wide when the dictionary is full": after(
    coded(text(2, { dictionary: ["a"], limit: 1 })),
    `${add("b")}; ${add("c")}; ${LIST}`,
    { usb: "a,b,c,", root: { wideUsed: 1 } },
  ),
  "entries that were added before a value without a code stay": after(
    { table: { columns: [text(2, { dictionary: ["a"] }), DIGIT_CELLS], rows: [[[0, 0]]] } },
    `${edit("b")}; TEXT 'x'; STORE action 1`,
    { root: { wideUsed: 1 } },
    holds([(memory) => memory.anchor(4)[0], 2]),
  ),
  "a wide record is changed in its place, and its slot is left alone": after(
    { table: WIDE_ROWS },
    edit("y"),
    { root: { wideUsed: 1 } },
    holds([preserved, [[SPARE, 8]]]),
  ),
  "a wide record is freed when its values get codes, and then taken again": after(
    { table: WIDE_ROWS },
    `${edit("2")}; ${add("z")}; ${LIST}`,
    { usb: "2,1,z,", root: { wideUsed: 1, wideFree: 0 } },
  ),
  "a removed record's wide record heads the free list": after(
    { table: { ...WIDE_ROWS, freeWide: 2 } },
    remove("x"),
    { root: { wideUsed: 3, wideFree: 1, live: 1, used: 2, firstHole: 0 } },
    holds([(memory) => memory.number(SPARE, 3), 2]),
  ),
  "the first free wide record is taken first": after({ table: { ...WIDE_ROWS, freeWide: 2 } }, add("z"), {
    root: { wideUsed: 3, wideFree: 3 },
  }),
  "a free wide record that fails its check is damaged": failsOnRead("damaged", {
    table: WIDE_ROWS,
    root: { wideFree: 1 },
    onRead: add("z"),
  }),
  "a free wide record that leads past the last is damaged": failsOnRead("damaged", {
    table: { ...WIDE_ROWS, freeWide: 2 },
    root: { wideUsed: 2 },
    onRead: add("z"),
  }),
  "removing the last slot shortens the table": after({ table: names("a - c") }, remove("c"), {
    root: { used: 2, live: 1, firstHole: 1 },
  }),
  "a record to remove from a table with no live ones is invalid": failsOnRead("invalid", {
    table,
    root: { live: 0 },
    onRead: remove("Bo"),
  }),
  ...each(
    "a new record takes",
    {
      "the slot at the end while memory is plentiful": [4, "a,d,n,"],
      "the first hole once memory is low": [3, "a,n,d,"],
    } as const,
    ([sparePages, usb]) =>
      after(
        {
          table: names("a - - d", {}, { slotBits: 64 }),
          sparePages,
          header: { reserve: 1, poolStart: POOL - 12 },
          root: { firstHole: 0 },
        },
        `${add("n")}; ${LIST}`,
        { usb },
      ),
  ),
  "a table that counts a hole and has none is damaged": failsOnRead("damaged", {
    table,
    sparePages: 0,
    root: { live: 1 },
    onRead: "INSERT table",
  }),
  "a new record may leave just the reserve": after({ table, sparePages: 2, header: { reserve: 2 } }, add("n"), {
    root: { live: 3 },
  }),
  "a new record at the end may not cut into the reserve": after(
    { table, sparePages: 1, header: { reserve: 2 } },
    add("n"),
    {
      ...FULL,
      root: { live: 2, used: 2 },
    },
  ),
  "a hole may be filled inside the reserve": after(
    { table: names("- b"), sparePages: 1, header: { reserve: 2 } },
    add("n"),
    {
      root: { live: 2, used: 2 },
    },
  ),
  "the memory is full when no page is left": after({ table: names(""), sparePages: 1 }, add("n"), FULL),
  "an empty vector takes a page, and then one for its map": after(
    { table: names(""), sparePages: 2 },
    add("n"),
    holds([(memory) => [memory.anchor(0), memory.leaves(0)], [[POOL + 1, 1, 0], [[POOL]]]]),
  ),
  "a full page map gets a second level": after(
    { table: pageSlots(126, [], { basePages: 0 }), sparePages: 20, root: { live: 126 } },
    `${add("a")}; ${add("b")}; ${LIST}`,
    { usb: "a,b," },
    holds([(memory) => [memory.anchor(0)[1], memory.leaves(0).map((node) => node.length)], [2, [126, 2]]]),
  ),
  "a vector that would be longer than the memory is invalid": failsOnRead("invalid", {
    table: names("", {}, { slotBits: 16384 }),
    sparePages: 0,
    header: { undoPages: 1 },
    root: { used: 4, live: 4 },
    onRead: "INSERT table",
  }),
  "a changed value moves in its index only": after(
    farm(true),
    edit("A"),
    holds([(memory) => [memory.leaves(4), memory.leaves(5)], [[[4, 0, 1, 3]], [[0, 3, 4, 1]]]]),
  ),
  "a leaf with room for one more is rewritten": after(
    { table: numbered(125, true) },
    add("101"),
    holds([leafSizes(), [126]]),
  ),
  "a full leaf is halved, and the first half moves with the new entry": splits(
    numbered(126, true),
    "223",
    [63, 64],
    true,
  ),
  "a full leaf is halved, and the second half moves with the new entry": splits(
    numbered(126, true),
    "225",
    [63, 64],
    false,
  ),
  "a full leaf of 3-byte numbers has 84": splits(numbered(84, true, { idBytes: 3 }), "099", [42, 43], true),
  "a run that reaches a leaf's end starts a new leaf": splits(numbered(126, true), "999", [126, 1], false),
  "an entry 4 above the one before is in a run": splits(numbered(126, true), "345", [124, 3], true),
  "an entry 5 above the one before is in no run": splits(numbered(126, true), "343", [63, 64], false),
  "an entry below the one before is in no run": after(
    { table: numbered(127, [126, 1], {}, true) },
    "TEXT '352'; SEEK exact 0; TEXT '349'; STORE action 0",
    holds([leafSizes(), [63, 64]]),
  ),
  "a split enters its new page in the parent": after(
    { table: numbered(130, [2, 126, 2]) },
    add("111"),
    holds([leafSizes(), [2, 63, 64, 2]]),
  ),
  "a tree of 6 levels with room below still takes an entry": after(
    { table: numbered(126, true, { height: 6 }) },
    add("999"),
    holds([leafSizes(), [126, 1]]),
  ),
  "a leaf that loses its last entry is freed, and the height stays": after(
    { table: names("a b", { index: [1, 1] }) },
    remove("a"),
    { root: { freeRun: POOL + 1, freePages: 1 } },
    holds([(memory) => [memory.anchor(4), memory.leaves(4)], [[POOL + 3, 2, 0], [[1]]]]),
  ),
  "an index that loses its last record has no height": after(
    { table: names("a", { index: true }, { height: 2 }) },
    remove("a"),
    { root: { freeRun: POOL + 2, freePages: 2 } },
    holds([
      (memory) => [memory.anchor(4), memory.words((POOL + 2) * PAGE)],
      [
        [0, 0, 0],
        [POOL + 1, 1, 0],
      ],
    ]),
  ),
  "pages come from the end of the first free run": after(
    { table: names(""), freeRuns: [3, 1] },
    add("n"),
    { root: { freeRun: POOL, freePages: 2, untouched: POOL + 4 } },
    holds([
      (memory) => [memory.leaves(0), memory.anchor(0)[0], memory.words(SLOTS)],
      [[[POOL + 2]], POOL + 1, [POOL + 3, 1, 0]],
    ]),
  ),
  "a run that is used up leaves the list, with its anchor preserved": after(
    { table: names(""), freeRuns: [1] },
    add("n"),
    { root: { freeRun: 0, freePages: 0, untouched: POOL + 2 } },
    holds([(memory) => preserved(memory)[0], [SLOTS, 8]]),
  ),
  "a page that is freed and taken in one transaction is preserved whole": after(
    { table: names("a", { index: true }) },
    edit("b"),
    holds([(memory) => preserved(memory).filter(([, length]) => length === PAGE), [[SPARE, PAGE]]]),
  ),
  ...each(
    "a free run is invalid if it",
    {
      "has no pages": { patch: (memory) => memory.putWords(SLOTS, 0, 0) },
      "is longer than the pages in use": { patch: (memory) => memory.putWords(SLOTS, 0, 3) },
      "lies past the pool": { root: { freeRun: POOL + 14 } },
    } as Cases,
    (given) => failsOnRead("invalid", { table: names(""), freeRuns: [2], onRead: "INSERT table", ...given }),
  ),
  "freeing more pages than are in use is invalid": failsOnRead("invalid", {
    table: names("a", { index: true }),
    root: { freePages: 2 },
    onRead: remove("a"),
  }),
  "variables that differ are written, and then their CRC": after(
    { variables: settings() },
    "TEXT 'ab'; SET_VARIABLE 54 3; SET_VARIABLE 54 3",
    { root: { sequence: 1 } },
    {
      memory: (memory) => [
        [preserved(memory).map(([address]) => address - memory.variablesAt), [56, 0]],
        [
          memory.number(memory.variablesAt, 2),
          crc16(memory.bytes.subarray(memory.variablesAt + 2, memory.variablesAt + 82)),
        ],
      ],
    },
  ),
  ...each(
    "leaves are compacted",
    {
      "not at all while twice the reserve is free": [2, [63, 63], [63, 63]],
      "when two fit in one": [1, [63, 63], [126]],
      "not at all when they would not fit in one less": [1, [64, 63], [64, 63]],
      "over a stretch, each from the next": [1, [90, 80, 82], [126, 126]],
      "in the shortest stretch": [1, [100, 100, 40, 60], [100, 100, 100]],
      "in the first of equal stretches": [1, [10, 10, 10], [20, 10]],
      "once for each page that is missing": [0, [10, 10, 10, 10], [30, 10]],
    } as Record<string, [number, number[], number[]]>,
    ([sparePages, before, sizes]) =>
      after(
        {
          table: numbered(
            before.reduce((sum, size) => sum + size),
            before,
          ),
          variables: settings(),
          sparePages,
          header: { reserve: 1 },
        },
        "TEXT 'x'; SET_VARIABLE 60 1",
        holds([leafSizes(), sizes]),
      ),
  ),
  "of equal stretches, the first column's is compacted": after(
    {
      table: {
        columns: [text(1), text(1, { index: true }), text(1, { index: [1, 1] }), text(1, { index: [1, 1] })],
        rows: [[], []],
        height: 3,
      },
      sparePages: 1,
      header: { reserve: 1 },
    },
    edit("x"),
    holds([(memory) => [memory.leaves(5), memory.leaves(6)], [[[0, 1]], [[0], [1]]]]),
  ),
  "the memory is full when the record numbers have run out": after(
    {
      table: names("", {}, { slotBits: 26, checkBits: 1 }),
      root: { used: 65535, live: 65535, untouched: 840 },
      sparePages: 820,
    },
    "INSERT table",
    FULL,
  ),
  "a hole is taken when the record numbers have run out": after(
    { table: names("-"), root: { used: 65535, untouched: 1060 }, sparePages: 1200 },
    "INSERT table",
    { root: { used: 65535, live: 1 } },
  ),
  "the memory is full when the wide records' numbers have run out": after(
    { table: WIDE_ROWS, root: { wideUsed: 65535, untouched: 1540 }, sparePages: 1520 },
    add("z"),
    FULL,
  ),
  "a hole that fails its check is not filled": failsOnRead("damaged", {
    table: names("- b"),
    sparePages: 0,
    patch: (memory) => memory.flip(SLOTS + 4),
    onRead: "INSERT table",
  }),
  "another record can be read while one's changes wait": {
    table,
    results: [[`${edit("Eve")}; TEXT 'B'; LAST_FILLED 0`, "Bo+"]],
  },
  "a new slot preserves only the group that it shares, after the index's entry": after(
    { table: names("Ada", { index: true }) },
    add("Bo"),
    holds([
      preserved,
      [
        [SPARE, 8],
        [SLOTS + 4, 4],
      ],
    ]),
  ),
  "a new slot that starts a group preserves nothing": after(
    { table: names("Ada", {}, { slotBits: 64 }) },
    add("Bo"),
    holds([preserved, []]),
    { root: { live: 2, sequence: 1 } },
  ),
  "a new wide record's slot preserves only its shared group": after(
    { table: WIDE_ROWS },
    add("z"),
    holds([
      preserved,
      [
        [SPARE + 4, 8],
        [SLOTS + 8, 4],
      ],
    ]),
  ),
  "a hole that is filled is preserved": after(
    { table: names("- b"), sparePages: 0 },
    add("n"),
    holds([preserved, [[SLOTS, 8]]]),
  ),
  "a changed record leaves and enters its index before its slot is written": after(
    { table: names("Ada Bo", { index: true }) },
    edit("Eve"),
    holds([(memory) => preserved(memory).map(([address]) => address), [SPARE, SPARE, SLOTS]]),
  ),
  ...each(
    "the vector of slots",
    {
      "grows ahead once 64 bytes are left in its page": [192, 12, 2],
      "does not grow ahead while 65 are left": [191, 12, 0],
      "does not grow ahead when memory is low": [192, 0, 0],
    },
    ([bytes, sparePages, taken]) =>
      after(
        {
          table: names("", {}, { slotBits: 8 * bytes }),
          anchors: { 0: [0, 0, 1] },
          root: { untouched: POOL + 1 },
          sparePages: sparePages + 1,
        },
        add("n"),
        {
          root: { live: 1, untouched: POOL + 1 + taken },
        },
      ),
  ),
  "the vector of slots does not grow ahead in a change that took a page": after(
    { table: names("", {}, { slotBits: 8 * 192 }) },
    add("n"),
    {
      root: { untouched: POOL + 2 },
    },
  ),
  "a new slot that starts on a group's last bit preserves that group": after(
    { table: names("a", { cells: 2 }, { slotBits: 31 }) },
    add("b"),
    holds([preserved, [[SLOTS, 4]]]),
  ),
  "a page map that lacks just one page gets it": after(
    { table: names("a", {}, { slotBits: 8 * 100, basePages: 0 }) },
    add("b"),
    holds([(memory) => memory.leaves(0), [[POOL, POOL + 2]]]),
  ),
  "a page from the end of a run is preserved whole once the transaction has freed one": after(
    {
      table: names("a", { index: true }),
      log: names(""),
      freeRuns: [3],
    },
    `${remove("a")}; INSERT log`,
    holds([
      (memory) =>
        preserved(memory)
          .filter(([, length]) => length === PAGE)
          .map(([at]) => at / PAGE),
      [POOL + 1, POOL + 4],
    ]),
  ),
  "leaves are compacted under a later parent": after(
    {
      table: numbered(3, [1, 1, 1], { height: 3 }),
      variables: settings(),
      sparePages: 2,
      header: { reserve: 1 },
      root: { untouched: POOL + 7 },
      patch(memory) {
        memory.putNode(POOL + 4, 1, [POOL + 1]);
        memory.putNode(POOL + 6, 1, [POOL + 2, POOL + 3]);
        memory.putNode(POOL + 5, 2, [POOL + 4, POOL + 6]);
      },
    },
    "TEXT 'x'; SET_VARIABLE 60 1",
    holds([leafSizes(), [1, 2]]),
  ),
};
