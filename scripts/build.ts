// Builds dist/, which is what the package runs. `npm run typecheck` checks the types; this only writes them.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { bundlePage } from "../cli/web/bundle.js";
import { writeSite } from "../cli/web/site.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const DIST = join(ROOT, "dist");
const STAMP = join(DIST, ".sources");
/** A step that reads another folder adds it here. */
const OTHER_INPUTS = [
  "package-lock.json",
  "tsconfig.json",
  "tsconfig.build.json",
  "examples",
  "licenses",
  "web",
  "docs",
  "README.md",
];

function filesAt(path: string): string[] {
  const status = fs.statSync(path, { throwIfNoEntry: false });
  if (status?.isDirectory()) return fs.readdirSync(path).flatMap((name) => filesAt(join(path, name)));
  return status ? [path] : [];
}

function fingerprint(): string {
  const { include } = JSON.parse(fs.readFileSync(join(ROOT, "tsconfig.json"), "utf8")) as { include: string[] };
  const hash = createHash("sha256");
  for (const file of [...include, ...OTHER_INPUTS].flatMap((input) => filesAt(join(ROOT, input)))) {
    hash.update(`${file.slice(ROOT.length)}\0`).update(fs.readFileSync(file));
  }
  return hash.digest("hex");
}

function compile(): void {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const args = [tsc, "--project", join(ROOT, "tsconfig.build.json")];
  // `npm pack --json` prints its result on standard output.
  if (spawnSync(process.execPath, args, { stdio: ["ignore", 2, 2] }).status !== 0) process.exit(1);
  fs.chmodSync(join(DIST, "cli/main.js"), 0o755);
}

async function writePage(): Promise<void> {
  writeSite(join(DIST, "web"), await bundlePage());
}

/** Each writes into dist/, in this order. */
const STEPS: (() => void | Promise<void>)[] = [compile, writePage];

// npm runs `prepare` for every `npx hds` in a checkout, so with nothing changed it must be quick and touch nothing.
const sources = fingerprint();
if (!fs.existsSync(STAMP) || fs.readFileSync(STAMP, "utf8") !== sources) {
  fs.rmSync(DIST, { recursive: true, force: true });
  for (const step of STEPS) await step();
  fs.writeFileSync(STAMP, sources);
}
