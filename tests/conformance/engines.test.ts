// The C VM against the reference, on the host and on the emulated board.
import { expect, test } from "vitest";
import type { EngineUnderTest } from "../../conformance/compare.js";
import { engineNamed, processEngine } from "../../conformance/engines.js";
import { findingText } from "../../conformance/report.js";
import { type Case, judge, seededCases, vectorCases } from "../../conformance/suite.js";
import { NoAnswer } from "../../engines/host/conversation.js";
import { buildHost, type SourceEdit } from "../../engines/host/engine.js";
import { branchCoverage } from "../../scripts/faults/branches.js";
import { allFaults } from "../../scripts/faults/sites.js";
import { tryFault } from "../../scripts/faults/trial.js";
import { LONG, longIt, scaled } from "../support/long.js";
import { needs } from "../support/needs.js";
import { suite } from "./support.js";

const MINUTES = 60_000;

async function expectIdentical(candidate: EngineUnderTest, cases: Iterable<Case>, count: number) {
  const { cases: passed, finding } = await judge(cases, candidate);
  if (finding) expect.fail(findingText(finding));
  expect(passed).toBe(count);
}

const host = (edits: SourceEdit[] = []) => processEngine("c", [buildHost({ checked: LONG, edits })]);

needs("cc")("the host build, which is sanitized in the long run", () => {
  const count = scaled(40, 1000);
  test("passes the vectors", () => expectIdentical(host(), vectorCases(suite), suite.length), 10 * MINUTES);
  test("matches generated cases", () => expectIdentical(host(), seededCases(0, count), count), 10 * MINUTES);
  test("lists the same records when a joined list loses its animal", () =>
    expectIdentical(host(), seededCases(2_050_057, 1), 1));
});

needs("gcc", "gcov")("the C core's branches", () => {
  longIt("are at least 95% taken by the vectors, and far fewer by some of them", () => {
    const share = (vectors) => {
      const { taken, branches } = branchCoverage(vectors.map((read) => read()));
      return taken / branches;
    };
    expect(share(suite)).toBeGreaterThanOrEqual(0.95);
    expect(share(suite.slice(0, 5))).toBeLessThan(0.6);
  });
});

needs("avr-gcc")("the board", () => {
  const board = async () => (await engineNamed("avr")) as EngineUnderTest;
  const vectors = suite.filter((_, at) => LONG || at % 300 === 0);
  test(
    "passes the vectors",
    async () => expectIdentical(await board(), vectorCases(vectors), vectors.length),
    15 * MINUTES,
  );
  longIt(
    "matches 20 generated cases",
    async () => expectIdentical(await board(), seededCases(1000, 20), 20),
    10 * MINUTES,
  );
});

needs("cc")("npm run faults", () => {
  const faultAt = (file, shown) => allFaults().find((fault) => fault.file === file && fault.shown.includes(shown));

  longIt("tells a fault that is caught from one that survives, and from one that is no valid C", async () => {
    const cases = [...vectorCases(suite.slice(0, 3))];
    const caught = faultAt("core/fault.c", "«! → »reason");
    expect(await tryFault(caught, cases)).toBe(cases[0]);
    expect(await tryFault(faultAt("core/io/sms.c", "«0x91 → 146»"), cases)).toBe("survives");
    expect(await tryFault({ ...caught, to: ")" }, cases)).toBe("invalid");
  });
});

needs("cc")("a fault planted in the C VM", () => {
  longIt.each([
    ["ink one row off", "screen/lcd.c", "(pen.y & 7)", "(pen.y & 6)", /^LCD: \d+ pixels differ/],
    ["half the beeps", "io/signals.c", "2 * manner.beeps", "manner.beeps", /^LEDs and beeper: /],
    ["wrong UTF-8", "io/output.c", "(last & 63)", "(last & 31)", /^sent on usb, from byte \d/],
    [
      "a loop that Read cannot stop",
      "antenna.c",
      "is_looping ^= 1",
      "is_looping = 1",
      /antenna: on, and should be off/,
    ],
    [
      "a recovery that stops short",
      "store/volume.c",
      "while (entries--)",
      "while (entries-- > 1)",
      /EEPROM, from byte/,
    ],
    [
      "the wrong fault",
      "execute/interpreter.c",
      "FAULT_BUDGET",
      "FAULT_INVALID",
      /fault: invalid, and should be budget/,
    ],
    [
      "a write past the frame",
      "screen/lcd.c",
      "left && at < HDS_FRAME_BYTES",
      "left",
      /stopped.*(Sanitizer|runtime error)/s,
    ],
  ])("%s fails a vector", async (_, file, from, to, symptom) => {
    const candidate = { ...host([{ file: `core/${file}`, from, to }]), shrinkEvents: 0 };
    const { finding } = await judge(vectorCases(suite), candidate);
    expect(finding?.findings.join("\n")).toMatch(symptom);
  });

  longIt(
    "a negative weight taken as good is found by generated cases, and shrinks to a scale and its reply",
    async () => {
      const planted = host([{ file: "core/io/scale.c", from: "before_spaces == '-'", to: "before_spaces == 1" }]);
      const { finding } = await judge(seededCases(0, 1000), planted);
      expect(finding?.source?.match(/^\w+\(/gm)?.length).toBeLessThanOrEqual(5);
      expect(finding.source).toMatch(/^(TTAVG|\w+Weight)\(/m);
      expect(finding.recording.steps.length).toBeLessThanOrEqual(8);
      expect(findingText(finding)).toMatch(/serial ".*-\d.*" on rs232\n\nAfter step \d, on c:/);
      expect(findingText(finding)).toMatch(/c differs from the reference at step \d+ of the generated case \d+\./);
      expect(findingText(finding)).toMatch(/\nreference:\n┌[^└]+└─+┘\nc:\n┌[^└]+└─+┘$/);
    },
  );
});

test("a VM that keeps timing out is not given the remaining vectors", async () => {
  const create = async () => ({ apply: () => Promise.reject(new NoAnswer("silent")), close: async () => undefined });
  const silent = { name: "silent", create, shrinkEvents: 0 };
  const { results } = await judge(vectorCases(suite.slice(0, 5)), silent, { runsAll: true });
  expect(results.map(({ failure, wasNotRun }) => failure?.step ?? wasNotRun)).toEqual([1, 1, 1, true, true]);
});
