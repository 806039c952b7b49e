import { expect, test } from "vitest";
import { imageOf, play, rowsOf } from "../../conformance/cases/sample.js";
import { saveMemory } from "../../image/dump.js";
import { loadImage } from "../../image/file.js";
import { tagFromDigits } from "../../image/schema/tag.js";
import { Key } from "../../vm/port.js";
import { openMenu } from "../../vm/scenario/keys.js";
import { Workbench } from "../../vm/simulation/workbench.js";

const texts = (bench) => bench.simulator.drawn.map(({ text }) => text).join();

test("a scan that does not fit the memory leaves no record for the next entry", () => {
  const example = { actions: "ReadNew(EID)", screen: "EditMaskedField(0,0,2,KG)", memory: 12 * 1024, script: "" };
  const { bytes } = loadImage(imageOf(example));
  const bench = new Workbench(bytes);
  openMenu(bench, ["Go"]);
  for (let number = 100; !texts(bench).includes("No free memory"); number++)
    bench.scan(tagFromDigits(`10000000982${String(number * 7_654_321).padStart(12, "0")}`), false);
  const before = rowsOf(saveMemory(bytes));
  bench.press(Key.zero + 9);
  expect(texts(bench)).toContain("NOT STORED!");
  bench.press(Key.enter);
  expect(rowsOf(saveMemory(bytes))).toEqual(before);
});

test("the loader gives the Bluetooth module the name and the PIN that it shows, also without an image", () => {
  const shownAndSet = (bench) => {
    for (const key of [Key.zero + 1, Key.up, Key.enter]) bench.press(key);
    const { name, pin, auto } = bench.simulator.port.bluetooth;
    return [texts(bench).split("Name:")[1], String.fromCharCode(...name, ...pin), auto];
  };
  const { player } = play({ screen: "SetBTPin(0,0,2)", script: 'type "8642"\nkey enter\npower-cycle' });
  expect(shownAndSet(player.bench)).toEqual([",HHR3000,PIN:,8642", "HHR30008642", false]);
  expect(shownAndSet(new Workbench(new Uint8Array(32768).fill(255)))).toEqual([
    ",HHR3000,PIN:,1234",
    "HHR30001234",
    false,
  ]);
});
