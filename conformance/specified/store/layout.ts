// The fixed parts of the memory, each at its limits and just past them.
import { PAGE, range } from "../kit/bytes.js";
import type { Cases, SpecifiedCase } from "../kit/case.js";
import { POOL } from "../kit/image.js";
import type { Memory } from "../kit/memory.js";
import { accepted, each, farm, names, refusedAs, TAG, text } from "../samples.js";

const invalid = (given: SpecifiedCase): SpecifiedCase => refusedAs("invalid", given);
const table = names("Ada Bo");
const columns = (count: number) => ({ columns: range(count).map(() => text(1)) });

export const VERSIONS: Cases = each("an image keeps its format", { "version 1": 1, "version 2": 2 }, (version) => ({
  table,
  header: { version },
  onRead: "INSERT table",
  steps: ["read", { root: { live: 3 }, memory: (memory) => [[memory.header.version, version]] }],
}));

export const CONVENTIONS: Cases = {
  "columns are numbered through both tables": {
    ...farm(),
    results: [
      ["MOVE first table; FIELD 1", "1+"],
      ["MOVE first log; FIELD 2", "Ada+"],
    ],
  },
  "a write is cut at the end of a page": {
    table: { columns: [text(25)], rows: range(9).map(() => []), slotBits: 224 },
    onRead: "INSERT table; TEXT 'abcdefghijklmnopqrstuvwxy'; STORE action 0",
    steps: [
      "read",
      {
        memory: (memory) => [
          [memory.text(POOL * PAGE + 252, 4), "abcd"],
          [memory.text(memory.leaves(0)[0][0] * PAGE, 21), "efghijklmnopqrstuvwxy"],
        ],
      },
    ],
  },
};

export const HEADER: Cases = {
  "45 columns in each table are allowed": accepted({ table: columns(45), log: columns(45) }),
  "the pool may be empty": accepted({ sparePages: 0 }),
  "one page is enough for the undo ring": accepted({ header: { undoPages: 1 } }),
  ...each(
    "the header is invalid with",
    {
      "version 0": { header: { version: 0 } },
      "46 columns in the table": { table: columns(46) },
      "46 columns in the log": { log: columns(46) },
      "3 anchors": { header: { anchors: 3 } },
      "a program of 16 MB": { header: { programLength: 2 ** 24 } },
      "a program that runs into the pool": { header: { programLength: POOL * PAGE } },
      "variables that run into the pool": { header: { variableBytes: POOL * PAGE } },
      "a pool that starts in the entries": { header: { poolStart: 0 } },
      "a pool that ends before it starts": { header: { poolEnd: POOL - 1 } },
      "no undo ring": { header: { undoPages: 0 } },
      "an undo ring of 1,025 pages": { header: { undoPages: 1025 } },
      "no root ring": { header: { rootPages: 0 } },
      "one page more than 16 MB": { header: { poolEnd: 65536 - 8 } },
    },
    invalid,
  ),
  "an image of 16 MB is valid, but needs a larger chip": refusedAs("truncated", { header: { poolEnd: 65536 - 9 } }),
  "an undo ring of 1,024 pages is valid": refusedAs("truncated", { header: { undoPages: 1024, poolEnd: 4096 } }),
  "an image one page larger than the chip is truncated": refusedAs("truncated", { header: { rootPages: 2 } }),
};

export const MEMORY: Cases = {
  "anchors start at a multiple of 8, whatever the program's length": accepted({ ...farm(true), moreCode: [0, 0, 0] }),
  "a dictionary may end where the pool starts": {
    table: { columns: [text(2, { dictionary: ["a", "b", "c", "d"] })], rows: [[[3, 0]]] },
    results: [["MOVE first table; FIELD 0", "d+"]],
  },
};

const sizes = (root: SpecifiedCase["root"]): SpecifiedCase => ({ table, root });
/** The sample's pages in use hold this many of its slots of 33 bits, and of its wide records of 5 bytes. */
const [MOST_SLOTS, MOST_WIDE] = [Math.floor(((POOL + 1) * PAGE * 8) / 33), Math.floor(((POOL + 1) * PAGE) / 5)];

