// The capacities that `hds inspect` promises, tested by filling a reader.
import { describe, expect, it } from "vitest";
import { loadImage, saveImage } from "../../image/file.js";
import { LOG, TABLE } from "../../image/schema/schema.js";
import { mountStore } from "../../image/store/mount.js";
import { exportTable, inspectImage, openImage } from "../../index.js";
import { longIt, scaled } from "../support/long.js";
import {
  DAM,
  EID,
  FLOCK,
  flockFiles,
  flockRows,
  KB,
  lamb,
  mountAudited,
  rowsIn,
  seeded,
  tag,
  untilFull,
  VID,
  wideRecords,
} from "./support.js";
import { buildFlock } from "./yard.js";

const PREFIXES = ["10000000982", "10040000826", "10000000940", "10000000372"];

/** Gives the nth animal of a sale yard, where each lot has a run of tags of its own. */
function strangersInLotsOf(size) {
  const random = seeded(size);
  let prefix, first;
  return (nth) => {
    if (nth % size === 0) [prefix, first] = [PREFIXES[random(4)], random(2 ** 19) * 2 ** 19 + random(2 ** 18)];
    return [prefix + String(first + (nth % size)).padStart(12, "0"), "", "2026-03-14", "F", "Cross", "", "", "", ""];
  };
}

/** Adds records until the memory is full, and gives the promises beside the outcome. */
function fill(image, table, rowAt) {
  const { capacity, guaranteed } = inspectImage(image)[table === LOG ? "log" : "table"];
  const eeprom = loadImage(image);
  const store = mountStore(eeprom);
  untilFull(store, (nth) => FLOCK.add(store, table, rowAt(nth)));
  return { capacity, guaranteed, eeprom, held: mountAudited(eeprom).count(table) };
}

describe("the expected capacity", () => {
  it("of a sale yard with 2,000 animals in 256 KB is over 10,000, in lots of ten from strangers", () => {
    const { held, capacity } = fill(buildFlock(flockFiles(2000, 0), 256 * KB), TABLE, strangersInLotsOf(10));
    expect(held).toBeGreaterThanOrEqual(12_000);
    expect(held / capacity).toBeGreaterThan(0.9);
  });

  it("of an empty flock is over 18,000 in 512 KB", () => {
    expect(inspectImage(buildFlock()).table.capacity).toBeGreaterThanOrEqual(18_000);
  });

  longIt("holds for a flock that is entered from empty", () => {
    const [animals] = flockRows(20_000, 0);
    const { held, capacity, eeprom } = fill(buildFlock(), TABLE, (nth) => animals[nth]);
    expect(held).toBeGreaterThanOrEqual(capacity);
    expect(wideRecords(eeprom)).toBe(0);
  });

  longIt("holds for random tags in an empty table, which loses none when full and packs them again", () => {
    const random = seeded(4);
    const rows = flockRows(20_000, 0)[0].map((row) => row.with(EID, tag(random(2 ** 38))));
    const { held, capacity, eeprom } = fill(buildFlock(), TABLE, (nth) => rows[nth]);
    expect(held).toBeGreaterThan(18_000);
    expect(held / capacity).toBeGreaterThanOrEqual(1);
    expect(held / capacity).toBeLessThan(1.03);
    const exported = FLOCK.rows(mountAudited(loadImage(saveImage(eeprom))), TABLE);
    expect(exported).toEqual(rows.slice(0, held));
    expect(FLOCK.pack([exported]).length).toBeLessThan(360 * KB);
  });

  longIt("rises when a herd that was entered from empty is exported, as the very file, and built again", () => {
    const files = flockFiles(14000, 0, 2);
    const eeprom = loadImage(buildFlock());
    const store = mountStore(eeprom);
    const [animals] = rowsIn(files);
    expect(untilFull(store, (nth) => FLOCK.add(store, TABLE, animals[nth]), 14000)).toBe(14000);
    const entered = saveImage(eeprom);
    const exported = Buffer.from(exportTable(openImage(entered), "table")).toString();
    expect(exported).toBe(files[0]);
    const rebuilt = buildFlock([exported]);
    expect(rebuilt.length).toBeLessThan(0.6 * entered.length);
    expect(inspectImage(rebuilt).table.capacity).toBeGreaterThan(30_000);
  });

  longIt("holds for a new season's lambs, which all stay narrow", () => {
    const files = flockFiles(20000, 5000);
    const [animals] = rowsIn(files);
    const { held, capacity, eeprom } = fill(buildFlock(files), TABLE, (nth) => lamb(nth, animals[nth][DAM]));
    expect(wideRecords(eeprom)).toBe(0);
    expect(capacity).toBeGreaterThan(29000);
    expect(held).toBeGreaterThanOrEqual(capacity);
  });
});

/** Tag numbers in orders that leave index leaves full, half full and nearly empty. */
const ORDERS = {
  rising: (nth) => 5_000_000 + nth,
  falling: (nth) => 5_000_000 - nth,
  "falling in rising pairs": (nth) => 5_000_000 - (nth ^ 1),
  scattered: (nth) => (nth * 2_654_435_761) % 2 ** 38,
};

describe.each(
  scaled(
    [[600, 48]],
    [
      [0, 24],
      [600, 48],
      [2000, 256],
      [2900, 52],
    ],
  ),
)("the guaranteed capacity of %i animals in %i KB", (animals, kilobytes) => {
  const image = buildFlock(animals > 0 ? flockFiles(animals, 20) : [], kilobytes * KB);

  it.each(Object.entries(ORDERS))("holds, and closely, when every new record is wide: %s", (_, numberAt) => {
    const letters = (nth) => [...String(nth)].map((digit) => "àáâãäåæçèé"[digit]).join("");
    const unusual = (nth) =>
      lamb(nth)
        .with(EID, tag(numberAt(nth)))
        .with(VID, letters(nth));
    const { held, capacity, guaranteed } = fill(image, TABLE, unusual);
    expect(guaranteed).toBeLessThanOrEqual(held);
    expect(guaranteed / held).toBeGreaterThan(0.7);
    expect(guaranteed).toBeLessThanOrEqual(capacity);
  });

  it("holds for the log", () => {
    const stranger = strangersInLotsOf(1);
    const event = (nth) => [stranger(nth)[EID], "99", "999.9", `${1900 + (nth % 200)}-01-01`, "23:59:59"];
    const { held, guaranteed } = fill(image, LOG, event);
    expect(guaranteed).toBeGreaterThanOrEqual(20 * Math.sign(animals));
    expect(guaranteed).toBeLessThanOrEqual(held);
  });
});
