// Plants one-token faults in the C core, one at a time, and lists those that the conformance suite does not catch.
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { Random } from "../conformance/generate/random.js";
import { type Case, seededCases, vectorCases } from "../conformance/suite.js";
import { parseVectors, SUITE_FILE } from "../conformance/vectors.js";
import { buildHost } from "../engines/host/engine.js";
import { allFaults } from "./faults/sites.js";
import { tryFault } from "./faults/trial.js";

const { seed, count, only, cases } = new Command("npm run faults --")
  .option("--seed <number>", "chooses the faults", Number, 1)
  .option("--count <number>", "how many to plant", Number, 100)
  .option("--only <pattern>", "plant only where FILE:LINE matches this regular expression", "")
  .option("--cases <number>", "try each survivor on this many generated cases, to see if it can be observed", Number, 0)
  .parse()
  .opts<{ seed: number; count: number; only: string; cases: number }>();

const vectors = parseVectors(readFileSync(new URL(`../${SUITE_FILE}`, import.meta.url), "utf8"), SUITE_FILE);
const suite: Case[] = [...vectorCases(vectors)];
const generated = [...seededCases(0, cases)];
const remaining = allFaults().filter(({ file, line }) => new RegExp(only).test(`${file}:${line}`));
console.log(`${suite.length} vectors, ${remaining.length} places for a fault, seed ${seed}`);

// A build that fails without any fault would make every fault look caught.
buildHost();
if ((await tryFault({ ...remaining[0], to: remaining[0].from }, suite)) !== "survives")
  throw new Error("the C VM fails the suite without a fault");

const random = new Random(seed);
let [planted, caught] = [0, 0];
while (planted < count && remaining.length > 0) {
  const [fault] = remaining.splice(random.below(remaining.length), 1);
  const outcome = await tryFault(fault, suite);
  if (outcome === "invalid") continue;
  planted++;
  if (outcome === "survives") {
    const witness = cases > 0 ? await tryFault(fault, generated) : "survives";
    console.log(
      `${fault.file}:${fault.line}: ${fault.shown}${typeof witness === "string" ? "" : ` (${witness.name})`}`,
    );
  } else {
    caught++;
    // A vector that has caught one fault is likely to catch the next.
    suite.unshift(...suite.splice(suite.indexOf(outcome), 1));
  }
}
console.log(`${caught} of ${planted} faults were caught; ${planted - caught} survived.`);
