import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { checkSource } from "../../compiler/check/index.js";
import { starterProgram } from "../../compiler/init/index.js";
import { exportRows } from "../../herd/files/export.js";
import { bytesOf, HERD, HERD_ROWS, read } from "./support.js";

const INPUTS = new URL("inputs/", import.meta.url);
const tag = (number) => `982${String(1000 + number).padStart(12, "0")}`;
const table = (heading, count, rowOf) => [heading, ...Array.from({ length: count }, (_, at) => rowOf(at))].join("\n");

/** Checks the program that init writes, and imports the file with it as `build` would. */
function start(content, given = {}) {
  const bytes = typeof content === "string" ? bytesOf(content) : content;
  const starter = starterProgram(
    { name: "herd.csv", bytes },
    { today: "2026-03-14", commandFor: () => "hds build", ...given },
  );
  const { program, diagnostics } = checkSource(starter.source, { file: "app.hds" });
  expect(diagnostics).toEqual([]);
  const { formats, tables } = program.schema;
  const { rows, errors } = read(bytes, { columns: tables[0], formats }, starter.options);
  expect(errors).toEqual([]);
  const columns = tables[0].map(({ name, type, mask, options }) => `${name} ${type} ${mask || options}`.trim());
  return {
    ...starter,
    rows,
    columns,
    formats,
    first: tables[0][0],
    menu: program.menu.get(0).items.map(({ label }) => label),
  };
}

it("makes one option of a word in two letter cases", () => {
  expect(start(`Tag,Sex\n${tag(1)},Ewe\n${tag(2)},EWE\n${tag(3)},Ram`).columns[1]).toBe("SEX O Ewe,Ram");
});

it("takes no title for the heading of a fixed-width file", () => {
  const file = `Hill Farm, 2024\n\nSex  EID              Kg\nRam  ${tag(1)}  45,5\n`;
  expect(start(file).columns).toEqual(["SEX S &&&&&", "EID R 000 0000 0000 0000", "KG S ###.#"]);
});

it("counts a sparse first record in", () => {
  expect(start(`${tag(1)};A 1;;;\n${tag(2)};007;1;2;3\n`).rows.map(([, vid]) => vid)).toEqual(["A 1", "007"]);
});

it("labels fields in the file's own script, and takes no bar code for a tag", () => {
  const { source, columns } = start("Кличка;Code\nЗорька;4006381333931\nНочка;4006381333948");
  expect(source).toContain(',"Кличка")');
  expect(columns[1]).toMatch(/^CODE S/);
});

it("reads amounts with spaces between thousands", () => {
  expect(start(`Tag;Kg\n${tag(1)};1\u00a0102,5\n${tag(2)};45,5`).rows.map(([, kg]) => kg)).toEqual(["1102.5", "45.5"]);
});

it("says which value keeps a column from being dates", () => {
  const { remarks } = start(table("Tag,Born", 5, (at) => `${tag(at)},${at === 3 ? "spring" : "25/03/2024"}`));
  expect(remarks).toEqual(['"Born" is kept as text, because "spring" stands among its dates.']);
});

describe("any file that build reads", () => {
  it.each(readdirSync(INPUTS).filter((name) => /^(same|clean)/.test(name)))("%s", (name) => {
    const { rows, menu } = start(readFileSync(new URL(name, INPUTS)));
    expect(rows.map((row) => row.toSorted())).toEqual(HERD_ROWS.map((row) => row.toSorted()));
    expect(menu).toEqual(["Scan", "Edit", "Add", "Browse"]);
  });

  it.each([true, false])("a workbook, with a heading: %s", (heading) => {
    expect(start(exportRows(HERD_ROWS, HERD, { format: "xlsx", heading })).rows).toEqual(HERD_ROWS);
  });

  it("a fixed-width report", () => {
    const report =
      "Weights of 2024\n\nEar tag           Name  Born        Kg\n----------------  ----  ----------  -----\n";
    const { rows } = start(
      `${report}982 000035423300  007   25/03/2024   45.5\n036 000012345678  Zoë   02/04/2024    102\n`,
    );
    expect(rows).toEqual(HERD_ROWS);
  });

  it.each(["", "Tag number\n"])("a bare list of tags under %j", (heading) => {
    expect(start(`${heading}982 000035423300\n036 000012345678\n`).rows).toEqual(HERD_ROWS.map(([eid]) => [eid]));
  });
});

