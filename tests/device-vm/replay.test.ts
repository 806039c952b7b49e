import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { build } from "../../compiler/build.js";
import { ALL_CASES } from "../../conformance/cases/index.js";
import { imageOf, stepsOf } from "../../conformance/cases/sample.js";
import { parseScenario } from "../../vm/scenario/parse.js";
import { flockFiles } from "../store/support.js";
import { ROOT } from "../support/cli.js";
import { longIt } from "../support/long.js";
import { needs } from "../support/needs.js";
import { BUILD_MS, checkedHost, expectIdentical, recordScenario } from "./support.js";

const repeated = (times, lines) => Array.from({ length: times }, (_, at) => lines(at)).join("\n");

function flockDay(tags) {
  return `clock 2026-03-14 08:30:00
menu "New lamb"
${repeated(150, (at) => `tag 982 ${177_000_000_000 + at}\ntype "L${at}"\nkey enter`)}
power-cycle
menu "Weigh"
${repeated(40, (at) => `tag ${tags[at]}\ntype "${30 + at}.5"\nkey enter\nwait 1500ms`)}
power-cycle
menu "Browse" "By age"
${repeated(30, (at) => `key ${at < 10 ? "down" : "up"} long`)}
power-cycle
menu "Browse" "By pen"
${repeated(10, () => "key up long")}
key up
key enter
expect serial "Pen: "`;
}

needs("cc")("the C VM beside the reference, under ASan and UBSan", () => {
  let host;

  beforeAll(() => {
    host = checkedHost();
  }, BUILD_MS);

  longIt.each(Object.entries(ALL_CASES))("%s, optimized or not", async (_, example) => {
    for (const optimize of [true, false])
      await expectIdentical(recordScenario(imageOf(example, optimize), stepsOf(example)), host);
  });

  test("a day with the flock", async () => {
    const files = flockFiles(2000, 500);
    const [table, log] = files.map((text) => ({ name: "flock.csv", bytes: Buffer.from(text, "latin1") }));
    const text = readFileSync(join(ROOT, "examples/flock/flock.hds"), "utf8");
    const tags = files[0].split("\r\n").map((row) => row.slice(0, 23));
    const { image } = build({ file: "flock.hds", text }, { table, log });
    const recording = recordScenario(image, parseScenario(flockDay(tags), "day.txt"));
    expect(recording.steps.filter(({ patches }) => patches.length > 0).length).toBe(2 * (150 + 40));
    await expectIdentical(recording, host);
  });
});
