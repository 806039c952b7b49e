import { readdirSync, readFileSync } from "node:fs";
import { readSheet } from "read-excel-file/node";
import { beforeAll, expect, it } from "vitest";
import { build } from "../../compiler/build.js";
import { Workspace } from "../support/cli.js";
import { scaled } from "../support/long.js";

const PROGRAM = `HEADER\nEWES\n1\n1\ndd/mm/yyyy\nhh:mm:ss\n,\nLOG_true\n.\nEND
TABLE\nEID;R;1;1;0;0000;;\nVID;S;0;1;1;&&&&;;\nWEIGHT;S;0;1;1;###.#;;\nEND
LOG\nLEID;R;0;1;1;0000;;\nLDATE;D;0;1;1;;;\nLTIME;T;0;1;1;;;\nKG;S;0;1;1;###.#;;\nEND
MACRO\nEND\nMENU\nEND\nSTART_SCREEN\nEND\n`;
const OFFICE = "Ear tag;Remarks;VID;Weight\n982 000035423300;quiet;007;45,5\n982 000035423302;sold;009;38,5\n";
const EVENT = "982000035423300,14/03/2026,08:30:05,45.5\n";

function image(table, log) {
  const file = (text) => ({ name: "file", bytes: Buffer.from(text) });
  return build({ file: "ewes.hds", text: PROGRAM }, { table: file(table), log: file(log) }).image;
}

let work;
beforeAll(() => {
  work = new Workspace({
    "sent.img": image("982000035423300,007,45.5\n", EVENT),
    "back.img": image(
      "982000035423300,007,47.0\n982000035423309,L1,4.5\n",
      `${EVENT}982000035423309,15/03/2026,09:00:00,4.5\n`,
    ),
    "office.csv": OFFICE,
    "office.xlsx": readFileSync(new URL("office.xlsx", import.meta.url)),
  });
});
const hds = (line) => work.hds("export", ...line.split(" "));

it("writes into the office's file, reports on it, and keeps a copy", () => {
  const { status, stderr } = work.hds(
    ..."export back.img --table office.csv --into office.csv".split(" "),
    "--map",
    "EID=Ear tag",
  );
  expect(status).toBe(0);
  expect(work.text("office.csv")).toBe(`${OFFICE.replace("45,5", "47,0")}982 000035423309;;L1;4,5\n`);
  expect(stderr).toMatch(
    /office.csv: 1 row changed and 1 added\n.*1 row is not in the image.*line 3 \(982 000035423302\)/,
  );
  expect(readdirSync(work.path("hds-history")).map((name) => work.text(`hds-history/${name}`))).toEqual([OFFICE]);
});

it("writes the table and the log into two sheets of one workbook", async () => {
  expect(hds("back.img --table new.xlsx --log new.xlsx --into office.xlsx --map LDATE=When,LTIME=When").status).toBe(0);
  const lastOf = async (sheet) => (await readSheet(work.path("new.xlsx"), sheet)).at(-1).slice(0, 2);
  expect(await lastOf("Animals")).toEqual(["982 000035423309", "L1"]);
  expect(await lastOf("Events")).toEqual(["982 000035423309", new Date("2026-03-15T09:00:00Z")]);
});

it("writes the new records for an upload, each table with its own columns", () => {
  const choice = '--where VID=L1 --where VID=L2 --columns Tag=EID --columns Tag=LEID,Kg=KG,Farm="UK1"';
  const outcome = hds(`back.img --table t.csv --log l.csv --since sent.img --tags iso ${choice}`);
  expect(outcome).toMatchObject({ status: 0, stderr: "" });
  expect(work.text("t.csv")).toBe("Tag,Farm\r\nA0000000982000035423309,UK1\r\n");
  expect(work.text("l.csv")).toBe("Tag,Kg,Farm\r\nA0000000982000035423309,4.5,UK1\r\n");
});

const REFUSALS = [
  ["back.img --table out.xls", 2, /cannot write \.xls files.*\.xlsx/],
  ["office.csv --table out.csv", 1, /^(?!.*salvage).*looks like a herd file/s],
  ["back.img --into office.csv", 2, /--into needs its own --table or --log/],
  ["back.img --table out.csv --into office.csv --tags 15", 2, /--tags cannot be used with --into/],
  ["back.img --table out.csv --into office.xlsx", 1, /office.xlsx is a workbook/],
  ["back.img --table out.csv --log office.csv --into office.csv", 1, /office.csv is named twice/],
];

it.each(REFUSALS.slice(0, scaled(2, REFUSALS.length)))("refuses export %s", (line, status, message) => {
  expect(hds(line)).toMatchObject({ status, stderr: expect.stringMatching(message) });
  expect(work.has("out.csv") || work.has("out.xls")).toBe(false);
});
