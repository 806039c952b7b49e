// The library's seek, sort and filter on the packed image, beside plain arrays.

import { describe, expect, it } from "vitest";
import { loadImage, saveImage } from "../../image/file.js";
import { TABLE } from "../../image/schema/schema.js";
import { mountStore } from "../../image/store/mount.js";
import { InputError, inspectImage, openImage } from "../../index.js";
import { Workspace } from "../support/cli.js";
import { longIt, scaled } from "../support/long.js";
import { DAM, DOB, EID, FLOCK, flockFiles, KB, lamb, rowsIn, seeded, tag, VID, WEIGHT } from "./support.js";
import { buildFlock } from "./yard.js";

const ODD = [
  [VID, "é"],
  [WEIGHT, "999.9"],
  [WEIGHT, ""],
  [DOB, "1900-01-01"],
  [DAM, tag(2 ** 38 - 1)],
  [DAM, `0${tag(5).slice(1)}`],
  [DAM, tag(5)],
];

/** An image after random changes on the reader, and its rows by record number, with undefined for a hole. */
function changedFlock(animals, memory, changes, seed) {
  const files = flockFiles(Math.max(animals, 1), 0, seed);
  const model = animals > 0 ? rowsIn(files)[0] : [];
  const eeprom = loadImage(buildFlock(animals > 0 ? files : [], memory));
  const store = mountStore(eeprom);
  const random = seeded(seed);
  for (let nth = 0; nth < changes; nth++) {
    const record = random(model.length);
    const [field, cell] = ODD[random(ODD.length)];
    if (!model[record] || nth % 3 === 0) model[FLOCK.add(store, TABLE, lamb(nth))] = lamb(nth);
    else if (nth % 3 === 1) {
      store.set(field, record, FLOCK.value(field, cell));
      model[record] = model[record].with(field, cell);
    } else {
      store.remove(TABLE, record);
      model[record] = undefined;
    }
    store.commit();
  }
  return { image: saveImage(eeprom), model };
}

/** Sorts as the column's cells do. A tag's flags do not count. */
function keyOf({ type, name }, cell) {
  if (cell === "" || type === "R") return cell.slice(7);
  return name === "WEIGHT" || "GM".includes(type) ? cell.padStart(5, "0") : cell;
}

describe.each([
  ["no animals", 0, 512 * KB, 0],
  ["a herd entered on the reader", 0, 512 * KB, scaled(150, 600)],
  ["a roomy image", scaled(400, 3000), 512 * KB, scaled(90, 300)],
  ...scaled(
    [],
    [
      ["a tight image", 3000, 52 * KB, 30],
      ["an image with long record numbers", 500, 16384 * KB, 90],
    ],
  ),
])("%s", (_, animals, memory, changes) => {
  const { image, model } = changedFlock(animals, memory, changes, animals + changes);
  const { table } = openImage(image);
  const live = [...model.keys()].filter((record) => model[record]);
  const keys = table.columns.map((column, at) => model.map((row) => row && keyOf(column, row[at])));

  it("has the rows", () => {
    expect([...table.rows()]).toEqual(model.filter(Boolean));
    expect(table.count()).toBe(live.length);
  });

  it("sorts by every column, twice alike", () => {
    for (const [at, { name }] of table.columns.entries()) {
      const expected = live.toSorted((a, b) => Number(keys[at][a] > keys[at][b]) - Number(keys[at][a] < keys[at][b]));
      expect([[...table.sort(name)], [...table.sort(name)]], name).toEqual([expected, expected]);
    }
  });

  it("seeks, filters and counts by one column and by two", () => {
    const random = seeded(1);
    const cellOf = (at) =>
      (random(5) ? model[live[random(live.length)]]?.[at] : ODD.find(([field]) => field === at)?.[1]) ?? "";
    for (let tried = 0; tried < scaled(60, 300); tried++) {
      const cells = [...new Set([tried % 9, random(2) ? tried % 9 : random(9)])].map((at) => [at, cellOf(at)]);
      const where = Object.fromEntries(cells.map(([at, cell]) => [table.columns[at].name, cell]));
      const wanted = cells.map(([at, cell]) => [at, keyOf(table.columns[at], cell)]);
      const expected = live.filter((record) => wanted.every(([at, key]) => keys[at][record] === key));
      expect([[...table.filter(where)], table.count(where)], JSON.stringify(where)).toEqual([
        expected,
        expected.length,
      ]);
      if (cells.length === 1) expect(table.seek(...Object.entries(where)[0])).toBe(expected[0]);
    }
  });

  it("finds every tag, and no other", () => {
    const seek = (record, offset) => {
      const digits = model[record][EID];
      return table.seekTag("EID", Number(digits.slice(7, 11)), Number(digits.slice(11)) + offset);
    };
    expect(live.map((record) => seek(record, 0))).toEqual(live);
    expect(live.filter((record) => seek(record, 2 ** 37) !== undefined)).toEqual([]);
  });

  it("is inspected down to the last byte", () => {
    const { parts, memory: uses, table: report } = inspectImage(image);
    expect(parts.reduce((sum, { bytes }) => sum + bytes, 0)).toBe(image.length);
    expect(parts[0].bytes).toBeLessThan(700);
    expect(uses.used + uses.journal + uses.reserve + uses.free).toBe(memory);
    expect([report.records, report.capacity]).toEqual([live.length, table.capacity()]);
  });
});

describe("mistakes of a caller", () => {
  const { table } = openImage(buildFlock(flockFiles(10, 0)));
  it.each([
    [() => table.sort("AGE"), /no column AGE; there are EID, VID/],
    [() => table.count({ WEIGHT: "45" }), /"45" is not a value of column WEIGHT/],
    [() => table.seekTag("VID", 982, 1), /holds no tags/],
    [() => table.seekTag("EID", 2000, 1), /no tag has the country code 2000/],
    [() => table.row(10), /no record 10/],
  ])("are named: %#", (mistake, message) => {
    expect(mistake).toThrow(message);
    expect(mistake).toThrow(InputError);
  });
});

longIt("hds inspect prints the report as text and as JSON", () => {
  const image = buildFlock(flockFiles(200, 50));
  const work = new Workspace({ "a.img": image });
  const report = JSON.parse(work.hds("inspect", "a.img", "--json").stdout);
  expect(report).toMatchObject({ bytes: image.length, table: { records: 200 }, log: { records: 50 } });
  expect(report.table.guaranteed).toBe(inspectImage(image).table.guaranteed);
  const { stdout } = work.hds("inspect", "a.img", "--disassemble");
  for (const part of [
    /table\.EID index +[\d,]+ +[█-▏]/,
    /shared strings +\d+/,
    /SEEK/,
    /Guaranteed capacity: \d,\d{3} records/,
  ])
    expect(stdout).toMatch(part);
});
