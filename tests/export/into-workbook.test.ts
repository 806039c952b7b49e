// office.xlsx has a table with a formula, formats, a comment and a conditional format, a sheet with a chart, and a log.
import { readFileSync } from "node:fs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { readSheet } from "read-excel-file/node";
import { expect, it } from "vitest";
import { movedDown } from "../../herd/write-back/workbook/references.js";
import { ANIMAL, herdOf, into, tag } from "./support.js";

const OFFICE = new Uint8Array(readFileSync(new URL("office.xlsx", import.meta.url)));
const SHEET = "xl/worksheets/sheet2.xml";
const COLUMNS = [...ANIMAL, "SEEN;D;0;1;1"];
const LOADED = [
  [tag(0), "007", "2024-03-25", "45.5", ""],
  [tag(1), "008", "2024-04-02", "50.0", ""],
  [tag(2), "009", "2024-04-13", "38.5", ""],
];
const LAMB = [tag(9), "=1<2", "2026-03-05", "4.0", ""];
const AFTER = herdOf(COLUMNS, [LOADED[0], LOADED[1].with(3, "52.5").with(4, "2026-03-14"), LAMB]);

const partsOf = (bytes) =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, part]) => [name, strFromU8(part)]));
const rowOf = (bytes, line) => new RegExp(`<row r="${line}".*?</row>`).exec(partsOf(bytes)[SHEET])?.[0];
/** As a reader that shares no code with ours sees it. */
const cellsOf = (bytes, sheet = "Animals") => readSheet(Buffer.from(bytes), sheet);
const day = (text) => new Date(text);

function changed(edits) {
  const parts = unzipSync(OFFICE);
  for (const [name, edit] of Object.entries(edits)) parts[name] = strToU8(edit(strFromU8(parts[name])));
  return zipSync(parts);
}

it("gives the same bytes if nothing has changed", () => {
  expect(into(OFFICE, herdOf(COLUMNS, LOADED))).toMatchObject({ bytes: OFFICE, sheet: "Animals", changed: 0 });
});

it("writes real numbers and dates, and texts that are no formulas", async () => {
  const result = into(OFFICE, AFTER);
  expect((await cellsOf(result.bytes)).slice(-4)).toEqual([
    ["982 000035423300", "007", day("2024-03-25"), 45.5, "quiet", 91, null],
    ["982 000035423301", "008", day("2024-04-02"), 52.5, null, 100, day("2026-03-14")],
    ["982 000035423302", "009", day("2024-04-13"), 38.5, "sold in May", 77, null],
    ["982 000035423309", "=1<2", day("2026-03-05"), 4, null, null, null],
  ]);
  expect(result).toMatchObject({ changed: 1, added: 1, leftOver: [{ line: 6, text: "982 000035423302" }] });
  expect(result.warnings).toEqual([expect.stringMatching(/a formula has a range that ends in row 6/)]);
});

it("keeps the other parts and rows byte for byte, and extends the table, its formula and its formats", () => {
  const { bytes } = into(OFFICE, AFTER);
  const [before, after] = [OFFICE, bytes].map(partsOf);
  expect(Object.keys(after)).toEqual(Object.keys(before));
  const differing = Object.keys(before).filter((name) => before[name] !== after[name]);
  expect(differing.sort()).toEqual(["xl/styles.xml", "xl/tables/table1.xml", SHEET]);
  for (const line of [1, 3, 4, 6]) expect(rowOf(bytes, line)).toBe(rowOf(OFFICE, line));
  const styles = (line) => rowOf(bytes, line).match(/ s="\d+"/g);
  expect(styles(7)).toEqual(styles(6));
  expect(rowOf(bytes, 7)).toContain("<f>D7*Summary!$B$1</f>");
  expect(after["xl/tables/table1.xml"]).toBe(before["xl/tables/table1.xml"].replaceAll("A3:G6", "A3:G7"));
  expect(after[SHEET]).toMatch(/<dimension ref="A1:G7"\/>.*sqref="D4:D7"/);
});

it("asks for formulas to be calculated again", () => {
  const { bytes } = into(changed({ "xl/workbook.xml": (xml) => xml.replace(/<calcPr[^>]*>/, "") }), AFTER);
  expect(partsOf(bytes)["xl/workbook.xml"]).toContain('</sheets><calcPr fullCalcOnLoad="1"/>');
});

