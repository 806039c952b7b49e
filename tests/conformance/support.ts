import { readFileSync } from "node:fs";
import { parseVectors, SUITE_FILE } from "../../conformance/vectors.js";

export const suiteText = readFileSync(new URL(`../../${SUITE_FILE}`, import.meta.url), "utf8");
export const suite = parseVectors(suiteText, SUITE_FILE);
