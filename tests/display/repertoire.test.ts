import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { chineseGlyph } from "../../compiler/glyphs/chinese.js";
import { CHINESE_REPERTOIRE } from "../../text/chinese.generated.js";
import { CODE_PAGES, codePageCharset } from "../../text/codepages.js";
import { chooseCharset } from "../../text/repertoire.js";

const HAN = [...CHINESE_REPERTOIRE].filter((character) => /\p{Script=Han}/u.test(character));
const ASCII = codePageCharset(1252).characters.slice(0x20, 0x7f);
const ALWAYS_KEPT = ASCII.filter((character) => /[\w .,\-:/!?%+*#<>()]/.test(character) && character !== "_");

describe("code pages", () => {
  it.each([
    [1250, "Ł", 0xa3],
    [1251, "я", 0xff],
    [1252, "€", 0x80],
    [1253, "Ω", 0xd9],
  ])("%i has %s at %i", (page, character, byte) => {
    expect(codePageCharset(page).codeOf(character)).toBe(byte);
  });

  it("give no character to control codes and gaps", () => {
    expect([0, 9, 10, 0x7f, 0x81].map((byte) => codePageCharset(1252).characters[byte]).join("")).toBe("");
    expect(CODE_PAGES.map((page) => codePageCharset(page).characters.join("").length)).toEqual([218, 222, 218, 206]);
  });
});

describe("chooseCharset", () => {
  it.each([
    ["Ewe 12", undefined, 1252],
    ["Ewe 12", 1251, 1251],
    ["Größe", undefined, 1252],
    ["Größe", 1250, 1250],
    ["Größe", 1253, 1252],
    ["Żółć", 1252, 1250],
    ["Вес №", undefined, 1251],
    ["Βάρος", undefined, 1253],
    ["体重 38°，€", 1252, "HHR-China"],
  ])("shows %s, preferring %s, in %s", (text, preferred, codePage) => {
    expect(chooseCharset(text, preferred)).toMatchObject({ codePage });
  });

  it.each([
    ["Ewe 🐑", "🐑", '"🐑" (U+1F411)'],
    ["וזן", "ו", "U+05D5"],
    ["Żółć →", "→", "U+2192"],
    ["羊 𠮷", "𠮷", "U+20BB7"],
    ["a\u200bb", "\u200b", "the character U+200B"],
    ["a\x1bb", "\x1b", "the character U+001B"],
    ["e\u0301", "\u0301", "the character U+0301"],
    ["Вес é", "é", '"é" (U+00E9) of Windows 1250 together with "В" (U+0412) of Windows 1251'],
  ])("names what cannot be shown of %j", (text, character, message) => {
    expect(chooseCharset(text)).toMatchObject({ character, message: expect.stringContaining(message) });
  });

  it("fits 175 Chinese characters, less one for each rarer punctuation mark in use", () => {
    expect(chooseCharset([...ALWAYS_KEPT, ...HAN.slice(0, 175)]).glyphs).toHaveLength(175);
    expect(chooseCharset(HAN.slice(0, 176))).toMatchObject({
      character: HAN[175],
      message: expect.stringMatching(/176 different.*175 fit/),
    });
    expect(chooseCharset([..."_;=[]'", ...HAN.slice(0, 169)]).glyphs).toHaveLength(169);
    expect(chooseCharset([..."_;=[]'", ...HAN.slice(0, 170)]).character).toBe(HAN[169]);
  });

  it("uses the upper half first", () => {
    expect(chooseCharset("羊牛").glyphs).toEqual([
      { byte: 0x80, character: "牛" },
      { byte: 0x81, character: "羊" },
    ]);
  });

  it("keeps every character in use, and Chinese in order, whatever order they come in", () => {
    const chinese = fc.uniqueArray(fc.nat(HAN.length - 1), { minLength: 1, maxLength: 158, size: "max" });
    fc.assert(
      fc.property(chinese, fc.shuffledSubarray(ASCII), (indexes, ascii) => {
        const han = indexes.map((index) => HAN[index]);
        const { charset, glyphs } = chooseCharset([...ascii, ...han]);
        const text = [...han, ...ascii, ...ALWAYS_KEPT].join("");
        expect(charset.decode(charset.encode(text))).toBe(text);
        expect([0, 10, 13].map((byte) => charset.characters[byte])).toEqual(["", "", ""]);
        expect(charset.decode(charset.encode(han.join("")).sort())).toBe(han.toSorted().join(""));
        expect(chooseCharset([...han.toReversed(), ...ascii]).glyphs).toEqual(glyphs);
      }),
      { seed: 1, numRuns: 60 },
    );
  });
});

describe("chineseGlyph", () => {
  it("draws a known shape the right way up", () => {
    const columns = chineseGlyph("上");
    const stem = columns.findIndex((column) => (column & 0b10) !== 0);
    const base = columns[0];
    expect(base).toBeGreaterThanOrEqual(1 << 10);
    expect(columns.slice(0, stem)).toEqual(Array(stem).fill(base));
    expect(columns[stem + 2]).toBeGreaterThan(base);
  });

  it("covers GB2312, the common characters of Big5 and the four code pages", () => {
    const wanted = CODE_PAGES.flatMap((page) => codePageCharset(page).characters.slice(0x80).filter(Boolean));
    for (const [encoding, first, last, lowestTrail] of [
      ["gb2312", 0xb0a1, 0xf7fe, 0xa1],
      ["big5", 0xa440, 0xc67e, 0x40],
    ]) {
      for (let code = first; code <= last; code++) {
        const text = iconv.decode(Buffer.from([code >> 8, code & 0xff]), encoding);
        if ((code & 0xff) >= lowestTrail && /^\p{Script=Han}$/u.test(text)) wanted.push(text);
      }
    }
    expect(wanted.length).toBe(484 + 6763 + 5401);
    const blank = wanted.filter((character) => chineseGlyph(character).every((column) => column === 0));
    expect(new Set(blank)).toEqual(new Set("\u00a0"));
  });
});
