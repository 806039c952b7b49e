import { crc32 } from "node:zlib";
import { describe, expect, test } from "vitest";
import { FUNCTION_NAMES } from "../../compiler/catalogue/index.js";
import { imageOf, rowsOf } from "../../conformance/cases/sample.js";
import { eepromOf, functionCase } from "../../conformance/cases/vectors.js";
import { ALL_GOALS, coverageOf } from "../../conformance/coverage.js";
import { applyPatches, type Recording, record } from "../../conformance/recording.js";
import { AREAS, parseVectors, recordVector, vectorLine } from "../../conformance/vectors.js";
import { inspectImage } from "../../herd/inspect.js";
import { loadImage, saveImage } from "../../image/file.js";
import { MemoryEeprom } from "../../image/store/memory-eeprom.js";
import { InputError } from "../../text/diagnostic.js";
import { longIt } from "../support/long.js";
import { suite, suiteText } from "./support.js";

const vectors = suite.map((read) => read());

longIt("the reference VM passes every vector, and the file stays small", () => {
  expect(vectors.map((vector) => vectorLine(vector, recordVector(vector))).join("") === suiteText).toBe(true);
  expect(suiteText.length).toBeLessThan(1_600_000);
});

longIt("the vectors reach every instruction in every mode, every column code and type, and every fault", () => {
  const reached = new Set(vectors.flatMap(({ eeprom, events }) => [...coverageOf(eeprom, events).keys()]));
  expect(ALL_GOALS.filter((goal) => !reached.has(goal))).toEqual([]);
});

test("coverage counts only what runs", () => {
  const { eeprom, events } = vectors.find(({ name }) => name === "function IconDelete");
  expect(coverageOf(eeprom, events).has("DELETE record")).toBe(true);
  expect(coverageOf(eeprom, events.slice(0, 3)).has("DELETE record")).toBe(false);
});

test("every vector has an area and a name of its own", () => {
  expect(new Set(vectors.map(({ area }) => area))).toEqual(new Set(AREAS));
  expect(vectors.map(({ name }) => name).filter((name, at, names) => names.indexOf(name) !== at)).toEqual([]);
});

/** All that a run shows and leaves, apart from the program's own bytes. */
function behaviour({ eeprom, steps }: Recording): string {
  const after = eeprom.slice();
  for (const { patches } of steps) applyPatches(after, patches);
  const image = saveImage(new MemoryEeprom(after));
  const indexes = inspectImage(image).table.columns.map(({ indexBytes }) => indexBytes);
  const shown = steps.map(({ observation: { frame, sent, ...state } }) => [
    state,
    ...[frame, ...sent].map((bytes) => crc32(bytes)),
  ]);
  return JSON.stringify([shown, rowsOf(image), indexes]);
}

longIt("each HDS function has a vector whose results change when its calls are taken out of the program", () => {
  const matters = (name): boolean => {
    const vector = vectors.find((candidate) => candidate.name === `function ${name}`);
    const example = functionCase(name);
    if (!vector || Buffer.compare(vector.eeprom, eepromOf(example)) !== 0) return false;
    const without = (lines) =>
      Array.isArray(lines) ? lines.map(without) : lines?.replace(new RegExp(`^.*\\b${name}\\(.*$`, "gm"), "");
    const parts = ["screen", "actions", "control", "startScreen"].map((part) => [part, without(example[part])]);
    try {
      const eeprom = loadImage(imageOf({ ...example, ...Object.fromEntries(parts) })).bytes;
      return behaviour(record(eeprom, vector.events)) !== behaviour(record(vector.eeprom, vector.events));
    } catch (error) {
      // The functions that need these two cannot stand without them.
      return error instanceof InputError && ["Copy", "Join"].includes(name);
    }
  };
  expect(FUNCTION_NAMES.filter((name) => !matters(name))).toEqual([]);
});

test("a vector can be read with nothing but JSON, base64 and zlib's CRC-32", () => {
  const { memory, image, steps } = JSON.parse(suiteText.slice(0, suiteText.indexOf("\n")));
  const eeprom = Buffer.alloc(memory, 0xff);
  for (const [address, base64] of image) eeprom.write(base64, address, "base64");
  const [event, expected] = steps[0];
  expect(event).toEqual({ kind: "power" });
  expect(Number.parseInt(expected.eeprom, 16)).toBe(crc32(eeprom));
  expect(Number.parseInt(expected.frame, 16)).toBe(crc32(record(eeprom, [event]).steps[0].observation.frame));
});

describe("a vector file that is wrong", () => {
  const sound = { name: "v", memory: 256, image: [], steps: [] };
  const withEvent = (event) => JSON.stringify({ ...sound, steps: [[event, {}]] });

  test.each([
    ["{", "not a vector"],
    ["null", "null is not an object"],
    [JSON.stringify({ ...sound, memory: 2 ** 30 }), "1073741824 is not from 256 to 16777216"],
    [JSON.stringify({ ...sound, image: [[255, "AAAA"]] }), "255 is not from 0 to 253"],
    [withEvent({ kind: "kick" }), '"kick" is not a kind of event'],
    [withEvent({ kind: "key", key: 16, long: false }), "16 is not from 0 to 15"],
    [withEvent({ kind: "tag", tag: "00zz", halfDuplex: false }), '"00zz" is not'],
  ])("%s is refused with its line", (line, cause) => {
    const [read] = parseVectors(`\n${line}\n`, "mine.jsonl");
    expect(read).toThrow(InputError);
    expect(read).toThrow(new RegExp(`^mine.jsonl:2: .*${cause}`));
  });

  test("a changed expectation fails the reference VM", () => {
    const { expected, ...vector } = vectors.find(({ name }) => name === "function PrintText");
    const changed = expected.with(1, { ...expected[1], frame: "00000000" });
    expect(() => recordVector({ ...vector, expected: changed })).toThrow(
      /fails step 2 of the vector "function PrintText"/,
    );
  });
});
