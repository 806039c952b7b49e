import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sourceOf } from "../../conformance/cases/sample.js";
import { programOfImage } from "../../herd/inspect.js";
import { disassemble } from "../../image/program/disassemble.js";
import { OPTIMIZER_PASSES } from "../../image/program/layout.js";
import { build, inspectImage } from "../../index.js";

const FLOCK = readFileSync(new URL("../../examples/flock/flock.hds", import.meta.url), "utf8");

const imageOf = (text, optimize = true) => build({ file: "a.hds", text }, { optimize }).image;
const programOf = (text, optimize = true) => inspectImage(imageOf(text, optimize)).program;
const occurrences = (image, text) => Buffer.from(image).toString("latin1").split(text).length - 1;

test("the flock's program takes 1,300 bytes or less", () => {
  expect(programOf(FLOCK).bytes).toBeLessThanOrEqual(1300);
});

test("the passes' savings account for the difference from a build without them", () => {
  const [optimized, plain] = [programOf(FLOCK), programOf(FLOCK, false)];
  expect(plain.savings).toBeUndefined();
  expect(Object.keys(optimized.savings)).toEqual(OPTIMIZER_PASSES);
  const saved = Object.values(optimized.savings);
  const noted = saved.reduce((sum, bytes) => sum + (bytes < 128 ? 1 : 2), 0);
  expect(plain.bytes - saved.reduce((sum, bytes) => sum + bytes) + noted).toBe(optimized.bytes);
});

const HEAD = 'PrintText(0,0,0,"Heading")\nPrintExp(46,0,0,count(*))\nDrawLine(0,6,127,6)';
const UNREACHED = 'begin_macro:SPARE\nbegin_screen\nPrintText(0,0,0,"Unseen")\nend_screen\nend_macro\nbegin_macro:GO';

test.each([
  ["dead macros", sourceOf({}).replace("begin_macro:GO", UNREACHED), "Unseen", [1, 0]],
  ["dead strings and messages", sourceOf({ columns: "N;S;0;1;1;&;;" }), "For sale", [1, 0]],
  ["dead strings and messages", sourceOf({ warning: "w_DEL_LOG:Wipe it?" }), "Wipe it?", [1, 0]],
  [
    "shared screen fragments",
    sourceOf({ screen: [1, 2, 3].map((n) => `${HEAD}\nArrowUp(${n},20)`) }),
    "Heading",
    [3, 1],
  ],
  ["shared strings", sourceOf({ screen: 'PrintText(0,0,0,"Twice")\nPrintText(0,9,2,"Twice")' }), "Twice", [2, 1]],
])("%s: case %#", (pass, source, text, counts) => {
  expect([false, true].map((optimize) => occurrences(imageOf(source, optimize), text))).toEqual(counts);
  expect(programOf(source).savings[pass]).toBeGreaterThan(0);
});

test("constant folding joins a printout's fixed pieces", () => {
  const print = "begin_printout:P\nGroup [gl.8] done\nend_printout";
  const source = sourceOf({ print, screen: "IconPrint(0,0,P)" }).replace("GLOBAL\n", "GLOBAL\n8:B\n");
  expect([false, true].map((optimize) => occurrences(imageOf(source, optimize), "Group B done"))).toEqual([0, 1]);
});

test("short operands bring the short forms", () => {
  const listing = (optimize) => disassemble(programOfImage(imageOf(sourceOf({ screen: HEAD }), optimize)));
  expect(listing(false)).not.toMatch(/LABEL|RULE/);
  expect(listing(true)).toMatch(/LABEL.*"Heading".*RULE/s);
});
