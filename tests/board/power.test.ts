import { PinState } from "avr8js";
import { expect, test } from "vitest";
import { PINS } from "../../engines/board/pins.js";
import { Key, Line } from "../../vm/port.js";
import { longIt } from "../support/long.js";
import { needs } from "../support/needs.js";
import { Probe, textOf } from "./probe.js";

const digits = (text: string): number[] => [...text].map((digit) => Key.zero + Number(digit));

needs("avr-gcc")("switching off", () => {
  test("on its battery the board cuts its supply, but only once the screen is blank and the last byte has left", () => {
    const probe = Probe.running({ supply: "battery" });
    probe.board.eeprom.bytes.fill(1);
    expect(probe.command("D", "Z", 1).run(100).board.mcu.halted).toBe(false);
    probe.switchOn(Line.rs232).command("S", Line.rs232, 200, "N").run(100);
    expect([probe.board.mcu.halted, probe.take(Line.rs232).length]).toEqual([true, 200]);
  });

  test("on USB the LCD sleeps, and wakes with the next frame", () => {
    const probe = Probe.running();
    const { lcd, eeprom } = probe.board;
    eeprom.bytes.fill(1);
    expect(probe.command("N", "Z", 1).run(50).board.lcd.isAsleep).toBe(true);
    probe.command("Z", 0, "D").run(150);
    // The on/off button works only while the pin floats.
    expect(probe.board.mcu.stateOf(PINS.supplyControl)).toBe(PinState.Input);
    expect([lcd.isAsleep, lcd.frame]).toEqual([false, new Uint8Array(1024).fill(1)]);
  });

  test("a board on USB without a cell does not warn of a low battery", () => {
    const probe = Probe.running();
    probe.board.mcu.adc.channelValues[0] = 0;
    expect(probe.run(50).take()).toBe("");
  });
});

needs("avr-gcc")("the watchdog", () => {
  test("restarts firmware that hangs", () => {
    const probe = Probe.running().command("h");
    probe.board.runFor(2200);
    expect(probe.take()).toMatch(/^P/);
  });

  longIt("leaves alone a board that is idle, prints, or searches for long", () => {
    const probe = Probe.running().run(3000).command("L", Line.rs232, 1, 0, 3, 2, 0);
    probe.command(...Array(10).fill(textOf("S", Line.rs232, 255))).settle();
    probe.command("s", 250).settle();
    expect([probe.board.mcu.watchdogExpired, probe.take(Line.rs232).length]).toEqual([false, 2550]);
  });
});

needs("avr-gcc")("a clock that has lost its time", () => {
  function started(): Probe {
    const probe = new Probe();
    probe.board.clock.loseTime();
    probe.board.powerOn();
    probe.run(20).command("N").run(20).take();
    return probe;
  }
  const restart = (probe: Probe): Probe => {
    probe.board.powerOn();
    return probe.run(20).command("N").run(20);
  };

  test("must be set before any key reaches the VM, and is then not asked for again", () => {
    const probe = started();
    expect(probe.screen).toContain("THE CLOCK HAS STOPPED");
    probe.press(Key.read, Key.enter, ...digits("280227"), Key.back, ...digits("90830"));
    expect(probe.screen).toContain("2028-02-29 08:30");
    probe.press(Key.enter);
    expect([probe.screen, probe.take(), probe.board.clock.time]).toEqual(["", "", [28, 2, 29, 8, 30, 0]]);
    expect(probe.press(Key.up).take()).toBe(textOf("k", Key.up));
    expect(restart(probe).screen).toBe("");
  });

  test.each(["2702290830", "2613010830", "2604310830", "2600100830", "2601000830", "2601012400", "2601010060"])(
    "refuses %s",
    (typed) => {
      const probe = started().press(...digits(typed), Key.enter);
      expect([probe.screen.includes("No such date or time"), probe.board.clock.time[0]]).toEqual([true, 0]);
    },
  );

  test("can be left unset, and is asked for until it has a date", () => {
    const probe = started().press(Key.power);
    expect(probe.screen).toBe("");
    expect(restart(probe.command("C", 0, 1, 1, 8, 30, 0)).screen).toContain("STOPPED");
    expect(restart(probe.command("C", 26, 3, 14, 8, 30, 0)).screen).toBe("");
  });

  test("does not hold up a transfer, or hide that there is no program", () => {
    const probe = started();
    expect(probe.command("c").take()).toBe(textOf("c", 0, 1, 1, 0, 0, 0));
    expect(probe.command("F").run(20).screen).toBe("");
  });

  test("without the chip, the board says so, and long presses still work", () => {
    const probe = Probe.running({ missing: ["clock"] })
      .command("N")
      .run(20);
    expect(probe.screen).toContain("STOPPED");
    probe.press(Key.power).board.holdKey(Key.up);
    expect(probe.run(750).take()).toContain(textOf("K", Key.up));
    expect(probe.command("c").take()).toContain(textOf("c", 0, 1, 1, 0, 0, 0));
  });
});
