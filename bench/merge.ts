// npm run -s bench:merge [-- --json]
// Merges three readers of 30,000 animals, and compares that with building the same herd from its files.
import { build } from "../compiler/build.js";
import { mergeImages } from "../herd/merge/merge.js";
import { readSnapshot } from "../herd/merge/snapshot.js";
import { used } from "./merge/used-image.js";
import { flock } from "./store/workloads.js";

const ANIMALS = 30_000;
/** For each reader: a weight and a log record for each of these animals, some lambs, and some deaths. */
const [WEIGHED, BORN, DIED] = [1000, 100, 20];
const ROUNDS = 7;

const { source, options } = flock(ANIMALS, 1024 * 1024, "1");
const base = { name: "base", bytes: build(source, options).image };
const { schema, rows } = readSnapshot(base.bytes);
const weight = schema.tables[0].findIndex(({ name }) => name === "WEIGHT");

const sides = [0, 1, 2].map((reader) => ({
  name: `reader ${reader + 1}`,
  bytes: used(base.bytes, ({ table, log }) => {
    for (let nth = 0; nth < WEIGHED; nth++) {
      const record = nth * (ANIMALS / WEIGHED) + reader;
      const kilograms = `${30 + (nth % 50)}.${reader}`;
      table.set(record, weight, kilograms);
      log.add([rows[0][record][0], "20", kilograms, "2026-06-10", "09:00:00"]);
    }
    for (let nth = 0; nth < BORN; nth++) table.add(rows[0][0].with(0, `1000000098299900000${reader}${100 + nth}`));
    for (let nth = 0; nth < DIED; nth++) table.remove(nth * (ANIMALS / DIED) + 10 + reader);
  }),
}));

function merge(): void {
  const { image, records } = mergeImages(base, sides);
  if (!image || records.table !== ANIMALS + 3 * (BORN - DIED) || records.log !== rows[1].length + 3 * WEIGHED)
    throw new Error("the merge lost or invented records");
}

function cpuMilliseconds(work: () => unknown): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

const times = Array.from({ length: ROUNDS }, () => [() => build(source, options), merge].map(cpuMilliseconds));
const [buildMs, mergeMs] = [0, 1].map((at) => times.map((pair) => pair[at]).sort((a, b) => a - b)[ROUNDS >> 1]);
const ratio = mergeMs / buildMs;

if (process.argv.includes("--json")) console.log(JSON.stringify({ animals: ANIMALS, buildMs, mergeMs, ratio }));
else {
  console.log(`build  ${buildMs.toFixed(0)} ms of CPU time for ${ANIMALS.toLocaleString("en")} animals`);
  console.log(`merge  ${mergeMs.toFixed(0)} ms for three readers: the time of ${ratio.toFixed(1)} builds`);
}
