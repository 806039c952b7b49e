import { readFileSync } from "node:fs";
import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { expect, it } from "vitest";
import { exportGlobals, exportRows } from "../../image/files/export.js";
import { tagToDigits, tagToHex } from "../../image/schema/tag.js";
import { bytesOf, column, HERD, HERD_ROWS, read, targetOf } from "./support.js";

const text = (rows, target = HERD, options = {}) => Buffer.from(exportRows(rows, target, options)).toString();
const NOTES = targetOf(["N;S;0;1;1;$", "NOTE;S;0;1;1;&&&&&&&&&&"]);

it("writes the HHR Manager's format", () => {
  expect(text(HERD_ROWS)).toBe(readFileSync(new URL("inputs/clean.csv", import.meta.url), "utf8"));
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

const AWKWARD = [
  "C0",
  "c1",
  "sep=;",
  "--",
  "<html",
  '="1"',
  "'=",
  "1,234",
  "1.234",
  "_x0041_",
  "2",
  "1",
  "07",
  "Total sum",
];
const anyText = (maxLength) =>
  fc
    .oneof(
      fc.string({ maxLength, unit: fc.constantFrom(..."ab01 ,;.|\"'=+-@<&ëÜ€\u00a0") }),
      fc.constantFrom(...AWKWARD),
    )
    .map((cell) => cell.slice(0, maxLength));
const digits = (maxLength) => fc.string({ maxLength, unit: fc.constantFrom(..."0123456789") });
const tagBytes = fc
  .array(fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x80, 0x09, 0x82)), { minLength: 8, maxLength: 8 })
  .filter((bytes) => bytes.some(Boolean))
  .map((bytes) => Uint8Array.from(bytes));
const moment = (min, max) =>
  fc.date({ min: new Date(min), max: new Date(max), noInvalidDate: true }).map((date) => date.toISOString());
const CELLS = {
  "R;0000": fc.oneof(
    tagBytes.map((bytes) => tagToDigits(bytes)),
    fc.constantFrom("10000000982000100000000", "10000000982000000000000"),
  ),
  "H;&&&&": fc.oneof(
    tagBytes.map((bytes) => tagToHex(bytes)),
    fc.constant("0982000035423300"),
  ),
  "D;": fc.oneof(moment("0001-01-01", "9999-12-31"), moment("1960-01-01", "2080-01-01")).map((iso) => iso.slice(0, 10)),
  "T;": moment("2000-01-01", "2000-01-02").map((iso) => iso.slice(11, 19)),
  "S;&&&&&&&&&": anyText(9),
  "S;#####": anyText(5),
  "S;00-$$": digits(4),
  "S;###.#kg": fc.nat(9999).map((value) => (value / 10).toFixed(1)),
  "Z;####,###": fc.nat(9_999_999).map((value) => (value / 1000).toFixed(3)),
  "Z;$$$$": fc.nat(9999).map(String),
  "A;#### #### #### ####": digits(16),
  "O;F,f,=x,1,C0,--": fc.constantFrom("F", "f", "=x", "1", "C0", "--"),
  "G;": fc.nat(3).map(String),
  "M;": fc.nat(3).map(String),
};
const anyList = fc.array(anyText(9), { minLength: 4, maxLength: 4 }).map((texts) => new Map(texts.entries()));
const anyTable = fc.array(fc.constantFrom(...Object.keys(CELLS)), { minLength: 1, maxLength: 5 }).chain((kinds) =>
  fc.record({
    columns: fc.constant(kinds.map((kind, at) => column(`C${at};${kind.replace(";", ";0;1;1;")}`))),
    rows: fc.array(fc.tuple(...kinds.map((kind) => fc.option(CELLS[kind], { nil: "" }))), { maxLength: 5 }),
    globals: anyList,
    messages: anyList,
    formats: fc.record({
      date: fc.constantFrom("dd/mm/yyyy", "mm/dd/yy", "yy.mm.dd", "yyyy-mm-dd", "yyyy-dd-mm", "ddmmyy", "dd, mm yyyy"),
      time: fc.constantFrom("hh:mm:ss", "hh.mm", "hhmmss", "ss-mm-hh"),
      separator: fc.constantFrom(",", ";", "\t", " ", "|", ":"),
      decimalPoint: fc.constantFrom(".", ",", "'"),
    }),
  }),
);
const anyOptions = fc.record(
  {
    format: fc.constantFrom("csv", "csv", "xlsx"),
    heading: fc.boolean(),
    text: fc.boolean(),
    tags: fc.constantFrom("23", "hex"),
    tagPrefix: fc.constantFrom("'", "A", "#", "_"),
    encoding: fc.constantFrom("utf-8", "utf-8-bom", "utf-16"),
  },
  { requiredKeys: [] },
);

it("imports whatever it exports to the same records", () => {
  const property = fc.property(anyTable, anyOptions, ({ rows, ...target }, options) => {
    expect(read(exportRows(rows, target, options), target)).toMatchObject({ rows, errors: [] });
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 600) });
});
