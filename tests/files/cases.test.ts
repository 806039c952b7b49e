// Files in which rows, columns, times or tags were once lost or changed in silence.
import { describe, expect, it } from "vitest";
import { tagFromDigits, tagToHex } from "../../image/schema/tag.js";
import { reorderedHex } from "../../image/schema/tag-hex.js";
import { parseTag } from "../../image/schema/tag-text.js";
import { caseFile, start, table, tag } from "./starter.js";
import { bytesOf, HERD, read, targetOf } from "./support.js";

const animal = (digits) => `10000000${digits}`;
const [A, B] = ["982123700000011", "982123700000012"].map(animal);
const only = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
const WEIGHTS = targetOf(["EID;R;0;1;0;000 0000 0000 0000", "KG;S;0;1;1;000.0"], { separator: ";" });
const tagsOf = ({ rows }) => rows.map(([digits]) => digits);

describe("a tag is never changed into another", () => {
  const HEX = ["8000F59CCD18350B", "8000CE82DFDAE80D"];
  const TAGS = [A, animal("826012345600013")];

  it("hex-bit-order.csv", () => {
    const result = read(caseFile("hex-bit-order.csv"), WEIGHTS);
    expect([tagsOf(result), result.warnings]).toEqual([TAGS, only(/bits of each byte/)]);
  });

  it.each(["forward", "reversed", "bits-in-bytes", "bytes"])("reads a column in the order %s", (order) => {
    expect(tagsOf(read(HEX.map((hex) => `${reorderedHex(hex, order)};1`).join("\n"), WEIGHTS))).toEqual(TAGS);
  });

  it("lets the column settle a tag that fits two orders", () => {
    const ambiguous = "8000F58002AF0001";
    expect(read(`${ambiguous};1`, WEIGHTS).errors).toEqual(only(/order of its bits/));
    const reversed = read(`${ambiguous};1\n${reorderedHex(HEX[0], "reversed")};1`, WEIGHTS);
    expect(tagsOf(reversed)).toEqual(tagsOf(read(`${reorderedHex(ambiguous, "reversed")};1\n${HEX[0]};1`, WEIGHTS)));
  });

  it.each([
    ["1234ABCD5678EF12;1", /no order of its bits/],
    [`${HEX.join(";1\n")};1\n${reorderedHex(HEX[0], "bytes")};1`, /^3:1 .*unlike the column's other tags/],
    ["LR 0011 0000000044556677;1", /industrial tag/],
    ["0000000044556677;1", /industrial tag/],
  ])("refuses %j", (file, cause) => expect(read(file, WEIGHTS).errors).toEqual(only(cause)));

  it("takes any 64 bits where a tag is named on purpose", () => {
    expect(
      ["1234ABCD5678EF12", "0000000044556677"].map((hex) => tagToHex(tagFromDigits(parseTag(hex).digits))),
    ).toEqual(["1234ABCD5678EF12", "0000000044556677"]);
  });

  it("industrial-tag.csv", () => {
    const result = read(caseFile("industrial-tag.csv"), WEIGHTS);
    expect([tagsOf(result), result.warnings]).toEqual([["00000000000000044556677"], only(/no animal mark/)]);
  });

  it("warns of an unknown country", () => {
    expect(read("123000035423300;1", WEIGHTS).warnings).toEqual(only(/HDS674.*unknown country/));
  });

  it("dotted-tag-as-number.xlsx", () => {
    const { rows, warnings } = start(caseFile("dotted-tag-as-number.xlsx"));
    expect([rows.length, rows[2][0], warnings]).toEqual([5, animal("989001200000310"), []]);
  });
});

describe("weight-without-mark.txt", () => {
  const file = caseFile("weight-without-mark.txt");

  it("is read as written, with a warning that offers the other reading", () => {
    expect(read(file, WEIGHTS)).toMatchObject({
      rows: [
        [A, "415.0"],
        [B, "38.0"],
      ],
      warnings: only(/41\.5.*--implied-decimal/),
    });
    expect(read(`${A};0415\n${B};38`, WEIGHTS).warnings).toEqual([]);
  });

  it("has implied decimals when that is asked for", () => {
    expect(read(file, WEIGHTS, { impliedDecimal: true })).toMatchObject({
      rows: [
        [A, "41.5"],
        [B, "3.8"],
      ],
      warnings: [],
    });
  });
});

describe("every row, column and sheet is in the image or named", () => {
  it("first-record-bad.csv", () => {
    const { rows, warnings } = start(caseFile("first-record-bad.csv"));
    expect([rows.length, warnings]).toEqual([3, only(/^1: .*"lost".*line 1 is skipped/)]);
  });

  it("takes no record for a heading where the map picks cells by position", () => {
    const options = {
      map: new Map([
        ["EID", "#1"],
        ["KG", ""],
      ]),
    };
    expect(read(caseFile("first-record-bad.csv"), WEIGHTS, options).errors).toEqual(only(/^1:1 .*"lost"/));
  });

  it.each(["lost,F", "Tag lost,F"])("takes %j above records for a record", (row) => {
    expect(start(`${row}\n${A},F\n${B},M`).warnings).toEqual(only(/^1: .*line 1 is skipped/));
  });

  it("takes a title as wide as the table for a title", () => {
    const { columns, warnings } = start(`Farm:,Hill,Date:,25/03/2024\nEID,Sex,Born,Kg\n${A},F,25/03/2024,41.5`);
    expect([columns.map((column) => column.split(" ")[0]), warnings]).toEqual([
      ["EID", "SEX", "BORN", "KG"],
      only(/title/),
    ]);
  });

  it("takes years and dates above other values for a heading", () => {
    const { columns } = start(table("Ewe,2024,14/03/2026", 2, (at) => `${tag(at)},41.5,4${at}`));
    expect(columns.map((column) => column.split(" ")[0])).toEqual(["EWE", "N2024", "N14_03_2026"]);
  });

  it("finds a heading whose repeated years are mapped by position", () => {
    expect(start(`EID,2024,2024\n${A},41,42`)).toMatchObject({ rows: [[A, "41", "42"]], warnings: [] });
  });

  it("two-sheets.xlsx", () => {
    const { diagnostics, options } = start(caseFile("two-sheets.xlsx"));
    const choices = [expect.objectContaining({ option: "sheet", value: "Ewes" })];
    expect([options.sheet, diagnostics]).toMatchObject([
      "Lambs",
      [{ leftOut: { kind: "sheets", items: ["Ewes"] }, choices }],
    ]);
  });

  it.each([
    ["EID,KG\n,kg", "", /^2: .*units/],
    ["EID,Weight\n(tag),(kg)", "", /^2: .*units/],
    ["EID,Weight\n-,-", "", /^2: .*units/],
    ["EID,Weight", "Total,83.5", /^4: .*totals/],
    ["EID,Weight", "Average:,41.75", /^4: .*totals/],
    ["EID,Weight", ",83.5", /^4: .*totals/],
    ["EID,KG", ",83.5", /^4: .*totals/],
  ])("takes no units or totals for an animal: %j, %j", (top, bottom, named) => {
    const { rows, warnings } = start(`${top}\n${A},41.5\n${B},42.0\n${bottom}`);
    expect([rows, warnings]).toEqual([
      [
        [A, "41.5"],
        [B, "42.0"],
      ],
      only(named),
    ]);
  });

  it.each(["Total Eclipse,512", ",7", "Average,1302"])("takes %j for an animal", (row) => {
    expect(start(`Name,Kg\nBella,3\nDaisy,5\n${row}`).rows).toHaveLength(3);
  });

  it("keeps an animal called Total in what may be an export, with a warning", () => {
    const names = targetOf(["NAME;S;0;1;1;&&&&&&", "KG;S;0;1;1;$$$"]);
    expect(read("Bella,3\nTotal,5", names)).toMatchObject({ rows: { length: 2 }, warnings: only(/HDS671/) });
  });

  it("says that a leftover map blanks a column that the file has", () => {
    const { rows, warnings } = read(`EID;KG\n${A};41.5`, WEIGHTS, { map: new Map([["KG", ""]]) });
    expect([rows, warnings]).toEqual([[[A, ""]], only(/HDS677.*"KG"/, /HDS672.*"KG" is ignored/)]);
  });

  it("mixed-ids.csv", () => {
    const { rows, notes } = start(caseFile("mixed-ids.csv"));
    expect([rows.length, notes]).toEqual([4, expect.stringMatching(/a scan cannot find.*"3AAAA111XBT00012"/)]);
  });
});

describe("the program that the file calls for", () => {
  it("repeat-weighings.csv", () => {
    const { rows, log, play } = start(caseFile("repeat-weighings.csv"));
    expect([rows, log.length]).toEqual([[[A], [B]], 3]);
    const scan = ['menu "Scan"', `tag ${A}`];
    const weigh = ['expect text "47.0"', 'expect no text "41.5"', 'type "50.5"', "key enter", "wait 3s"];
    const after = play(
      ...scan,
      ...weigh,
      ...scan,
      'expect text "50.5"',
      'menu "Record"',
      `tag ${B}`,
      'type "39.5"',
      "key enter",
    );
    expect(after.log).toEqual([
      ...log,
      [A, "2026-05-01", "09:15:00", "50.5"],
      [B, "2026-05-01", expect.stringMatching(/^09:15/), "39.5"],
    ]);
  });

  it("logs nothing for a tag that is unknown", () => {
    const { log, play } = start(caseFile("repeat-weighings.csv"));
    expect(play('menu "Scan"', `tag ${A}`, `tag ${tag(9)}`, "wait 3s", "key 5", "key enter").log).toEqual(log);
  });

  it("date-with-time.csv", () => {
    const { logColumns, log, warnings } = start(caseFile("date-with-time.csv"));
    expect(logColumns.slice(1, 3)).toEqual(["SEEN_DATE D", "SEEN_TIME T"]);
    expect([log.at(-1), warnings]).toEqual([[A, "2026-03-14", "15:02:40", "42.0"], []]);
  });

  it.each([
    ["3/25/2024 2:05 PM", "14:05:00"],
    ["25 Mar 2024 14:05", "14:05:00"],
    ["2024-03-25T14:05:09Z", "14:05:09"],
    ["2024-03-25 14:05:09.250+01:00", "14:05:09"],
  ])("splits %s, and gives a date alone no time", (text, time) => {
    const { rows } = start(`EID,Timestamp\n${A},${text}\n${B},2024-03-26`);
    expect(rows).toEqual([
      [A, "2024-03-25", time],
      [B, "2024-03-26", ""],
    ]);
  });

  it("finds the latest event in a file that has the newest first, and keeps the animal's own columns in the TABLE", () => {
    const { rows, play } = start(
      `EID,Sex,Date,Time,Kg\n${A},,2026-03-14,15:00,43.5\n${A},F,2026-03-14,08:00,42.5\n${B},M,2026-03-13,09:00,38.5\n${A},F,2026-01-02,16:00,30.5`,
    );
    expect(rows).toEqual([
      [A, "F"],
      [B, "M"],
    ]);
    expect(play('menu "Scan"', `tag ${A}`, 'expect text "43.5"').log).toHaveLength(4);
  });

  it("makes no event of a row that has only an animal", () => {
    const { rows, log } = start(`EID,Sex,Kg\n${A},F,41.5\n${A},F,47.0\n${B},M,`);
    expect([rows.length, log.length]).toEqual([2, 2]);
  });

  it("logs events by a typed ID", () => {
    const { menu, play } = start("Tag,Date,Drug,Pen\n7,2026-03-14,Pen G,1\n7,2026-03-15,Oxytet,2\n");
    expect(menu).toEqual(["Find", "Record", "Edit", "Add", "Browse"]);
    const find = ['type "7"', "key enter"];
    const { log } = play('menu "Find"', ...find, 'expect text "Oxytet"', 'menu "Record"', ...find);
    expect(log.at(-1)).toEqual(["7", "2026-05-01", expect.stringMatching(/^09:15/), "", ""]);
  });

  it("still refuses a repeated tag without --events, and with it says what the TABLE does not keep", () => {
    const file = `${A},a,,41.5\n${A},,,47.0`;
    expect(read(file).errors).toEqual(only(/duplicate.*--events/));
    expect(read(file, HERD, { events: true })).toMatchObject({
      rows: [[A, "a", "", "47.0"]],
      warnings: only(/^2:.*WEIGHT.*only the last/),
    });
  });

  it("reader-log.txt", () => {
    const { log, diagnostics } = start(caseFile("reader-log.txt"));
    expect(log).toEqual([
      [animal("989002864381969"), "2026-04-15", "06:10:11"],
      [animal("989002864381970"), "2026-04-15", "06:12:31"],
    ]);
    expect(diagnostics[0].leftOut).toEqual({ kind: "rows", items: ["1-3", "5"] });
  });

  it.each([",", "\t", " "])("reads a log whose fields are separated by %j", (separator) => {
    const lines = [
      "E|2026-04-15|06:00:00.00|Battery low",
      "D|2026-04-15|06:10:12.10|00:00:00.20|HA|900_226000000102|A1|3",
      "D|2026-04-15|06:11:12.10|00:00:01.20|HA|900_226000000102|A2|2",
    ];
    const { log } = start(lines.join("\n").replaceAll("|", separator));
    expect(log.map((row) => [row[2], row.at(-2)])).toEqual([
      ["06:10:12", "A1"],
      ["06:11:12", "A2"],
    ]);
  });

  it("keeps the column names of a log that has them, and takes a table with an untagged row for no log", () => {
    const rows = [
      "KIND\tARR\tTAG\tANT",
      "E\t2026-04-15 06:00:00\tClock set",
      "S\t2026-04-15 06:10:12\t0000_000000000881\tA1",
    ];
    const { logColumns, log, warnings } = start(`> upload\n${rows.join("\n")}`);
    expect(logColumns.slice(1, 3)).toEqual(["ARR_DATE D", "ARR_TIME T"]);
    expect([log[0][0], warnings]).toEqual(["00000000000000000000881", only(/2 lines \(1, 3\)/, /no animal mark/)]);
    expect(start(`Kind,Time,Tag\nTrout,08:00,${A}\nChar,08:05,`).rows).toHaveLength(2);
  });

  it("long-text.csv", () => {
    const { columns, play, notes } = start(caseFile("long-text.csv"));
    expect([columns.slice(1), notes]).toEqual([["REARING M", "NOTES M"], expect.stringContaining("--into")]);
    play('menu "Scan"', "tag 982123700000013", 'expect text "Bottle"', 'expect text "limps on the left hind leg"');
  });

  it("columns-to-fill.csv", () => {
    const { play } = start(caseFile("columns-to-fill.csv"));
    const { rows } = play('menu "Edit"', `tag ${A}`, 'type "A7"', "key enter", "key up", 'type "41.5"', "key enter");
    expect(rows[0]).toEqual([A, "A7", "41.5", "2026-03-14"]);
  });

  it("id-like-a-date.csv", () => {
    expect(start(caseFile("id-like-a-date.csv")).rows.map((row) => row[1])).toEqual(["24-3-1", "25-11-2", "25-7-4"]);
    expect(start(`EID,Tag no\n${A},12-03-24`).rows).toEqual([[A, "12-03-24"]]);
  });

  it("number-without-country.csv", () => {
    const { columns, play } = start(caseFile("number-without-country.csv"));
    expect(columns[0]).toBe("NUMMER A 000000000000");
    play('menu "Scan"', "tag 578100011122234", 'expect text "15-03-2025"');
  });

  it("finds a tag's number that has lost its leading zeros", () => {
    start("RFID,Name\n35423300,Bella\n123700000011,Daisy").play(
      'menu "Scan"',
      "tag 982000035423300",
      'expect text "Bella"',
    );
  });

  it("two-tags.csv", () => {
    const { menu, notes, play } = start(caseFile("two-tags.csv"));
    expect(notes).toContain(`Second EID: only the menu item "${menu[1]}" finds`);
    play(`menu "${menu[1]}"`, "tag 982123700000511", 'expect text "A1"');
  });

  it("long-headings.csv", () => {
    const { columns, play } = start(caseFile("long-headings.csv"));
    expect(columns.slice(1, 4).map((column) => column.split(" ")[0])).toEqual([
      "METHOD_NAME",
      "METHOD_CODE",
      "SPECIES_NAME",
    ]);
    play('menu "Scan"', ...["Method Name", "Method Code", "Species Name"].map((label) => `expect text "${label}"`));
  });
});

describe("mistakes get the right advice", () => {
  it("names an image and a program that are given as the herd file", () => {
    const { image, source } = start(caseFile("two-tags.csv"));
    expect(read(image).errors).toEqual(only(/a reader's image.*hds export/));
    expect(read(source).errors).toEqual(only(/an HDS program/));
  });

  it("shows each reading of a word that does not settle the code page", () => {
    const bytes = bytesOf(`${A},Søye,,`, "win1252");
    expect(read(bytes).errors).toEqual(only(/"Søye" in 1252, "Sřye" in 1250, .*1251.*1253.*--codepage 1252/));
  });
});
