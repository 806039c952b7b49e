import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { Document } from "../../cli/lsp/document.js";
import * as navigation from "../../cli/lsp/navigation.js";
import { codeActions, diagnosticsOf } from "../../cli/lsp/problems.js";
import * as writing from "../../cli/lsp/writing.js";
import { CATALOGUE, FUNCTION_NAMES } from "../../compiler/catalogue/index.js";
import { Workspace } from "../support/cli.js";

const PROGRAM = readFileSync(new URL("program.hds", import.meta.url), "utf8");
const opened = (text, uri = "untitled:1") => new Document(uri, 1, text, {});
const at = (line, character) => ({ position: { line, character } });
const errorsOf = (document, uri = document.uri) =>
  diagnosticsOf(document)
    .get(uri)
    .filter(({ severity }) => severity === 1);
const covered = (text, { start, end }) => text.split("\n")[start.line].slice(start.character, end.character);

it("counts places in the editor's text, though the checker composes its letters", () => {
  const text = `\ufeff${PROGRAM.replace("vet:", "vet:Żółta ").replace("<WEIGHT>", "<WEIHGT>").normalize("NFD")}`;
  const document = opened(text);
  const [{ range }, ...others] = errorsOf(document);
  expect([covered(text, range), others]).toEqual(["WEIHGT", []]);
  const [{ edit }] = codeActions(document, { range, context: {} });
  expect(edit.changes[document.uri]).toEqual([{ range, newText: "WEIGHT" }]);
  const eid = at(range.start.line, text.split("\n")[range.start.line].indexOf("EID"));
  expect(covered(text, navigation.prepareRename(document, eid))).toBe("EID");
});

it("reads the file of globals beside the program, and reports its mistakes there", () => {
  const text = PROGRAM.replace(".\nEND", ".\nGL_file\nEND").replace("GLOBAL\n1:River\nEND\n", "");
  const work = new Workspace({ "a.hds": text, "Global In.TXT": `1:Far field\n2:${"x".repeat(30)}\n` });
  const [uri, globals] = ["a.hds", "Global In.TXT"].map((name) => pathToFileURL(work.path(name)).href);
  const document = opened(text, uri);
  expect([errorsOf(document), errorsOf(document, globals)]).toMatchObject([[], [{ range: { start: { line: 1 } } }]]);
  work.write("Global In.TXT", "1:Far field\n");
  document.forget();
  const line = text.split("\n").indexOf("FillExp(PEN,global(1))");
  expect(writing.hover(document, at(line, 19), {}).contents.value).toMatch(/^1:Far field/);
});

it("names each parameter of every function in its signature", () => {
  for (const name of FUNCTION_NAMES) {
    const [{ label, parameters }] = writing.signatureHelp(opened(`${name}(`), at(0, name.length + 1)).signatures;
    expect(parameters.map((one) => label.slice(...one.label))).toEqual(
      CATALOGUE[name].parameters.map((one) => one.name),
    );
  }
});

it("gives snippets and Markdown only to an editor that takes them, and keeps a mask as text", () => {
  const document = opened(PROGRAM);
  const client = {
    textDocument: { completion: { completionItem: { snippetSupport: true } }, hover: { contentFormat: ["markdown"] } },
  };
  const inserted = (capabilities) =>
    writing.completion(document, at(45, 0), capabilities).find(({ label }) => label === "begin_screen").textEdit
      .newText;
  expect([inserted({}), inserted(client)]).toEqual([
    "begin_screen",
    expect.stringMatching(/^begin_screen\n.*\nend_screen$/),
  ]);
  expect(writing.hover(document, at(13, 2), client).contents.value).toContain("the mask \\#\\#\\#.\\#");
});

it("colours with semantic tokens", () => {
  const { data } = writing.semanticTokens(opened("TABLE\n  EID;R"));
  const type = (name) => writing.LEGEND.tokenTypes.indexOf(name);
  expect(data).toEqual([0, 0, 5, type("namespace"), 0, 1, 2, 3, type("property"), 0, 0, 4, 1, type("enumMember"), 0]);
});

it.each(["", "\0\x01(((", `MACRO\nbegin_screen\n${"a(".repeat(30_000)}`])(
  "answers about a text that is no program (%#)",
  (text) => {
    const document = opened(text);
    expect(errorsOf(document).length).toBeGreaterThan(0);
    for (const place of [at(2, 60_000), at(99, 5)]) {
      expect([writing.hover(document, place, {}), writing.signatureHelp(document, place)]).toEqual([null, null]);
      expect(navigation.definition(document, place)).toEqual([]);
      expect(writing.completion(document, place, {})).toBeInstanceOf(Array);
    }
  },
);
