import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { expect, it } from "vitest";
import { exportGlobals, exportRows } from "../../herd/files/export.js";
import { bytesOf, HERD, HERD_ROWS, read, targetOf } from "../files/support.js";

const text = (rows, target = HERD, options = {}) => Buffer.from(exportRows(rows, target, options)).toString();
const NOTES = targetOf(["N;S;0;1;1;$", "NOTE;S;0;1;1;&&&&&&&&&&"]);

it("writes the HHR Manager's format", () => {
  expect(text(HERD_ROWS)).toBe(readFileSync(new URL("../files/inputs/clean.csv", import.meta.url), "utf8"));
});

it("follows the HEADER, and adds a heading and a prefix", () => {
  const target = { ...HERD, formats: { date: "mm-dd-yy", time: "hh:mm", separator: ";", decimalPoint: "," } };
  expect(text([HERD_ROWS[0]], target, { heading: true, tagPrefix: "#" })).toBe(
    "EID;VID;BORN;WEIGHT\r\n#10000000982000035423300;007;03-25-24;45,5\r\n",
  );
});

it.each([
  ["15", "036000012345678"],
  ["spaced", "036 000012345678"],
  ["hex", "8000090000BC614E"],
  ["dotted", "024.0000BC614E"],
  ["iso", "A0000000036000012345678"],
])("spells tags as %s", (tags, tag) => {
  expect(text([HERD_ROWS[1]], HERD, { tags }).split(",")[0]).toBe(tag);
});

it("warns where the file will lack flags or break a null rule", () => {
  const warnings = [];
  text(
    [
      ["10040000826024422013336", "", "", ""],
      ["", "1", "", ""],
    ],
    HERD,
    { tags: "15", onWarning: (told) => warnings.push(told) },
  );
  expect(warnings).toEqual([expect.stringMatching(/flags that 1 /), expect.stringMatching(/EID may not be null/)]);
});

it("writes G and M columns as text where that names one entry", () => {
  const lists = {
    globals: new Map([
      [1, "River"],
      [2, "Twin"],
      [3, "Twin"],
    ]),
    messages: new Map([[0, "For sale"]]),
  };
  const target = targetOf(["PEN;G;0;1;1", "NOTE;M;0;1;1"], {}, lists);
  expect(
    text(
      [
        ["1", "0"],
        ["2", ""],
      ],
      target,
      { text: true },
    ),
  ).toBe("River,For sale\r\n2,\r\n");
});

it("writes each encoding, and refuses a character that a code page lacks", () => {
  const plain = text(HERD_ROWS);
  expect(exportRows(HERD_ROWS, HERD, { encoding: "1250" })).toEqual(bytesOf(plain, "win1250"));
  expect(exportRows(HERD_ROWS, HERD, { encoding: "utf-16" })).toEqual(bytesOf(`\ufeff${plain}`, "utf-16le"));
  expect(text(HERD_ROWS, HERD, { encoding: "utf-8-bom" })).toBe(`\ufeff${plain}`);
  expect(() => exportRows(HERD_ROWS, HERD, { encoding: "1251" })).toThrow(/"ë"/);
});

it.each([
  ["=1+1", "'=1+1"],
  ["+1", "'+1"],
  ["-A1", "'-A1"],
  ["@SUM(A1)", "'@SUM(A1)"],
  [" =1", "' =1"],
  ["'=1", "''=1"],
  ["-5.5", "-5.5"],
  ["'a", "'a"],
  ["a;=1", '"a;=1"'],
])("keeps %s from running as a formula", (cell, written) =>
  expect(text([["1", cell]], NOTES)).toBe(`1,${written}\r\n`),
);

it("gives a workbook tags and formulas as text, and real dates and numbers", () => {
  const bytes = exportRows([HERD_ROWS[0].with(1, "=1<2")], HERD, { format: "xlsx" });
  const sheet = strFromU8(unzipSync(bytes)["xl/worksheets/sheet1.xml"]);
  expect(sheet.match(/<(t|v|f)>[^<]*/g)).toEqual(["<t>10000000982000035423300", "<t>=1&#60;2", "<v>45376", "<v>45.5"]);
});

it("writes globals by number", () => {
  expect(
    strFromU8(
      exportGlobals(
        new Map([
          [20, "=a"],
          [3, "Zoë"],
        ]),
      ),
    ),
  ).toBe("3:Zoë\r\n20:=a\r\n");
});

it.each(["000000000000", "############", "&&&&&&&&&&&&"])("puts the prefix before an A column under %s", (mask) => {
  const target = targetOf([`NUMBER;A;0;1;1;${mask}`]);
  const written = text([["000035423300"]], target, { tagPrefix: "#" });
  expect([written, read(written, target).rows]).toEqual(["#000035423300\r\n", [["000035423300"]]]);
});

it("writes numbers without a decimal mark as they were read", () => {
  const target = targetOf(["EID;R;1;1;1;0000", "WEIGHT;S;0;1;1;000.0"], { separator: ";" });
  const file = "10000000982123700000011;0415\r\n10000000982123700000012;0038\r\n";
  const options = { impliedDecimal: true };
  expect(text(read(file, target, options).rows, target, options)).toBe(file);
  expect(read(exportRows([["", "3.8"]], target, { ...options, format: "xlsx" }), target, options).rows).toEqual([
    ["", "3.8"],
  ]);
});
