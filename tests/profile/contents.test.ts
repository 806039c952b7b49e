import { parseHTML } from "linkedom";
import { describe, expect, it } from "vitest";
import { saveImage } from "../../image/file.js";
import { build, inspectImage } from "../../index.js";
import { profilePage } from "../../profile/page/page.js";
import { profile, profileSubject } from "../../profile/profile.js";
import { imageSubject } from "../../profile/subject.js";
import { flockFiles, KB } from "../store/support.js";
import { buildFlock, FLOCK_SOURCE, herdFile, Yard } from "../store/yard.js";

const [EID, VID, DOB, DAM, WEIGHT] = [0, 1, 2, 5, 6];
const STRANGER = "10000000982000099999999";
const files = flockFiles(600, 150);

const cellsOf = (text) =>
  text
    .trimEnd()
    .split("\r\n")
    .map((line) => line.split(","));
const [animals, events] = files.map(cellsOf);

/** Each change is a line, a column and a text. */
function changed(rows, changes) {
  const lines = rows.map((row) => [...row]);
  for (const [line, column, text] of changes) lines[line - 1][column] = text;
  return `${lines.join("\r\n")}\r\n`;
}

function profileWith(table, log = [], source = FLOCK_SOURCE, options = {}) {
  const [tableFile, logFile] = [herdFile("t.csv", changed(animals, table)), herdFile("l.csv", changed(events, log))];
  return profile(source, { table: tableFile, log: logFile, ...options });
}

const edited = (from, to) => ({ ...FLOCK_SOURCE, text: FLOCK_SOURCE.text.replace(from, to) });
const checksIn = ({ checks }) =>
  Object.fromEntries(checks.map(({ kind, examples }) => [kind, examples.map(({ line }) => line)]));
const clean = profileWith([]);

/** A small program of its own, for columns that the flock lacks. */
function smallHerd(columns, rows, options = {}) {
  const text = `HEADER\nSMALL\n20/12/2026\n08:00:00\ndd/mm/yyyy\nhh:mm:ss\n,\nLOG_false\n.\nBT_false\nEND\nTABLE\n${columns.join("\n")}\nEND\nMACRO\nbegin_macro:SHOW\nbegin_action_area\nend_action_area\nbegin_screen\nend_screen\nbegin_control_area\nend_control_area\nend_macro\nEND\nMENU\nM0:{Show,M1}\nM1:SHOW\nEND\nSTART_SCREEN\nEND\n`;
  return [
    { file: "small.hds", text },
    { table: herdFile("s.csv", `${rows.join("\n")}\n`), ...options },
  ];
}

describe("a column's statistics", () => {
  it("are those of the file", () => {
    for (const [at, column] of clean.table.columns.entries()) {
      const filled = animals.map((row) => row[at]).filter(Boolean);
      expect([column.empty, column.distinct]).toEqual([600 - filled.length, new Set(filled).size]);
      const { bars, others } = column.distribution;
      expect(bars.reduce((sum, { records }) => sum + records, others)).toBe(filled.length);
      expect(column.outliers.examples).toEqual([]);
    }
    const weights = animals.flatMap((row) => (row[WEIGHT] ? Number(row[WEIGHT]) : []));
    expect(clean.table.columns[WEIGHT].range).toEqual({
      min: Math.min(...weights).toFixed(1),
      max: Math.max(...weights).toFixed(1),
    });
    const records = animals.filter((row) => row[4] === "Texel").length;
    expect(clean.table.columns[4].commonest[0]).toEqual({ value: "Texel", records });
  });

  it("compare numbers by size, and tags without their flags", () => {
    const rows = ["10040000826000000000007,9", "10000000982000000000001,100", "10000000940000000000005,20"];
    const [tag, number] = profile(...smallHerd(["EID;R;1;1;1;0000;;", "N;S;0;1;1;$$$;;"], rows)).table.columns;
    expect(tag.range).toEqual({ min: "10040000826000000000007", max: "10000000982000000000001" });
    expect(number.range).toEqual({ min: "9", max: "100" });
  });
});