export const ROOT: Cases = {
  "counts may be as high as the pages in use could hold": accepted(
    sizes({ used: MOST_SLOTS, wideUsed: MOST_WIDE, wideFree: MOST_WIDE, firstHole: MOST_SLOTS, freePages: 1 }),
  ),
  "the undo head may be at the ring's last group": accepted(sizes({ undoHead: 511, jobRecord: 2 ** 23 - 1 })),
  ...each(
    "the root is invalid with",
    {
      "more slots than the pages in use could hold": sizes({ used: MOST_SLOTS + 1 }),
      "more wide records than the pages in use could hold": sizes({ wideUsed: MOST_WIDE + 1 }),
      "a count with its top byte set": sizes({ used: 2 ** 24 + 2 }),
      "more records than slots": sizes({ live: 3 }),
      "more records than slots in the log": sizes({ logLive: 1 }),
      "a first hole past the slots": sizes({ firstHole: 3 }),
      "a free wide record past the last": sizes({ wideFree: 1 }),
      "pages in use past the pool": sizes({ untouched: POOL + 14 }),
      "pages in use that end before the pool": { root: { untouched: POOL - 1 } },
      "more free pages than were ever used": sizes({ freePages: 2 }),
      "an undo head past the ring": sizes({ undoHead: 512 }),
      "job 4": sizes({ job: 4 }),
      "a job's record of 2^23": sizes({ jobRecord: 2 ** 23 }),
      "a draft in table 2": sizes({ job: 1, jobFirst: 2 }),
      "a clearing of table 2": sizes({ job: 2, jobFirst: 2 }),
      "a removal whose first column is the log's": { ...farm(), root: { job: 3, jobFirst: 2, jobSecond: 2 } },
      "a removal whose second column is the table's": { ...farm(), root: { job: 3, jobFirst: 0, jobSecond: 1 } },
      "a removal that names no column": { ...farm(), root: { job: 3, jobFirst: 0, jobSecond: 4 } },
    },
    invalid,
  ),
};

const emptyWith = (tableEntry: SpecifiedCase["tableEntry"]): SpecifiedCase => ({ table: names(""), tableEntry });

export const TABLE_ENTRY: Cases = {
  "a slot may have 16,384 bits": accepted(emptyWith({ slotBits: 16384 })),
  "a mark and a check may have 16 bits": accepted(emptyWith({ slotBits: 56, markBits: 16, checkBits: 16 })),
  "the fields may fill a slot up to its check": accepted(emptyWith({ slotBits: 32, markOffset: 23 })),
  ...each(
    "a table entry is invalid with",
    {
      "slots of 16,385 bits": { slotBits: 16385 },
      "slots shorter than their check": { slotBits: 7 },
      "slots shorter than their fields": { slotBits: 31, markOffset: 22 },
      "a mark of no bits": { markBits: 0 },
      "a mark of 17 bits": { slotBits: 99, markBits: 17 },
      "a mark that runs into the check": { markBits: 2 },
      "a mark at 65,535": { markOffset: 65535 },
      "a check of no bits": { checkBits: 0 },
      "a check of 17 bits": { slotBits: 99, checkBits: 17 },
      "record numbers of 1 byte": { idBytes: 1 },
      "record numbers of 4 bytes": { slotBits: 99, idBytes: 4 },
      "no room for a pointer after the mark": { markOffset: 9 },
    },
    (entry) => invalid(emptyWith(entry)),
  ),
};

const cells = (entry: object): SpecifiedCase => ({
  table: names("", {}, { slotBits: 400 }),
  columnEntries: { 0: entry },
});
const coded = (entry: object): SpecifiedCase => ({
  table: names("", { dictionary: [], index: true }, { slotBits: 400 }),
  columnEntries: { 0: entry },
});

export const COLUMN_ENTRY: Cases = {
  "a value may have 25 bytes": accepted({ table: { columns: [text(25)] } }),
  "a dictionary's field may have 16 bits and 30 low bits": accepted(coded({ bits: 16, lowBits: 30 })),
  "an index may have the last anchor": accepted({ table: names("Ada", { index: true }) }),
  ...each(
    "a column entry is invalid with",
    {
      "kind 3": { table: { columns: [TAG] }, columnEntries: { 0: { kind: 3 } } },
      "a tag of 3 bytes": cells({ kind: 2 }),
      "a width of 0": cells({ width: 0, cells: 0 }),
      "a width of 26": cells({ width: 26 }),
      "an index at a vector's anchor": cells({ indexAnchor: 3 }),
      "an index at an anchor past the last": cells({ indexAnchor: 4 }),
      "a dictionary at a vector's anchor": coded({ dictionaryAnchor: 1 }),
      "a dictionary at an anchor past the last": coded({ dictionaryAnchor: 6 }),
      "a gap before its field": cells({ bitOffset: 1 }),
      "a limit that its bits cannot hold": cells({ limit: 256 }),
      "more cells than bytes": cells({ cells: 4 }),
      "cells of 9 bits": cells({ bits: 9 }),
      "low bits without a dictionary": cells({ lowBits: 1 }),
      "two cells and a dictionary": coded({ cells: 2 }),
      "entry numbers of 17 bits": coded({ bits: 17 }),
      "31 low bits": coded({ lowBits: 31 }),
      "a dictionary that runs into the pool": coded({ dictionaryAddress: POOL * PAGE - 11 }),
      "a dictionary in the pool": coded({ dictionaryAddress: POOL * PAGE + 1 }),
      "a dictionary in the program": coded({ dictionaryAddress: 140 }),
      "a dictionary past 16 MB": coded({ dictionaryAddress: 2 ** 24 + POOL * PAGE - 12 }),
    },
    invalid,
  ),
};

