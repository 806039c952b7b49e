import { expect, test } from "vitest";
import type { Parts } from "../../engines/board/board.js";
import { Priority1, Wl134a } from "../../engines/board/tag-modules.js";
import { tagFromDigits } from "../../image/schema/tag.js";
import { KEYS, Key, Signal } from "../../vm/port.js";
import { longIt } from "../support/long.js";
import { needs } from "../support/needs.js";
import { Probe } from "./probe.js";

const TAG = { bytes: tagFromDigits("10000000982000035423300"), halfDuplex: false };

function selfTest(parts: Partial<Parts>, prepare: (board: Probe["board"]) => void = () => {}): Probe {
  const probe = new Probe(parts);
  const { board } = probe;
  prepare(board);
  board.holdKey(Key.enter);
  board.powerOn();
  board.runFor(600);
  expect([board.lcd.frame.every((byte) => byte === 0xff), board.signals]).toEqual([true, 7]);
  board.holdKey(undefined);
  board.runFor(2700);
  return probe;
}

needs("avr-gcc")("the self-test", () => {
  test("passes on a good board, on the LCD and on USB, and leaves the EEPROM as it was", () => {
    const module = new Priority1();
    const probe = selfTest({ tagModules: [module] });
    const { board } = probe;
    expect(probe.screen).toContain("Keys   PUDEBR0123456789");
    expect(probe.press(Key.up, Key.zero + 9).screen).toContain("Keys   P.DEBR012345678.");
    module.hold(TAG);
    expect(probe.run(100).board.signals).toBe(0);
    probe.press(...KEYS.keys());
    const results = [
      "EEPROM OK, written",
      "Clock  OK",
      "Module OK, tuning 100%",
      "Tag    982 000035423300",
      "Keys   OK",
    ];
    const printed = probe.take();
    for (const result of results)
      expect([probe.screen, printed]).toEqual(Array(2).fill(expect.stringContaining(result)));
    expect([board.signals, board.eeprom.bytes.every((byte) => byte === 0xff)]).toEqual([Signal.green, true]);
    board.holdKey(Key.power);
    probe.run(1200).board.holdKey(undefined);
    expect([probe.run(50).take(), board.antennaOn]).toEqual(["P", false]);
  });

  test("never writes to an EEPROM that holds an image, and says that the clock is not set", () => {
    const probe = selfTest({ tagModules: [new Wl134a()] }, (board) => {
      board.eeprom.bytes[0] = 0;
      board.eeprom.onWrite = () => expect.unreachable();
      board.clock.loseTime();
    });
    expect(probe.screen).toMatch(/EEPROM OK\nClock {2}OK, but not set\nModule OK\n/);
  });

  test("names the parts that are missing", () => {
    const probe = selfTest({ tagModules: [], missing: ["eeprom", "clock"] });
    expect(probe.screen).toMatch(/EEPROM NO ANSWER\nClock {2}NO ANSWER\nModule NO ANSWER/);
    expect(probe.board.signals).toBe(Signal.red);
  });

  longIt("finds an EEPROM that does not keep a write, and a clock whose pulses do not arrive", () => {
    const probe = selfTest({}, (board) => {
      board.eeprom.onWrite = () => {};
      Object.defineProperty(board.clock, "pulsesAt1024Hz", { value: false });
    });
    expect(probe.screen).toMatch(/EEPROM WRITE FAILED\nClock {2}NO PULSES ON SQW/);
  });

  test("Power, held as the board starts, starts the reader and is no press", () => {
    const probe = new Probe();
    probe.board.holdKey(Key.power);
    probe.board.powerOn();
    probe.run(50).board.holdKey(undefined);
    expect(probe.run(50).take()).toBe("P");
  });
});
