import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { exportRows } from "../../herd/files/export.js";
import { longIt } from "../support/long.js";
import { start, table, tag } from "./starter.js";
import { HERD, HERD_ROWS } from "./support.js";

const INPUTS = new URL("inputs/", import.meta.url);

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
  const { notes } = start(table("Tag,Born", 5, (at) => `${tag(at)},${at === 3 ? "spring" : "25/03/2024"}`));
  expect(notes).toContain('Born: is text because "spring" stands among its dates');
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
  const { notes, remarks, columns, options } = start(
    table("EID,Note,Dam,Pet,Kg,", 3, (at) => `${tag(at)},${"long ".repeat(5)}${at},NA,🐑,${at || "NA"},`),
  );
  expect(columns.map((column) => column.split(" ")[0])).toEqual(["EID", "DAM", "KG"]);
  expect(options.nullText).toBe("NA");
  expect(notes).toMatch(/Note: left out.*26 characters.*\nDam: is empty.*\nPet: left out.*cannot show/);
  expect(remarks).toEqual([expect.stringMatching(/export --into/), expect.stringMatching(/"NA".*empty/)]);
});

it("keeps rows with a repeated or an empty tag, and skips only those with a broken one", () => {
  const { rows, log, first, options, remarks } = start(`EID,N\n${tag(1)},1\n${tag(1)},2\n,3\n${tag(2)}9,4\n`);
  expect([rows.length, log.map((row) => row.at(-1))]).toEqual([1, ["1", "2", "3"]]);
  expect(first).toMatchObject({ unique: 2, nullable: true });
  expect(options.skipBadRows).toBe(true);
  expect(remarks).toEqual([expect.stringMatching(/lines 2 and 3/), expect.stringMatching(/skips 1 bad row/)]);
});

it("says when it has to guess the order of dates", () => {
  const file = `EID,Born\n${tag(1)},02/04/2024\n`;
  expect(start(file).remarks).toEqual([expect.stringMatching(/--date-order mdy/)]);
  expect(start(file, { dateOrder: "mdy" })).toMatchObject({ remarks: [], rows: [[expect.anything(), "2024-02-04"]] });
});

it("finds animals by a typed ID where the file has no tags", () => {
  const { source, menu } = start(table("Drug,Tag", 9, (at) => `Drug ${at},${at}`));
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
  const { columns, notes } = start(
    table([...headings, "EID"], 2, (row) => [...headings.map((_, at) => "x".repeat(1 + (at % 20))), tag(row)]),
  );
  expect(columns).toHaveLength(45);
  expect(columns.at(-1)).toMatch(/^EID R/);
  expect(notes.match(/left out/g)).toHaveLength(6);
  expect(new Set(columns.map((column) => /_(\d+) /.exec(column)?.[1])).size).toBe(45);
});

it("fits the widest log on the reader's screens", () => {
  const headings = Array.from({ length: 44 }, (_, at) => `Measurement number ${at}`);
  const { logColumns, notes } = start(
    table(["EID", ...headings], 2, (row) => [tag(0), ...headings.map((_, at) => `${row}x`.padEnd(at % 21, "y"))]),
  );
  expect([logColumns.length, notes.match(/left out/g).length]).toEqual([45, 2]);
});

it("writes no program for an empty file", () => {
  const diagnostics = [expect.objectContaining({ message: expect.stringMatching(/no records/) })];
  expect(() => start("")).toThrow(expect.objectContaining({ diagnostics }));
});

it("types the columns of a file that has only headings", () => {
  const { columns, menu } = start("EID,Tag,Sex,Date of birth,Weight (kg),Score,Notes\n");
  expect(columns).toEqual([
    "EID R 000 0000 0000 0000",
    "TAG S &&&&&&&&&&&&",
    "SEX O F,M",
    "DATE_BIRTH D",
    "WEIGHT_KG S ####.#",
    "SCORE S $$$$",
    `NOTES S ${"&".repeat(20)}`,
  ]);
  expect(menu[0]).toBe("Scan");
});

it("keeps rounded tags as text, says so, and takes them for no repeats", () => {
  const { rows, log, notes } = start("EID,Kg\n9.82E+14,45\n9.82E+14,46\n");
  expect([rows.length, log]).toEqual([2, []]);
  expect(notes).toMatch(/EID: .*a scan cannot find.*rounded/);
});

it("makes a column text where the build refuses its guess", () => {
  const { columns, rows, notes } = start(
    table("EID,Seen", 3, (at) => `${tag(at)},${["2024-03-25", "2024-03-26 25:61", ""][at]}`),
  );
  expect([columns[1], rows.length]).toEqual([expect.stringMatching(/^SEEN S/), 3]);
  expect(notes).toMatch(/Seen: is text because .*25:61/);
});

it.each([
  ["Søye;Vekt", ["Blå", "Grå"], 1252],
  ["Győr;Tömeg", ["Łaciata", "Żółta"], 1250],
  ["Кличка;Вес", ["Зорька", "Ночка"], 1251],
  ["Όνομα;Βάρος", ["Άσπρη", "Μαύρη"], 1253],
  ["Größe;Вес", ["Zoë", "Noël"], expect.anything()],
  ["Name;Kg", ["aÉ½b", "ÿØ"], expect.anything()],
])("saves a program for %s in an encoding that the stock reader's tools take", (heading, names, encoding) => {
  const started = start(table(`EID;${heading}`, 6, (at) => `${tag(at)};${names[at % 2]};${at}`));
  expect([started.encoding, started.rows.slice(0, 2).map((row) => row[1])]).toEqual([encoding, names]);
});

it("reads numbers in full-width digits", () => {
  expect(start(`EID,Kg\n${tag(1)},４１．５`).rows[0][1]).toBe("41.5");
});

it("keeps a currency sign and a unit in the mask", () => {
  const { columns, rows } = start(`EID,Cost,Weight\n${tag(1)},$9.76,41.5 kg\n${tag(2)},$12.10,38 kg`);
  expect([columns.slice(1), rows[1].slice(1)]).toEqual([
    ["COST S _$###.##", "WEIGHT S ###.#kg"],
    ["12.10", "38.0"],
  ]);
});

longIt("asks for more memory where the herd needs it", () => {
  const noise = (seed) => createHash("sha256").update(String(seed)).digest("base64url").slice(0, 20);
  const { options, remarks } = start(
    table("EID,A,B,C,D,E", 8000, (at) => [tag(at), ...[0, 1, 2, 3, 4].map((n) => noise(5 * at + n))]),
  );
  expect(options.memory).toBe(2 ** 20);
  expect(remarks).toEqual([expect.stringMatching(/does not fit/)]);
});
