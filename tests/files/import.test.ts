import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parseColumnMap } from "../../herd/files/column-map.js";
import { importedCharacters, importRows, optionsFor } from "../../herd/files/import.js";
import { MAX_LINE_CHARACTERS, MAX_LINES } from "../../herd/files/limits.js";
import { bytesOf, column, FORMATS, HERD, HERD_ROWS, read, targetOf } from "./support.js";

const INPUTS = new URL("inputs/", import.meta.url);
const input = (name) => readFileSync(new URL(name, INPUTS));
const [A, B] = ["982000035423300,007,25/03/2024,45.5", "036000012345678,Zoë,02/04/2024,102"];
const HEADING = "EID,VID,BORN,WEIGHT";
const lines = (...texts) => `${texts.join("\n")}\n`;
const map = (text) => ({ map: parseColumnMap(text) });

describe("files as people save them", () => {
  it.each(readdirSync(INPUTS).filter((name) => /^(same|clean)/.test(name)))("reads %s", (name) => {
    expect(read(input(name))).toMatchObject({ rows: HERD_ROWS, errors: [] });
  });

  it.each([
    ["refuse-exponent.csv", [/^1:1 .*EID.*rounded.*Text/]],
    ["refuse-rounded.csv", [/^1:1 .*EID.*rounded/, /^2:1 .*EID.*rounded/]],
    ["refuse-duplicate.csv", [/^2:1 .*EID.*line 2.*line 1/]],
    ["refuse-mixed-dates.csv", [/^2:21 .*BORN.*month first.*line 1/]],
    ["refuse-too-big.csv", [/^1:1 .*EID.*38 bits/, /^2:32 .*WEIGHT.*mask/]],
  ])("refuses %s", (name, causes) => {
    expect(read(input(name)).errors).toEqual(causes.map((cause) => expect.stringMatching(cause)));
  });

  it.each([
    ["same-month-first.csv", /month first/],
    ["same-zero-dropped.csv", /leading zero/],
    ["same-excel-europe.csv", /Windows-1252/],
  ])("reports its guess about %s", (name, guess) =>
    expect(read(input(name)).warnings).toEqual([expect.stringMatching(guess)]),
  );
});

