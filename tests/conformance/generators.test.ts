// The generated cases on the reference VM alone, so this needs no C compiler.
import { setImmediate } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { prepare } from "../../compiler/build.js";
import { canonicalName, FUNCTION_NAMES } from "../../compiler/catalogue/index.js";
import { generatedCases, recordSession } from "../../conformance/generate/cases.js";
import { projectOf, SOURCE_NAME } from "../../conformance/generate/project.js";
import { ARBITRARIES } from "../../conformance/generate/recipe.js";
import { eventsOf, record } from "../../conformance/recording.js";
import { seededCases } from "../../conformance/suite.js";
import { FAULTS } from "../../image/fault.js";
import { loadImage } from "../../image/file.js";
import { packImage } from "../../image/pack/pack.js";
import { OP_NAMES } from "../../image/program/opcodes.js";
import { Program } from "../../image/program/program.js";
import { COLUMN_TYPES } from "../../image/schema/schema.js";
import { parseHeader } from "../../image/store/header.js";
import { longIt, scaled } from "../support/long.js";

const SECTIONS = ["LOG", "GLOBAL", "MESSAGE", "WARNING", "KEYBOARD", "PRINT", "GSM"];

longIt(
  "the first 500 cases reach all of the language, every instruction and every fault, and only damage faults",
  async () => {
    const seen = new Set<unknown>();
    const tally = { events: 0, writing: 0, cut: 0 };
    for (const { seed, recipe, project } of generatedCases(0, 500)) {
      await setImmediate();
      for (const [, name] of project.source.matchAll(/(\w+)\(/g)) seen.add(canonicalName(name));
      for (const line of project.source.split("\n")) if (SECTIONS.includes(line)) seen.add(line);
      for (const { type } of project.declared.columns) seen.add(`type ${type}`);
      seen.add(`charset ${new Program(project.project.program).charset}`);
      const { steps } = recordSession(project, recipe.session, ({ name }) => seen.add(name));
      const faults = steps.flatMap(({ observation }) => observation.fault ?? []);
      for (const fault of faults) seen.add(fault);
      const isTouched = steps.some(
        ({ event, patches }) => event.kind === "serial" && event.bytes[0] > 127 && patches.length > 0,
      );
      if (recipe.session.damage.length === 0 && !isTouched) expect(faults, `case ${seed}`).toEqual([]);
      tally.events += steps.length;
      tally.writing += Number(steps.some(({ patches }) => patches.length > 0));
      tally.cut += Number(
        steps.some(({ patches, observation }) => patches.length > 0 && !observation.frame.some(Boolean)),
      );
    }
    const wanted = [
      ...FUNCTION_NAMES,
      ...SECTIONS,
      ...COLUMN_TYPES.map((type) => `type ${type}`),
      ...[0, 1, 2, 3, 4].map((charset) => `charset ${charset}`),
      // A menu is read, not run.
      ...OP_NAMES.filter((name) => name !== "ITEM"),
      ...FAULTS,
    ];
    expect(wanted.filter((goal) => !seen.has(goal))).toEqual([]);
    expect(tally.events).toBeGreaterThan(25_000);
    expect(tally.writing).toBeGreaterThan(250);
    expect(tally.cut).toBeGreaterThan(75);
  },
);

test("a case's number gives the same case, alone or among others", () => {
  const [alone] = seededCases(7, 1);
  expect([...seededCases(3, 5)][4].recording).toEqual(alone.recording);
  expect(record(alone.recording.eeprom, eventsOf(alone.recording))).toEqual(alone.recording);
});

/** Both builds are padded to one length, so that all else lies at the same addresses, and fills and tears alike. */
function bothBuilds({ source, project }) {
  const programs = [true, false].map(
    (optimize) => prepare({ file: SOURCE_NAME, text: source }, { optimize }).project.program,
  );
  const length = Math.max(...programs.map((program) => program.length));
  const memory = project.memory + 256 * Math.ceil((2 * length) / 256);
  return programs.map((bytes) => {
    const program = new Uint8Array(length);
    program.set(bytes);
    return loadImage(packImage({ ...project, program, memory })).bytes;
  });
}

test("the optimizer changes nothing that a program does", async () => {
  const runs = Number(process.env.HDS_OPTIMIZER_RUNS ?? scaled(12, 80));
  const property = fc.asyncProperty(ARBITRARIES.recipe, async ({ project: recipe, session }) => {
    await setImmediate();
    const generated = projectOf(recipe);
    const [optimized, plain] = bothBuilds(generated);
    // A transfer could read the program itself.
    const events = eventsOf(recordSession({ ...generated, eeprom: plain }, { ...session, damage: [] })).filter(
      (event) => event.kind !== "serial" || event.bytes[0] < 128,
    );
    const { anchorsStart } = parseHeader(plain);
    const [left, right] = [optimized, plain].map((eeprom) =>
      record(eeprom, events).steps.map(({ observation: { frame, sent, ...state }, patches }) => {
        const written = patches.map(({ address, bytes }) => bytes.subarray(Math.max(anchorsStart - address, 0)));
        return JSON.stringify([
          state,
          ...[frame, ...sent, ...written].map((bytes) => Buffer.from(bytes).toString("hex")),
        ]);
      }),
    );
    expect(
      left.findIndex((step, at) => step !== right[at]),
      generated.source,
    ).toBe(-1);
  });
  await fc.assert(property, { seed: 20_260_314, numRuns: runs, unbiased: true });
});
