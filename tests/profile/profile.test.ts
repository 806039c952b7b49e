import { describe, expect, it } from "vitest";
import { build, inspectImage } from "../../index.js";
import { profile } from "../../profile/profile.js";
import { EID, flockFiles, KB, rowsIn } from "../store/support.js";
import { buildFlock, FLOCK_SOURCE, herdFile, Yard } from "../store/yard.js";
import { longIt } from "../support/long.js";

const files = flockFiles(3000, 600);
const [animals] = rowsIn(files);

const optionsOf = ([table, log], memory) => ({ table: herdFile("t.csv", table), log: herdFile("l.csv", log), memory });
const edited = (...changes) => ({
  ...FLOCK_SOURCE,
  text: changes.reduce((text, [from, to]) => text.replace(from, to), FLOCK_SOURCE.text),
});
const firstLines = (text, count) => `${text.split("\r\n").slice(0, count).join("\r\n")}\r\n`;

function takenBytes(source, options) {
  const { memory } = inspectImage(build(source, options).image);
  return memory.bytes - memory.free;
}

describe("a herd that fits", () => {
  const result = profile(FLOCK_SOURCE, { ...optionsOf(files), rate: 150 });

  it("has the figures of the image that a build gives, on both readers", () => {
    for (const reader of result.readers) {
      const { table, log, memory } = inspectImage(buildFlock(files, reader.memory));
      expect(reader).toMatchObject({
        fits: true,
        neededBytes: memory.bytes - memory.free,
        table: { capacity: table.capacity, guaranteed: table.guaranteed, left: table.capacity - 3000 },
        log: { capacity: log.capacity, days: Math.floor((log.capacity - 600) / 150) },
      });
    }
    expect(result.readers.map(({ name, memory }) => `${name} ${memory / KB}`)).toEqual(["V1 256", "V2 512"]);
    const costs = ({ columns }) => columns.map(({ name, bits, bytes, indexBytes }) => [name, bits, bytes, indexBytes]);
    expect(costs(result.table)).toEqual(costs(inspectImage(buildFlock(files)).table));
  });

  it("counts what each macro's scan reads and writes", () => {
    const macros = Object.fromEntries(result.macros.map((macro) => [macro.name, macro]));
    expect(Object.keys(macros).sort()).toEqual(["BY_AGE", "CLOCK", "LAMB", "PEN", "WEIGH"]);
    const writes = (name) => [macros[name].knownTag.writes > 0, macros[name].newTag.writes > 0];
    expect(["LAMB", "WEIGH", "BY_AGE"].map(writes)).toEqual([
      [false, true],
      [true, false],
      [false, false],
    ]);
    expect([macros.CLOCK.knownTag, macros.CLOCK.nextRecord]).toEqual([undefined, undefined]);
    expect(macros.PEN.open.reads).toBeGreaterThan(3000);

    const yard = Yard.withImage(buildFlock(files), "Weigh");
    const { reads, writes: before } = yard.eeprom;
    for (let nth = 0; nth < 100; nth++) yard.read(animals[nth][EID]);
    expect((yard.eeprom.reads - reads) / 100 / macros.WEIGH.knownTag.reads).toBeCloseTo(1, 0.5);
    expect((yard.eeprom.writes - before) / 100 / macros.WEIGH.knownTag.writes).toBeCloseTo(1, 0.5);
  });

  it("names each unindexed path with its line, until an index is asked for", () => {
    const lines = FLOCK_SOURCE.text.split("\n");
    const named = result.unindexed.map((path) => [
      path.macro,
      path.column,
      lines[path.line - 1].includes(path.function),
    ]);
    expect(named).toEqual(Array(3).fill(["PEN", "table.PEN", true]));
    const indexed = profile(edited(["SetFilter(", "Index(table.PEN)\nSetFilter("]), optionsOf(files));
    expect(indexed.unindexed).toEqual([]);
    expect(indexed.macros.find(({ name }) => name === "PEN").open.reads).toBeLessThan(3000);
  });

  longIt("promises days that the log then lasts", () => {
    const { log } = profile(FLOCK_SOURCE, { ...optionsOf(files, 96 * KB), rate: 50 });
    const yard = Yard.withImage(buildFlock(files, 96 * KB), "Weigh");
    let scans = 0;
    for (; scans < 10_000 && !yard.shows("No free memory!"); scans++) yard.read(animals[(scans * 7) % 3000][EID]);
    expect(log.days).toBeGreaterThan(10);
    expect(scans / 50 / log.days).toBeGreaterThanOrEqual(1);
    expect(scans / 50 / log.days).toBeLessThan(1.15);
  });
});