describe("shapes", () => {
  const quoteAll = (line) => line.replace(/[^,]+/g, '"$&"');
  it.each(
    Object.entries({
      "sep= line": lines("sep=:", HEADING, A, B).replaceAll(",", ":"),
      "all quoted": lines(...[HEADING, A, B].map(quoteAll), '"","","",""'),
      "text formulas": lines('="982000035423300",="007",25/03/2024,45.5', '"=""036000012345678""",Zoë,02/04/2024,102'),
      preamble: lines("Spring weighing,,,", "Farm:,Low Hill", "Date:,25/03/2024", "", HEADING, A, ",,,", "  ", B),
      "ruled line": lines(HEADING, "---,---,----,------", A, B, "=========="),
      "trailing separators": lines(`${HEADING},,`, `${A},,`, `${B},`),
      "extra columns": lines(
        "No,EID,VID,Note,BORN,Weight (kg)",
        '1,982000035423300,007,"lame,\nleft fore",25/03/2024,45.5',
        '2,036000012345678,Zoë,5" horn,02/04/2024,102',
      ),
      "joined files": lines(`\ufeff${HEADING}`, A, `\ufeff${HEADING}`, B),
      "quoted decimal comma": lines('982000035423300,007,25/03/2024,"45,5"', B),
      "semicolons without a heading": lines(A, B).replaceAll(",", ";").replace("45.5", "45,5"),
      "Markdown table": lines(
        ...[HEADING, "---,---,---,---", A, B].map((line) => `| ${line.replaceAll(",", " | ")} |`),
      ),
      "fixed width": lines(
        "Weights of 2024",
        "",
        "EID              VID BORN       WEIGHT",
        "982 000035423300 007 25/03/2024   45.5",
        "036 000012345678 Zoë 02/04/2024    102",
      ),
      "fixed width, to the right": lines(
        "               EID   VID          BORN  WEIGHT",
        "  982 000035423300   007   25 Mar 2024    45.5",
        "  036 000012345678   Zoë    2 Apr 2024     102",
      ),
      "fixed width, spaces in headings": lines(
        "EID (tag)         VID  BORN        WEIGHT (kg)",
        "982 000035423300  007  25/03/2024  45.5",
        "036 000012345678  Zoë  02/04/2024  102",
      ),
      "fixed width, ruled": lines(
        "      EID        VID     BORN    WEIGHT",
        "--------------- ----- ---------- ------",
        "982000035423300 007   25/03/2024 45.5",
        "036000012345678 Zoë   02/04/2024 102",
      ),
    }),
  )("reads %s, and names only what it leaves out", (shape, text) => {
    const named = {
      preamble: /3 lines \(1-3\)/,
      "extra columns": /"No", "Note" are ignored/,
      "fixed width": /line 1 /,
    }[shape];
    const warnings = named ? [expect.stringMatching(named)] : [];
    expect(read(text)).toEqual({ rows: HERD_ROWS, skipped: 0, errors: [], warnings });
  });

  it.each([
    [lines("Tag,Name,Date of birth,Kg", A, B), /"Tag" as EID.*"Kg" as WEIGHT/],
    [lines("Spring weighing", A, B), /^1:1 .*title/],
  ])("says what it takes for a heading or a title", (text, guess) => {
    expect(read(text)).toMatchObject({ rows: HERD_ROWS, warnings: [expect.stringMatching(guess)] });
  });

  it.each(
    Object.entries({
      "a row cut short": [lines(A, "036000012345678,Zoë,02/04/2024"), /^2:1 .*too few columns/],
      "an unquoted decimal comma": [lines(A.replace(".", ","), B), /^1:1 .*too many columns/],
      "the same under a trailing separator": [lines(`${HEADING},`, A.replace(".", ","), `${B},`), /^2:1 .*too many/],
      "the same before an empty cell": [
        lines(`${HEADING},Note`, `${B},`, `${A.replace(".", ",")},`),
        /^3:1 .*too many/,
      ],
      "an unclosed quote": [lines(A.replace("007", '"007'), B), /^1:1 .*quotation mark/],
      "a bad first row": [lines("unknown,007,25/03/2024,45.5", B), /^1:1 .*EID.*--null/],
      "a first row with only a bad tag": [lines("lost,,,", B), /^1:1 .*EID/],
      "a missing column": [lines("EID,VID,BORN", "982000035423300,007,25/03/2024"), /WEIGHT.*--map/],
      "a heading twice": [lines(`${HEADING},weight `.toLowerCase(), `${A},1`), /WEIGHT.*4 and 5/],
      "an old workbook": [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1), /\.xls /],
    }),
  )("refuses %s", (_, [text, cause]) => expect(read(text).errors).toEqual([expect.stringMatching(cause)]));

  it("does not let ditto marks swallow a record", () => {
    expect(read(lines(`${HEADING},Note`, `${A},"`, `${B},"`)).errors).toHaveLength(2);
  });

  it("refuses a fixed-width value that runs into the next column", () => {
    const text = lines(
      "EID             VID  BORN       WEIGHT",
      "982000035423300 007  25/03/2024 45.5",
      "036000012345678 Bluebell 02/04/2024 102",
    );
    expect(read(text).errors).toEqual([expect.stringMatching(/^3:/)]);
  });

  it("reads a file that fits the HEADER by it alone", () => {
    const target = targetOf(["A;S;0;1;1;&&&&&", "B;S;0;1;1;&&&&&"], { separator: " " });
    expect(read(lines("a;b c,d", "x;y ", ' "p q"'), target).rows).toEqual([
      ["a;b", "c,d"],
      ["x;y", ""],
      ["", "p q"],
    ]);
  });

  it.each(["", "\n\n", `${HEADING}\n`])("finds no records in %j", (text) =>
    expect(read(text)).toMatchObject({ rows: [], errors: [], warnings: [expect.stringMatching(/no records/)] }),
  );
});

