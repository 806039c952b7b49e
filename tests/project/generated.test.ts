import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { generatedFiles, generatorNames } from "../../scripts/generated.js";
import { LONG } from "../support/long.js";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));

// Making the vectors takes long.
const NAMES = generatorNames().filter((name) => LONG || name !== "vectors");

it.each(NAMES)("the output of the %s generator is up to date", async (name) => {
  const files = Object.entries(await generatedFiles(name));
  expect(files).not.toEqual([]);
  const stale = files.filter(([path, content]) => readFileSync(join(ROOT, path), "utf8") !== content);
  expect(
    stale.map(([path]) => path),
    `run: npm run generate -- ${name}`,
  ).toEqual([]);
});
