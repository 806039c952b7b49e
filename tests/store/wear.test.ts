// Counts how often each 4-byte group is written while the reference VM runs the flock's program.

import { expect, it } from "vitest";
import { GROUP_BYTES } from "../../image/store/format.js";
import { longDescribe, longIt, scaled } from "../support/long.js";
import { BREED, EID, flockFiles, LEID, lamb, PEN, rowsIn, SEX, VID, WEIGHT } from "./support.js";
import { buildFlock, Yard } from "./yard.js";

const SCANS = 10_000;
const VALUE = LEID + 2;
const files = flockFiles(scaled(500, SCANS), 0);
const [animals] = rowsIn(files);
const flock = buildFlock(files);

/** The writes of each group, most first, and the herd afterwards. */
function wearOf(image, menu, scans, scan) {
  const yard = Yard.withImage(image, ...menu);
  const wear = new Uint32Array(yard.eeprom.size / GROUP_BYTES);
  const write = yard.eeprom.write.bind(yard.eeprom);
  yard.eeprom.write = (address, bytes) => {
    for (let group = Math.floor(address / GROUP_BYTES); group * GROUP_BYTES < address + bytes.length; group++)
      wear[group]++;
    write(address, bytes);
  };
  for (let nth = 0; nth < scans; nth++) scan(yard, nth);
  wear.sort().reverse();
  if (process.env.HDS_FIGURES) console.log(expect.getState().currentTestName, wear[0]);
  return { wear, herd: yard.herd() };
}

// The first leaves of an index take every insertion for a while, so these ratios need the long run.
longDescribe("10,000 scans write no group more than once in five", () => {
  it.each([
    ["new animals in no order, from an empty table", buildFlock, "New lamb", (nth) => nth, [SCANS, 0]],
    ["weighings of one and the same animal", () => flock, "Weigh", () => 7, [SCANS, SCANS]],
  ])("%s", (_, image, menu, animalAt, counts) => {
    const { wear, herd } = wearOf(image(), [menu], SCANS, (yard, nth) => yard.read(animals[animalAt(nth)][EID]));
    expect([herd.table.count(), herd.log.count()]).toEqual(counts);
    expect(wear[0]).toBeLessThanOrEqual(SCANS / 5);
  });

  it("weighings, each with its weight typed", () => {
    const { wear, herd } = wearOf(flock, ["Weigh"], SCANS, (yard, nth) => {
      yard.read(animals[nth][EID]);
      yard.enter(VALUE, "5");
    });
    expect(herd.log.count({ VALUE: "5.0" })).toBe(SCANS);
    expect(wear[0]).toBeLessThanOrEqual(SCANS / 5);
  });
});

longIt("a lamb with four entries from the keypad wears no group more than once in five lambs", () => {
  const lambs = 1000;
  const { wear, herd } = wearOf(buildFlock(), ["New lamb"], lambs, (yard, nth) => {
    yard.read(lamb(nth)[EID]);
    for (const [column, text] of [
      [VID, "1"],
      [SEX, "M"],
      [BREED, "Texel"],
      [PEN, String(nth % 2)],
    ])
      yard.enter(column, text);
  });
  expect(herd.table.count({ SEX: "M", BREED: "Texel" })).toBe(lambs);
  expect(wear[0]).toBeLessThanOrEqual(lambs / 5);
});

it("one record changed after every scan wears its own slot once a scan, and nothing else more than once in five", () => {
  const scans = scaled(100, 400);
  const { wear } = wearOf(flock, ["Browse", "By age"], scans, (yard, nth) => {
    yard.read(animals[7][EID]);
    yard.enter(WEIGHT, String(40 + (nth % 2)));
  });
  const slotGroups = 5;
  expect(wear[0]).toBe(scans);
  expect(wear[slotGroups]).toBeLessThanOrEqual(scans / 5);
});
