// Programs that once stored a wrong value or failed to build, each with a scenario that must pass on every engine.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { build } from "../../compiler/build.js";
import { compare } from "../../conformance/compare.js";
import { engineNamed } from "../../conformance/engines.js";
import { Recorder } from "../../conformance/recording.js";
import { loadImage } from "../../image/file.js";
import { parseScenario } from "../../vm/scenario/parse.js";
import { Player } from "../../vm/scenario/play.js";
import { LONG } from "../support/long.js";
import { needs } from "../support/needs.js";

const at = (name) => new URL(`cases/${name}`, import.meta.url);
const herdFile = (name) => (existsSync(at(name)) ? { name, bytes: readFileSync(at(name)) } : undefined);
const namesOf = (ending) => readdirSync(at("")).flatMap((name) => (name.endsWith(ending) ? [name.split(".")[0]] : []));

function built(name) {
  const source = { file: name, text: readFileSync(at(`${name}.hds`), "utf8") };
  return build(source, { table: herdFile(`${name}.csv`), log: herdFile(`${name}.log.csv`), memory: 65536 }).image;
}

/** Throws at the first step that fails. */
function played(name, image) {
  const recorder = new Recorder(loadImage(image).bytes);
  const steps = parseScenario(readFileSync(at(`${name}.scenario`), "utf8"), name);
  new Player(recorder.eeprom, { observe: recorder.observe }).play(steps);
  return recorder.recording;
}

// The .img files were built by release 0.1.0: the VM alone must correct those.
const CASES = [
  ...namesOf(".hds").map((name) => [name, () => played(name, built(name))]),
  ...namesOf(".img").map((name) => [`${name}, format 1`, () => played(name, readFileSync(at(`${name}.img`)))]),
];

test.each(CASES)("%s", (_, record) => {
  expect(record).not.toThrow();
});

for (const [engine, compiler] of [["c", "cc"], ...(LONG ? [["avr", "avr-gcc"]] : [])]) {
  needs(compiler)(`the engine ${engine}`, () => {
    test.each(CASES)("%s", async (_, record) => {
      expect((await compare(record(), await engineNamed(engine)))?.findings).toBeUndefined();
    });
  });
}
