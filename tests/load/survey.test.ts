import { crc32 as zlibCrc32 } from "node:zlib";
import fc from "fast-check";
import { expect, it } from "vitest";
import { expandColumn } from "../../image/pack/coded-column.js";
import { distinctValuesOf, SharedTags } from "../../image/pack/derived-values.js";
import { DistinctValues } from "../../image/pack/distinct-values.js";
import { sortKeys } from "../../image/radix.js";
import { compareBytes } from "../../image/store/bytes.js";
import { crc32 } from "../../image/store/checksum.js";
import { identityStart } from "../../image/store/layout.js";
import { tailDistance, tailEnd } from "../../image/store/tail.js";
import { byteFacts } from "../../text/byte-facts.js";
import { scaled } from "../support/long.js";

const RUNS = { seed: 17, numRuns: scaled(60, 600) };
const TAG = { kind: "tag", width: 8 };

/** Few different bytes, so that values repeat and lie close together. */
const bytesFrom = (choices, minLength, maxLength = minLength) =>
  fc.array(fc.constantFrom(...choices), { minLength, maxLength });
const tags = fc.array(
  fc
    .tuple(bytesFrom([0, 0x80], 1), bytesFrom([0, 0xf5], 1), bytesFrom([0, 0xff], 2), bytesFrom([0, 31, 32, 0xff], 2))
    .map(([flags, country, high, low]) => [...flags, 0, ...country, 0, ...high, ...low]),
  { maxLength: 60, size: "max" },
);
const columns = fc.oneof(
  tags.map((rows) => [TAG, rows]),
  ...[1, 3].map((width) =>
    fc
      .array(bytesFrom([0, 1, 31, 32, 255], width), { maxLength: 60, size: "max" })
      .map((rows) => [{ kind: "binary", width }, rows]),
  ),
  ...[3, 25].map((width) =>
    fc
      .array(bytesFrom([0x30, 0x31, 0x39, 0x39, 0x41, 0xe9], 0, width), { maxLength: 60, size: "max" })
      .map((rows) => [{ kind: "text", width }, rows.map((row) => [...row, ...Array(width - row.length).fill(0)])]),
  ),
);
const flat = (rows) => Uint8Array.from(rows.flat());

it("distinct values give back each row, its index order, its spelling and the fewest entries", () => {
  const holds = fc.property(columns, ([shape, rows]) => {
    const values = new DistinctValues(shape, [flat(rows)]);
    expect(Array.from(values.ranks, (rank) => [...values.value(rank)])).toEqual(rows);
    expect(values.distinct).toBe(new Set([Array(shape.width).fill(0), ...rows].map(String)).size);
    const start = identityStart(shape);
    const order = [...rows.keys()].sort((left, right) => compareBytes(rows[left], rows[right], start, shape.width));
    expect([...sortKeys(flat(rows), shape.width, start)]).toEqual(order);
    expect([...(values.indexOrder() ?? order)]).toEqual(order);

    const filled = rows.filter((row) => row.some(Boolean));
    const spellings = filled.map((row) =>
      [tailEnd(shape, row), Math.min(...row.filter(Boolean)), Math.max(...row)].join(),
    );
    const found = values
      .spellings()
      .flatMap(({ length, low, high, rows }) => Array(rows).fill([length, low, high].join()));
    expect(found.sort()).toEqual(spellings.sort());

    for (const unused of ["none", "empty"]) {
      const coded = [...values.counts.keys()]
        .filter((rank) => values.needsCode(rank, unused))
        .map((rank) => values.value(rank));
      const greedy = (bits) =>
        coded.reduce((entries, value) => {
          const distance = entries.length > 0 ? tailDistance(shape, entries.at(-1), value) : -1;
          return distance >= 0 && distance < 2 ** bits ? entries : entries.concat([value]);
        }, []).length;
      const sizes = Array.from({ length: values.mostLowBits + 1 }, (_, bits) => values.coverSize(bits, unused));
      expect(sizes).toEqual(sizes.map((_, bits) => greedy(bits)));
    }
  });
  fc.assert(holds, RUNS);
});