const indexed = names("Ada Bo", { index: true });
const flipped = (address: (memory: Memory) => number, given: SpecifiedCase = farm(true)): SpecifiedCase =>
  refusedAs("damaged", { ...given, patch: (memory) => memory.flip(address(memory)) });

export const ANCHORS: Cases = {
  "an index may be 6 high": {
    table: names("Bo Ada", { index: true }, { height: 6 }),
    results: [["TEXT 'Ada'; SEEK exact 0; COUNT place table", "2+"]],
  },
  "an index that is 7 high is invalid": invalid({ table: names("Ada", { index: true }, { height: 7 }) }),
  "an index that is 257 high is invalid": invalid({ table: indexed, anchors: { 4: [POOL + 1, 257] } }),
  "a page map that is 7 high is invalid": invalid({ table: names("Ada", {}, { basePages: 0, height: 7 }) }),
  "an index whose root lies before the pool is invalid": invalid({ table: indexed, anchors: { 4: [POOL - 1, 1] } }),
  "an index whose root was never used is invalid": invalid({ table: indexed, anchors: { 4: [POOL + 2, 1] } }),
  "an index whose root lies past the pages in use is invalid": invalid({
    table: indexed,
    anchors: { 4: [POOL + 3, 1] },
  }),
  "an index that is higher than its root's level is invalid": invalid({
    table: indexed,
    anchors: { 4: [POOL + 1, 2] },
  }),
  "a dictionary with more entries than its limit allows is invalid": invalid({
    table: names("", { dictionary: ["a"] }),
    anchors: { 4: [5, 0] },
  }),
  ...each(
    "a flipped bit damages",
    { "the first anchor": 0, "the log's last anchor": 3, "the last index's anchor": 7 },
    (anchor) => flipped((memory) => memory.anchorAt(anchor) + 7),
  ),
};

export const MOUNTING: Cases = {
  "an erased memory is blank": refusedAs("blank", { patch: (memory) => memory.put(0, [255, 255, 255, 255]) }),
  "a memory that starts with zeros is blank": refusedAs("blank", { patch: (memory) => memory.put(0, [0, 0, 0, 0]) }),
  "another magic is damaged, even under a valid CRC": refusedAs("damaged", { header: { magic: 1 } }),
  "version 3 is newer": refusedAs("newer", { header: { version: 3, anchors: 0 } }),
  "the entries' CRC is checked before their ranges": flipped(() => 96, emptyWith({ checkBits: 0 })),
  ...each(
    "a flipped bit damages",
    {
      "the header": () => 23,
      "the only root": () => 91,
      "the program's last byte": (memory: Memory) => memory.programStart + memory.header.programLength - 1,
      "the variables' CRC": (memory: Memory) => memory.variablesAt + 1,
      "the last leaf of the last index": (memory: Memory) => memory.anchor(7)[0] * PAGE + 15,
    },
    (address) => flipped(address),
  ),
  "a flipped bit damages the last variable": flipped((memory) => memory.variablesAt + 4, { variables: "\0\0\0" }),
  "a flipped bit damages a dictionary's last entry": flipped(() => POOL * PAGE - 7, {
    log: names("", { dictionary: ["a", "b"] }),
  }),
  "a flipped bit damages a page map": flipped(() => (POOL + 1) * PAGE + 4, {
    table: names("Ada", {}, { basePages: 0 }),
  }),
  "a flipped bit damages a later leaf": flipped(() => (POOL + 3) * PAGE + 4, {
    table: names("a b c", { index: [1, 1, 1] }, { height: 3 }),
  }),
  "the root with the highest sequence number counts, wherever it is": {
    table,
    patch(memory) {
      memory.putRoot(0, { sequence: 6, live: 0 });
      memory.putRoot(3, { sequence: 7, live: 1 });
    },
    results: [["COUNT all table", "1+"]],
  },
  "of roots with the same sequence number, the first counts": {
    table,
    patch(memory) {
      memory.putRoot(0, { sequence: 2 ** 31, live: 1 });
      memory.putRoot(1, { sequence: 2 ** 31, live: 0 });
    },
    results: [["COUNT all table", "1+"]],
  },
  "a damaged first root is not needed once the ring has one": {
    table,
    patch(memory) {
      memory.putRoot(1, { live: 1 });
      memory.flip(40);
    },
    results: [["COUNT all table", "1+"]],
  },
  "nodes that share a child too often are invalid": invalid({
    table: names("a b", { index: [1, 1] }),
    patch: (memory) => memory.putNode(POOL + 3, 1, Array(POOL + 4).fill(POOL + 1)),
  }),
  "nodes may be as many as the pages in use": accepted({
    table: names("a b", { index: [1, 1] }),
    patch: (memory) => memory.putNode(POOL + 3, 1, Array(POOL + 3).fill(POOL + 1)),
  }),
};
