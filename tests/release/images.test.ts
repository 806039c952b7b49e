// An image that a release saved opens whole, and runs on every engine, in all later ones.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { compare } from "../../conformance/compare.js";
import { engineNamed } from "../../conformance/engines.js";
import { Recorder } from "../../conformance/recording.js";
import { loadMemory, saveMemory } from "../../image/dump.js";
import { inspectImage, openImage } from "../../index.js";
import { parseScenario } from "../../vm/scenario/parse.js";
import { Player } from "../../vm/scenario/play.js";
import { needs } from "../support/needs.js";

const read = (name) => new Uint8Array(readFileSync(new URL(`0.1.0/${name}`, import.meta.url)));
const RELEASED = JSON.parse(new TextDecoder().decode(read("contents.json")));
const FILES = Object.keys(RELEASED);

const DAY = `clock 2026-06-01 10:00:00
menu "Animal"
tag 372 214587631119
expect text "D119"
tag 999 000000000042
wait 3s
type "NEW"
key enter
menu "Treat"
type "Vaccine"
key enter
tag 999 000000000042
expect text "NEW"
power-cycle
menu "Settings" "Phone"
`;
const CHANGED_SETTINGS = 'expect text "On"\nexpect text "447700900999"';
const FIRST_SETTINGS = 'expect text "Off"\nexpect text "447700900123"';

function contentsOf(image) {
  const { name, table, log, globals } = openImage(image);
  const lines = (records) => Array.from(records.rows(), (row) => row.join());
  return { name, table: lines(table), log: lines(log), globals: Object.fromEntries(globals) };
}

function playDay(file) {
  const recorder = new Recorder(loadMemory(read(file)));
  const steps = parseScenario(DAY + (file === "fresh.img" ? FIRST_SETTINGS : CHANGED_SETTINGS), file);
  new Player(recorder.eeprom, { observe: recorder.observe }).play(steps);
  return recorder;
}

describe.each(FILES)("%s of format 1", (file) => {
  it("opens whole", () => {
    expect(contentsOf(file.endsWith(".img") ? read(file) : saveMemory(read(file)))).toEqual(RELEASED[file]);
  });

  it("takes a day's work, and stays in format 1", () => {
    const image = saveMemory(playDay(file).eeprom);
    const { table, log } = RELEASED[file];
    expect(contentsOf(image)).toEqual({
      ...RELEASED[file],
      table: [...table, "10000000999000000000042,NEW,"],
      log: [...log, "10000000999000000000042,5,,2026-06-01,10:00:03"],
    });
    expect(inspectImage(image).formatVersion).toBe(1);
  });
});

for (const [engine, compiler] of [
  ["c", "cc"],
  ["avr", "avr-gcc"],
]) {
  needs(compiler)(`the engine ${engine}`, () => {
    it.each(FILES)("runs %s as the reference VM does", async (file) => {
      const difference = await compare(playDay(file).recording, await engineNamed(engine));
      expect(difference?.findings).toBeUndefined();
    });
  });
}
