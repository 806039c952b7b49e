import { expect, it } from "vitest";
import { parseColumns, parseCondition } from "../../herd/export/clauses.js";
import { exportTable } from "../../herd/export.js";
import { ANIMAL, EVENT, herdOf, tag } from "./support.js";

const TABLE = [...ANIMAL, "PEN;G;0;1;1"];
const ANIMALS = [
  [tag(0), "A", "2024-03-25", "45.5", "1"],
  [tag(1), "B", "2026-04-02", "102.0", "2"],
  [tag(2), "C", "", "", ""],
];
const LOG = [
  [tag(0), "2026-03-14", "08:30:00", "45.5"],
  [tag(1), "2026-03-14", "08:31:00", "9.0"],
  [tag(7), "2026-03-15", "08:32:00", "1.0"],
];
const HERD = herdOf(TABLE, ANIMALS, EVENT, LOG);

function lines(which, columns, { where = [], ...options } = {}, herd = HERD) {
  const bytes = exportTable(herd, which, {
    columns: parseColumns(columns),
    where: where.map(parseCondition),
    ...options,
  });
  return Buffer.from(bytes).toString().split("\r\n").slice(0, -1);
}

it("writes chosen columns and fixed texts under their headings", () => {
  const columns = 'Tag=eid, "Farm, or holding" = "UK 12,3 ""b""",BORN,Note="=1",None=""';
  expect(lines("table", columns, { tags: "dotted", where: ["VID=A"] })).toEqual([
    'Tag,"Farm, or holding",BORN,Note,None',
    `3D6.00021C8444,"UK 12,3 ""b""",25/03/2024,'=1,`,
  ]);
  expect(lines("table", "Name=VID", { heading: false })).toEqual(["A", "B", "C"]);
});

it.each(["", "A,", "A=", 'A="open', "A=B=C", 'A="x"y'])("refuses the columns %s", (list) => {
  expect(parseColumns(list)).toBeUndefined();
});

it.each([
  [["PEN=top HILL"], "B"],
  [["PEN=1", "PEN=2"], "AB"],
  [["PEN=1", "WEIGHT=102"], ""],
  [["PEN="], "C"],
  [["PEN!="], "AB"],
  [["EID=982 000035423301"], "B"],
  [["WEIGHT=45,50"], "A"],
  [["WEIGHT>45.5"], "B"],
  [["WEIGHT<=102"], "AB"],
  [["BORN>=25/03/2024", "BORN<2026-01-01"], "A"],
])("chooses by %s", (where, names) => expect(lines("table", "VID", { where }).join("")).toBe(names));

it("refuses an unknown column, and a value that the column cannot have", () => {
  expect(() => lines("table", "KG")).toThrow("the table has no column KG: its columns are EID, VID, BORN, WEIGHT, PEN");
  expect(() => lines("table", "VID", { where: ["PEN=Moor"] })).toThrow(/PEN: "Moor" .*1:River/);
});

it("gives a log record the columns of its animal", () => {
  expect(lines("log", "VID,KG")).toEqual(["A,45.5", "B,9.0", ",1.0"]);
  expect(lines("log", "KG", { where: ["table.PEN=2"] })).toEqual(["9.0"]);
});

it("writes the records that an earlier image lacks, and says that it leaves out the changed", () => {
  const since = herdOf(
    ANIMAL,
    [ANIMALS[1].with(3, "90.0"), ANIMALS[0]].map((row) => row.slice(0, 4)),
    EVENT,
    [LOG[0]],
  );
  const warnings = [];
  expect(lines("table", "VID", { since, onWarning: (warning) => warnings.push(warning) })).toEqual(["C"]);
  expect(warnings).toEqual([expect.stringMatching(/--changed adds the 1 record/)]);
  expect(lines("table", "VID", { since, changed: true })).toEqual(["B", "C"]);
  expect(lines("log", "KG", { since }, herdOf(TABLE, ANIMALS, EVENT, [LOG[0], ...LOG]))).toEqual([
    "45.5",
    "9.0",
    "1.0",
  ]);
});
