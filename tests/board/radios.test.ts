import { expect, test } from "vitest";
import { Hc05 } from "../../engines/board/hc05.js";
import { Sim800 } from "../../engines/board/sim800.js";
import { Key, Line } from "../../vm/port.js";
import { longIt } from "../support/long.js";
import { needs } from "../support/needs.js";
import { bytesOf, Probe, textOf } from "./probe.js";

const setup = (name: string, pin: string, automatic: number, address: string) =>
  textOf("B", name.padEnd(12, "\0"), pin.padEnd(4, "\0"), automatic, address.padEnd(12, "\0"));
/** The probe sends the text on that line. */
const say = (line: number, text: string) => textOf("T", line, text.length, text);
/** What the probe reports when it receives the text on that line. */
const echoOf = (line: number, text: string) => [...text].map((character) => `${line}${character}`).join("");

needs("avr-gcc")("the Bluetooth module's driver", () => {
  const setUp = (bluetooth: Hc05 | undefined, command: string) =>
    Probe.running({ bluetooth }).switchOn(Line.bluetooth).command(command);

  test.each([
    [2, "9600,0,0"],
    [3, "115200,0,0"],
  ] as const)("an HC-05 of version %s at %s is set up, and then carries data", (version, speed) => {
    const module = new Hc05();
    module.version = version;
    module.settings.UART = speed;
    const probe = setUp(module, setup("Ewe\r\nAT+X", "4711", 1, "0012F30A1B2C"));
    probe.command(say(Line.bluetooth, "early")).settle();
    expect(module.settings).toEqual({
      ...{ NAME: "EweAT+X", PSWD: "4711", UART: "115200,0,0" },
      ...{ ROLE: "1", CMODE: "0", BIND: "0012,F3,0A1B2C" },
    });
    probe.board.receive(Line.bluetooth, bytesOf("hi"));
    expect([probe.settle().take(), probe.take(Line.bluetooth)]).toEqual([echoOf(Line.bluetooth, "hi"), "early"]);
    expect(probe.command("N").screen).toBe("");
  });

  longIt("a new HC-05 gets its speed even from a reader that has no program", () => {
    const probe = Probe.running().switchOn(Line.bluetooth).command(say(Line.bluetooth, "hi")).settle();
    expect(probe.take(Line.bluetooth)).toBe("hi");
  });

  test("empty settings are left as they are, and without a whole address it waits to be called", () => {
    const module = new Hc05();
    Object.assign(module.settings, { UART: "115200,0,0", ROLE: "1", CMODE: "0" });
    const probe = setUp(module, setup("", "", 1, "0012G3")).settle();
    expect(module.settings).toMatchObject({ NAME: "HC-05", PSWD: "1234", ROLE: "0", CMODE: "1" });
    expect(probe.command("N").screen).toBe("");
  });

  test("ERROR is shown until a key is pressed, and the other settings are still made", () => {
    const module = new Hc05();
    module.refused = ["PSWD"];
    const probe = setUp(module, setup("Ewe", "4711", 1, "0012F30A1B2C"))
      .command("N")
      .settle();
    expect(probe.screen).toBe("Bluetooth set-up failed");
    expect(probe.command("N").screen).toBe("Bluetooth set-up failed");
    expect(module.settings).toMatchObject({ NAME: "Ewe", PSWD: "1234", ROLE: "1" });
    expect(probe.press(Key.up).command("N").screen).toBe("");
  });

  test("without the radio modules, keys work at once, and sending ends", () => {
    const probe = Probe.running({ bluetooth: undefined, modem: undefined });
    probe
      .switchOn(Line.gsm)
      .switchOn(Line.bluetooth)
      .command(setup("Ewe", "4711", 0, ""));
    expect(probe.press(Key.up).take()).toBe(textOf("k", Key.up));
    probe.command(say(Line.gsm, "AT\r"), say(Line.usb, "done")).settle();
    expect(probe.take()).toBe("done");
  });
});

needs("avr-gcc")("the modem's driver", () => {
  /** A modem that echoes, and gives these answers to the lines that it hears. */
  function modemAnswering(...answers: string[]) {
    const modem = new Sim800();
    const probe = Probe.running({ modem }).switchOn(Line.gsm);
    const commands = [""];
    modem.onCommandByte = (byte) => {
      commands[commands.length - 1] += String.fromCharCode(byte);
      if (byte !== 13 && byte !== 26) return;
      modem.say(bytesOf(`\r\n${answers[Math.min(commands.length, answers.length) - 1]}\r\n`));
      commands.push("");
    };
    const heard = () => probe.take().replace(/3(.)/gs, "$1").trim();
    return { probe, commands, heard };
  }

  test("the first command waits until the SIM800 has started, beside a Bluetooth module that starts too", () => {
    const { probe, commands, heard } = modemAnswering("OK");
    probe.switchOn(Line.bluetooth).command("N", say(Line.gsm, "AT+CMEE=1\r"));
    expect(probe.run(50).screen).toBe("Starting the modem...");
    probe.settle();
    expect([commands, heard()]).toEqual([["AT+CMEE=1\r", ""], "OK"]);
  });

  test.each(["+CMS ERROR: 314", "+CME ERROR: 14"])(
    "a command is repeated after %s, which the VM never hears",
    (busy) => {
      const { probe, commands, heard } = modemAnswering(busy, busy, "+CMS ERROR: 310");
      probe.command(say(Line.gsm, "AT+CMGS=23\r")).settle();
      expect([commands, heard()]).toEqual([[...Array(3).fill("AT+CMGS=23\r"), ""], "+CMS ERROR: 310"]);
    },
  );

  longIt("a SIM that stays busy is reported within the 30 s that the VM waits", () => {
    const { probe, heard } = modemAnswering("+CMS ERROR: 314");
    const start = probe.settle().board.cycles;
    probe.command(say(Line.gsm, "AT+CMGF=0\r")).settle();
    expect(heard()).toBe("+CMS ERROR: 314");
    expect((probe.board.cycles - start) / 16e6).toBeLessThan(25);
  });

  test("a message's text is never sent twice", () => {
    const { probe, commands, heard } = modemAnswering("+CMS ERROR: 314");
    probe.command(say(Line.gsm, "0001000191F100000141\x1a")).settle();
    expect([commands.length, heard()]).toEqual([2, "+CMS ERROR: 314"]);
  });

  test("a reply that stops halfway still arrives", () => {
    const { probe, heard } = modemAnswering("OK");
    probe.command(say(Line.gsm, "AT+CMGF=0\r")).settle().take();
    probe.board.receive(Line.gsm, bytesOf("+CMS E"));
    probe.settle();
    expect(heard()).toBe("+CMS E");
  });
});
