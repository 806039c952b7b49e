import { describe, expect, it } from "vitest";
import { inspectImage } from "../../herd/inspect.js";
import { loadImage } from "../../image/file.js";
import { LOG, TABLE } from "../../image/schema/schema.js";
import { mountStore } from "../../image/store/mount.js";
import { longIt, scaled } from "../support/long.js";
import {
  column,
  Design,
  DOB,
  EID,
  FLOCK,
  flockFiles,
  flockRows,
  KB,
  lamb,
  mountAudited,
  rowsIn,
  seeded,
  untilFull,
  VID,
  WEIGHT,
  wideRecords,
} from "./support.js";
import { buildFlock } from "./yard.js";

describe("size", () => {
  it.each(scaled([1], [1, 2, 3]))(
    "packs 36,000 animals of seed %i into 512 KB, and they can still be changed",
    (seed) => {
      const files = flockFiles(36000, 0, seed);
      const [animals] = rowsIn(files);
      const eeprom = loadImage(buildFlock(files));
      const store = mountStore(eeprom);
      const changed = animals[5].with(WEIGHT, "999.9").with(VID, "é?").with(DOB, "1999-12-31");
      for (const field of [WEIGHT, VID, DOB]) store.set(field, 5, FLOCK.value(field, changed[field]));
      store.commit();
      store.remove(TABLE, 6);
      store.commit();
      const record = FLOCK.add(store, TABLE, lamb(0));
      store.commit();
      const again = mountAudited(eeprom);
      const found = [5, record, 35999].map((one) => FLOCK.row(again, TABLE, one));
      expect(found).toEqual([changed, lamb(0), animals[35999]]);
    },
  );

  longIt.each([4, 5])("keeps seed %i within the sizes that the docs give", (seed) => {
    const { bytes, program, table } = inspectImage(buildFlock(flockFiles(20000, 5000, seed)));
    expect(program.bytes).toBeLessThanOrEqual(1300);
    expect(bytes).toBeLessThanOrEqual(370_000);
    expect(table.capacity).toBeGreaterThanOrEqual(29_000);
  });

  it("refuses a herd that does not fit, with how much is over and the costliest columns", () => {
    const refusal = /needs ([\d,]+) bytes, [\d,]+ over the memory of 32,768.*\n.*table.EID with its index\n.*table.DOB/;
    expect(() => FLOCK.pack(flockRows(3000, 0), 32 * KB)).toThrow(refusal);
  });

  it("gives the same bytes for the same input, and a small file for a small herd", () => {
    const data = flockRows(10, 3);
    expect(FLOCK.pack(data)).toEqual(FLOCK.pack(data));
    // Most of it is the tag dictionary's room to grow, which follows the memory's size.
    expect(FLOCK.pack(data).length).toBeLessThan(12 * KB);
    expect(FLOCK.pack(data, 32 * KB).length).toBeLessThan(6 * KB);
  });

  it("sends one odd value wide rather than widen every slot", () => {
    const design = new Design([[column("CODE", "S", "&".repeat(25))], []], []);
    const random = seeded(1);
    const rows = Array.from({ length: 5000 }, () => [
      Array.from({ length: 6 }, () => "ABCDEFGHKLMN"[random(12)]).join(""),
    ]);
    rows[77] = ["a long and unusual entry"];
    const { eeprom, store } = design.mount([rows], 29 * KB);
    expect(wideRecords(eeprom)).toBe(1);
    expect(design.rows(store, TABLE)).toEqual(rows);
  });

  it("packs tables that have no columns", () => {
    const { store } = new Design([[], []], []).mount([], 16 * KB);
    expect([store.count(TABLE), store.shapes]).toEqual([0, []]);
  });

  it("stores the widest record that a program can declare", () => {
    const design = new Design([Array.from({ length: 45 }, (_, at) => column(`C${at}`, "S", "&".repeat(25))), []], []);
    const { eeprom, store } = design.mount([]);
    const rows = ["x", "é"].map((letter) => Array.from({ length: 45 }, (_, at) => `${at}`.padEnd(25, letter)));
    for (const row of rows) {
      const record = store.insert(TABLE);
      untilFull(store, (at) => store.set(at, record, design.value(at, row[at])), 45);
    }
    expect(design.rows(mountAudited(eeprom), TABLE)).toEqual(rows);
  });
});

describe("space is used again", () => {
  const [animals] = flockRows(3000, 0);

  longIt("after deletes from a full memory, season after season", () => {
    const { eeprom, store } = FLOCK.mount([animals], 80 * KB);
    const random = seeded(2);
    let born = 0;
    const fill = () => untilFull(store, () => FLOCK.add(store, TABLE, lamb(born++)));
    fill();
    const full = store.count(TABLE);
    for (let season = 0; season < 3; season++) {
      const sold = new Set(Array.from({ length: 600 }, () => random(full)));
      for (const record of sold) untilFull(store, () => store.remove(TABLE, record), 1);
      expect(fill()).toBeGreaterThanOrEqual(sold.size);
    }
    expect(mountAudited(eeprom).count(TABLE)).toBeGreaterThanOrEqual(full);
  });

  it("when an odd value is changed back or its record deleted", () => {
    const { eeprom, store } = FLOCK.mount([animals]);
    const change = (nth) => {
      store.set(VID, nth, FLOCK.value(VID, "é"));
      store.commit();
      if (nth % 2) store.remove(TABLE, nth);
      else store.set(VID, nth, FLOCK.value(VID, animals[nth][VID]));
    };
    const odd = (nth) => store.set(VID, 2000 + nth, FLOCK.value(VID, `${nth}é`));
    // Odd values first use up the dictionary's spare entries.
    for (let nth = 0; wideRecords(eeprom) === 0; nth++) untilFull(store, () => odd(nth), 1);
    expect(untilFull(store, change, 400)).toBe(400);
    expect(wideRecords(eeprom)).toBe(2);
  });

  longIt("by the log when the table is cleared, and the other way round", () => {
    const { eeprom, store } = FLOCK.mount([animals], 80 * KB);
    const event = (nth) => FLOCK.add(store, LOG, [animals[nth % 3000][EID], "20", "", "2026-01-01", "10:00:00"]);
    const beside = untilFull(store, event);
    store.clear(TABLE);
    expect(untilFull(store, event)).toBeGreaterThan(beside);
    store.clear(LOG);
    expect(untilFull(store, (nth) => FLOCK.add(store, TABLE, animals[nth]), 3000)).toBe(3000);
    expect(FLOCK.rows(mountAudited(eeprom), TABLE)).toEqual(animals);
  });
});
