import { strToU8, zipSync } from "fflate";
import { expect, it } from "vitest";
import { longIt } from "../support/long.js";
import { HERD, HERD_ROWS, read, targetOf } from "./support.js";

const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/><numFmt numFmtId="165" formatCode="[$-409]d\\-mmm\\-yy;@"/>
<numFmt numFmtId="166" formatCode="0.0&quot; days&quot;"/><numFmt numFmtId="167" formatCode="00\\-000"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
<cellXfs>${[0, 14, 164, 165, 166, 21, 167].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`;
const [DATE, THREE_DIGITS, OWN_DATE, WITH_UNIT, TIME, DASHED] = [1, 2, 3, 4, 5, 6];

const number = (value, style = 0) => `<c s="${style}"><v>${value}</v></c>`;
const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const shared = (index) => `<c t="s"><v>${index}</v></c>`;
const rowsXml = (rows) => rows.map((cells) => `<row>${cells.join("")}</row>`).join("");

/** As a spreadsheet writes it, with only the parts that say something. */
function workbook(sheets, { strings = [], properties = "", level = 6, ending = "" } = {}) {
  const names = Object.keys(sheets);
  const link = (id, type, target) => `<Relationship Id="${id}" Type="http://x/${type}" Target="${target}"/>`;
  const parts = {
    "xl/workbook.xml": `<x:workbook><x:workbookPr ${properties}/>${names.map((name, at) => `<x:sheet name="${name}" r:id="s${at}"/>`).join("")}</x:workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, at) => link(`s${at}`, "worksheet", `/xl/s${at}.xml`)).join("")}
      ${link("a", "styles", "styles.xml")}${link("b", "sharedStrings", "strings.xml")}</Relationships>`,
    "xl/styles.xml": STYLES,
    "xl/strings.xml": `<sst>${strings.map((item) => `<si>${item}</si>`).join("")}</sst>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/s${at}.xml`,
        `<worksheet><sheetData>${rowsXml(sheets[name])}</sheetData>${ending}</worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), { level });
}

const HERD_SHEET = [
  [text("Spring weighing")],
  ["eid", "vid", "born", "weight"].map(text),
  [
    number("9.820000354233E+14"),
    number(7, THREE_DIGITS),
    number(45376, DATE),
    "<c><f>91/2</f><v>45.500000000000007</v></c>",
  ],
  [number("")],
  [shared(0), shared(1), number(45384, OWN_DATE), number(102, WITH_UNIT), text("a note")],
];
const strings = [
  '<t xml:space="preserve">036 000012345678 </t>',
  "<r><t>Zo</t></r><r><t>&#235;</t></r><rPh><t>zo-ee</t></rPh>",
];
const cellsOf = (declaration, cells, options?) =>
  read(workbook({ S: cells.map((cell) => [cell]) }, options), targetOf([declaration]));

it("reads numbers, dates, formats and shared texts", () => {
  expect(read(workbook({ Herd: HERD_SHEET }, { strings }))).toMatchObject({
    rows: HERD_ROWS,
    errors: [],
    warnings: [expect.stringMatching(/^1:1 .*title/), expect.stringMatching(/^5:.*column #5 .*ignored/)],
  });
});

it("takes the sheet that fits, says so, and obeys --sheet", () => {
  const bytes = workbook({ Notes: [[text("About this list")]], Herd: HERD_SHEET, Empty: [] }, { strings });
  expect(read(bytes)).toMatchObject({
    rows: HERD_ROWS,
    warnings: expect.arrayContaining([expect.stringMatching(/"Herd" is read, not "Notes" \|/)]),
  });
  expect(read(bytes, HERD, { sheet: "empty" })).toMatchObject({ rows: [], errors: [] });
  expect(read(bytes, HERD, { sheet: "Ewes" }).errors).toEqual([expect.stringMatching(/no sheet "Ewes".*"Herd"/)]);
});

it("places cells by their reference", () => {
  const bytes = workbook({ S: [[text("982000035423300"), '<c r="D1"><v>45.5</v></c>']] });
  expect(read(bytes).rows).toEqual([[HERD_ROWS[0][0], "", "", "45.5"]]);
});

it("keeps the zeros that a format with a dash shows", () => {
  expect(cellsOf("ID;S;0;1;1;00-000", [number(1234, DASHED)]).rows).toEqual([["01234"]]);
});

it("gives a merged cell's value to each row beside it", () => {
  const rows = [[number(1), text("River")], [number(2)], [number(3)], [number(4)]];
  const bytes = workbook({ S: rows }, { ending: '<mergeCells><mergeCell ref="B1:B3"/></mergeCells>' });
  const { rows: records } = read(bytes, targetOf(["N;S;0;1;1;$", "PEN;S;0;1;1;&&&&&"]));
  expect(records.map(([, pen]) => pen)).toEqual(["River", "River", "River", ""]);
});

it("counts days from 1904 where the workbook does", () => {
  const options = { properties: 'date1904="1"' };
  expect(cellsOf("D;D;0;1;1", [number(43914, DATE)], options).rows).toEqual([["2024-03-25"]]);
});

it("reads times", () => {
  const cells = [number(0, TIME), number(0.25, TIME), number(45376.354166666664, DATE)];
  expect(cellsOf("T;T;0;1;1", cells).rows.flat()).toEqual(["00:00:00", "06:00:00", "08:30:00"]);
});

it.each([
  ["T;R;0;1;1", number("1.0000000982000035E+22"), /rounded/],
  ["W;S;0;1;1;###.#", number(45.55, WITH_UNIT), /never rounded/],
  ["N;S;0;1;1;&&&&&", '<c t="e"><v>#REF!</v></c>', /error #REF!/],
  ["N;S;0;1;1;&&&&&", "<c><f>A2</f></c>", /formula/],
  ["N;S;0;1;1;&&&&&", shared(7), /damaged/],
])("refuses a cell that has lost its value (%#)", (declaration, cell, cause) => {
  expect(cellsOf(declaration, [cell]).errors).toEqual([expect.stringMatching(cause)]);
});

longIt("never gives another herd from a damaged or shortened file", () => {
  for (const level of [0, 6]) {
    const intact = workbook({ Herd: HERD_SHEET }, { strings, level });
    for (let at = 4; at < intact.length; at += 3) {
      const { rows, errors } = read(intact.with(at, intact[at] ^ 1));
      if (errors.length === 0) expect(rows, `byte ${at}`).toEqual(HERD_ROWS);
    }
    expect(read(intact.subarray(0, -30)).errors).toEqual([expect.stringMatching(/damaged/)]);
  }
});

it("refuses a part past the limit unread, and a zip that is no workbook", () => {
  const bytes = Buffer.from(workbook({ S: [] }));
  bytes.writeUInt32LE(2 ** 30 + 1, bytes.lastIndexOf("xl/s0.xml") - 22);
  expect(read(bytes).errors).toEqual([expect.stringMatching(/HDS600/)]);
  expect(cellsOf("N;S;0;1;1;&", [text("x".repeat(2 ** 20 + 20_000))], { level: 0 }).errors).toEqual([
    expect.stringMatching(/HDS600/),
  ]);
  expect(read(zipSync({ "content.xml": strToU8("<a/>") })).errors).toEqual([expect.stringMatching(/no \.xlsx/)]);
});
