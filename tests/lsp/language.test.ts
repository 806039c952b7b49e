import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { CATALOGUE, FUNCTION_NAMES } from "../../compiler/catalogue/index.js";
import { Analysis } from "../../compiler/language/analysis.js";
import { completionsAt } from "../../compiler/language/completion.js";
import { fixesFor } from "../../compiler/language/fixes.js";
import { helpAt } from "../../compiler/language/help.js";
import { openCall } from "../../compiler/language/open-call.js";
import { outlineAfter } from "../../compiler/language/outline.js";
import { rename } from "../../compiler/language/rename.js";
import { flattened } from "../../compiler/language/structure.js";
import { sampleProgram } from "../../scripts/sample-program.js";
import { scaled } from "../support/long.js";

const PROGRAM = readFileSync(new URL("program.hds", import.meta.url), "utf8");
const analysed = (text = PROGRAM, options = {}) => new Analysis(text.split("\n"), { file: "program.hds", ...options });
const textOf = ({ lines }) => lines.join("\n");
const find = (analysis, id) => analysis.occurrences.find((one) => one.id === id);
const renamed = (analysis, id, name) => textOf(analysis.edited(rename(analysis, find(analysis, id), name)));
const changedLines = (text) => text.split("\n").filter((line) => !PROGRAM.split("\n").includes(line));

