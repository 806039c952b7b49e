import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { importedCharacters, importRows } from "../../herd/files/import.js";
import { loadFile } from "../../herd/load/load.js";
import { distinctValuesOf } from "../../image/pack/derived-values.js";
import { valueCodec } from "../../image/schema/value.js";
import { build, openImage } from "../../index.js";
import { Charset } from "../../text/charset.js";
import { CHINESE_REPERTOIRE } from "../../text/chinese.generated.js";
import { bytesOf, targetOf } from "../files/support.js";
import { FLOCK_SOURCE } from "../store/yard.js";
import { longIt, scaled } from "../support/long.js";
import { cleanFiles, faultyFiles, TAG_SPELLINGS } from "./herd-files.js";

const ASCII = Array.from({ length: 128 }, (_, code) => (code < 32 ? "" : String.fromCharCode(code)));

/** Loads the file both ways, and expects the same bytes, lines, characters and messages. */
function loadBothWays({ file, target, options = {} }) {
  const characters = importedCharacters(file, target, options);
  const charset = new Charset([...ASCII, ...characters.keys()]);
  const codecs = target.columns.map((column) => valueCodec(column, charset));
  const [lines, values] = [[], codecs.map(() => [])];
  const careful = importRows(file, target, options, (row, line) => {
    lines.push(line);
    codecs.forEach((codec, at) => {
      const value = new Uint8Array(codec.width);
      codec.write(row[at], value, 0);
      values[at].push(...value);
    });
  });
  const loaded = loadFile(file, target, options);
  expect(loaded.diagnostics).toEqual(careful.diagnostics);
  expect([loaded.rows, loaded.skipped, loaded.lines.join()]).toEqual([careful.rows, careful.skipped, lines.join()]);
  expect([...loaded.characters].filter(([character]) => character > "~")).toEqual([...characters]);
  const rows = loaded.encode(charset);
  codecs.forEach(({ kind, width }, at) => {
    const [fast, slow] = [rows.held(at), Uint8Array.from(values[at])].map((held) => {
      const { ranks, counts, tails, families } = distinctValuesOf({ kind, width }, held);
      return [ranks, counts, tails, families].join(";");
    });
    expect(fast).toBe(slow);
  });
  expect(codecs.map((_, at) => rows.column(at).join())).toEqual(values.map((bytes) => bytes.join()));
  return loaded;
}

/** The share of all records that took the fast path. */
function fastShare(files, numRuns) {
  let [fast, all] = [0, 0];
  const agree = fc.property(files, (made) => {
    const { fastRows, rows } = loadBothWays(made);
    fast += fastRows;
    all += rows;
  });
  fc.assert(agree, { seed: Number(process.env.HDS_SEED ?? 17), numRuns, endOnFailure: true });
  return fast / all;
}

describe("the fast path gives what the importer gives", () => {
  it("for files of every ordinary make", () => {
    expect(fastShare(cleanFiles, scaled(30, 150))).toBeGreaterThan(0.75);
  });

  it("for files with faults", () => {
    expect(fastShare(faultyFiles, scaled(70, 500))).toBeGreaterThan(0.7);
  });
});

const HERD = targetOf(["EID;R;1;1;0;0000 0000 0000", "VID;S;1;1;1;&&&&&&", "BORN;D;0;1;1"]);
const herdOf = (rowOf, options = {}, heading = "") => ({
  file: {
    name: "h.csv",
    bytes: bytesOf(heading + Array.from({ length: 300 }, (_, row) => `${rowOf(row)}\r\n`).join("")),
  },
  target: HERD,
  options,
});

describe("the importer reads only a few rows", () => {
  it.each(TAG_SPELLINGS.map((spell) => [spell(0), spell]))("with tags such as %s", (_, spell) => {
    const loaded = loadBothWays(herdOf((row) => `${spell(row)},V${1000 + row},25/03/2024`));
    expect(loaded.rows).toBe(300);
    expect(loaded.fastRows).toBeGreaterThan(290);
  });

  it("with a heading, quotes, a byte-order mark, a name beyond ASCII and a text for no value", () => {
    const rowOf = (row) => `"${TAG_SPELLINGS[2](row)}";"Ø${1000 + row}";-;x`;
    expect(loadBothWays(herdOf(rowOf, { nullText: "-" }, "\ufeffEID;VID;BORN;Other\r\n")).fastRows).toBe(298);
  });

  it("when a row over two lines and empty lines come among a file's many rows", () => {
    const odd = { 511: "", 512: "", 700: `${TAG_SPELLINGS[0](700)},"V\n7",`, 1023: "1,2" };
    const lines = Array.from({ length: 1500 }, (_, row) => odd[row] ?? `${TAG_SPELLINGS[0](row)},V${1000 + row},`);
    const file = { name: "h.csv", bytes: bytesOf(lines.join("\n")) };
    expect(loadBothWays({ file, target: HERD, options: { skipBadRows: true } }).fastRows).toBeGreaterThan(1490);
  });

  it("when a bad row and a repeated tag are skipped", () => {
    const rowOf = (row) => (row === 150 ? "1,2" : `${TAG_SPELLINGS[0](row === 200 ? 7 : row)},V${1000 + row},`);
    const loaded = loadBothWays(herdOf(rowOf, { skipBadRows: true }));
    expect(loaded).toMatchObject({ rows: 298, skipped: 2, fastRows: 296 });
    expect(loaded.diagnostics[1].message).toContain("in line 201 is a duplicate of line 8");
  });
});

describe("a verdict that depends on counts is taken from all rows", () => {
  it("where one date in one order outnumbers several in the other", () => {
    const rowOf = (row) => `${TAG_SPELLINGS[0](row)},V${1000 + row},${row < 5 ? `${20 + row}/03` : "03/25"}/2024`;
    expect(loadBothWays(herdOf(rowOf, { skipBadRows: true })).skipped).toBe(5);
  });

  it("where all tags were rounded as floating-point numbers", () => {
    const rowOf = (row) => `${BigInt(1.0000000982e22 + (1 + (row % 9)) * 2 ** 21)},V${1000 + row},`;
    expect(loadBothWays(herdOf(rowOf)).diagnostics.map(({ code }) => code)).toEqual(["HDS611"]);
  });
});

it("punctuation that only the herd uses keeps its place beside many Chinese characters", () => {
  const names = [...[...CHINESE_REPERTOIRE].filter((one) => /\p{Script=Han}/u.test(one)).slice(0, 165), "a`b", "c^d"];
  const lines = names.map((name) => `,${name},,F,Texel,,,0,`);
  const source = { ...FLOCK_SOURCE, text: FLOCK_SOURCE.text.replace("EID;R;1", "EID;R;0") };
  const { image } = build(source, { table: { name: "t.csv", bytes: bytesOf(lines.join("\n")) } });
  expect(Array.from(openImage(image).table.rows(), (row) => row[1])).toEqual(names);
});

longIt("a file whose cells never repeat is left to the importer", () => {
  const target = targetOf(Array.from({ length: 30 }, (_, at) => `C${at};S;0;1;1;&&&&&&`));
  const lines = Array.from({ length: 17_000 }, (_, row) => Array(30).fill(`${row}x`).join());
  const loaded = loadFile({ name: "h.csv", bytes: bytesOf(lines.join("\n")) }, target, {});
  expect([loaded.rows, loaded.fastRows]).toEqual([17_000, 0]);
});
