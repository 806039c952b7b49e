import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { pageMessage, pageSuggestion } from "../../web/wording.js";
import { buildImage } from "../../web/worker/builder.js";
import { EXAMPLES } from "./examples.js";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));
const ADVICE = /(?<![\w"-])--[a-z]{2}|\bhds [a-z]/;

it.each([
  ["name its heading with --map KG=HEADING, or leave it empty with --map KG=", ""],
  [
    "quote cells that hold the separator; to leave columns out, add a heading or use --map",
    "quote cells that hold the separator",
  ],
  ["give --codepage 1250, 1251, 1252 or 1253, or save the file as UTF-8", "save the file as UTF-8"],
  ["did you mean EID?", "did you mean EID?"],
])("suggests no flag for %s", (text, expected) => {
  expect(pageSuggestion(text)).toBe(expected);
});

it("keeps the cause of a message, and the user's own text", () => {
  expect(pageMessage("the reader is locked: give its PIN with --pin")).toBe("the reader is locked: enter its PIN");
  expect(pageMessage('column NOTE: "sold; --see hds list" is too long')).toBe(
    'column NOTE: "sold; --see hds list" is too long',
  );
});

it("leaves a flag in no message of the code that the page runs", () => {
  const folders = ["herd", "compiler", "image", "text", "vm", "link/transfer", "link/tags", "web"];
  const files = folders.flatMap((folder) =>
    readdirSync(ROOT + folder, { recursive: true }).flatMap((name) =>
      /\.tsx?$/.test(`${name}`) ? `${ROOT}${folder}/${name}` : [],
    ),
  );
  const code = files
    .flatMap((file) => readFileSync(file, "utf8").split("\n"))
    .filter((line) => !/^\s*(\/\/|\/?\*)/.test(line));
  const texts = code.flatMap((line) => Array.from(line.matchAll(/(["`])(.*?)\1/g), ([, , text]) => text));
  const messages = texts.filter((text) => ADVICE.test(text) && text.includes(" "));
  expect(messages.length).toBeGreaterThan(20);
  expect(
    messages.flatMap((text) => [pageMessage(text), pageSuggestion(text)]).filter((text) => ADVICE.test(text)),
  ).toEqual([]);
});

it.each([
  ["other headings", "Tag,Colour\n982000000000002,red\n", "table"],
  ["other columns without headings", "red,1\nblue,2\ngreen,3\n", "table"],
  [
    "one bad row",
    "982000000000001,A,,,,,,,\n982000000000002,B,,,,,,,\n982000000000003,C,31/02/2024,,,,,,\n",
    undefined,
  ],
])("tells whether a file with %s was made for the program", async (_, text, mismatch) => {
  const { source } = EXAMPLES.find(({ name }) => name === "flock");
  const report = await buildImage({
    source,
    herd: { table: { name: "herd.csv", blob: new Blob([text]) } },
    settings: {},
  });
  expect([report.product, report.mismatch]).toEqual([undefined, mismatch]);
});
