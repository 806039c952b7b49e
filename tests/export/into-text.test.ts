import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bytesOf, read, targetOf } from "../files/support.js";
import { scaled } from "../support/long.js";
import { ANIMAL, EVENT, herdOf, into, tag } from "./support.js";

const OFFICE = [
  "Ewes, spring 2026",
  "",
  "Weight (kg);Remarks;EID;Born;VID",
  '45,5;"quiet; ""good"" mother";982 000035423300;25.03.2024;007',
  '50;"two',
  'lines";982 000035423301;2.4.2024; 008 ',
  "38,5;sold;982 000035423302;13.04.2024;009",
  "Total 134;;;;",
  "",
].join("\r\n");
const LOADED = [
  [tag(0), "007", "2024-03-25", "45.5"],
  [tag(1), "008", "2024-04-02", "50.0"],
  [tag(2), "009", "2024-04-13", "38.5"],
];
const LAMB = [tag(9), "L;1", "2026-03-05", "4.0"];

it("gives the same bytes if nothing has changed", () => {
  expect(into(OFFICE, herdOf(ANIMAL, LOADED))).toMatchObject({ text: OFFICE, changed: 0, added: 0, warnings: [] });
});

it("changes cells, appends animals above the totals, and keeps the rows that the image lacks", () => {
  const result = into(OFFICE, herdOf(ANIMAL, [LAMB, LOADED[1].with(3, "52.5").with(1, "8A"), LOADED[0].with(2, "")]));
  expect(result.text).toBe(
    OFFICE.replace("25.03.2024", "")
      .replace("50;", "52,5;")
      .replace(" 008 ", " 8A ")
      .replace("Total", '4;;982 000035423309;05.03.2026;"L;1"\r\nTotal'),
  );
  expect(result).toMatchObject({
    changed: 2,
    added: 1,
    warnings: [expect.stringMatching(/BORN is emptied in 1 row.*line 4/)],
  });
  expect(result.leftOver[0]).toEqual({ line: 7, text: "982 000035423302" });
});

describe("a new value is spelled as its column is", () => {
  const KEY = "N;S;1;1;1;$$";
  function appended(line, texts, value, options = {}) {
    const content = `N;X\n${texts.map((text, at) => `${at};${text}\n`).join("")}`;
    const { rows, errors } = read(content, targetOf([KEY, line], {}, herdOf([], [])), options);
    expect(errors).toEqual([]);
    const { text } = into(content, herdOf([KEY, line], [...rows, ["99", value]]), options);
    expect(text.startsWith(`${content}99;`)).toBe(true);
    return text.slice(content.length + 3, -1);
  }

  it.each([
    ["982000035423300", "826012345600013"],
    ["982_000035423300", "826_012345600013"],
    ["982.000035423300", "826.012345600013"],
    ["982 0000 3542 3300", "826 0123 4560 0013"],
    ["#10000000982000035423300", "#10000000826012345600013"],
    ["'982000035423300", "'826012345600013"],
    ['="982000035423300"', '="826012345600013"'],
    ["000000000982000035423300", "000000000826012345600013"],
    ["A 00000 0 982 000035423300", "A 00000 0 826 012345600013"],
    ["A0000000982000035423300", "A0000000826012345600013"],
    ["LA 982 000035423300", "LA 826 012345600013"],
    ["3D6.00021C8444", "33A.02DFDAE80D"],
    ["8000f580021c8444", "8000ce82dfdae80d"],
    ["2221384001AF0001", "B0175BFB41730001"],
  ])("tags as %s", (text, wanted) => expect(appended("X;R;0;1;1;0", [text], "10000000826012345600013")).toBe(wanted));

  it.each([
    [["2024-03-25"], "2026-01-05"],
    [["3/25/24", "11/2/24"], "1/5/26"],
    [["25.03.2024"], "05.01.2026"],
    [["20240325"], "20260105"],
    [["25-Mar-24", "02-May-24"], "05-Jan-26"],
    [["Monday, March 4, 2024"], "Monday, January 5, 2026"],
    [["3 mars 2024", "14 février 2024"], "5 janvier 2026"],
    [["45376"], "46027"],
    [["2024-03-25 08:31:10", "2024-03-26 09:00:01"], "2026-01-05 00:00:00"],
  ])("dates as %s", (texts, wanted) => expect(appended("X;D;0;1;1", texts, "2026-01-05")).toBe(wanted));

  it.each([
    ["X;T;0;1;1", ["8:30 AM"], "15:02:00", "3:02 PM"],
    ["X;T;0;1;1", ["08:30"], "15:02:40", "15:02:40"],
    ["X;T;0;1;1", ["0830"], "15:02:00", "1502"],
    ["X;S;0;1;1;###.#", ["45,50", "38,00"], "4.5", "4,50"],
    ["X;S;0;1;1;###.#kg", ["45.5 kg"], "4.0", "4.0 kg"],
    ["X;S;0;1;1;###.#", ["045.5"], "4.0", "004.0"],
    ["X;S;0;1;1;00-000", ["12-345"], "67890", "67-890"],
    ["X;S;0;1;1;&&&&&", ["AB1"], "=1+1", "'=1+1"],
    ["X;S;0;1;1;&&&&&", ['"AB1"'], "cd2", '"cd2"'],
    ["X;Z;0;1;1;0000", ["0012"], "7", "0007"],
    ["X;O;0;1;1;Ewe,Ram", ["EWE"], "Ram", "RAM"],
    ["X;G;0;1;1", ["River"], "2", "Top hill"],
    ["X;G;0;1;1", ["1"], "2", "2"],
  ])("%s as %s", (line, texts, value, wanted) => expect(appended(line, texts, value)).toBe(wanted));

  it("follows --null and --implied-decimal", () => {
    expect(appended("X;D;0;1;1", ["NA", "2024-03-25"], "", { nullText: "NA" })).toBe("NA");
    expect(appended("X;S;0;1;1;000.0", ["0415"], "3.8", { impliedDecimal: true })).toBe("0038");
  });

  it("follows another column of dates where its own is empty", () => {
    const herd = herdOf([KEY, "A;D;0;1;1", "B;D;0;1;1"], [["1", "2024-03-25", "2026-01-05"]]);
    expect(into("N,A,B\n1,3/25/2024,\n", herd).text).toBe("N,A,B\n1,3/25/2024,1/05/2026\n");
  });
});

