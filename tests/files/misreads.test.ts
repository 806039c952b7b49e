// Files that would fit their columns if they were read the wrong way.
import { expect, it } from "vitest";
import { exportRows } from "../../herd/files/export.js";
import { HERD, HERD_ROWS, read, targetOf } from "./support.js";

const TAGS = targetOf(["EID;R;0;1;1;0000"]);
const withNumber = (declaration) => targetOf(["N;S;0;1;1;$", declaration]);
const values = ({ rows }) => rows.map((row) => row.at(-1));
const only = (pattern) => [expect.stringMatching(pattern)];

it("refuses long tags that went through floating point, even with --skip-bad-rows", () => {
  const damaged = HERD_ROWS.map(([tag]) => BigInt(Number(tag))).join("\n");
  expect(read(damaged, TAGS, { skipBadRows: true }).errors).toEqual(only(/^1:1 HDS611/));
  expect(read(`${damaged}\n${HERD_ROWS[0][0]}`, TAGS)).toMatchObject({ errors: [], warnings: [] });
});

it.each([
  ["10000000982000035000000", /HDS668/],
  [String(BigInt(Number(HERD_ROWS[0][0]))), /HDS668/],
  ["982000035000000\n982000036000000", /HDS668/],
  ["124.0002706016", /HDS652/],
])("warns of the tags %j", (file, caveat) => expect(read(file, TAGS).warnings).toEqual(only(caveat)));

it.each(["982000035000000\n982000035000001", "348.0012345678\n3D6.00021C8444"])("trusts the tags %j", (file) => {
  expect(read(file, TAGS)).toMatchObject({ errors: [], warnings: [] });
});

it("stops at a second heading in another order, even with --skip-bad-rows", () => {
  const file = "EID,VID,BORN,WEIGHT\n982000035423300,7,,45\neid,weight,born,vid\n982000035423301,41,,8\n";
  expect(read(file, HERD, { skipBadRows: true }).errors).toEqual(only(/^3:1 HDS609/));
});

it("passes over the heading in another letter case, and warns of one that could be a record", () => {
  expect(read("EID,VID,BORN,WEIGHT\neid,vid,born,weight\n982000035423300,7,,45")).toMatchObject({
    errors: [],
    skipped: 0,
  });
  const words = targetOf(["VID;S;0;1;1;&&&&", "PEN;S;0;1;1;&&&&"]);
  expect(read("VID,PEN\na,b\nPEN,VID\nc,d", words).warnings).toEqual(only(/^3:1 HDS671/));
});

it.each([
  "EID                VID    BORN    WEIGHT\n982000035423300    007                  ",
  "EID\t\tVID\tBORN\tWEIGHT\n982000035423300\t007\t\t\t",
])("takes no spaces or tabs that line columns up for empty cells (%#)", (file) => {
  expect(read(file).rows).toEqual([[HERD_ROWS[0][0], "007", "", ""]]);
});

it("refuses a lined-up row whose name could be cut in two", () => {
  const file = "EID             Note     VID BORN WEIGHT\n982000035423300      Big Ben";
  expect(read(file).errors).toEqual(only(/^2:1 HDS605/));
});

it("takes no tag with letters in it for a title", () => {
  expect(read("07C.35DDB94B39,,,\n982000035423300,7,,").rows).toHaveLength(2);
});

it("tells of a value under no heading", () => {
  expect(read("EID,,VID,BORN,WEIGHT\n982000035423300,007,,,").warnings).toEqual(only(/^1:5 HDS672.*#2/));
});

it("says so where two separators fit", () => {
  const target = targetOf(["NAME;S;0;1;1;&&&&&&&&", "WEIGHT;S;0;1;1;###.#"]);
  expect(read("Anna;45,5\nBella;51,0\n", target).warnings).toEqual(only(/HDS667/));
  expect(read("sep=;\nAnna;45,5\n", target)).toMatchObject({ rows: [["Anna", "45.5"]], warnings: [] });
});

it("takes three decimals in another separator's file only where something speaks for them", () => {
  const target = withNumber("KG;S;0;1;1;####.###");
  expect(values(read("N;KG\n1;1,250\n2;1,500", target))).toEqual(["1.250", "1.500"]);
  expect(values(read("N\tKG\n1\t1,250\n2\t0,980", target))).toEqual(["1.250", "0.980"]);
  for (const file of ["N;KG\n1;1,250\n2;980", "N\tKG\n1\t1,250", "N;KG\n1;1.250"])
    expect(read(file, target).errors).toEqual(only(/^2:3 HDS615/));
});

it.each([
  ["####.#", "1.200", "1.2", /HDS670/],
  ["#####", "1,200", "1,200", /HDS670/],
  ["&&&&&&", "12-Mar", "12-Mar", /HDS658/],
  ["&&&&&&", "ZoÃ«", "ZoÃ«", /HDS658/],
])("under %s, warns of %s", (mask, text, cell, caveat) => {
  const result = read(`1,"${text}"`, withNumber(`V;S;0;1;1;${mask}`));
  expect(result).toMatchObject({ rows: [["1", cell]], warnings: only(caveat) });
});

it("takes no footnote mark for a digit", () => {
  expect(read("1,45²", withNumber("KG;S;0;1;1;###.#")).errors).toEqual(only(/not a number/));
});

it("lets --date-order ymd, and nothing else, put a short year before a month's name", () => {
  const target = withNumber("BORN;D;0;1;1");
  const yearFirst = { ...target, formats: { ...target.formats, date: "yyyy-mm-dd" } };
  expect(values(read("1,24-Mar-25", yearFirst))).toEqual(["2025-03-24"]);
  expect(values(read("1,24-Mar-25", target, { dateOrder: "ymd" }))).toEqual(["2024-03-25"]);
});

it("takes a date of zeros as empty, and warns of one that stands for none", () => {
  const result = read("1,00/00/0000\n2,30/12/1899\n3,2024年3月25日", withNumber("BORN;D;0;1;1"));
  expect(values(result)).toEqual(["", "1899-12-30", "2024-03-25"]);
  expect(result.warnings).toEqual(only(/^2:3 HDS669/));
});

it("passes over a preamble of labels where there is no heading, and says so", () => {
  const result = read("Farm:,Hill\nDate:,25/03/2024\n982000035423300,007,25/03/2024,45.5");
  expect(result).toMatchObject({ rows: [HERD_ROWS[0]], errors: [] });
  expect(result.warnings).toEqual(only(/2 lines \(1-2\)/));
});

it.each([
  ["Győr", only(/--codepage 1250/)],
  ["Łaciata", []],
])("tells whether an export of %s needs --codepage to come back", (name, expected) => {
  const warnings = [];
  exportRows([HERD_ROWS[0].with(1, name)], HERD, { encoding: "1250", onWarning: (told) => warnings.push(told) });
  expect(warnings).toEqual(expected);
});
