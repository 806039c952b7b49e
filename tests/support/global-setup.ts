// Compiles the sources once for all test files, beside links to the rest, so that a run of hds does not pay for tsx.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));
const SOURCE_FOLDERS = "text grammar image herd compiler vm engines conformance profile link cli".split(" ");

export default function setUp(): () => void {
  const scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "hds-test-")));
  const entryPoints = [...SOURCE_FOLDERS.map((folder) => `${folder}/**/*.ts`), "web/*.ts"];
  const outdir = join(scratch, "package/dist");
  buildSync({ absWorkingDir: ROOT, entryPoints, outbase: ".", outdir, target: "node20", logLevel: "silent" });
  for (const entry of fs.readdirSync(ROOT).filter((name) => name !== "dist"))
    fs.symlinkSync(join(ROOT, entry), join(scratch, "package", entry));
  process.env.HDS_TEST_SCRATCH = scratch;
  return () => fs.rmSync(scratch, { recursive: true, force: true });
}
