import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { type Example, HERD_ROLES } from "../../web/protocol.js";
import { readPortableSource } from "./named-files.js";

/** Animals and events, for an example that has a generator in place of herd files. */
const GENERATED_SIZE = ["200", "150"];

function herdIn(folder: string): Example["herd"] {
  const paths = HERD_ROLES.map((role) => [role, join(folder, `${role}.csv`)]);
  const present = paths.filter(([, path]) => fs.existsSync(path));
  return Object.fromEntries(present.map(([role, path]) => [role, fs.readFileSync(path, "base64")]));
}

function generatedHerd(generator: string): Example["herd"] {
  const folder = fs.mkdtempSync(join(tmpdir(), "hds-example-"));
  try {
    execFileSync(process.execPath, [generator, ...GENERATED_SIZE, folder]);
    return herdIn(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

function summaryOf(text: string): string {
  const comment = /^(?:\s*\/\/.*)+/.exec(text)?.[0] ?? "";
  const prose = comment.replace(/\s*\/\/\s*/g, " ").trim();
  return /^.*?\.(?= |$)/.exec(prose)?.[0] ?? prose;
}

function readExample(folder: string): Example {
  const name = basename(folder);
  const source = readPortableSource(join(folder, `${name}.hds`));
  const [generator, scenario] = [`make-${name}.mjs`, "scenario.txt"].map((file) => join(folder, file));
  const herd = herdIn(folder);
  return {
    name,
    summary: summaryOf(source.text),
    source,
    herd: !herd.table && fs.existsSync(generator) ? generatedHerd(generator) : herd,
    scenario: fs.existsSync(scenario) ? fs.readFileSync(scenario, "utf8") : undefined,
  };
}

/** Every NAME/NAME.hds in the folder, with the files beside it. */
export function findExamples(folder: string): Example[] {
  const names = fs.readdirSync(folder).filter((name) => fs.existsSync(join(folder, name, `${name}.hds`)));
  return names.sort().map((name) => readExample(join(folder, name)));
}
