import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { generatedFiles, generatorNames } from "../../scripts/generated.js";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));

it.each(generatorNames())("the output of the %s generator is up to date", async (name) => {
  const files = Object.entries(await generatedFiles(name));
  expect(files).not.toEqual([]);
  const stale = files.filter(([path, content]) => readFileSync(join(ROOT, path), "utf8") !== content);
  expect(
    stale.map(([path]) => path),
    `run: npm run generate -- ${name}`,
  ).toEqual([]);
});