it("takes types and masks from the values", () => {
  const rowOf = (at) =>
    [
      at % 2 ? tag(0) : "",
      tag(at),
      `00${at}`,
      ["F", "M"][at % 2],
      `1${at},25`,
      `1${at}.03.2024`,
      "8:30",
      `Ewe ${at}`,
      -at,
    ].join(";");
  const { columns, formats } = start(table("Dam;Ear tag (EID);No;Sex;Größe;Date;Time;Name;Change", 9, rowOf));
  expect(columns).toEqual([
    "DAM R 000 0000 0000 0000",
    "EAR_TAG_EID R 000 0000 0000 0000",
    "NO S $$$$",
    "SEX O F,M",
    "GROSSE S ###,##",
    "DATE D",
    "TIME T",
    "NAME S &&&&&&&",
    "CHANGE S &&&&",
  ]);
  expect(formats).toMatchObject({ date: "dd.mm.yyyy", separator: ";", decimalPoint: "," });
});

it("says which columns it leaves out, and why", () => {
  const { remarks, columns, options } = start(
    table("EID,Note,Dam,Pet,Kg", 3, (at) => `${tag(at)},${"long ".repeat(5)},NA,🐑,${at || "NA"}`),
  );
  expect(columns).toHaveLength(2);
  expect(options.nullText).toBe("NA");
  const causes = [/"Note".*24 characters/, /"Dam".*no values/, /"Pet".*cannot show/, /"NA".*empty/];
  expect(remarks).toEqual(causes.map((cause) => expect.stringMatching(cause)));
});

it("keeps rows with a repeated or an empty tag, and skips only those with a broken one", () => {
  const { rows, first, options, remarks } = start(`EID,N\n${tag(1)},1\n${tag(1)},2\n,3\n${tag(2)}9,4\n`);
  expect(rows.map((row) => row[1])).toEqual(["1", "2", "3"]);
  expect(first).toMatchObject({ unique: 0, nullable: true });
  expect(options.skipBadRows).toBe(true);
  expect(remarks).toEqual([expect.stringMatching(/1 of 4/)]);
});

it("says when it has to guess the order of dates", () => {
  const file = `EID,Born\n${tag(1)},02/04/2024\n`;
  expect(start(file).remarks).toEqual([expect.stringMatching(/--date-order mdy/)]);
  expect(start(file, { dateOrder: "mdy" })).toMatchObject({ remarks: [], rows: [[expect.anything(), "2024-02-04"]] });
});

it("finds animals by a typed ID where the file has no tags", () => {
  const { source, menu } = start(table("Drug,Tag", 9, (at) => `Drug ${at},${at % 3}`));
  expect(menu).toEqual(["Find", "Edit", "Add", "Browse"]);
  expect(source).toMatch(/EditSeekField\(.*,TAG\)/);
  expect(start("Born\n25/03/2024\n").menu).toEqual(["Edit", "Add", "Browse"]);
});

it("makes names from any headings", () => {
  const headings = [
    "Бирка",
    "END",
    "Kg",
    "kg",
    "Kg",
    "",
    "2024 wt",
    '"a,b=c"',
    "it's //x",
    "Weight (kg)",
    "Weight (lb)",
  ];
  const values = (at) => headings.slice(1).map((_, place) => String(10 * place + at));
  expect(start(table(headings, 2, (at) => [tag(at), ...values(at)])).rows.map((row) => row.slice(1))).toEqual([
    values(0),
    values(1),
  ]);
});

it("fits the widest table on the reader's screens", () => {
  const headings = Array.from({ length: 50 }, (_, at) => `Measurement number ${at}`);
  const { columns, remarks } = start(
    table([...headings, "EID"], 2, (row) => [...headings.map((_, at) => "x".repeat(1 + (at % 20))), tag(row)]),
  );
  expect(columns).toHaveLength(45);
  expect(columns.at(-1)).toMatch(/^EID R/);
  expect(remarks).toHaveLength(6);
});

it.each([
  ["", /no records/],
  ["EID,Kg\n", /no records/],
  ["EID,Kg\n9.82E+14,45\n", /rounded/],
])("writes no program for %j", (content, cause) => {
  const causes = expect.arrayContaining([expect.objectContaining({ message: expect.stringMatching(cause) })]);
  expect(() => start(content)).toThrow(expect.objectContaining({ diagnostics: causes }));
});

it("asks for more memory where the herd needs it", () => {
  const noise = (seed) => createHash("sha256").update(String(seed)).digest("base64url").slice(0, 20);
  const { options, remarks } = start(
    table("EID,A,B,C,D,E", 8000, (at) => [tag(at), ...[0, 1, 2, 3, 4].map((n) => noise(5 * at + n))]),
  );
  expect(options.memory).toBe(2 ** 20);
  expect(remarks).toEqual([expect.stringMatching(/does not fit/)]);
});
