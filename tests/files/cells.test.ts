import { describe, expect, it } from "vitest";
import { parseCell } from "../../herd/files/cell.js";
import { parseTag } from "../../image/schema/tag-text.js";
import { column, FORMATS } from "./support.js";

const TAG = "10000000982000035423300";
const globals = new Map([
  [0, "Home field"],
  [7, "River"],
  [8, "Twin"],
  [9, "Twin"],
]);

function cellOf(declaration, text, formats = {}) {
  const reading = parseCell(text, column(`X;${declaration.replace(";", ";0;1;1;")}`), {
    formats: { ...FORMATS, ...formats },
    globals,
  });
  return reading.cell ?? `${reading.code} ${reading.problem}`;
}

describe("tags", () => {
  it.each([
    ...["", " ", "_", ".", ",", "-", "\u00a0"].map((mark) => `982${mark}000035423300`),
    "0982000035423300",
    "000000000982000035423300",
    `0${TAG}`,
    TAG,
    "1000000982000035423300",
    "A0000000982000035423300",
    "A 00000 0 982 000035423300",
    "LA 982 000035423300",
    "8000F580021C8444",
    "0x8000f580021c8444",
    "3D6.00021C8444",
    "982 0000 3542 3300",
    "982,000,035,423,300",
    "982000035423300.0",
    ...["'", "#", "A", "T", "|"].map((prefix) => prefix + TAG),
    "F982000035423300",
    "'8000F580021C8444",
  ])("reads %s", (text) => expect(parseTag(text).digits).toBe(TAG));

  it.each([
    ["8000F9DCBE991A14", "10000000999123456789012"],
    ["2858997D3B9F0001", "10000000999123456789012"],
    ["6DB0840800F80001", "10000000124000270601654"],
    ["8000090000123456", "10000000036000001193046"],
    ["024.0000123456", "10000000036000001193046"],
    ["36000012345678", "10000000036000012345678"],
    ["982274877906943", "10000000982274877906943"],
    ["00000000982000035423300", "00000000982000035423300"],
    ["1204001826024422013336", "12040010826024422013336"],
  ])("reads %s as %s", (text, digits) => expect(parseTag(text).digits).toBe(digits));

  it.each([
    "9.82E+14",
    "9,82000035E+14",
    "1E+22",
    "982123000000000",
    "10000000982123500000000",
    "982.0000354233",
    "982.0000354",
  ])("knows that %s is rounded", (text) =>
    expect(parseTag(text)).toMatchObject({ code: "HDS611", suggestion: expect.stringContaining("Text") }),
  );

  it.each([
    "982274877906944",
    "9820000354233001",
    "989.0010066753331",
    "982 0000354233001",
    "98200003542330",
    "84000312345678",
    "982 35423300",
    "98200003542330O",
    "I982000035423",

    "20000000982000035423300",
    "000000000000000",
    "",
  ])("refuses %j", (text) => expect(parseTag(text).code).toBe("HDS610"));

  it("keeps an H column in hexadecimal, and takes zeros for no tag", () => {
    expect(cellOf("H;", "982 000035423300")).toBe("8000F580021C8444");
    expect(cellOf("H;", "8012345678901234")).toBe("8012345678901234");
    expect(cellOf("R;", "0".repeat(23))).toBe("");
  });
});

describe("dates", () => {
  it.each([
    ..."25/03/2024 25.3.2024 25-03-24 2024-03-25 2024/3/25 20240325 25032024 25-Mar-24 25MAR2024 45376 45376.5".split(
      " ",
    ),
    "25 March 2024",
    "March 25th, 2024",
    "Monday, 25 Mar 2024",
    "25. März 2024",
    "25 de marzo de 2024",
    "25 марта 2024 г.",
    "2024. 03. 25.",
    "25/03/2024 14:05",
    "25/03/2024 2:05:00 PM",
    "2024-03-25T14:05:00.000+01:00",
  ])("reads %s", (text) => expect(cellOf("D;", text)).toBe("2024-03-25"));

  it.each([
    "29/02/2023",
    "29/02/1900",
    "31/04/2024",
    "00/03/2024",
    "25/03",
    "2024",
    "Mar-24",
    "1/2/345",
    "25 Jui 2024",
  ])("refuses %s", (text) => expect(cellOf("D;", text)).toMatch(/^HDS612/));

  it("puts two-digit years between 1969 and 2068", () => {
    expect(["1/1/68", "1/1/69"].map((text) => cellOf("D;", text))).toEqual(["2068-01-01", "1969-01-01"]);
  });

  it.each([
    ["yymmdd", "240403"],
    ["yyyy-dd-mm", "2024-03-04"],
    ["mm|dd|yy", "04|03|24"],
  ])("follows the format %s", (date, text) => {
    expect(cellOf("D;", text, { date })).toBe("2024-04-03");
  });
});

