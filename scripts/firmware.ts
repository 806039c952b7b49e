// `npm run firmware` is `hds firmware -o build/hds.hex`.
import { mkdirSync } from "node:fs";

mkdirSync("build", { recursive: true });
process.argv.splice(2, 0, "firmware", "-o", "build/hds.hex");
await import("../cli/main.js");