it.each([
  ["win1250", "", "\r\n", "\x1a"],
  ["utf8", "\ufeff", "\n", ""],
  ["utf-16le", "\ufeff", "\r\n", ""],
  ["utf-16be", "", "\r", ""],
])("keeps %s, with its mark and line ends", (encoding, mark, end, stop) => {
  const file = (...rows) => bytesOf(mark + rows.join(end) + stop, encoding);
  const herd = herdOf(ANIMAL.slice(0, 2), [
    [tag(0), "Łaciata"],
    [tag(1), "Żółta"],
    [tag(2), "Śnieżka"],
  ]);
  const { bytes } = into(file(`${tag(0)}\tPłowa`, `${tag(1)}\tŻółta`), herd, { codepage: 1250 });
  expect(bytes).toEqual(file(`${tag(0)}\tŁaciata`, `${tag(1)}\tŻółta`, `${tag(2)}\tŚnieżka`));
});

it("keeps a decomposed letter in an edited row, and refuses a letter that the code page lacks", () => {
  const herd = herdOf(ANIMAL.slice(0, 2), [[tag(0), "Овца"]]);
  expect(into(`Note,EID,VID\nZoe\u0308,${tag(0)},x\n`, herd).text).toBe(`Note,EID,VID\nZoe\u0308,${tag(0)},Овца\n`);
  const old = bytesOf(`EID,VID\n${tag(0)},Zoë\n`, "win1252");
  expect(() => into(old, herd, { codepage: 1252 })).toThrow(/Windows-1252 has no "О": save office as UTF-8/);
});

it("lines values up in columns of fixed width", () => {
  const report = (...rows) => ["EID                VID      WEIGHT", ...rows, ""].join("\n");
  const herd = herdOf(ANIMAL, [
    [tag(0), "7", "", "102.5"],
    [tag(1), "Anna", "", "4.0"],
  ]);
  expect(into(report("982000035423300    007        45.5"), herd).text).toBe(
    report("982000035423300    7         102.5", "982000035423301    Anna        4.0"),
  );
});

it("leaves a cell that is no value, and finds the animal of a row that a build would skip", () => {
  const content = `EID,BORN,WEIGHT\n${tag(0)},ask the vet,heavy\n9.82E+14,,1\n`;
  const result = into(content, herdOf(ANIMAL, [[tag(0), "", "", "45.5"]]));
  expect(result).toMatchObject({ text: content.replace("heavy", "45.5"), added: 0, leftOver: [{ line: 3 }] });
});

it("names the columns that the file lacks, and never takes a column of the office's for one", () => {
  const content = `EID,VID,Born,Remarks\n${tag(0)},007,25/03/2024,quiet\n`;
  const { text, warnings } = into(content, herdOf(ANIMAL, [LOADED[0]]));
  expect(text).toBe(content);
  expect(warnings).toEqual([expect.stringMatching(/^column WEIGHT has a value in 1 record, but the file has no/)]);
});