describe("times", () => {
  it.each([
    "20:30:00",
    "20:30",
    "20.30",
    "20h30",
    "2030",
    "8:30 PM",
    "8:30:00 p.m.",
    "0.854166667",
    "25/03/2024 20:30",
  ])("reads %s", (text) => {
    expect(cellOf("T;", text)).toBe("20:30:00");
  });
  it("knows twelve o'clock", () =>
    expect(["12:00 AM", "12 pm"].map((text) => cellOf("T;", text))).toEqual(["00:00:00", "12:00:00"]));
  it.each(["24:00", "8:60", "8", "13:00 PM", "0.25"])("refuses %s", (text) =>
    expect(cellOf("T;", text)).toMatch(/^HDS614/),
  );
});

describe("masks", () => {
  it.each([
    ["S;###.#", "45,5", "45.5"],
    ["S;###.#", "102", "102.0"],
    ["S;###.#", "4.55E+01", "45.5"],
    ["S;#.###", "1,234E+00", "1.234"],
    ["S;#.##", "5e-2", "0.05"],
    ["S;###.#", "４５．５", "45.5"],
    ["S;###.#", "045.50", "45.5"],
    ["S;###.#", ".5", "0.5"],
    ["S;###,#kg", "45.5 kg", "45.5"],
    ["S;####.#", "1,041.5", "1041.5"],
    ["S;####.#", "1.041,5", "1041.5"],
    ["S;####.#", "1 041,5", "1041.5"],
    ["S;#.###", "1.234", "1.234"],
    ["S;$$$$", "548.0", "548"],
    ["S;$$$$", "007", "007"],
    ["S;00-000", "12-345", "12345"],
    ["S;0.00kg _##", "102F", "102F"],
    ["S;000aa##_0", "102a131", "102a131"],
    ["S;$$$", "'007", "007"],
    ["A;#### ####", "T35423300", "35423300"],
    ["R;", "\u200e９８２ 000035423300", TAG],
    ["Z;####", "000120", "120"],
    ["A;#### ####", TAG, "35423300"],
    ["O;Texel,Lleyn", " TEXEL ", "Texel"],
    ["O;m,M", "M", "M"],
    ["G;", "07", "7"],
    ["G;", "home FIELD", "0"],
    ["M;", "98", "98"],
  ])("%s reads %s as %s", (declaration, text, cell) => expect(cellOf(declaration, text)).toBe(cell));

  it.each([
    ["S;###.#", "45.55", /never rounded/],
    ["S;###.#", "1000", /more than 3 digits/],
    ["S;###.#", "-1", /negative/],
    ["S;###.#", "1.02E+02", /may have been rounded/],
    ["S;###.#", "45 lb", /not a number/],
    ["S;####.#", "1,200", /decimal mark or a thousands separator/],
    ["S;$$$$", "54.5", /"\." is not a digit/],
    ["A;#### ####", "9.82E+14", /rounded/],
    ["S;&&&", "abcd", /too long/],
    ["S;&&&", "a\tb", /control character/],
    ["O;Texel,Lleyn", "Tex", /not one of/],
    ["O;ab,AB", "Ab", /could be/],
    ["G;", "1", /neither/],
    ["G;", "Twin", /could be global 8 or 9/],
  ])("%s refuses %s", (declaration, text, cause) => expect(cellOf(declaration, text)).toMatch(cause));
});
