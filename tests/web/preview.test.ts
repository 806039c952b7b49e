import { Text } from "@codemirror/state";
import { describe, expect, it } from "vitest";
import { CATALOGUE, FUNCTION_NAMES } from "../../compiler/catalogue/index.js";
import { parseProgram } from "../../grammar/parse.js";
import { Reporter } from "../../grammar/reporter.js";
import { sampleProgram } from "../../scripts/sample-program.js";
import { outlineAt, pass } from "../../web/editor/outline.js";
import { Designer } from "../../web/worker/designer.js";
import { Session } from "../../web/worker/session.js";
import { builtExample, EXAMPLES, lineOf } from "./examples.js";

const flock = await builtExample("flock");
const designer = new Designer();
designer.setSample(flock.sample);

function designAt(part: string, text = flock.source.text) {
  return designer.design({ ...flock.source, text }, lineOf(text, part));
}

it.each([
  ["HEADER", "Start screen"],
  ["ReadNew(table.EID)", "LAMB, screen 1 of 2"],
  ['"Dam:"', "LAMB, screen 2 of 2"],
  ["begin_macro:WEIGH", "WEIGH, screen 1 of 1"],
  ["M0:", "Menu M0"],
  ["M3:{", "Menu M3"],
  ["M6:PEN", "PEN, screen 1 of 1"],
  ["Treat feet", "Message 1"],
  ["w_NOTAG", "Warning w_NOTAG"],
  ["PrintVersion", "Start screen"],
])("with the cursor at %s, shows %s", (part, title) => {
  expect(designAt(part).preview.title).toBe(title);
});

it.each([
  ['"Dam:"', ['menu "New lamb"', "key power"]],
  ['"Head:"', ['menu "Browse" "By pen"']],
  ["M3:{", ['menu "Browse"']],
  ["PrintVersion", []],
])("draws and names the screen at %s as the optimized image on the reader does", (part, steps) => {
  const session = new Session(flock.image, flock.program);
  session.replay(steps);
  const { frame, items } = designAt(part).preview;
  expect(frame).toEqual(session.simulator.port.frame);
  expect(items).toEqual(session.items);
});

it("draws the rest of a screen while one line is wrong", () => {
  const { errors, preview, names } = designAt('"Dam:', flock.source.text.replace('"Dam:")', '"Dam:'));
  expect(errors).toBe(1);
  expect(preview.items.map(({ text }) => text)).toContain("Breed:");
  expect(preview.items.map(({ text }) => text)).not.toContain("Dam:");
  expect(names.printouts).toEqual(["PEN_LIST"]);
});

it("draws without records when they no longer fit the columns, and not at all without a program", () => {
  expect(designAt('"Dam:"').preview.records).toBe(200);
  expect(designAt('"Dam:"', flock.source.text.replace("&&&&&&", "&&")).preview.records).toBe(0);
  expect(designAt("", "")).toMatchObject({ errors: 1, preview: undefined });
});

it("tells apart items that begin at the same pixel", () => {
  const text = flock.source.text.replace(
    'PrintText(40,22,5,"FLOCK")',
    'DrawRec(90,50,40,22)\nPrintText(40,22,5,"FLOCK")',
  );
  const there = designAt("PrintVersion", text).preview.items.filter(({ area }) => area.left === 40);
  expect(there.map(({ name, text }) => [name, text])).toEqual([
    ["DrawRec", ""],
    ["PrintText", "FLOCK"],
  ]);
});

describe("every function of a screen", () => {
  const UNSEEN = ["Continue", "DelLog", "DelTable", "IconBT", "IconRS", "IconGSM"];
  const drawing = FUNCTION_NAMES.filter((name) => CATALOGUE[name].area === "screen" && !UNSEEN.includes(name));

  it.each(drawing)("%s leads back to its line", (name) => {
    const text = sampleProgram(CATALOGUE[name].example);
    const line = lineOf(text, CATALOGUE[name].example);
    const { items } = new Designer().design({ file: "sample.hds", text }, line).preview;
    expect(items).toContainEqual(expect.objectContaining({ name, line }));
  });
});

it.each(EXAMPLES)("the editor takes each line of $name for what the parser does", ({ source: { text } }) => {
  const { kinds } = parseProgram(text, new Reporter(""));
  const lines = text.split("\n");
  const taken = [...kinds.keys()].map((line) => [line, pass(outlineAt(Text.of(lines), line), lines[line - 1])]);
  expect(taken).toEqual([...kinds]);
});

it("takes another character set as the text comes to need it", () => {
  for (const label of ["Płeć:", "母羊", "母羊 q~", "Овца", "Dam:"]) {
    const { preview } = designAt(label, flock.source.text.replace("Dam:", label));
    expect(preview).toMatchObject({
      records: 200,
      items: expect.arrayContaining([expect.objectContaining({ text: label })]),
    });
  }
});
