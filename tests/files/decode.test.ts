import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { decodeText } from "../../text/decode.js";
import { bytesOf } from "./support.js";

const decode = (bytes, codepage?) => decodeText(bytes, { file: "f", codepage });

function refusalOf(bytes, codepage?) {
  try {
    decode(bytes, codepage);
  } catch (error) {
    return error.diagnostics[0];
  }
  throw new Error("it was read");
}

describe("Unicode", () => {
  const text = "1,Zoë,Łaciata\n2,绵羊,Зорька\n";
  for (const encoding of ["utf-8", "utf-16le", "utf-16be"]) {
    it.each(["", "\ufeff"])(`reads ${encoding} with the mark %j`, (mark) => {
      const bytes = encoding === "utf-8" ? Buffer.from(mark + text) : Buffer.from(mark + text, "utf16le");
      expect(decode(encoding === "utf-16be" ? bytes.swap16() : bytes, 1251)).toEqual({ text, encoding });
    });
  }

  it("joins a letter and its combining mark", () => expect(decode(bytesOf("Zoe\u0308")).text).toBe("Zoë"));

  it("keeps a character and a CR LF that straddle two pieces", () => {
    for (let shift = 1; shift < 6; shift++) {
      const start = "x".repeat(65_536 - shift);
      expect(decode(bytesOf(`${start}ë\r\nend`)).text).toBe(`${start}ë\nend`);
    }
  });
});

it.each(["\n", "\r\n", "\r", "\r\r\n", "\u2028"])("reads the line end %j", (end) => {
  expect(decode(bytesOf(`a${end}b${end}`)).text).toBe("a\nb\n");
});

it("drops the end mark of DOS", () => expect(decode(bytesOf("a\r\n\x1a"))).toEqual({ text: "a\n", encoding: "ascii" }));

describe("code pages", () => {
  const certain = {
    1250: ["Łaciata", "Dvořák", "Černá", "Bucureşti", "Jałówka", "Koń", "Kočka", "Kůzle", "Růžena"],
    1251: ["Зорька", "Корова", "МАРТА", "Ночка Бурёнка", "Дата"],
    1252: ["Zoë", "Müller", "Søren", "Rivière", "Lærke", "Niña", "João", "Åse", "€5", "it’s", "20°C", "Þórður"],
    1253: ["Αγελάδα", "ΜΑΡΙΑ", "Βάρος", "Ελένη"],
  };
  const doubtful = {
    1250: ["Győr", "żółć"],
    1251: ["А", "Вес"],
    1252: ["Hélène", "£12", "5m³"],
    1253: ["Νίκη"],
  };
  const cases = (words) => Object.entries(words).flatMap(([page, list]) => list.map((word) => [word, Number(page)]));

  it.each(cases(certain))("finds %s to be in %i", (word, page) => {
    expect(decode(bytesOf(`1,${word},2`, `win${page}`))).toEqual({ text: `1,${word},2`, encoding: page });
  });

  it.each(cases(doubtful))("asks about %s, and reads it when told %i", (word, page) => {
    const bytes = bytesOf(`first\r\n1,${word},2`, `win${page}`);
    expect(refusalOf(bytes)).toMatchObject({
      code: "HDS701",
      line: 2,
      suggestion: expect.stringContaining("--codepage"),
    });
    expect(decode(bytes, page).text).toBe(`first\n1,${word},2`);
  });

  it("lets one certain word settle the doubtful ones", () => {
    expect(decode(bytesOf("Kočka,Győr,Dvořák", "win1250")).encoding).toBe(1250);
  });

  it.each(["cp850", "macintosh"])("does not take %s for a Windows page", (encoding) => {
    expect(refusalOf(bytesOf("Zoë,Müller", encoding)).code).toBe("HDS701");
  });
});

describe("damage", () => {
  it("names the place where UTF-8 was joined to a code page", () => {
    const bytes = Uint8Array.of(...bytesOf("Zoë\nMüller\n"), ...bytesOf("1,Zoë", "win1252"));
    expect(refusalOf(bytes)).toMatchObject({ code: "HDS703", line: 3, column: 5 });
  });

  it("refuses UTF-16 that is cut inside a character", () => {
    expect(refusalOf(Buffer.from("\ufeffa\nbc", "utf16le").subarray(0, -1))).toMatchObject({ code: "HDS703", line: 2 });
  });

  it("refuses a byte that the named page lacks", () =>
    expect(refusalOf(Uint8Array.of(65, 0x81), 1252).code).toBe("HDS703"));

  it("refuses what is not text", () => {
    expect(refusalOf(gzipSync("a herd")).code).toBe("HDS702");
    expect(refusalOf(bytesOf("abc", "utf-32le")).code).toBe("HDS702");
  });
});
