// VS Code itself is not run. Its own tokenizer reads the grammar, and the packed extension is unpacked and inspected.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { strFromU8, unzipSync } from "fflate";
import { SaxesParser } from "saxes";
import { beforeAll, expect, it } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { CATALOGUE, FUNCTION_NAMES } from "../../compiler/catalogue/index.js";
import { serverCommand } from "../../editors/vscode/server-command.js";
import { packExtension } from "../../scripts/vsix.js";

const PROGRAM = readFileSync(new URL("program.hds", import.meta.url), "utf8");
let files;
let manifest;
let grammar;

beforeAll(async () => {
  files = unzipSync(packExtension());
  manifest = JSON.parse(strFromU8(files["extension/package.json"]));
  const [{ path, scopeName }] = manifest.contributes.grammars;
  await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => textmate.parseRawGrammar(strFromU8(files[`extension/${path.slice(2)}`]), path),
  });
  grammar = await registry.loadGrammar(scopeName);
});

/** For each line, its coloured tokens as `text=scope`. */
function tokensOf(text) {
  let state = textmate.INITIAL;
  return text.split("\n").map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens
      .map(({ startIndex, endIndex, scopes }) => `${line.slice(startIndex, endIndex)}=${scopes.at(-1).slice(0, -4)}`)
      .filter((token) => !/=(source|meta\.[\w.]*)$/.test(token));
  });
}

it.each([
  ["LOG_true", ["LOG_true=constant.language"]],
  ["WEIGHT;S", ["WEIGHT=variable.other.property", "S=storage.type", "###.#=string.unquoted"]],
  ["vet:", ["vet=entity.name.function", "<WEIGHT>=variable.other.property"]],
  ["[r<", ["[r=keyword.control", "[gl.1]=support.function", "#(CR)=constant.character.escape", "r]=keyword.control"]],
  ["begin_macro", ["begin_macro=keyword.control", "WEIGH=entity.name.function"]],
  [
    "FillExp",
    ["FillExp=support.function", "PEN=variable.other.property", "global=support.function", "1=constant.numeric"],
  ],
  ["PrintText", ['"Żółta WEIGHT"=string.quoted.double', "// WEIGHT=comment.line.double-slash"]],
  ["M0:", ["M0=constant.numeric", "WEIGH=string.unquoted", "M1=constant.numeric"]],
  ["M1:", ["WEIGH=entity.name.function"]],
  ["START_SCREEN", ["START_SCREEN=keyword.control.section"]],
])("colours the line with %s", (start, tokens) => {
  const line = PROGRAM.split("\n").findIndex((text) => text.includes(start));
  expect(tokensOf(PROGRAM)[line]).toEqual(expect.arrayContaining(tokens));
});

it("takes free text as text, and finds the next section after a missing END", () => {
  expect(tokensOf("HEADER\nGSM\nEND\nMESSAGE\n1:http://a\nPRINT\nbegin_printout:A\nEND").flat()).toEqual([
    "HEADER=keyword.control.section",
    "END=keyword.control.section",
    "MESSAGE=keyword.control.section",
    "1=constant.numeric",
    "http://a=string.unquoted",
    "PRINT=keyword.control.section",
    "begin_printout=keyword.control",
    "A=entity.name.function",
    "END=string.unquoted",
  ]);
});

it("colours every function of the catalogue", () => {
  const tokens = tokensOf(["MACRO", ...FUNCTION_NAMES.map((name) => CATALOGUE[name].example)].join("\n")).flat();
  expect(FUNCTION_NAMES.filter((name) => !tokens.includes(`${name}=support.function`))).toEqual([]);
});

it("packs every file that the manifests name, and code that needs only Node and VS Code", () => {
  const named = [manifest.main, manifest.contributes.languages[0].configuration].map(
    (path) => `extension/${path.slice(2)}`,
  );
  const parser = new SaxesParser();
  parser.on("opentag", ({ attributes }) => attributes.Path && named.push(attributes.Path));
  parser.write(strFromU8(files["extension.vsixmanifest"])).close();
  expect(Object.keys(files)).toEqual(expect.arrayContaining(named));
  expect(named.length).toBe(5);
  const required = [...strFromU8(files["extension/extension.js"]).matchAll(/require\("([^"]+)"\)/g)].map(
    ([, name]) => name,
  );
  expect([
    ...new Set(required.filter((name) => !createRequire(import.meta.url)("node:module").isBuiltin(name))),
  ]).toEqual(["vscode"]);
  expect(strFromU8(files["extension/ThirdPartyNotices.txt"])).toMatch(/^vscode-languageclient\n\n.*Microsoft/ms);
});

it("starts the server as its settings say", () => {
  const settings = { command: "C:\\My tools\\hds", strict: true, codepage: "1250" };
  expect(serverCommand(settings, "win32")).toMatchObject({
    command: '"C:\\My tools\\hds"',
    args: ["lsp", "--strict", "--codepage", "1250"],
    options: { shell: true },
  });
  expect(serverCommand({ command: "hds", strict: false, codepage: "detect" }, "linux")).toEqual({
    command: "hds",
    args: ["lsp"],
  });
});
