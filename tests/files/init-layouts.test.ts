import { describe, expect, it } from "vitest";
import { exportRows } from "../../herd/files/export.js";
import { start, tag } from "./starter.js";
import { read, targetOf } from "./support.js";

const [ONE, TWO] = [tag(1), tag(2)];
const full = (short) => `10000000${short}`;
const headings = ({ table }) => table.map(({ heading }) => heading).join();

describe("a heading is found", () => {
  it.each([
    ["above units in words", `Tag,Weight,Temp\nISO,kilograms,degC\n${ONE},45.5,38.5\n${TWO},46.5,38.6`],
    ["above a date's pattern", `Chip,Datum,Gewicht\n,TT.MM.JJJJ,kg\n${ONE},13.03.2026,45.5\n${TWO},13.03.2026,46.5`],
    ["with years in it", "Cow,2023,2024\n101,3050,3500\n102,3150,3300"],
  ])("%s", (_, file) => {
    const starter = start(file);
    expect(headings(starter)).toBe(file.split("\n")[0]);
    expect(starter.rows).toHaveLength(2);
  });

  it.each([
    ["below a title with a long number", `Farm,Hill,123456789\nEID,VID,Weight\n${ONE},1,41.5\n${TWO},2,42.5`],
    ["where it is repeated", `EID,VID,Weight\n${ONE},1,41.5\nEID,VID,Weight\n${TWO},2,42.5`],
    ["between single spaces", `EID VID Weight\n${ONE} 1 41.5\n${TWO} 2 42.5`],
  ])("%s", (_, file) => {
    expect(start(file).rows).toEqual([
      [full(ONE), "1", "41.5"],
      [full(TWO), "2", "42.5"],
    ]);
  });

  it("above rows that are mostly shorter, which are named", () => {
    const starter = start(`EID,Weight,Note,Pen\n${ONE},41.5\n${TWO},42.5,lame,3\n${tag(3)},43.5`);
    expect(headings(starter)).toBe("EID,Weight,Note,Pen");
    expect(starter.warnings).toEqual([expect.stringMatching(/^2: .*too few/), expect.stringMatching(/^4: .*too few/)]);
  });
});

it("keeps a last column that has no heading", () => {
  expect(start(`EID,Weight,\n${ONE},41.5,lame\n${TWO},42.5,`).rows.map((row) => row[2])).toEqual(["lame", ""]);
});

it.each([
  "Pen A subtotal,,92",
  "Average daily gain,,1.2",
  "2 animals,,",
  "Std Dev,,0.7",
  "Jumla,,92",
  "Printed 14/03/2026,,",
])("takes %s for no animal", (last) => {
  const { rows, warnings } = start(`VID,Breed,Weight\nA1,Angus,45.5\nA2,Angus,46.5\n${last}`);
  expect(rows.map(([vid]) => vid)).toEqual(["A1", "A2"]);
  expect(warnings).toEqual([expect.stringMatching(/line 4 is skipped as a (row of totals|footer)/)]);
});

it("keeps a last animal whose number is the sum of the others", () => {
  expect(start("VID,Lambs\nA1,1\nA2,2\nDaisy,3").rows).toHaveLength(3);
});

describe("events", () => {
  it.each(["14MAR2026:08:30:00", "08:30:00 14/03/2026", "20260314083000"])("are dated by %s", (stamp) => {
    expect(start(`Tag,Timestamp\n${ONE},${stamp}\n${ONE},${stamp}`).log[0]).toEqual([
      full(ONE),
      "2026-03-14",
      "08:30:00",
    ]);
  });

  it("are sorted by their own date, not by one that follows from it", () => {
    const rows = ["A1,2026-05-20,2026-03-01,Aaa", "A2,2026-04-20,2026-03-01,Bbb", "A1,2026-03-15,2026-03-10,Ccc"];
    expect(start(["Cow,Withhold until,Treated,Drug", ...rows].join("\n")).log.at(-1)).toContain("Ccc");
  });

  it("are found by a code that no heading names", () => {
    const { rows, log } = start("12345678,06:01:02,1.2\n12345679,06:02:02,0.8\n12345678,07:01:02,1.4");
    expect([rows, log.length]).toEqual([[["12345678"], ["12345679"]], 3]);
  });

  it("with an unread tag are logged, and make no animal", () => {
    const { rows, log, warnings } = start(`Tag,Eaten\n${ONE},0.3\n0,0.1\n${ONE},0.4`);
    expect([rows, log.length, warnings]).toEqual([[[full(ONE)]], 3, []]);
  });

  it.each([
    `2026-04-15 06:00:00,Reader started\n2026-04-15 06:01:00,${ONE},1\n2026-04-15 06:03:00,${TWO},2`,
    `Time,Type,Data\n2026-04-15 06:00:00,INFO,Started\n2026-04-15 06:01:00,TAG,${ONE}\n2026-04-15 06:03:00,TAG,${TWO}`,
  ])("come from a log with status lines: %#", (file) => {
    const { log, warnings } = start(file);
    expect(log.map((row) => row.slice(0, 3).join())).toEqual([
      `${full(ONE)},2026-04-15,06:01:00`,
      `${full(TWO)},2026-04-15,06:03:00`,
    ]);
    expect(warnings).toEqual([expect.stringContaining("skipped as status")]);
  });
});

it("exports the decimals of a Z column with the HEADER's decimal point", () => {
  const plain = targetOf(["KG;Z;0;1;1;###.###"]);
  const target = { ...plain, formats: { ...plain.formats, separator: ";", decimalPoint: "," } };
  expect(new TextDecoder().decode(exportRows([["86.000"]], target, {}))).toContain("86,000");
});

it.each(["A", "Z"])("exports a text like a rounded tag from a column of type %s so that it loads again", (type) => {
  const target = targetOf([`ID;${type};0;1;1;&&&&&&&&`, "KG;S;0;1;1;###.#"]);
  const rows = ["1E+11", "'1E+11", "9.82E+14"].map((id) => [id, "4.5"]);
  for (const format of ["csv", "xlsx"]) expect(read(exportRows(rows, target, { format }), target).rows).toEqual(rows);
  expect(read("9.82E+14,4.5", target).errors).toEqual([expect.stringContaining("rounded")]);
});