describe("--map and --null", () => {
  const file = lines("Kg,Tag,Name", "45.5,982000035423300,-");
  const row = [HERD_ROWS[0][0], "", "", "45.5"];

  it("leaves empty what the file lacks, and says so", () => {
    const { rows, warnings } = read(file, HERD, { ...map("eid=tag,WEIGHT=Kg,VID=Name"), nullText: "-" });
    expect(rows).toEqual([row]);
    expect(warnings).toEqual([expect.stringMatching(/BORN.*stays empty/)]);
  });

  it.each([file, "45.5,982000035423300,x\n"])("takes columns by position, with a heading or without", (text) => {
    expect(read(text, HERD, map("EID=#2,WEIGHT=#1,VID=,BORN="))).toMatchObject({
      rows: [row],
      errors: [],
      warnings: [expect.stringMatching(/column ("Name"|#3).* is ignored/)],
    });
  });

  it("refuses a heading that is not there, and a missing column that may not be null", () => {
    expect(read(file, HERD, map("EID=Tag,WEIGHT=Lb")).errors).toEqual([expect.stringMatching(/WEIGHT.*"Lb".*"Kg"/)]);
    expect(read(file, HERD, map("WEIGHT=Kg")).errors).toEqual([expect.stringMatching(/EID/)]);
  });

  it("keeps commas in headings, and shares the entries between table and log", () => {
    const schema = { formats: FORMATS, tables: [HERD.columns, [column("EID;R;0;1;1"), column("NOTE;S;0;1;1;&")]] };
    const options = map("EID=Tag,NOTE=Notes, if any,table.VID=Name");
    expect([...optionsFor(options, schema, 0).map]).toEqual([
      ["EID", "Tag"],
      ["VID", "Name"],
    ]);
    expect([...optionsFor(options, schema, 1).map]).toEqual([
      ["EID", "Tag"],
      ["NOTE", "Notes, if any"],
    ]);
    expect(() => optionsFor(map("DAM=x"), schema, 0)).toThrow(/DAM/);
    expect(parseColumnMap("EID")).toBeUndefined();
  });
});

describe("what a whole column decides", () => {
  const cells = (declaration, texts, formats = {}, options = {}, more = {}) => {
    const { rows, ...told } = read(
      lines(...texts),
      targetOf([declaration], { separator: "|", ...formats }, more),
      options,
    );
    return { cells: rows.flat(), ...told };
  };
  const DATE = "D;D;0;1;1";

  it("reads every date in the order that the last one proves", () => {
    expect(cells(DATE, [...Array(300).fill("02/04/24"), "12/25/24"]).cells[0]).toBe("2024-02-04");
  });

  it("follows the HEADER where nothing settles it, and --date-order over all", () => {
    expect(cells(DATE, ["02/04/2024"], { date: "mm/dd/yyyy" })).toMatchObject({ cells: ["2024-02-04"], warnings: [] });
    expect(cells(DATE, ["2.4.24"])).toMatchObject({
      cells: ["2024-04-02"],
      warnings: [expect.stringMatching(/day first/)],
    });
    expect(cells(DATE, ["02/04/24"], {}, { dateOrder: "ymd" }).cells).toEqual(["2002-04-24"]);
    expect(cells(DATE, ["25/03/2024"], {}, { dateOrder: "mdy" }).errors).toEqual([
      expect.stringMatching(/--date-order puts/),
    ]);
  });

  it("asks where a year-first HEADER cannot settle it", () => {
    expect(cells(DATE, ["02/04/2024"], { date: "yyyy-mm-dd" }).errors).toEqual([expect.stringMatching(/--date-order/)]);
  });

  it("does not turn a column round for one date that does not exist", () => {
    expect(cells(DATE, ["02/04/24", "31/04/24"], {}, { skipBadRows: true }).cells).toEqual(["2024-04-02"]);
  });

  it("lets one column of dates speak for another", () => {
    expect(read("03/25/2024,04/02/2024\n", targetOf([DATE, "E;D;0;1;1"])).rows).toEqual([["2024-03-25", "2024-04-02"]]);
  });

  it("warns of dates that a spreadsheet has half converted", () => {
    expect(cells(DATE, ["2024-02-04", "25/03/2024"]).warnings).toEqual([expect.stringMatching(/^1:1 .*swapped/)]);
  });

  it("reads 1,200 by the decimal mark of its column", () => {
    expect(cells("W;S;0;1;1;####.#", ["1,200", "45.5"]).cells).toEqual(["1200.0", "45.5"]);
    expect(cells("W;S;0;1;1;####.#", ["1,200", "45,5"]).cells).toEqual(["1.2", "45.5"]);
    expect(cells("W;S;0;1;1;####.#", ["1.200", "45,5"]).cells).toEqual(["1200.0", "45.5"]);
  });

  it("gives a # mask the HEADER's decimal point in a file of another make", () => {
    expect(read("a;4,5\n", targetOf(["A;S;0;1;1;&", "B;S;0;1;1;####"])).rows).toEqual([["a", "4.5"]]);
  });

  it("does not mistake a damaged tag for another spelling", () => {
    expect(cells("T;R;0;1;1", ["124.000270601654", "124.0002706016"]).errors).toEqual([
      expect.stringMatching(/rounded/),
    ]);
    expect(cells("T;R;0;1;1", ["124000270601654", "12400027060165"]).errors).toEqual([
      expect.stringMatching(/14 digits/),
    ]);
  });

  it("does not mix the numbers of globals with texts that are numbers", () => {
    const globals = new Map([
      [0, "1"],
      [1, "2"],
      [2, "3"],
    ]);
    expect(cells("P;G;0;1;1", ["1", "2"], {}, {}, { globals }).cells).toEqual(["1", "2"]);
    expect(cells("P;G;0;1;1", ["1", "3"], {}, {}, { globals }).errors).toEqual([expect.stringMatching(/1 or 0/)]);
  });

  it("warns once of test tags, of hidden characters and of a damaged visual ID", () => {
    expect(cells("T;R;0;1;1", ["999000000000001", "999000000000002"]).warnings).toEqual([
      expect.stringMatching(/test tag.*1 more/),
    ]);
    expect(cells("V;S;0;1;1;00a0", ["1234"]).warnings).toEqual([expect.stringMatching(/does not show/)]);
    expect(cells("V;S;0;1;1;&&&&&&&&&&&&", ["1.23457E+11"]).warnings).toEqual([expect.stringMatching(/spreadsheet/)]);
  });
});

describe("null and unique", () => {
  const readUnder = (rules, texts, options?) =>
    read(lines(...texts.map((text) => `x,${text}`)), targetOf(["X;S;0;1;1;&", `T;${rules}`]), options);
  const errorsOf = (rules, ...texts) => readUnder(rules, texts).errors;

  it.each([
    ["R;1;1;1", ["", ""], /^2:3 .*line 1/],
    ["R;0;1;0", ["982000035423300", "000000000000000"], /^2:3 .*may not be null/],
  ])("loads the empty cells that a reader can hold under %s, with a warning", (rules, texts, rule) => {
    const warnings = [expect.stringMatching(rule)];
    expect(readUnder(rules, texts)).toMatchObject({ rows: { length: 2 }, errors: [], warnings });
    expect(readUnder(rules, texts, { skipBadRows: true })).toMatchObject({ rows: { length: 1 }, skipped: 1, warnings });
  });

  it("allows any number of empty cells under unique 2", () => {
    expect(readUnder("R;2;1;1", ["", ""])).toMatchObject({ errors: [], warnings: [] });
  });

  it.each(["R", "H"])("takes tags that differ only in their flags for one, in type %s", (type) => {
    expect(errorsOf(`${type};1;1;1`, "982000035423300", "11040000982000035423300", "983000035423300")).toHaveLength(1);
  });

  it("skips bad rows, keeps the first valid one of a tag, and reports each", () => {
    const { rows, skipped, errors, warnings } = read(lines(A.replace("45.5", "x"), A, B, A.replace("007", "8")), HERD, {
      skipBadRows: true,
    });
    expect({ rows, skipped, errors }).toEqual({ rows: HERD_ROWS, skipped: 2, errors: [] });
    expect(warnings).toEqual([expect.stringMatching(/^1:.*not a number/), expect.stringMatching(/^4:.*line 2/)]);
  });
});

it("tells the characters of the imported cells only, each with its first place", () => {
  const bytes = bytesOf(lines(`${HEADING},Größe`, `${A},Ж`, `${B},`, "bad,é,,,"));
  const places = importedCharacters({ name: "herd", bytes }, HERD, { skipBadRows: true });
  expect([...places]).toEqual([["ë", expect.objectContaining({ file: "herd", line: 3, column: 19 })]]);
});

it("reports progress that rises to 1", () => {
  const steps = [];
  const bytes = bytesOf("abcdefgh\n".repeat(30_000));
  const { rows } = importRows(
    { name: "herd", bytes },
    targetOf(["A;S;0;1;1;&&&&&&&&"]),
    { onProgress: (done) => steps.push(done) },
    () => {},
  );
  expect(rows).toBe(30_000);
  expect(steps).toEqual(steps.toSorted((a, b) => a - b));
  expect(steps.at(-1)).toBe(1);
});

describe("limits", () => {
  it("reads the longest line and refuses a longer one", () => {
    const file = (length) => lines(`${HEADING},Note`, `${A},`.padEnd(length, "x"));
    expect(read(file(MAX_LINE_CHARACTERS)).rows).toHaveLength(1);
    expect(read(file(MAX_LINE_CHARACTERS + 1)).errors).toEqual([expect.stringMatching(/^2:1 HDS600.*65,536/)]);
  });

  it("refuses one line too many before it delivers any", () => {
    expect(read(lines(A) + "\n".repeat(MAX_LINES))).toMatchObject({
      rows: [],
      errors: [expect.stringMatching(/5,000,000/)],
    });
  });
});
