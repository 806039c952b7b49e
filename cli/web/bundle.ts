// Makes the static files from web/. Only a checkout can: the package ships them ready made.
import * as fs from "node:fs";
import { basename, join } from "node:path";
import { type BuildOptions, build, type Metafile } from "esbuild";
import { packageRoot } from "../files.js";
import { docsPages } from "./docs.js";
import { findExamples } from "./examples.js";
import { completeSite, type Site } from "./site.js";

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

const COPIED = ["index.html", "work.html", "manifest.json", "icon.svg", "icon-192.png", "icon-512.png"];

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

export async function bundlePage(): Promise<Site> {
  const root = packageRoot();
  const metafiles: Metafile[] = [];
  const bundle = async (entryPoints: Record<string, string>, define: Record<string, string> = {}) => {
    const { metafile, outputFiles } = await build({ ...COMMON, absWorkingDir: root, entryPoints, define });
    metafiles.push(metafile);
    return outputFiles;
  };
  // Browsers refuse a worker's script from a file: address too, so its code travels in the page.
  const workerCode = async (worker: string) => ({ WORKER_CODE: JSON.stringify((await bundle({ worker }))[0].text) });
  const EXAMPLES_JSON = JSON.stringify(JSON.stringify(findExamples(join(root, "examples"))));
  const outputs = [
    ...(await bundle({ page: "web/main.tsx" }, { ...(await workerCode("web/worker/main.ts")), EXAMPLES_JSON })),
    ...(await bundle({ work: "web/work/main.tsx" }, await workerCode("web/work/worker/main.ts"))),
    ...(await bundle({ offline: "web/offline.ts", docs: "web/styles/docs.css" })),
  ];
  return completeSite(
    new Map([
      ...COPIED.map((name) => [name, fs.readFileSync(join(root, "web", name))] as const),
      ...outputs.map(({ path, contents }) => [basename(path), contents] as const),
      ...docsPages(root),
      ["licenses.txt", Buffer.from(licences(root, metafiles))],
    ]),
  );
}