it("has a program without errors to start from", () => {
  expect(analysed().diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
});

describe("rename", () => {
  it.each([
    [
      "table column WEIGHT",
      "MASS",
      [
        "MASS;S;0;1;1;###.#;;",
        "vet:WEIGHT of <table.EID> is <MASS>",
        "[r<table.MASS> [ex.prt(MASS,0,2)] [gl.1]#(CR)r]",
        "EditMaskedField(0,20,4,table.MASS)",
      ],
    ],
    ["log column EID", "TAG", ["TAG;R;0;1;1;0000 0000 0000;;", "Join(table.EID,log.TAG)"]],
    ["macro WEIGH", "SCALE", ["begin_macro:SCALE", "M1:SCALE"]],
    ["menu M1", "M7", ["M0:{WEIGH,M7}", "M7:WEIGH"]],
    ["printout LIST", "ALL", ["begin_printout:ALL", "IconPrint(95,49,ALL,PEN,1)"]],
  ])("changes the %s, and no text, label or comment", (id, name, lines) => {
    expect(changedLines(renamed(analysed(), id, name))).toEqual(lines);
  });

  it("reaches lines that have mistakes", () => {
    const broken = PROGRAM.replace("4,table.WEIGHT)", "4,table.WEIGHT\nPrintFeld(0,WEIGHT)").replace(
      "1;1;###.#;;\nPEN",
      "\nPEN",
    );
    expect(changedLines(renamed(analysed(broken), "table column WEIGHT", "MASS"))).toEqual(
      expect.arrayContaining(["MASS;S;0;", "EditMaskedField(0,20,4,table.MASS", "PrintFeld(0,MASS)"]),
    );
  });

  it.each([
    ["table column WEIGHT", "PEN", /already declared/],
    ["table column WEIGHT", "A_VERY_LONG_NAME", /at most 12/],
    ["table column WEIGHT", "A,B", /cannot become/],
    ["table column WEIGHT", "", /not empty/],
    ["menu M1", "Weigh", /named M and a number/],
    ["menu M0", "M5", /no main menu/],
    ["global 1", "2", /records store its number/],
  ])("refuses to call the %s %s", (id, name, message) => expect(() => renamed(analysed(), id, name)).toThrow(message));

  it("refuses a name that would capture another column's uses", () => {
    const bare = analysed(PROGRAM.replace("log.KG", "KG"));
    expect(() => renamed(bare, "table column WEIGHT", "KG")).toThrow(/would then name something else/);
  });

  it("finds the names that each function of the catalogue uses", () => {
    for (const name of FUNCTION_NAMES.filter((_, at) => at % scaled(8, 1) === 0)) {
      const original = analysed(sampleProgram(CATALOGUE[name].example));
      const named = original.occurrences.filter(({ kind }) => kind !== "global" && kind !== "menu");
      const after = original.edited(named.map(({ line, column }) => ({ line, column, length: 0, text: "x" })));
      expect(
        after.diagnostics.filter(({ severity }) => severity === "error"),
        name,
      ).toEqual([]);
    }
  });
});

describe("quick fixes", () => {
  function fixed(right, wrong, options?) {
    const analysis = analysed(PROGRAM.replace(right, wrong), options);
    const known = analysed(PROGRAM, options).diagnostics.map(({ message }) => message);
    const diagnostic = analysis.diagnostics.find(({ message }) => !known.includes(message));
    return fixesFor(analysis, diagnostic).map(({ edit }) => textOf(analysis.edited([edit])));
  }

  it.each([
    ["4,table.WEIGHT", "4,table.WEIHGT"],
    ["log.KG", "table.KG"],
    ["PrintField", "PrintFeld"],
    ["EditMaskedField", "EditDataField"],
    ["M1:WEIGH", "M1:WEIG"],
    ["begin_screen", "begin_scren"],
    ["end_screen\n", ""],
    ["end_macro\n", ""],
    ["1:River\nEND", "1:River"],
    ['PrintText(0,0,2,"Żółta WEIGHT")', "PrintText(0,0,2,Żółta WEIGHT)"],
  ])("restore %j from %j", (right, wrong) => expect(fixed(right, wrong)).toEqual([PROGRAM]));

  it("offer each choice, the nearest number, a missing global and the strict form", () => {
    expect(fixed("ReadNew(table.EID)", "ReadNew(EID)").flatMap(changedLines)).toEqual(["ReadNew(log.EID)"]);
    expect(fixed("0,40,2", "0,40,9").flatMap(changedLines)).toEqual(["PrintField(0,40,5,log.KG)"]);
    expect(fixed("global(1)", "global(5)")).toEqual([expect.stringContaining("1:River\n5:text\nEND")]);
    expect(fixed("(0,40,2,", "(0, 40, 2,", { strict: true })).toEqual([PROGRAM]);
  });

  it("offer nothing for advice that is no edit", () => {
    expect(fixed("0,40,2", "0,x,2")).toEqual([]);
    expect(fixed("0,40,2,", "")).toEqual([]);
  });
});

it("gives the structure of a program whose closing words are missing", () => {
  const nodes = flattened(analysed(PROGRAM.replace("end_screen\n", "\n").replace("end_macro\n", "\n")).structure);
  const spans = nodes.map(({ name, lastLine }) => `${name.text} ${name.line}-${lastLine}`);
  expect(spans).toEqual(
    expect.arrayContaining(["PRINT 27-32", "LIST 28-31", "WEIGH 34-47", "begin_screen 40-44", "KG 19-19"]),
  );
});

it("completes by the place in the program", () => {
  const { lines, names } = analysed();
  const labels = (line, before) =>
    completionsAt(outlineAfter(lines.slice(0, line)), before, names, true)?.options.map(({ label }) => label);
  expect(labels(35, "Read")).toContain("ReadSeek");
  expect(labels(35, "Read")).not.toContain("PrintText");
  expect(labels(35, "Join(table.EID,")).toEqual(["log.EID", "log.KG"]);
  expect(labels(48, "E")).toEqual(expect.arrayContaining(["END", "end_macro"]));
  expect(labels(50, "M2:")).toEqual(["WEIGH"]);
  expect(labels(41, 'PrintText(0,0,2,"W')).toBeUndefined();
});

it("finds the open call and the help for a word", () => {
  expect(openCall('PrintText(0,0,2,"a,b(c')).toMatchObject({ name: "PrintText", index: 3 });
  expect(openCall("PrintExp(0,0,2,global(1),")).toMatchObject({ name: "PrintExp", index: 4 });
  const title = (line, at) => helpAt(line, at, analysed().names)?.title;
  expect([title("FillExp(PEN,global(1))", 19), title("Copy(LOG.KG)", 9), title("// KG", 4)]).toEqual([
    "1:River",
    "log.KG",
    undefined,
  ]);
});

it("keeps its places true however the program is damaged", () => {
  const cut = fc.tuple(fc.nat(PROGRAM.length), fc.nat(30), fc.constantFrom("", "\n", "(", '"', ":", "END", "<", "😀"));
  const property = fc.property(fc.array(cut, { maxLength: 4 }), (cuts) => {
    const analysis = analysed(
      cuts.reduce((text, [at, length, put]) => text.slice(0, at) + put + text.slice(at + length), PROGRAM),
    );
    for (const { text, line, column } of [
      ...analysis.occurrences,
      ...flattened(analysis.structure).map(({ name }) => name),
    ])
      expect(analysis.lines[line - 1].slice(column - 1, column - 1 + text.length)).toBe(text);
    for (const diagnostic of analysis.diagnostics.slice(0, 2))
      for (const { edit } of fixesFor(analysis, diagnostic))
        expect(textOf(analysis.edited([edit]))).not.toBe(textOf(analysis));
  });
  fc.assert(property, { seed: 19, numRuns: scaled(40, 1000) });
});
