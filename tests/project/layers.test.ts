import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { ROOT, Workspace } from "../support/cli.js";

const LAYERS = [
  ["text"],
  ["grammar", "image"],
  ["herd"],
  ["vm"],
  ["compiler", "link", "engines"],
  ["web", "profile", "conformance"],
  ["cli"],
];
const FOLDERS = LAYERS.flat();
const RANK = Object.fromEntries(LAYERS.flatMap((layer, rank) => layer.map((folder) => [folder, rank])));
const BROWSER_SAFE = ["compiler", "vm", "herd", "grammar", "image", "text"];

const PLANTED = {
  "text/ping.ts": 'import { pong } from "./pong.js";\nexport const ping = () => pong;',
  "text/pong.ts": 'import { ping } from "./ping.js";\nexport const pong = () => ping;',
  "vm/lazy.ts": 'export const lazy = import("../compiler/target.js");',
  "vm/types.ts": 'import type { Target } from "../compiler/target.js";\nexport type Alias = Target;',
  "scripts/tested.ts": 'export * from "../tests/target.js";',
  "cli/tested.ts": 'export * from "../tests/target.js";',
};
for (const from of FOLDERS) {
  PLANTED[`${from}/target.ts`] = "export const target = 1;";
  PLANTED[`${from}/node.ts`] = 'export { join } from "node:path";';
  PLANTED[`${from}/buffer.ts`] = "export const bytes = Buffer.alloc(1);";
  for (const to of FOLDERS) PLANTED[`${from}/deep/to-${to}.ts`] = `export { target } from "../../${to}/target.js";`;
}

let complaints;
const filesBreaking = (rule) => new Set(complaints.filter((line) => line.rule === rule).map((line) => line.file));

beforeAll(() => {
  const { folder } = new Workspace({ ...PLANTED, "biome.json": readFileSync(join(ROOT, "biome.json")) });
  const biome = join(ROOT, "node_modules/@biomejs/biome/bin/biome");
  const args = [biome, "lint", "--vcs-enabled=false", "--reporter=github", "--max-diagnostics=none"];
  const { stdout } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  complaints = Array.from(stdout.matchAll(/::error title=\S+\/(\w+),file=([^,]+)/g), ([, rule, file]) => ({
    rule,
    file: file.replace(`${folder}/`, ""),
  }));
});

it("lint refuses every upward import, and no other", () => {
  const upward = FOLDERS.flatMap((from) =>
    FOLDERS.filter((to) => RANK[to] > RANK[from]).map((to) => `${from}/deep/to-${to}.ts`),
  );
  expect(filesBreaking("noRestrictedImports")).toEqual(
    new Set([...upward, "vm/lazy.ts", "vm/deep/to-herd.ts", "vm/types.ts", "cli/tested.ts", "scripts/tested.ts"]),
  );
});

it("lint refuses a cycle", () => {
  expect(filesBreaking("noImportCycles")).toEqual(new Set(["text/ping.ts", "text/pong.ts"]));
});

it("lint keeps Node out of what the browser runs", () => {
  expect(filesBreaking("noNodejsModules")).toEqual(new Set(BROWSER_SAFE.map((folder) => `${folder}/node.ts`)));
  expect(filesBreaking("noRestrictedGlobals")).toEqual(new Set(BROWSER_SAFE.map((folder) => `${folder}/buffer.ts`)));
});

it("device/ holds C only", () => {
  const files = readdirSync(join(ROOT, "device"), { recursive: true, withFileTypes: true });
  expect(files.filter((file) => file.isFile() && !/\.[ch]$/.test(file.name))).toEqual([]);
});
