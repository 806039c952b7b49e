// Jobs: the work that takes several transactions.

import { PAGE, range } from "../kit/bytes.js";
import { type Cases, cutAfter, type SpecifiedCase, type Step } from "../kit/case.js";
import { POOL } from "../kit/image.js";
import type { TablePlan } from "../kit/slots.js";
import { each, farm, listing, names, refusedAs, TAG, text } from "../samples.js";
import { pageSlots } from "./records.js";
import { after, holds, LIST, SLOTS, SPARE } from "./writing.js";

const BOTH = `${LIST}; SEND '|'; ${listing("log", 2, "events")}`;
const atPowerOn = (given: SpecifiedCase, usb: string, ...more: Step[]): SpecifiedCase => ({
  setUp: BOTH,
  ...given,
  steps: [{ usb, root: { job: 0, jobFirst: 0, jobSecond: 0, jobRecord: 0 } }, ...more],
});
const LONG_TABLE: TablePlan = {
  ...pageSlots(0, ["a", "b", "c", "d"], { basePages: 1, height: 2 }),
  columns: [text(3, { index: [2, 2] })],
};

export const JOBS: Cases = {
  "a draft is promised in the root": after(farm(), "INSERT log; DRAFT log", {
    root: { job: 1, jobFirst: 1, jobSecond: 0, jobRecord: 6 },
  }),
  "a draft is removed at the next power-on": atPowerOn(
    { ...farm(true), root: { job: 1, jobRecord: 1 } },
    "Cid,Bo,,|Ada,Cid,Ada,Zed,,Ada,",
  ),
  "a draft of the log is removed likewise": atPowerOn(
    { ...farm(), root: { job: 1, jobFirst: 1, jobRecord: 3 } },
    "Cid,Ada,Bo,,|Ada,Cid,Ada,,Ada,",
  ),
  "a draft that is a hole is invalid": refusedAs("invalid", { ...farm(), root: { job: 1, jobRecord: 2 } }),
  "removing the draft ends its job, and removing another record does not": {
    ...farm(),
    results: [
      ["MOVE first table; DRAFT table; MOVE first log; DELETE record log; DRAFT keep; CALL @flag", "yes+"],
      ["DRAFT table; DELETE record table; DRAFT keep; CALL @flag", "-"],
    ],
    routines: "flag: JUMP if @yes; TEXT ''; RETURN; yes: TEXT 'yes'",
  },
  "a related removal is finished at power-on": atPowerOn(
    { ...farm(true), root: { job: 3, jobFirst: 0, jobSecond: 2, jobRecord: 1 } },
    "Cid,Bo,,|Cid,Zed,,",
    { root: { sequence: 4 } },
  ),
  "an empty value has no related records": atPowerOn(
    { ...farm(), root: { job: 3, jobFirst: 0, jobSecond: 2, jobRecord: 4 } },
    "Cid,Ada,Bo,|Ada,Cid,Ada,Zed,,Ada,",
  ),
  "a value that is longer than the log's column has no related records": atPowerOn(
    { table: names("xy x"), log: { columns: [text(1), text(1)], rows: [["x", "x"]] }, root: { job: 3, jobSecond: 1 } },
    "x,|x,",
  ),
  "a tag with nothing but flags has no related records": {
    table: { columns: [TAG], rows: [["\x80\x01"]] },
    log: { columns: [TAG], rows: [[""]] },
    root: { job: 3, jobSecond: 1 },
    fromStart: [{ root: { live: 0, logLive: 1 } }],
  },
  "a clearing frees every page, with neighbours as one run": after(
    { table: LONG_TABLE },
    "DELETE all table",
    { root: { used: 0, live: 0, wideUsed: 0, job: 0, freePages: 10, freeRun: POOL + 4 } },
    holds(
      [(memory) => range(5).map((anchor) => memory.anchor(anchor)), Array(5).fill([0, 0, 0])],
      [(memory) => memory.words(SPARE)[1], 3],
    ),
  ),
  "a clearing frees pages that are no neighbours one by one": after(
    {
      table: pageSlots(3, [], { basePages: 0 }),
      patch: (memory) => memory.putNode(POOL + 3, 0, [POOL + 2, POOL, POOL + 1]),
    },
    "DELETE all table",
    holds([
      (memory) => [memory.words(SLOTS), memory.words(SLOTS + 2 * PAGE)],
      [
        [POOL + 2, 2, 0],
        [0, 1, 0],
      ],
    ]),
  ),
  "a clearing of the log leaves the table": after(farm(true), `DELETE all log; ${BOTH}`, {
    usb: "Cid,Ada,Bo,,|",
    root: { logUsed: 0, live: 4, freePages: 3 },
  }),
  ...each("a clearing is finished after a power cut in", { "an index": 3, "the page map": 18 }, (writes) => ({
    table: LONG_TABLE,
    onRead: "DELETE all table",
    steps: [
      cutAfter(writes),
      "read",
      { root: { job: 2 } },
      "power-on",
      { fault: "none", root: { job: 0, freePages: 10 } },
    ],
  })),
  "a job that finds the memory full at power-on is invalid": refusedAs("invalid", {
    table: names("a", {}, { slotBits: 8 * 249 }),
    header: { undoPages: 1 },
    root: { job: 1 },
  }),
  "a draft that cannot be removed outside a run is invalid": {
    table: names("a", {}, { slotBits: 8 * 249 }),
    header: { undoPages: 1 },
    onRead: "MOVE first table; DRAFT table",
    steps: ["read", { fault: "none" }, "back", { fault: "invalid" }],
  },
};