it("keeps a formula or a merged cell in the place of a new value, and says so", () => {
  const edit = (xml) =>
    xml
      .replace("<v>50</v>", "<f>25*2</f><v>50</v>")
      .replace("</sheetData>", '</sheetData><mergeCells><mergeCell ref="C5:C6"/></mergeCells>');
  const office = changed({ [SHEET]: edit });
  const { bytes, warnings, changed: count } = into(office, herdOf(COLUMNS, LOADED.with(1, LOADED[1].with(3, "52.5"))));
  expect([bytes, count]).toEqual([office, 0]);
  expect(warnings).toEqual([
    expect.stringMatching(/has a formula .*: D5$/),
    expect.stringMatching(/is merged .*: C6$/),
  ]);
});

it("uses rows that are formatted but empty, and goes below a row of totals that leaves no room", async () => {
  const below = (rows) => changed({ [SHEET]: (xml) => xml.replace("</sheetData>", `${rows}</sheetData>`) });
  const total = (line) =>
    `<row r="${line}"><c r="A${line}" t="inlineStr"><is><t>Total</t></is></c><c r="D${line}"><f>SUM(D4:D${line - 1})</f><v>134</v></c></row>`;
  const roomy = into(below(`<row r="7"><c r="A7" s="1"/><c r="J7"><v>1</v></c></row>${total(8)}`), AFTER);
  expect((await cellsOf(roomy.bytes)).slice(-2).map((row) => [row[0], row[9]])).toEqual([
    ["982 000035423309", 1],
    ["Total", null],
  ]);
  const tight = into(below(total(7)), AFTER);
  expect((await cellsOf(tight.bytes)).slice(-2).map(([first]) => first)).toEqual(["Total", "982 000035423309"]);
  expect(tight.warnings[0]).toMatch(/begin in row 8/);
  expect(into(tight.bytes, AFTER)).toMatchObject({ changed: 0, added: 0 });
});

it("follows the 1904 date system, a namespace prefix and shared formulas", () => {
  const shared = (xml) =>
    xml
      .replace("<f>D4", '<f t="shared" ref="F4:F6" si="0">D4')
      .replace(/<f>D[56][^<]*<\/f>/g, '<f t="shared" si="0"/>')
      .replace(/<(\/?)(?=\w)/g, "<$1x:")
      .replace("xmlns=", "xmlns:x=");
  const office = changed({
    [SHEET]: shared,
    "xl/workbook.xml": (xml) => xml.replace("<workbookPr", '$& date1904="1"'),
  });
  const sheet = partsOf(into(office, herdOf(COLUMNS, [LAMB])).bytes)[SHEET];
  expect(sheet).toMatch(/<x:c r="C7" s="\d+"><x:v>44624<\/x:v>.*<x:f>D7\*Summary/);
});

it("writes a date and a time into one cell of the sheet that fits the log", async () => {
  const lines = ["LEID;R;0;1;1;0000", "LDATE;D;0;1;1", "LTIME;T;0;1;1", "KG;S;0;1;1;###.#"];
  const herd = herdOf(COLUMNS, LOADED, lines, [[tag(1), "2026-04-20", "18:00:00", "47.0"]]);
  const { bytes, sheet } = into(OFFICE, herd, { which: "log", map: { LDATE: "When", LTIME: "When" } });
  expect((await cellsOf(bytes, sheet)).at(-1)).toEqual(["982 000035423301", day("2026-04-20T18:00:00Z"), 47]);
});

it.each([
  ["D6*$B$1+D$2+SUM($A6:C6)", "D8*$B$1+D$2+SUM($A8:C8)"],
  ["LOG10(D6)&\"A1\"&'Q1 list'!A6&Q1!A6", "LOG10(D8)&\"A1\"&'Q1 list'!A8&Q1!A8"],
  ["Ewes[[#This Row],[KG2]]*1E5", "Ewes[[#This Row],[KG2]]*1E5"],
])("copies %s two rows down", (formula, wanted) => expect(movedDown(formula, 2)).toBe(wanted));
