import { describe, expect, test } from "vitest";
import { BoardEngine } from "../../engines/board/engine.js";
import { UARTS } from "../../engines/board/pins.js";
import { Priority1, Wl134a } from "../../engines/board/tag-modules.js";
import { tagFromDigits, tagFromHex } from "../../image/schema/tag.js";
import { Key, Line } from "../../vm/port.js";
import { needs } from "../support/needs.js";
import { bytesOf, Probe, probeFirmware, textOf } from "./probe.js";

const animal = (number: string, halfDuplex = false) => ({ bytes: tagFromDigits(`10000000${number}`), halfDuplex });
const report = ({ bytes, halfDuplex }) => textOf(halfDuplex ? "H" : "X", [...bytes]);
const EWE = animal("982000035423300");
/** The examples in the makers' sheets. */
const WL_FRAME = [...bytesOf(2, "171A9253A34830010000000000", 0x07, 0xf8, 3)];
const WL_TAG = animal("900250000023921");
const PRIORITY1_LINE = [...bytesOf("999_000000001008\r")];
const PRIORITY1_TAG = animal("999000000001008");

test("the emulated modules send their makers' examples", () => {
  expect(new Wl134a().frameOf(WL_TAG)).toEqual(WL_FRAME);
  const module = new Priority1();
  const sent = [];
  module.connect({ send: (bytes) => sent.push(textOf([...bytes])), after: (_, action) => action() });
  module.setPower(true);
  module.hold(animal("999000000001007"));
  for (const byte of bytesOf("RAT\rMOF\rXYZ\r")) module.hear(byte, 9600);
  expect(sent).toEqual(["999_000000001007\r", "999_000000001007_1_0_AEC4_000000\r", "134.2\r", "?0\r"]);
});

