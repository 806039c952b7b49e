// Transactions: what is preserved, and how it is undone.

import { PAGE } from "../kit/bytes.js";
import { type Cases, cutAfter, type SpecifiedCase } from "../kit/case.js";
import { POOL } from "../kit/image.js";
import type { Memory } from "../kit/memory.js";
import { undoEntry } from "../kit/records.js";
import { each, names, refusedAs, settings } from "../samples.js";
import { add, after, edit, FULL, holds, LIST, preserved, SLOTS, SPARE, table } from "./writing.js";

const undoing = (entries: (memory: Memory) => number[][]): SpecifiedCase => ({
  variables: "\0".repeat(8),
  patch: (memory) => memory.put(memory.undoAt, entries(memory).flat()),
});

export const TRANSACTIONS: Cases = {
  "a change preserves its old groups, and commits with two copies of the root": after(
    { table },
    edit("Eve"),
    { root: { sequence: 1, undoHead: 4 } },
    {
      memory: (memory, initial) => [
        [[...memory.bytes.subarray(memory.undoAt, memory.undoAt + 16)], undoEntry(0, SLOTS, initial.text(SLOTS, 8))],
        [memory.text(memory.rootAt(2), 64), memory.text(memory.rootAt(3), 64)],
        [memory.number(memory.rootAt(2), 4), 1],
      ],
    },
  ),
  "a commit without a change writes nothing": after({ table }, edit("Ada"), { isUnwritten: true }),
  "the root goes round its ring": {
    table,
    onRead: "MOVE first table; CALL @next",
    routines: "next: RECALL 1; CONVERT increment; JUMP if @known; TEXT '1'; known: KEEP 1; STORE action 0",
    steps: [
      "read, read, read",
      holds([(memory) => [0, 2].map((copy) => memory.number(memory.rootAt(copy), 4)), [2, 3]]),
    ],
  },
  "undo entries wrap at the ring's end": after(
    { table, root: { undoHead: 510 } },
    edit("Eve"),
    { root: { undoHead: 2 } },
    holds([(memory) => memory.undoEntries({ sequence: 0, undoHead: 510 }), [[SLOTS, 8]]]),
  ),
  "the undo head wraps to 0 at the ring's very end": after({ table, root: { undoHead: 508 } }, edit("Eve"), {
    root: { undoHead: 0 },
  }),
  "a transaction may fill the undo ring": after(
    { table: names("Ada", {}, { slotBits: 8 * 248 }), header: { undoPages: 1 } },
    edit("Eve"),
    { root: { sequence: 1, undoHead: 0 }, hides: "No free" },
  ),
  "a transaction that would overrun the undo ring finds the memory full": after(
    { table: names("Ada", {}, { slotBits: 8 * 249 }), header: { undoPages: 1 } },
    edit("Eve"),
    { ...FULL, isUnwritten: true },
  ),
  "a rollback writes the entries back from the last to the first, and commits": {
    ...undoing(() => [undoEntry(0, SPARE, "old!"), undoEntry(0, SPARE, "mid!mid!")]),
    fromStart: [{ root: { sequence: 1, undoHead: 7 } }, holds([(memory) => memory.text(SPARE, 8), "old!mid!"])],
  },
  "a rollback stops at the first entry of another sequence number": {
    ...undoing(() => [undoEntry(0, SPARE, "old!"), undoEntry(1, SPARE + 4, "new!"), undoEntry(0, SPARE + 8, "late")]),
    fromStart: [{ root: { undoHead: 3 } }, holds([(memory) => memory.text(SPARE, 9), "old!\xff\xff\xff\xff\xff"])],
  },
  "an undo entry may have 64 groups": {
    ...undoing(() => [undoEntry(0, SPARE, "page".repeat(64))]),
    fromStart: [holds([(memory) => memory.text(SPARE + 252, 4), "page"])],
  },
  ...each("an undo entry is no entry with", { "no groups": "", "65 groups": "page".repeat(65) }, (old) =>
    refusedAs(
      "none",
      undoing(() => [undoEntry(0, SPARE, old)]),
    ),
  ),
  "an undo entry that overruns the ring is no entry": refusedAs("none", {
    header: { undoPages: 1 },
    patch: (memory) => memory.put(memory.undoAt, undoEntry(0, SPARE, "page".repeat(63)).slice(0, PAGE)),
  }),
  "undo entries may cover all from the anchors to the pool's end": {
    ...undoing((memory) => [
      undoEntry(0, memory.anchorAt(0), memory.text(memory.anchorAt(0), 4)),
      undoEntry(0, memory.undoAt - 4, "last"),
    ]),
    fromStart: [holds([(memory) => memory.text(memory.undoAt - 4, 4), "last"])],
  },
  ...each(
    "an undo entry is invalid for",
    { "the program": (memory: Memory) => memory.anchorAt(0) - 4, "the undo ring": (memory: Memory) => memory.undoAt },
    (address) =>
      refusedAs(
        "invalid",
        undoing((memory) => [undoEntry(0, address(memory), "evil")]),
      ),
  ),
  ...each(
    "a power cut leaves a new record out if it comes in",
    { "the first write": 0, "the third write": 2 },
    (writes) => ({
      table: names("Ada Bo", { index: true }),
      setUp: `SORT 0; ${LIST}`,
      onRead: add("Al"),
      steps: [
        { usb: "Ada,Bo," },
        cutAfter(writes),
        "read",
        cutAfter(0),
        "power-on, power-on, enter",
        { usb: "Ada,Bo," },
      ],
    }),
  ),
  ...each(
    "the undo head",
    { "moves on from 64 bytes before a page's end": [44, 64], "stays at 68 bytes before it": [43, 47] },
    ([before, undoHead]) => after({ table, root: { undoHead: before } }, edit("Eve"), { root: { undoHead } }),
  ),
  "the undo head moves on from the ring's last page to its start": after(
    { table, root: { undoHead: 507 } },
    edit("Eve"),
    { root: { undoHead: 0 } },
  ),
  "an undo entry's address has three bytes": after(
    { table: names(""), root: { untouched: 0x321 }, sparePages: 800 },
    `${add("a")}; SET_VARIABLE 0 0; ${edit("b")}; ${LIST}; ABORT`,
    { usb: "b," },
    holds(
      [(memory) => memory.text(0x32100, 1), "a"],
      [(memory) => memory.undoEntries({ sequence: 1, undoHead: 4 }), [[0x32100, 8]]],
    ),
  ),
  "a rollback discards a delayed entry": {
    table: names("a", { index: true }),
    header: { undoPages: 1 },
    patch: (memory) => memory.putNode(POOL + 1, 0, Array(125).fill(0)),
    variables: settings(),
    onRead: "RECALL 0; JUMP if @second; TEXT 'x'; KEEP 0; INSERT table; RETURN; second: SET_VARIABLE 54 1",
    steps: ["read", FULL, "read", holds([(memory) => preserved(memory).length, 2])],
  },
};
