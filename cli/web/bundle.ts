// Makes the static files from web/. Only a checkout can: the package ships them ready made.
import * as fs from "node:fs";
import { basename, join } from "node:path";
import { type BuildOptions, build, type Metafile } from "esbuild";
import { packageRoot } from "../files.js";
import { findExamples } from "./examples.js";

const COMMON = {
  bundle: true,
  minify: true,
  write: false,
  metafile: true,
  // Browsers refuse modules from a file: address.
  format: "iife",
  target: ["chrome123", "firefox121", "safari17.5"],
  outdir: "out",
  legalComments: "none",
  loader: { ".woff2": "dataurl" },
} as const satisfies BuildOptions;

function licences(root: string, metafiles: readonly Metafile[]): string {
  const inputs = metafiles.flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const read = (file: string): string => fs.readFileSync(join(root, folder, file), "utf8").trim();
    const { name, version, license } = JSON.parse(read("package.json")) as Record<string, string>;
    const file = fs.readdirSync(join(root, folder)).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? read(file) : ""}`;
  });
  const own = ["LICENSE", ...fs.readdirSync(join(root, "licenses")).map((file) => `licenses/${file}`)];
  const texts = own.map((file) => `${file}\n\n${fs.readFileSync(join(root, file), "utf8").trim()}`);
  return `${[...texts, ...notices].join(`\n\n${"=".repeat(80)}\n`)}\n`;
}

export async function bundlePage(): Promise<Map<string, Uint8Array>> {
  const root = packageRoot();
  const worker = await build({ ...COMMON, absWorkingDir: root, entryPoints: ["web/worker/main.ts"] });
  const page = await build({
    ...COMMON,
    absWorkingDir: root,
    entryPoints: { page: "web/main.tsx" },
    // They refuse a worker's file too, so its code travels in the page.
    define: {
      WORKER_CODE: JSON.stringify(worker.outputFiles[0].text),
      EXAMPLES_JSON: JSON.stringify(JSON.stringify(findExamples(join(root, "examples")))),
    },
  });
  return new Map([
    ...["index.html", "icon.svg"].map((name) => [name, fs.readFileSync(join(root, "web", name))] as const),
    ...page.outputFiles.map(({ path, contents }) => [basename(path), contents] as const),
    ["licenses.txt", Buffer.from(licences(root, [worker.metafile, page.metafile]))],
  ]);
}
