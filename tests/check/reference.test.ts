import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CATALOGUE, FUNCTION_NAMES } from "../../compiler/catalogue/index.js";
import { sampleProgram } from "../../scripts/sample-program.js";
import { findings, program } from "./support.js";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

test.each(FUNCTION_NAMES)("the example of %s uses it, and compiles without a warning", (name) => {
  const { example } = CATALOGUE[name];
  const text = sampleProgram(example);
  expect(findings(text)).toEqual([]);
  expect(JSON.stringify(program(text).macros)).toContain(`"name":"${name}"`);
});

test("the program in docs/language.md and the flock's have no warning", () => {
  expect(findings(/```hds\n(.*?)```/s.exec(read("docs/language.md"))[1])).toEqual([]);
  expect(findings(read("examples/flock/flock.hds"))).toEqual([]);
});