it("refuses a file without the key, and a table whose changed records cannot be found", () => {
  expect(() => into("VID,BORN\n007,\n", herdOf(ANIMAL, LOADED))).toThrow(/no column for EID: give --map EID=HEADING/);
  expect(() => into("EID,VID\n9.82E+14,007\n", herdOf(ANIMAL, LOADED))).toThrow(/no row has a valid EID.*line 2 has/);
  const keyless = (...rows) => herdOf(["VID;S;0;1;1;&&&", "WEIGHT;S;0;1;1;###.#"], rows);
  const content = "VID,WEIGHT\nA,1.0\n";
  expect(into(content, keyless(["A", "1.0"], ["B", "2.0"])).text).toBe(`${content}B,2.0\n`);
  expect(() => into(content, keyless(["A", "2.0"]))).toThrow(/no tag and no unique column/);
});

it("refuses an edit after which the file's dates would be read in another order", () => {
  const content = `EID,BORN\n${tag(0)},03/25/2024\n${tag(1)},04/02/2024\n`;
  const herd = herdOf(ANIMAL, [
    [tag(0), "", "2024-03-05", ""],
    [tag(1), "", "2024-04-02", ""],
  ]);
  expect(() => into(content, herd)).toThrow(/line 2 would be read back with other values.*--date-order/);
  expect(into(content, herd, { dateOrder: "mdy" }).text).toBe(content.replace("03/25", "03/05"));
});

describe("a list of events", () => {
  const TABLE = ["EID;R;1;1;1;0000", "SEX;O;0;1;1;F,M"];
  const map = { EID: "Tag", LEID: "Tag", LDATE: "Seen", LTIME: "Seen" };
  const EVENTS = [
    "Tag,Sex,Seen,Kg,By",
    "982000035423300,F,2026-03-14T15:02:40,42.0,AB",
    "982000035423301,M,2026-03-14T08:31:10,38.0,AB",
    "982000035423300,F,2026-03-14T08:30:05,41.5,CD",
    "",
  ].join("\n");
  const LOG = [
    [tag(0), "2026-03-14", "08:30:05", "41.5"],
    [tag(1), "2026-03-14", "08:31:10", "38.0"],
    [tag(0), "2026-03-14", "15:02:40", "42.0"],
  ];
  const animals = [
    [tag(0), "M"],
    [tag(1), "M"],
    [tag(2), "F"],
  ];
  const herd = herdOf(TABLE, animals, EVENT, [...LOG, [tag(1), "2026-04-20", "09:05:00", "47.0"]]);
  const wanted = `${EVENTS.replaceAll(",F,", ",M,")}982000035423301,M,2026-04-20T09:05:00,47.0,\n982000035423302,F,,,\n`;

  it.each([{ events: true }, { which: "log" }, {}])("takes both tables under %o", (options) => {
    expect(into(EVENTS, herd, { map, ...options })).toMatchObject({ text: wanted, leftOver: [], warnings: [] });
    expect(into(wanted, herd, { map, ...options })).toMatchObject({ text: wanted, leftOver: [] });
  });

  it("keeps equal log records apart, and corrects one that has the same animal and time", () => {
    const content = `LEID,LDATE,LTIME,KG\n${tag(0)},14/03/2026,08:30:05,41.5\n${tag(1)},14/03/2026,08:31:10,83.0\n`;
    const { text } = into(content, herdOf(TABLE, [], EVENT, [LOG[0], [...LOG[0]], LOG[1]]), { which: "log" });
    expect(text).toBe(`${content.replace("83.0", "38.0")}${tag(0)},14/03/2026,08:30:05,41.5\n`);
  });
});

it("imports as the image afterwards, with the other rows and columns untouched", () => {
  const record = fc.tuple(
    fc.oneof(fc.constant(""), fc.string({ unit: fc.constantFrom(...`aZ7 ,;"'=-é`), maxLength: 8 })),
    fc.constantFrom("", "2024-03-25", "1950-12-01", "2026-01-05"),
    fc.constantFrom("", "0.0", "4.5", "999.9"),
  );
  const property = fc.property(fc.array(fc.option(record), { maxLength: 6 }), (records) => {
    const rows = records.flatMap((cells, at) => (cells ? [[tag(at), ...cells]] : []));
    const { text, bytes } = into(OFFICE, herdOf(ANIMAL, rows), { dateOrder: "dmy" });
    const back = read(bytes, targetOf(ANIMAL), { skipBadRows: true }).rows;
    expect(back).toEqual(expect.arrayContaining([...rows, ...LOADED.filter((_, at) => !records[at])]));
    for (const kept of ['"quiet; ""good"" mother"', '"two\r\nlines"', "\r\nTotal 134;;;;\r\n"])
      expect(text).toContain(kept);
  });
  fc.assert(property, { seed: 12, numRuns: scaled(40, 1500) });
});
