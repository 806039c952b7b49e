// The docs' links lead somewhere, and their examples do what they say.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { ROOT, Workspace } from "../support/cli.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const DOCS = readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? [`docs/${name}`] : []));
const blocksOf = (page) =>
  Array.from(read(page).matchAll(/^```(\w*)\n(.*?)^```/gms), ([, kind, text]) => ({ kind, text }));

function anchorsOf(page) {
  const headings = Array.from(read(page).matchAll(/^#+ (.*)/gm), ([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\w -]/g, "").replaceAll(" ", "-"));
}

test.each(["README.md", ...DOCS])("the links of %s", (page) => {
  const prose = read(page).replace(/```.*?```|`.*?`/gs, "");
  const broken = Array.from(prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)).filter(([, file, anchor]) => {
    const target = file === "" ? page : join(dirname(page), file);
    return !existsSync(join(ROOT, target)) || (anchor !== "" && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the README lists every page", () => {
  expect(DOCS.filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
});

test("the tutorial can be followed to its end, and the example of a scenario passes on its program", () => {
  const work = new Workspace({ "herd.csv": read("examples/weighing/table.csv") });
  const edits = [
    (app, column) => app.replace(/(?<=\nTABLE\n.*?)^END/ms, () => `${column}END`),
    (app, macro) => app.replace(/(?<=\nMACRO\n.*?)^END/ms, () => `${macro}END`),
    (app, menu) => app.replace(/^M0:.*\n/m, () => menu),
  ];
  for (const { kind, text } of blocksOf("docs/tutorial.md")) {
    if (kind === "hds") work.write("app.hds", edits.shift()(work.text("app.hds"), text));
    if (kind === "scenario") work.write("weigh.txt", text);
    for (const [line, args] of text.matchAll(/^hds (.*)/gm)) {
      expect(work.hds(...args.split(" ")), line).toMatchObject({ status: 0 });
    }
  }
  expect(work.text("weighed.csv")).toMatch(/,Y203,.*,412\.5/);
  expect(work.has("weighed.png")).toBe(true);

  const [command, scenario] = blocksOf("docs/scenarios.md");
  work.write("weighing.txt", scenario.text);
  expect(work.hds(...command.text.trim().split(" ").slice(1))).toMatchObject({ status: 0 });
});

test("the commands for a file of events build it", () => {
  const rows = ["01,41.5,14/03/2026", "02,44.0,14/03/2026", "01,47.5,14/04/2026"].map((row) => `982 0004127502${row}`);
  const work = new Workspace({ "weights.csv": ["EID,Weight,Date", ...rows].join("\n") });
  const commands = read("docs/herd-files.md").matchAll(/^ {4}hds (.*weights\.csv.*)/gm);
  expect(Array.from(commands, ([, args]) => work.hds(...args.split(" ")).status)).toEqual([0, 0]);
});

test("the library's example runs", () => {
  const files = ["weighing.hds", "table.csv"].map((name) => [name, read(`examples/weighing/${name}`)]);
  const work = new Workspace(Object.fromEntries(files));
  const [{ text: contents }] = blocksOf("docs/library.md").filter(({ kind }) => kind === "js");
  const outfile = work.path("example.cjs");
  const alias = { "hds-toolchain": join(ROOT, "index.ts") };
  buildSync({ stdin: { contents, resolveDir: ROOT }, bundle: true, platform: "node", alias, outfile });
  const printed = execFileSync(process.execPath, [outfile], { cwd: work.folder, encoding: "utf8" });
  expect(printed).toMatch(/^777\n\d+ steers\nEID,VID,SEX,BORN\r\n/);
});