describe("outliers", () => {
  it("are listed with their lines, which count the rows that were left out", () => {
    const changes = [
      [3, DOB, "none"],
      [10, WEIGHT, "999.9"],
      [20, DOB, "01/01/1950"],
      [30, VID, "é00001"],
      [40, VID, "12-X"],
      [50, EID, "250000000000001"],
    ];
    const found = profileWith(changes).table.columns.flatMap(({ name, outliers }) =>
      outliers.examples.map(({ line, value, why }) => `${name} ${line} ${value} ${why}`),
    );
    expect(found).toEqual([
      "EID 50 10000000250000000000001 prefix",
      "VID 30 é00001 characters",
      "VID 40 12-X pattern",
      "DOB 20 1950-01-01 far",
      "WEIGHT 10 999.9 far",
    ]);
  });

  it("do not include a long word that several records have and that costs no bits", () => {
    const rows = Array.from({ length: 600 }, (_, row) =>
      row < 5 ? "DEXAMETHASONE" : row === 9 ? "DRAXXINNNN" : `DRUG${"ABCDEFGHIJKL"[row % 12]}`,
    );
    const { outliers } = profile(...smallHerd([`DRUG;S;0;1;1;${"&".repeat(14)};;`], rows)).table.columns[0];
    expect(outliers).toMatchObject({ savedBits: 0, examples: [{ line: 10, value: "DRAXXINNNN", why: "long" }] });
  });

  it("cost what a build without them saves", () => {
    const names = Array.from(
      { length: 2000 },
      (_, row) => `${(Math.imul(row + 1, 2654435761) >>> 0).toString(36).slice(0, 5)}x`,
    );
    const herdOf = (rows) => smallHerd(["NAME;S;0;1;1;&&&&&&&&;;"], rows);
    const odd = names.with(1233, "Zoë");
    const { outliers } = profile(...herdOf(odd)).table.columns[0];
    const [before, after] = [odd, names].map((rows) => inspectImage(build(...herdOf(rows)).image));
    expect(outliers).toMatchObject({
      savedBits: before.table.slotBits - after.table.slotBits,
      savedBytes: after.memory.free - before.memory.free,
      examples: [{ line: 1234, value: "Zoë" }],
    });
    expect(outliers.savedBits).toBeGreaterThan(0);
  });
});

describe("checks across columns", () => {
  it("find nothing in a consistent herd", () => {
    expect(checksIn(clean)).toEqual({ repeatedTags: [], logWithoutAnimal: [], unknownTags: [] });
  });

  const otherFlags = `1004${animals[0][EID].slice(4)}`.replace(/^1004(?=0000826)/, "1000");
  const unused =
    1 + animals.findIndex(([tag], at) => at > 0 && !files[1].includes(tag) && files[0].split(tag).length === 2);
  it.each([
    ["unique", FLOCK_SOURCE],
    ["not unique", edited("EID;R;1", "EID;R;0")],
  ])("find repeats, strangers and log records without an animal, if the tag is %s", (_, source) => {
    const table = [
      [unused, EID, otherFlags],
      [300, DAM, STRANGER],
      [301, DAM, otherFlags],
    ];
    const result = profileWith(
      table,
      [
        [5, EID, STRANGER],
        [6, EID, otherFlags],
        [7, EID, ""],
      ],
      source,
    );
    expect(checksIn(result)).toEqual({ repeatedTags: [unused], logWithoutAnimal: [5, 7], unknownTags: [300] });
    expect(result.checks.map(({ records }) => records)).toEqual([1, 2, 1]);
  });
});