needs("avr-gcc")("the tag module's driver", () => {
  const listening = (...tagModules) => Probe.running({ tagModules }).command("A", 1, 0).run(200);
  const heard = (probe: Probe, ...parts) => {
    probe.board.mcu.uarts[UARTS.tag].receive(bytesOf(...parts), undefined, { baud: 9600, stopBits: 1 });
    return probe.settle().take();
  };

  describe.each([
    ["WL-134A", Wl134a],
    ["Priority 1", Priority1],
  ])("with a %s", (_, Module) => {
    test("a tag is read as it comes, and the module has no power before or after", () => {
      const module = new Module();
      const probe = Probe.running({ tagModules: [module] });
      expect(module.powered).toBe(false);
      probe.command("A", 1, 0).run(600);
      module.hold(EWE);
      expect(probe.run(600).take()).toBe(report(EWE));
      probe.command("A", 0, 0);
      expect([module.powered, probe.board.mcu.uarts[UARTS.tag].drivesPin]).toEqual([false, false]);
    });

    test("a tag that stays at the antenna is found again at once, however soon", () => {
      const module = new Module();
      module.hold(EWE);
      const probe = Probe.running({ tagModules: [module] });
      expect(probe.command("A", 1, 0).run(300).take()).toBe(report(EWE));
      expect(probe.command("A", 0, 0, "A", 1, 0).run(300).take()).toBe(report(EWE));
      expect(probe.press(Key.read).run(300).take()).toBe(textOf("k", Key.read) + report(EWE));
    });
  });

  test("a Priority 1 that does not announce the tag at its antenna is asked for it", () => {
    const module = new Priority1();
    module.frameOf = () => [];
    module.hold(EWE);
    expect(listening(module).run(1000).take()).toBe(report(EWE));
  });

  test("a WL-134A's frame is cut by its length, whatever its check bytes", () => {
    const module = new Wl134a();
    const probe = listening(module);
    const byCheck = new Map();
    for (let number = 0; number < 4096; number++) {
      const tag = animal(String(982_000_000_000_000 + number), number % 2 === 1);
      byCheck.set(module.frameOf(tag)[27], tag);
    }
    const tags = [0x02, 0x03, 0x07, 0x0d].map((check) => byCheck.get(check));
    expect(heard(probe, ...tags.map((tag) => module.frameOf(tag)))).toBe(tags.map(report).join(""));
  });

  test("the largest number and both flags arrive, and a larger number does not", () => {
    const probe = listening();
    const largest = { bytes: tagFromHex("0001FFFFFFFFFFFF"), halfDuplex: true };
    expect(heard(probe, new Wl134a().frameOf(largest))).toBe(report(largest));
    expect(heard(probe, "999_274877906943\r")).toBe(report(animal("999274877906943")));
    expect(heard(probe, "999_274877906944\r999_999999999999\r")).toBe("");
    // The same change in two digits leaves the check bytes right.
    expect(heard(probe, WL_FRAME.with(10, 0x34).with(20, 0x37))).toBe("");
    expect(heard(probe, WL_FRAME.with(14, 0x31).with(20, 0x31))).toBe("");
  });

  test("a frame with a changed or missing byte is no tag, and does not hide the next", () => {
    const probe = listening();
    for (const at of WL_FRAME.keys())
      expect(heard(probe, WL_FRAME.with(at, WL_FRAME[at] ^ 1), WL_FRAME.toSpliced(at, 1), 0), `byte ${at}`).toBe("");
    expect(heard(probe, WL_FRAME.slice(0, 9), WL_FRAME)).toBe(report(WL_TAG));
  });

  test("a line with a missing, added or garbled character is no tag, and does not hide the next", () => {
    const probe = listening();
    const line = PRIORITY1_LINE;
    for (let at = 0; at < line.length - 1; at++)
      expect(heard(probe, line.toSpliced(at, 1), line.toSpliced(at, 0, 0x39), line.with(at, 0)), `${at}`).toBe("");
    expect(heard(probe, "OK\r?1\r", 0xff, line)).toBe(report(PRIORITY1_TAG));
  });

  test("decoding a tag loses no byte of a line at 115,200 baud", () => {
    const probe = listening().command("L", Line.rs232, 1, 7, 3, 2, 0);
    for (const frame of [WL_FRAME, PRIORITY1_LINE, [...bytesOf("999_000000001007_1_0_AEC4_000000\r")]]) {
      probe.board.mcu.uarts[UARTS.tag].receive(frame);
      probe.run(frame.length * 1.04 - 3).board.receive(Line.rs232, Array(70).fill(0x55));
      expect(probe.settle().take().split("1U").length - 1).toBe(70);
    }
  });

  test.each([
    [134.2, 100],
    [131.5, 73],
    [136.9, 73],
    [124.2, 0],
    [115, 0],
    [0, 255],
  ])("a Priority 1's antenna at %s kHz gives the status %s", (kilohertz, status) => {
    const module = new Priority1();
    module.antennaKhz = kilohertz;
    expect(
      Probe.running({ tagModules: [module] })
        .command("a")
        .settle()
        .take(),
    ).toBe(textOf("a", status));
    expect(module.powered).toBe(false);
  });

  test("a WL-134A counts as tuned once it has read a tag, and no module as no antenna", () => {
    const module = new Wl134a();
    const probe = Probe.running({ tagModules: [module] });
    expect(probe.command("a").settle().take()).toBe(textOf("a", 0));
    module.hold(EWE);
    expect(probe.command("a").settle().take()).toBe(textOf("a", 100));
    expect(Probe.running({ tagModules: [] }).command("a").settle().take()).toBe(textOf("a", 255));
  });

  test("the engine carries every bit of a tag, and none while the antenna is off", async () => {
    const engine = new BoardEngine(new Uint8Array(), probeFirmware());
    const scan = async ({ bytes, halfDuplex }) =>
      textOf([...(await engine.apply({ kind: "tag", tag: bytes, halfDuplex })).sent[Line.usb]]);
    await engine.apply({ kind: "power" });
    expect(await scan(EWE)).toBe("");
    expect((await engine.apply({ kind: "serial", line: Line.usb, bytes: bytesOf("A", 1, 0) })).antennaOn).toBe(true);
    for (const hex of ["FFFEF580021C8444", "8000F580021C8444", "0000F580021C8444", "FFFFFFFFFFFFFFFF"])
      for (const halfDuplex of [false, true]) {
        const tag = { bytes: tagFromHex(hex), halfDuplex };
        expect(await scan(tag)).toBe(report(tag));
      }
  });
});