const facts = ({ ranks, counts, tails, families, filled }) => [ranks, counts, tails, families, filled].join(";");

it("a coded column has the distinct values of its rows, and none of a base that no row has", () => {
  const holds = fc.property(columns, fc.array(fc.nat(), { maxLength: 80 }), ([shape, bases], picks) => {
    fc.pre(bases.length > 0);
    const numbers = Int32Array.from(picks, (pick) => pick % bases.length);
    const rows = flat(Array.from(numbers, (number) => bases[number]));
    const column = { bases: flat(bases), numbers };
    expect(expandColumn(shape, column)).toEqual(rows);
    expect(facts(distinctValuesOf(shape, column))).toBe(facts(new DistinctValues(shape, [rows])));
  });
  fc.assert(holds, RUNS);
});

const ascii = (...texts) => texts.map((text) => [...Buffer.from(text.padEnd(6, "\0"))]);
const hex = (...texts) => texts.map((text) => [...Buffer.from(text, "hex")]);

it.each([
  [{ kind: "text", width: 6 }, ascii("A001", "none"), ascii("A001", "A255", "A256", "none")],
  [
    TAG,
    hex("8000f5ffffffff01", "8000f60000000000"),
    hex("8000f5ffffffff01", "8000f5ffffffffff", "8000f60000000000", "8000f60000000000"),
  ],
])("additions to a coded column's bases carry in a %j", (shape, bases, rows) => {
  const column = { bases: flat(bases), numbers: Int32Array.of(0, 0, 0, 1), additions: Int32Array.of(0, 254, 255, 0) };
  expect(expandColumn(shape, column)).toEqual(flat(rows));
  const values = distinctValuesOf(shape, column);
  expect(facts(values)).toBe(facts(new DistinctValues(shape, [flat(rows)])));
  expect(Array.from(values.ranks, (rank) => [...values.value(rank)])).toEqual(rows);
});

it("the CRC-32 of any part of some bytes is zlib's", () => {
  const holds = fc.property(
    fc.uint8Array({ minLength: 10, maxLength: 50, size: "max" }),
    fc.nat(9),
    fc.nat(),
    (bytes, start, before) => {
      expect(crc32(before, bytes, start)).toBe(zlibCrc32(bytes.subarray(start), before));
    },
  );
  fc.assert(holds, RUNS);
});

it("shared tags are the distinct values of their columns end to end", () => {
  const holds = fc.property(fc.array(tags, { minLength: 2, maxLength: 3 }), (parts) => {
    const shared = new SharedTags(parts.map((rows) => new DistinctValues(TAG, [flat(rows)])));
    expect(facts(shared)).toBe(facts(new DistinctValues(TAG, parts.map(flat))));
  });
  fc.assert(holds, RUNS);
});

it("the quick pass over a file's bytes misses no zero, no high byte, no line and no long line", () => {
  const pieces = fc.array(
    fc.constantFrom("a", "\x01", "\t", "\x7f", "\0", "é", "\n", "\r", "\u2028", "x".repeat(20_000)),
    { maxLength: 12 },
  );
  const holds = fc.property(pieces, (parts) => {
    const text = parts.join("");
    const lines = text.split(/[\n\r]/);
    const { isAscii, hasZero, mostLines, longestLine } = byteFacts(new TextEncoder().encode(text));
    expect([isAscii, hasZero]).toEqual([!/[é\u2028]/.test(text), text.includes("\0")]);
    expect(mostLines).toBeGreaterThanOrEqual(text.split(/[\n\r\u2028]/).length);
    expect(longestLine).toBeGreaterThanOrEqual(Math.max(...lines.map(({ length }) => length)));
  });
  fc.assert(holds, RUNS);
});
