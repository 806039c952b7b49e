// Guards the hot paths by EEPROM reads and page writes, which are the same on every machine.

import { beforeAll, describe, expect, it } from "vitest";
import { loadImage } from "../../image/file.js";
import { LOG, TABLE } from "../../image/schema/schema.js";
import { NO_COLUMN, NO_RECORD } from "../../image/store/api.js";
import { mountStore } from "../../image/store/mount.js";
import { scaled } from "../support/long.js";
import { copyOf, DOB, EID, FLOCK, flockFiles, LEID, lamb, PEN, rowsIn, WEIGHT } from "./support.js";
import { buildFlock } from "./yard.js";

let animals;
let loaded;

/** The mean and the worst count over `runs` calls, on a fresh copy of the flock. */
function measure(counter, runs, action) {
  const eeprom = copyOf(loaded);
  const store = mountStore(eeprom);
  const counts = Array.from({ length: runs }, (_, nth) => {
    const before = eeprom[counter];
    action(store, nth);
    return eeprom[counter] - before;
  });
  const result = { mean: counts.reduce((sum, count) => sum + count) / runs, worst: Math.max(...counts) };
  if (process.env.HDS_FIGURES) console.log(expect.getState().currentTestName, result);
  return result;
}

function expectAtMost(counts, mean, worst) {
  expect(counts.mean).toBeLessThanOrEqual(mean);
  expect(counts.worst).toBeLessThanOrEqual(worst);
}

const stepping = (view) => (store, nth) => store.step(view, nth * 7, 1);

function addLamb(store, nth) {
  expect(store.find(FLOCK.where(EID, lamb(nth)[EID]))).toBe(NO_RECORD);
  FLOCK.add(store, TABLE, lamb(nth));
  store.commit();
}

function weigh(store, nth) {
  const date = new Date(Date.UTC(2026, 4, 1 + Math.floor(nth / 200))).toISOString().slice(0, 10);
  FLOCK.add(store, LOG, [animals[(nth * 7919) % 20000][EID], "20", "", date, "09:30:00"]);
  store.commit();
}

function guardReads() {
  it("a seek by tag", () => {
    const seek = (store, nth) => expect(store.find(FLOCK.where(EID, animals[nth][EID]))).toBe(nth);
    expectAtMost(measure("reads", 1000, seek), 70, 80);
  });

  it("a step in sorted order", () => {
    expectAtMost(measure("reads", 1000, stepping({ table: TABLE, sortColumn: DOB, conditions: [] })), 70, 85);
  });

  it("a step under a filter", () => {
    const view = { table: TABLE, sortColumn: NO_COLUMN, conditions: [FLOCK.where(PEN, "3")] };
    expectAtMost(measure("reads", 1000, stepping(view)), 30, 250);
  });

  it("an animal's first event", () => {
    const first = (store, nth) =>
      store.step(
        { table: LOG, sortColumn: NO_COLUMN, conditions: [FLOCK.where(LEID, animals[nth][EID])] },
        NO_RECORD,
        1,
      );
    expectAtMost(measure("reads", 1000, first), 55, 65);
  });

  it("a pen's head count scans once, however the herd then changes", () => {
    const count = (store, nth) => {
      store.set(PEN, nth, FLOCK.value(PEN, "3"));
      store.countEqual(FLOCK.where(PEN, "3"));
    };
    const { mean, worst } = measure("reads", 1000, (store, nth) => [count(store, nth), store.commit()]);
    expect(mean * 1000 - worst).toBeLessThan(1000 * 40);
  });
}

function guardWrites() {
  it("a new animal", () => expectAtMost(measure("writes", 1000, addLamb), 8, 24));

  it("a new event", () => expectAtMost(measure("writes", 1000, weigh), 5, 12));

  it("an edit", () => {
    const edit = (store, nth) => [store.set(WEIGHT, nth, FLOCK.value(WEIGHT, "44.4")), store.commit()];
    expectAtMost(measure("writes", 1000, edit), 3.3, 6);
  });

  it("none for a scan that changes nothing, or for power-on", () => {
    const same = (store, nth) => [store.set(PEN, nth, store.get(PEN, nth)), store.commit()];
    expectAtMost(measure("writes", 100, same), 0, 0);
    expect(loaded.writes).toBe(0);
  });
}

describe.each(scaled([1], [1, 2, 3]))("20,000 animals and 5,000 events of seed %i", (seed) => {
  beforeAll(() => {
    const files = flockFiles(20000, 5000, seed);
    [animals] = rowsIn(files);
    loaded = loadImage(buildFlock(files));
  });
  describe("reads", guardReads);
  describe("page writes", guardWrites);
});
