// The installed `hds web` must serve the package's own static files, since it has nothing to build them with.
import { deepStrictEqual, ok } from "node:assert";
import { readFileSync } from "node:fs";

const address = process.argv[2];
const page = await (await fetch(address)).text();
const parts = Array.from(page.matchAll(/(?:src|href)="([^"]+)"/g), ([, name]) => name);
ok(parts.includes("page.js"), "the page has no script");
for (const name of [...parts, "licenses.txt", "work.html", "work.js", "offline.js", "docs/yards.html"]) {
  const bytes = Buffer.from(await (await fetch(address + name)).arrayBuffer());
  // The server marks a page when the command has named a program.
  const served = name.endsWith(".html") ? Buffer.from(String(bytes).replace(" data-named", "")) : bytes;
  deepStrictEqual(
    served,
    readFileSync(`node_modules/hds-toolchain/dist/web/${name}`),
    `${name} is not as it was shipped`,
  );
}
console.log(`hds web serves ${parts.join(", ")}`);
