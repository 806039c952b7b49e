import { describe, expect, it } from "vitest";
import { CODE_PAGES, codePageCharset } from "../../text/codepages.js";
import { unicodeOf } from "../../vm/rom/characters.js";
import { countryCode, countryName } from "../../vm/rom/countries.js";
import { FONTS, glyphColumn } from "../../vm/rom/fonts.js";
import { GSM_EXTENDED, gsmSeptet } from "../../vm/rom/gsm.js";
import { ICONS } from "../../vm/rom/icons.js";

const range = (length) => Array.from({ length }, (_, index) => index);
const glyph = (font, page, byte) => range(FONTS[font].width).map((x) => glyphColumn(font, page, byte, x));
const drawn = (columns, height) => range(height).map((y) => columns.map((bits) => ".#"[(bits >> y) & 1]).join(""));

describe("fonts", () => {
  it("have the six sizes", () => {
    expect(FONTS.map(({ width, height }) => `${width}x${height}`).join(" ")).toBe("4x6 5x8 6x10 7x13 8x13 9x18");
  });

  it("have bit 0 on top and column 0 on the left", () => {
    expect(drawn(glyph(0, 2, "L".charCodeAt(0)), 6)).toEqual(["#...", "#...", "#...", "#...", "###.", "...."]);
    expect(drawn(glyph(5, 2, "_".charCodeAt(0)), 18).findIndex((row) => row.includes("#"))).toBeGreaterThan(13);
  });

  it.each(range(6))("font %i draws every character of every page, and nothing for other bytes", (font) => {
    for (const [page, codePage] of CODE_PAGES.entries()) {
      const { characters } = codePageCharset(codePage);
      const inked = range(256).filter((byte) => glyph(font, page, byte).some(Boolean));
      expect(inked).toEqual(range(256).filter((byte) => characters[byte].trim() !== ""));
    }
  });

  it.each(range(6))("font %i draws a full stop and a colon as solid dots, and a hollow zero", (font) => {
    const rowsOf = (character) => drawn(glyph(font, 2, character.charCodeAt(0)), FONTS[font].height);
    for (const mark of ".:") expect(new Set(rowsOf(mark).filter((row) => row.includes("#"))).size).toBe(1);
    const inked = rowsOf("0").filter((row) => row.includes("#"));
    for (const row of inked.slice(1, -1)) expect(row).toMatch(/#\.+#/);
    expect(new Set([..."0123456789OSBZ.,:;+"].map((character) => rowsOf(character).join())).size).toBe(19);
  });

  it("draw a character alike in each page that has it", () => {
    expect(glyph(2, 1, 0x88)).toEqual(glyph(2, 2, 0x80));
    expect(glyph(2, 1, 0x80)).not.toEqual(glyph(2, 2, 0x80));
    expect([unicodeOf(1, 0x88), unicodeOf(0, 0xa3), unicodeOf(3, 0x41), unicodeOf(2, 0x81)]).toEqual([
      0x20ac, 0x141, 0x41, 0x20,
    ]);
  });
});

it("has the icons in a fixed order, each unlike the others", () => {
  expect(ICONS.map(({ name, width, height }) => `${name} ${width}x${height}`)).toEqual([
    ..."add delete deleteRelated find list confirm print sms".split(" ").map((name) => `${name} 12x12`),
    ...["bluetooth 8x8", "rs232 8x8", "gsm 8x8", "arrowUp 7x4", "arrowDown 7x4"],
  ]);
  expect(drawn(ICONS[11].columns, 4)).toEqual(["...#...", "..###..", ".#####.", "#######"]);
  expect(new Set(ICONS.map((icon) => icon.columns.join())).size).toBe(ICONS.length);
});

describe("the SMS alphabet", () => {
  it.each([
    ["@", 0x00],
    ["\r", 0x0d],
    ["_", 0x11],
    ["Ξ", 0x1a],
    ["É", 0x1f],
    ["¤", 0x24],
    ["A", 0x41],
    ["§", 0x5f],
    ["à", 0x7f],
    ["€", GSM_EXTENDED | 0x65],
    ["[", GSM_EXTENDED | 0x3c],
    ["`", undefined],
    ["\x1b", undefined],
    ["ł", undefined],
  ])("has %j as %s", (character, septet) => {
    expect(gsmSeptet(character.charCodeAt(0))).toBe(septet);
  });
});

describe("countries", () => {
  it("are found by number, and makers are not", () => {
    expect([4, 826, 528, 384, 982, 0].map((number) => [countryCode(number), countryName(number)])).toEqual([
      ["AFG", "Afghanistan"],
      ["GBR", "United Kingdom"],
      ["NLD", "Netherlands"],
      ["CIV", "Cote d'Ivoire"],
      [undefined, undefined],
      [undefined, undefined],
    ]);
  });

  it("have short ASCII names that tell them apart", () => {
    const names = range(1024).flatMap((number) => countryName(number) ?? []);
    expect(new Set(names).size).toBe(249);
    expect(names.filter((name) => !/^[ -~]{1,25}$/.test(name))).toEqual([]);
  });
});
