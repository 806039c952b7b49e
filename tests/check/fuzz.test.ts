import fc from "fast-check";
import { expect, test } from "vitest";
import { CATALOGUE, FUNCTION_NAMES } from "../../compiler/catalogue/index.js";
import { checkSource } from "../../compiler/check/index.js";
import { sampleProgram } from "../../scripts/sample-program.js";
import { scaled } from "../support/long.js";
import { check, source } from "./support.js";

const numRuns = Number(process.env.FUZZ_RUNS ?? scaled(100, 1000));
const WORDS = [
  ...'\n\n(),;:."{}[]<>#*^/ \t_&09',
  "END",
  "LOG",
  "\nEND\n",
  "begin_macro:",
  "begin_screen",
  "end_macro",
  "begin_printout:A",
  "[r",
  "r]",
  "[ex.",
  "FILTER",
  "__proto__",
  "ż",
  "🐑",
  "\u2028",
];

/** Whatever the text, there is either a program whose calls are whole, or an error at a real place. */
function expectValid(text: string) {
  const { program, diagnostics } = check(text);
  const lines = text.split("\n");
  expect(program === undefined).toBe(diagnostics.some(({ severity }) => severity === "error"));
  for (const { line, column, source, suggestion } of diagnostics)
    expect(source === lines[line - 1] && column >= 1 && column <= source.length + 1 && suggestion !== "").toBe(true);
  const strict = checkSource(text, {
    file: "app.hds",
    strict: true,
    saved: { encoding: "utf-8", hasByteOrderMark: false },
  });
  expect(strict.diagnostics.filter(({ code }) => !code.startsWith("HDS8"))).toEqual(diagnostics);
  const calls =
    program?.macros.flatMap((macro) => [...macro.actions, ...macro.controls, ...macro.screens.flat()]) ?? [];
  for (const { name, args } of calls)
    expect(CATALOGUE[name].parameters.every((parameter, at) => parameter.optional || args[at])).toBe(true);
}

test("damaged programs never crash the checker", () => {
  const edit = fc.tuple(fc.noBias(fc.nat(10_000)), fc.nat(12), fc.constantFrom("", ...WORDS));
  const property = fc.property(fc.constantFrom(...FUNCTION_NAMES), fc.array(edit, { maxLength: 4 }), (name, edits) => {
    let text = sampleProgram(CATALOGUE[name].example);
    for (const [place, removed, added] of edits) {
      const at = place % text.length;
      text = text.slice(0, at) + added + text.slice(at + removed);
    }
    expectValid(text);
  });
  fc.assert(property, { seed: 3000, numRuns });
});

test("any function with any arguments in any area is judged", () => {
  const argument = fc.constantFrom(
    "",
    "0",
    "1",
    "5",
    "99",
    "FILTER",
    "EID",
    "VID",
    "PEN",
    "log.EVENT",
    "log",
    "*",
    "#",
    '"a"',
    "date()",
    "global(1)",
    "count(",
    "&&",
  );
  const area = fc.constantFrom("actions", "controls", "screen", "start");
  const property = fc.property(
    area,
    fc.constantFrom(...FUNCTION_NAMES),
    fc.array(argument, { maxLength: 6 }),
    (part, name, args) => expectValid(source({ [part]: `${name}(${args})` })),
  );
  fc.assert(property, { seed: 3000, numRuns });
});
