// The cases written from the specification. Generating the vectors plays and checks every one of them.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { coverageOf, GOALS } from "../../conformance/coverage.js";
import { eventsOf } from "../../conformance/recording.js";
import { SPECIFIED, specifiedVectors } from "../../conformance/specified/index.js";
import { playSpecified } from "../../conformance/specified/kit/case.js";

/** These state no rule for a VM. An image file is read by the host alone. */
const WITHOUT_RULES = ["format-program.md#reasons", "format-store.md#the-file"];

function sectionsOf(page) {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), "utf8");
  const anchor = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  return Array.from(text.matchAll(/^##+ (.*)/gm), ([, heading]) => `${page}#${anchor(heading)}`);
}

test("each section of the two format pages has cases, and each case has its section", () => {
  const named = SPECIFIED.map(([, section]) => section);
  const formats = ["format-store.md", "format-program.md"].flatMap(sectionsOf);
  expect(formats.filter((section) => !named.includes(section)).sort()).toEqual(WITHOUT_RULES);
  expect(named.filter((section) => !sectionsOf(section.split("#")[0]).includes(section))).toEqual([]);
});

test("they run every instruction in every mode", () => {
  const missing = new Set(GOALS.instructions);
  for (const [{ area }, recording] of specifiedVectors())
    if (area !== "store")
      for (const goal of coverageOf(recording.eeprom, eventsOf(recording)).keys()) missing.delete(goal);
  expect([...missing]).toEqual([]);
});

test.each([
  ["result", { results: [["TEXT 'a'", "a-"]] }],
  ["pixel", { screen: "RULE 3", steps: [{ lcd: (lcd) => lcd.fill([0, 3, 126, 3]) }] }],
  ["text", { steps: [{ shows: "a" }] }],
  ["signal", { steps: [{ signals: "none" }] }],
  ["root", { steps: [{ root: { sequence: 1 } }] }],
  ["byte", { steps: [{ memory: (memory) => [[memory.text(0, 3), "HDX"]] }] }],
  ["fault", { onRead: "RULE 0", steps: ["read", { usb: "" }] }],
  ["number of expectations", { steps: ["read"] }],
])("a case with a wrong %s is refused", (_, given) => {
  expect(() => playSpecified("wrong", given)).toThrow(/"wrong"/);
});
