import { describe, expect, test } from "vitest";
import { FUNCTION_NAMES } from "../../compiler/catalogue/index.js";
import { ALL_CASES, FUNCTION_CASES } from "../../conformance/cases/index.js";
import { imageOf, play, sourceOf } from "../../conformance/cases/sample.js";
import { PICTURES } from "../../conformance/cases/showing.js";
import { openImage } from "../../herd/herd.js";
import { inspectImage } from "../../herd/inspect.js";
import { isDark } from "../../vm/picture/frame.js";
import { Line } from "../../vm/port.js";
import { scaled } from "../support/long.js";

test("each function of the catalogue has a case that calls it and asserts something", () => {
  expect(Object.keys(FUNCTION_CASES).sort()).toEqual([...FUNCTION_NAMES].sort());
  for (const [name, example] of Object.entries(FUNCTION_CASES)) {
    expect(sourceOf(example), name).toMatch(new RegExp(`\\b${name}\\(`));
    expect(example.script.includes("expect ") || example.changes !== undefined || name in PICTURES, name).toBe(true);
  }
});

describe.each(scaled([true], [true, false]))("optimized: %s", (optimize) => {
  test.each(Object.entries(ALL_CASES))("%s", (name, example) => {
    const { player, saved, changes } = play(example, optimize);
    expect(changes).toEqual(example.changes ?? []);
    if (example.globals) expect(Object.fromEntries(openImage(saved).globals)).toMatchObject(example.globals);
    const { frame } = player.bench.simulator.port;
    const { dark = [], light = [] } = PICTURES[name] ?? {};
    expect([...dark, ...light].filter(([x, y]) => isDark(frame, x, y))).toEqual(dark);
  });
});

describe("what the ports are told", () => {
  const portAfter = (example) => play(example).player.bench.simulator.port;

  test("the RS232 format, also after a power cycle", () => {
    const screen = ["RSOnOff", "SetRSSpeed", "SetRSDataBits", "SetRSParity", "SetRSStopBits"].map(
      (name, row) => `${name}(0,${12 * row},2)`,
    );
    const entries = ["19200", "7", "Odd", "2"].map((text) => `key up\ntype "${text}"\nkey enter`);
    const port = portAfter({ screen: screen.join("\n"), script: `key enter\n${entries.join("\n")}\npower-cycle` });
    expect(port.formats[Line.rs232]).toEqual({ speed: 2, dataBits: 2, parity: 1, stopBits: 1 });
  });

  test("the Bluetooth set-up", () => {
    const screen = "SetBTOnOff(0,0,2)\nSetBTMode(0,20,2)\nSetBTMAC(0,40,2)";
    const { bluetooth } = portAfter({
      screen,
      script: 'key enter\nkey up\ntype "AUTO"\nkey enter\nkey up\ntype "0012F30A9BCD"\nkey enter',
    });
    const text = (bytes) => String.fromCharCode(...bytes);
    expect([text(bluetooth.name), text(bluetooth.pin), bluetooth.auto, text(bluetooth.address)]).toEqual([
      "HHR3000",
      "1234",
      true,
      "0012F30A9BCD",
    ]);
  });

  test.each([true, false])("SYNC_%s", (synchronized) => {
    expect(portAfter({ header: `SYNC_${synchronized}`, actions: "Read()", script: "notag" }).antenna).toEqual({
      on: true,
      synchronized,
    });
  });
});

test("Index adds the indexes that it names", () => {
  const indexed = (example) =>
    inspectImage(imageOf(example))
      .table.columns.filter(({ indexBytes }) => indexBytes > 0)
      .map(({ name }) => name);
  expect(indexed({ script: "" })).toEqual(["EID"]);
  expect(indexed(FUNCTION_CASES.Index)).toEqual(["EID", "VID", "PEN"]);
});
