// What a PC adds to the keypad and the antenna: a decimal point, a stick reader and a scale.
import { describe, expect, test } from "vitest";
import { BERT, play } from "../../conformance/cases/sample.js";
import { tagFromDigits } from "../../image/schema/tag.js";
import { Key } from "../../vm/port.js";
import { decimalMarkKey, enterDecimalMark } from "../../vm/scenario/decimal-mark.js";
import { readTag } from "../../vm/simulation/stick-reader.js";

const benchOf = (example) => play({ script: "", ...example }).player.bench;
const texts = (bench) => bench.simulator.drawn.map(({ text }) => text);

describe("a PC's decimal mark", () => {
  const keys = (text) => [...text].map((key) => `key ${key}`).join("\n");
  const NO_NEXT_CHAR = "Up_Arrow,Short,Next_Element,,,,,";

  test.each([
    ["###.#", "45.5", "45.5", {}],
    ["###.#", "45,5", "45.5", {}],
    ["###.#", "102.5", "102.5", {}],
    ["###.#", ".5", "0.5", {}],
    ["###.#", "4..5", "4.5", {}],
    ["#####", "45.5", "45.5", {}],
    ["&&&&&", "45.0", "45.0", {}],
    ["###.#", "45.5", "45.5", { header: "SM_true" }],
    ["###.#", "45.5", "45.5", { keyboard: NO_NEXT_CHAR }],
  ])("under %s, %s stores %s (%j)", (mask, typed, stored, parts) => {
    for (const optimize of [true, false]) {
      const example = { columns: `V;S;0;1;1;${mask};;`, rows: "7", screen: "EditMaskedField(0,0,2,V)", ...parts };
      expect(play({ ...example, script: `${keys(typed)}\nkey enter` }, optimize).changes.at(-1)).toBe(`+${stored}`);
    }
  });

  test("opens no choice or switch", () => {
    for (const screen of ["EditChoiceFast(0,0,2,SEX)", "RSOnOff(0,0,2)", "IconDelete(0,0,table,0)"]) {
      const bench = benchOf({ screen });
      expect([enterDecimalMark(bench), bench.eepromWrites]).toEqual([false, 0]);
    }
  });

  test("is refused by a whole number, and stands for a date's separator", () => {
    const parts = { screen: "EditMaskedField(0,0,2,V)", actions: "AddRec(table)" };
    const after = (columns, typed) =>
      enterDecimalMark(benchOf({ ...parts, columns, script: `key read\n${keys(typed)}` }));
    expect(after("V;S;0;1;1;$$$$;;", "45")).toBe(false);
    expect(after("V;D;0;1;1;;;", "14")).toBe(true);
  });

  test("has a key on the reader, whatever the key map", () => {
    const keyUnder = (parts) => decimalMarkKey(benchOf(parts).simulator.reader.application.vm.program);
    expect(keyUnder({})).toEqual({ key: Key.up, long: false });
    expect(keyUnder({ header: "SM_true" })).toEqual({ key: Key.up, long: true });
    expect(keyUnder({ keyboard: NO_NEXT_CHAR })).toEqual({ key: Key.zero, long: true });
  });
});

describe("a stick reader's tag", () => {
  const bert = tagFromDigits("10000000982000000000012");
  const screen = "EditMaskedField(0,0,2,VID)\nIconDelete(100,0,table,0)";

  test.each([
    ["ReadSeek(EID)", "", "taken"],
    ["ReadSeek(EID)", "key 5", "taken"],
    ["ReadSeek(EID)", "key up\nkey enter", "taken"],
    ["ReadSeek(EID)", "key read", "taken"],
    ["LoopSeek(EID)", "", "taken"],
    ["LoopSeek(EID)", "key read", "taken"],
    ["LoopSeek(EID)", `tag ${BERT}`, "repeated"],
    ["AddRec(table)", "", "noRead"],
    ["ReadSeek(EID)", "key back", "noMacro"],
    ["ReadSeek(EID)", "power-cycle", "noMacro"],
    ["ReadSeek(EID)", "key back\nkey power long", "noMacro"],
    ["ReadSeek(EID)", "power-cycle\nkey 1", "busy"],
  ])("under %s after %j is %s", (actions, script, outcome) => {
    const bench = benchOf({ actions, screen, script });
    expect(readTag(bench, bert)).toBe(outcome);
    expect(texts(bench).includes("B10")).toBe(outcome === "taken" || outcome === "repeated");
    expect(bench.eepromWrites).toBe(0);
  });
});

test("a scale's bytes are stored only while RS232 is on", () => {
  const weight = new TextEncoder().encode("[38.5]");
  const bench = benchOf({ actions: "ReadSeek(EID)", screen: "TTWeight(0,0,2,KG)", script: `tag ${BERT}` });
  expect(bench.receiveFromScale(weight)).toBe(true);
  expect(bench.eepromWrites).toBeGreaterThan(0);
  expect(benchOf({}).receiveFromScale(weight)).toBe(false);
});
