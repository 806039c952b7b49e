// Writes the output of every generator in scripts/generators/, or of those named: npm run generate -- rom
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { generatedFiles, generatorNames } from "./generated.js";

const known = generatorNames();
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no generator "${unknown}". Choose from: ${known.join(", ")}.`);
  process.exit(2);
}

for (const name of asked.length > 0 ? asked : known) {
  for (const [path, content] of Object.entries(await generatedFiles(name))) {
    const file = new URL(`../${path}`, import.meta.url);
    if (existsSync(file) && readFileSync(file, "utf8") === content) continue;
    mkdirSync(new URL(".", file), { recursive: true });
    writeFileSync(file, content);
    console.log(`wrote ${path}`);
  }
}
