import fc from "fast-check";
import { expect, test } from "vitest";
import { tokenize } from "../../grammar/lexer.js";
import { parseLine } from "../../grammar/line.js";
import { parseProgram } from "../../grammar/parse.js";
import { Reporter } from "../../grammar/reporter.js";
import { linesOf } from "../../grammar/tree.js";

const line = (text) => linesOf(text)[0];
const parse = (kind, text) => parseLine(kind, line(text));

test("a call's parts know their columns", () => {
  expect(parse("call", '  PrintExp(1, ,"a,b",count(log.*))').node).toMatchObject({
    name: { text: "PrintExp", column: 3 },
    args: [
      { kind: "bare", text: "1", column: 12 },
      { kind: "bare", text: "", column: 15 },
      { kind: "quoted", text: '"a,b"' },
      { kind: "call", text: "count(log.*)", args: [{ text: "log.*", column: 28 }] },
    ],
  });
});

test("masks, texts and labels keep their punctuation", () => {
  expect(parse("column", "A;S;0;1;1; ##,# (kg)/_#;;").node.mask.text).toBe(" ##,# (kg)/_#");
  expect(parse("entry", "3:a: b // c").node.value.text).toBe("a: b // c");
  expect(parse("menu", "M0:{Ewes, rams,M1};{A/B; C,M2}").node.items.map((item) => item.label.text)).toEqual([
    "Ewes, rams",
    "A/B; C",
  ]);
});

test("a line that stops early is an error at its end", () => {
  expect(parse("call", "DrawLine(0,").unexpected).toMatchObject({ text: "", column: 12 });
});

test("an editor can colour each line by its kind", () => {
  const text = "GLOBAL\n1:Shed\nEND\n// note\nMACRO\nRead() // go";
  const lines = linesOf(text);
  const coloured = [...parseProgram(text, new Reporter("a")).kinds].map(([number, kind]) =>
    tokenize(kind, lines[number - 1])
      .map((token) => token.type)
      .join(" "),
  );
  expect(coloured).toEqual(["keyword", "name colon value", "keyword", "keyword", "word lparen rparen comment"]);
});

test.each([
  ["marker", ["begin_macro", "END", "end_screen", ":", "A"]],
  ["header", ["a", ",", "/"]],
  ["column", ["A;", ";", ";;;", "&"]],
  ["entry", ["1", ":", "^"]],
  ["sms", ["a", ":", "<", ">"]],
  ["print", ["[r", "r]", "[ex.", "[gl.", "]", "#(", "(", ")", ",", "<", ">", "a"]],
  ["key", ["a,", ",", ",,,", "a"]],
  ["menu", ["M0:", "M1", "{a,M1}", "{", "}", ",", ";"]],
  ["call", ["f(", "(", ")", ",", '"', "a"]],
])("any %s line is cut without loss, and has one parse or an error", (kind, words) => {
  const texts = fc
    .array(fc.constantFrom(...words, ...words, " ", "//", "\u2028"), { maxLength: 12 })
    .map((parts) => parts.join(""));
  const property = fc.property(texts, (text) => {
    const cut = tokenize(kind, line(text)).map((token) => token.text);
    expect(cut.join("").replace(/\s/g, "")).toBe(text.replace(/\s/g, ""));
    // An ambiguous parse throws.
    expect(parse(kind, text)).toSatisfy(
      (result) => result.node !== undefined || result.unexpected.column <= text.length + 1,
    );
  });
  fc.assert(property, { seed: 3000, numRuns: Number(process.env.FUZZ_RUNS ?? 400) });
});
