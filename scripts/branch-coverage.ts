// Lists the branches of the C core that no conformance vector takes.
import { readFileSync } from "node:fs";
import { parseVectors, SUITE_FILE } from "../conformance/vectors.js";
import { branchCoverage } from "./faults/branches.js";

const vectors = parseVectors(readFileSync(new URL(`../${SUITE_FILE}`, import.meta.url), "utf8"), SUITE_FILE);
const { branches, taken, missed } = branchCoverage(vectors.map((read) => read()));
for (const line of missed) console.log(line);
console.log(`The vectors take ${taken} of ${branches} branches: ${((100 * taken) / branches).toFixed(1)}%.`);