describe("bad rows", () => {
  const COLUMNS = ["ID;S;1;1;0;&&&;;", "N;S;0;1;1;$;;"];

  it("do not include one that a build loads with a warning", () => {
    expect(profile(...smallHerd(COLUMNS, ["a,1", ",2"]))).toMatchObject({ skippedRows: 0, table: { records: 2 } });
  });

  it("are an error if there is no other row", () => {
    expect(() => profile(...smallHerd(COLUMNS, ["a,1234", "b,1234"]))).toThrow("2 errors in s.csv");
  });
});

it("a stock reader holds 72 bytes an animal and 47 a log record", () => {
  const capacity = (kb) => Math.floor((kb * KB - 150 * 47) / 72);
  expect(clean.stock).toMatchObject({
    bytes: 600 * 72 + 150 * 47,
    readers: [256, 512].map((kb) => ({ fits: true, capacity: capacity(kb) })),
  });
  const wide = smallHerd(
    Array.from({ length: 40 }, (_, at) => `C${at};D;0;1;1;0000000000;;`),
    Array(700).fill(`01/02/2020${",".repeat(39)}`),
  );
  expect(profile(...wide).stock.readers.map(({ fits }) => fits)).toEqual([false, true]);
});

describe("an image", () => {
  it("has the statistics, the room and the macro costs of its files", () => {
    const result = profileSubject(imageSubject(buildFlock(files)));
    for (const part of ["table", "log", "readers", "checks", "stock"]) expect(result[part]).toEqual(clean[part]);
    const weigh = (one, name) => one.macros.find((macro) => macro.name === name).knownTag;
    expect(weigh(result, "Weigh")).toEqual(weigh(clean, "WEIGH"));
    expect(result.macros).toHaveLength(clean.macros.length);
  });

  it("is taken as a reader has left it, or packed afresh for another memory", () => {
    const yard = Yard.withImage(buildFlock(undefined, 48 * KB), "New lamb");
    for (let nth = 0; nth < 150; nth++) yard.read(`10000000982${String(nth + 1).padStart(12, "0")}`);
    const image = saveImage(yard.eeprom);
    const { table, memory } = inspectImage(image);
    const { records, capacity, guaranteed } = table;
    const result = profileSubject(imageSubject(image));
    expect(result).toMatchObject({ neededBytes: memory.bytes - memory.free, table: { records, capacity, guaranteed } });
    expect([records, result.advice[0].kind]).toEqual([150, "rebuild"]);
    expect(profileSubject(imageSubject(image, 256 * KB)).table.capacity).toBeGreaterThan(5 * capacity);
  });
});

describe("the page", () => {
  it("has a chart for the bytes, the days, each column and the macros, and refers to nothing outside itself", () => {
    const page = profilePage(clean);
    expect(parseHTML(page).document.querySelectorAll("svg")).toHaveLength(3 + 9 + 5);
    expect(page).not.toMatch(/<script|<link|\b(src|href)=|url\(|@import|NaN|undefined/);
  });

  it("keeps the herd's text as text", () => {
    const texts = ["</title><img src=x>", "</svg><script>", "' onclick='x", "&lt;b&gt;", "<!--"];
    const rows = Array.from(
      { length: 40 },
      (_, row) => `${texts[row % 5]},${row === 7 ? "<i>" : row === 9 ? "<b>too long" : "a"}`,
    );
    const page = profilePage(profile(...smallHerd([`A;S;0;1;1;${"&".repeat(20)};;`, "B;S;0;1;1;&&&;;"], rows)));
    expect(page).not.toMatch(/<(img|script|i>|b>|!--)/);
    const { textContent } = parseHTML(page).document.body;
    for (const text of [...texts, "<i>", "<b>too long"]) expect(textContent).toContain(text);
  });

  it.each([
    ["an empty herd", () => profile(FLOCK_SOURCE)],
    [
      "a herd that does not fit",
      () => profile(FLOCK_SOURCE, { table: herdFile("t.csv", flockFiles(3000, 0)[0]), memory: 32 * KB }),
    ],
  ])("is drawn for %s", (_, result) => {
    expect(profilePage(result())).not.toMatch(/NaN|undefined|Infinity/);
  });
});
