// `npm start`: builds the flock example with a large made-up herd, shows its screens, and compares its size.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { barChart, section } from "../cli/figures.js";
import { type Built, build, type Herd, openImage, runScenario } from "../index.js";
import { manualRecordBytes } from "../profile/stock-reader.js";
import { figure } from "../text/numbers.js";
import { frameToFit } from "../vm/picture/terminal.js";
import { FLOCK_PROGRAM, withFlockFiles } from "./flock-files.js";

const ANIMALS = 20_000;
const EVENTS = 5000;
const MEMORY = 512 * 1024;

function buildFlock(): Built {
  return withFlockFiles(ANIMALS, EVENTS, "1", (folder) => {
    const [table, log] = ["table.csv", "log.csv"].map((name) => ({ name, bytes: readFileSync(join(folder, name)) }));
    return build({ file: "flock.hds", text: readFileSync(FLOCK_PROGRAM, "utf8") }, { table, log });
  });
}

function scenarioFor({ table }: Herd): string {
  const [tag] = table.row(0);
  return `clock 2026-03-14 08:30:00
    key enter
    screenshot "The main menu"
    menu "Weigh"
    tag ${tag}
    wait 3s
    type "57.5"
    key enter
    screenshot "A ewe is scanned and weighed"
    power-cycle
    menu "Browse" "By pen"
    screenshot "After a power cut: the animals in one pen"`;
}

function sizeLines(image: Uint8Array, { table, log }: Herd): string[] {
  const manual = table.count() * manualRecordBytes(table.columns) + log.count() * manualRecordBytes(log.columns);
  const chart = barChart([
    { name: "records alone, in the manual's layout", bytes: manual },
    { name: "the reader's memory", bytes: MEMORY },
    { name: "this image, with program and indexes", bytes: image.length },
  ]);
  return [
    ...section("Bytes", chart),
    "",
    `The manual's layout takes ${(manual / image.length).toFixed(1)} times as much.`,
  ];
}

console.log(`Building examples/flock with ${figure(ANIMALS)} animals and ${figure(EVENTS)} log records`);
const { image } = buildFlock();
const herd = openImage(image);
const played = runScenario(image, scenarioFor(herd));
for (const [title, frame] of played.screenshots) {
  console.log(`\n${title}\n${frameToFit(frame, process.stdout.columns ?? 0)}`);
}
const { log } = openImage(played.image);
console.log(`\nThe log has kept the weighing: ${[...log.rows()].at(-1)?.join("  ")}`);
console.log(sizeLines(image, herd).join("\n"));
console.log(
  '\nNext: "npm run hds -- web" opens the simulator in a browser, and docs/tutorial.md starts from your own herd.',
);