describe("advice saves what it says", () => {
  const withoutDam = files[0].replace(/^((?:[^,]*,){5})[^,]*,/gm, "$1");
  const longMask = ["&&&&&&", "&".repeat(12)];
  // Visual tags with no pattern take cells, whose number the mask decides.
  const scrambled = files[0].replace(/,[A-Z]\d{5},/g, (_, at) => `,${(at * 2654435761).toString(36).slice(-6)},`);
  it.each([
    ["clearLog", undefined, [], [], files, [files[0]]],
    ["dropIndex", "table.DOB", [], [["Sorting(table.DOB)", ""]], files, files],
    ["addIndex", "table.PEN", [], [["SetFilter(", "Index(table.PEN)\nSetFilter("]], files, files],
    ["dropColumn", "table.DAM", [[/^.*table\.DAM.*$/m, ""]], [[/^DAM;.*\n/m, ""]], files, [withoutDam, files[1]]],
    ["shortenMask", "table.VID", [longMask], [longMask.toReversed()], [scrambled], [scrambled]],
  ])("%s", (kind, column, given, change, before, after) => {
    const { advice } = profile(edited(...given), optionsOf(before));
    const { savedBytes } = advice.find((one) => one.kind === kind && one.column === column);
    const saved =
      takenBytes(edited(...given), optionsOf(before)) - takenBytes(edited(...given, ...change), optionsOf(after));
    expect(Math.abs(savedBytes)).toBeGreaterThan(4000);
    // The program itself changes by a few bytes, which may cross a page.
    expect(Math.abs(saved - savedBytes)).toBeLessThanOrEqual(256);
  });
});

describe("a herd that does not fit", () => {
  const memory = 48 * KB;
  const result = profile(FLOCK_SOURCE, optionsOf(files, memory));

  it("is given how many of its records would", () => {
    const { capacity } = result.table;
    expect(result).toMatchObject({ fits: false, table: { records: 3000, left: 0 }, log: { days: 0 } });
    expect(() => buildFlock(files, memory)).toThrow(`needs ${result.neededBytes.toLocaleString("en")} bytes`);
    expect(() => buildFlock([firstLines(files[0], capacity), files[1]], memory)).not.toThrow();
    expect(() => buildFlock([firstLines(files[0], capacity + 20), files[1]], memory)).toThrow("does not fit");
  });

  it("has its macros tried on records that do fit", () => {
    expect(result.tried.table).toBeLessThan(result.table.capacity);
    expect(result.macros.find(({ name }) => name === "LAMB").newTag.writes).toBeGreaterThan(3);
  });

  it("is shown which change makes it fit", () => {
    expect(result.advice.find(({ kind }) => kind === "dropIndex").fits).toBe(true);
    expect(() => build(edited(["Sorting(table.DOB)", ""]), optionsOf(files, memory))).not.toThrow();
    expect(result.advice.find(({ kind }) => kind === "addIndex").fits).toBe(false);
  });

  longIt("gets an answer when the log alone is too large", () => {
    const { fits, table, log, tried } = profile(FLOCK_SOURCE, optionsOf(flockFiles(100, 6000), 32 * KB));
    expect([fits, table.capacity, tried]).toEqual([false, 0, { table: 100, log: 0 }]);
    expect(log.capacity).toBeGreaterThan(2000);
    expect(log.capacity).toBeLessThan(6000);
  });
});

it("a search from the keypad is counted too, and so is a Read that adds a record", () => {
  const source = edited(
    ["PrintField(40,31,2,table.DOB)", "EditSeekField(40,31,2,table.VID)"],
    ["ReadNew(table.EID)", "AddRec(log)"],
  );
  const { macros } = profile(source, optionsOf(files));
  const { typedSeek } = macros.find(({ name }) => name === "BY_AGE");
  expect(typedSeek.writes).toBe(0);
  expect(typedSeek.reads).toBeGreaterThan(Math.log2(3000));
  expect(typedSeek.reads).toBeLessThan(150);
  expect(macros.find(({ name }) => name === "LAMB").readKey.writes).toBeGreaterThan(3);
});

it("an empty herd is profiled from the program alone", () => {
  const { table, macros } = profile(FLOCK_SOURCE);
  expect(table).toMatchObject({ records: 0, capacity: inspectImage(buildFlock()).table.capacity });
  expect(macros.find(({ name }) => name === "LAMB")).toMatchObject({
    knownTag: undefined,
    newTag: { worstWrites: expect.any(Number) },
  });
});
