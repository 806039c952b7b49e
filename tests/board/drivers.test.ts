import { beforeEach, expect, test } from "vitest";
import { BoardEngine } from "../../engines/board/engine.js";
import { BAUD_RATES } from "../../image/program/line-format.js";
import { Battery, KEYS, Line, Signal } from "../../vm/port.js";
import { needs } from "../support/needs.js";
import { bytesOf, probeFirmware } from "./probe.js";

const pattern = (length, step) => Array.from({ length }, (_, at) => (at * step + (at >> 8)) & 255);

needs("avr-gcc")("the board's drivers", () => {
  let engine: BoardEngine;
  let board: BoardEngine["board"];
  const command = (...parts) => engine.apply({ kind: "serial", line: Line.usb, bytes: bytesOf(...parts) });
  const reportOf = async (event) => (await engine.apply(event)).sent[Line.usb];
  const ask = async (...parts) => (await command(...parts)).sent[Line.usb];
  const switchOn = (line) => command("L", line, 1, 0, 3, 2, 0);
  const recordUsb = () => {
    const sent = [];
    board.onSend = (_line, byte) => sent.push(byte);
    return sent;
  };

  beforeEach(async () => {
    engine = new BoardEngine(Uint8Array.from(pattern(4096, 7)), probeFirmware());
    board = engine.board;
    expect(await reportOf({ kind: "power" })).toEqual(bytesOf("P"));
  });

  test("every key arrives once, and a short press takes none of the VM's time", async () => {
    for (const key of KEYS.keys()) expect(await reportOf({ kind: "key", key, long: false })).toEqual(bytesOf("k", key));
  });

  test("a long press comes after 700 ms, and not after 699", async () => {
    expect(await reportOf({ kind: "key", key: 2, long: true })).toEqual(bytesOf("t", 700 & 255, 700 >> 8, "K", 2));
    board.holdKey(2);
    board.sample();
    board.passTime(699);
    expect(await reportOf({ kind: "wait", milliseconds: 1 })).toEqual(bytesOf("t", 1, 0, "K", 2));
  });

  test("a bouncing key counts once", () => {
    const sent = recordUsb();
    for (const key of [5, undefined, 5, undefined, 5, 5, 5, 5, 5, undefined, 5, undefined]) {
      board.holdKey(key);
      board.mcu.run(board.cycles + 64_000, () => false);
    }
    board.sample();
    expect(bytesOf(sent)).toEqual(bytesOf("k", 5));
  });

  test("waits reach the VM to the millisecond, and ten minutes take under a second of the board's time", async () => {
    for (const milliseconds of [1, 1, 41, 42, 43, 125, 999, 59_999])
      expect(await reportOf({ kind: "wait", milliseconds })).toEqual(
        bytesOf("t", milliseconds & 255, milliseconds >> 8),
      );
    const start = board.cycles;
    const minutes = await reportOf({ kind: "wait", milliseconds: 600_000 });
    expect(minutes).toEqual(
      bytesOf(
        ...Array(10)
          .fill(["t", 60_000 & 255, 60_000 >> 8])
          .flat(),
      ),
    );
    expect(board.cycles - start).toBeLessThan(16_000_000);
  });

  test("the clock is set, runs and survives a power cycle", async () => {
    await command("C", 28, 2, 28, 23, 59, 58);
    await engine.apply({ kind: "wait", milliseconds: 3000 });
    await engine.apply({ kind: "power" });
    expect(await ask("c")).toEqual(bytesOf("c", 28, 2, 29, 0, 0, 1));
  });

  test("the battery's state arrives when it changes", async () => {
    for (const state of [Battery.low, Battery.charging, Battery.good])
      expect(await reportOf({ kind: "battery", state })).toEqual(bytesOf("b", state));
  });

  test("the LCD is dark at first, then shows the frame", async () => {
    expect((await command("?")).frame).toEqual(new Uint8Array(1024));
    expect((await command("D")).frame).toEqual(bytesOf(pattern(1024, 7)));
  });

  test("a write wraps at the page's end, and reads cross it", async () => {
    await command("w", 7, 1, 0xfc, "abcdef");
    expect(await ask("r", 7, 1, 0xfb, 6)).toEqual(bytesOf("r", 0xff, "abcd", 0xff));
    expect(await ask("r", 7, 1, 0, 3)).toEqual(bytesOf("r", "ef", 0xff));
  });

  test("nothing is signalled until the write is in the chip", async () => {
    let busyWhenSignalled = true;
    board.mcu.ports.c.addListener(() => {
      busyWhenSignalled = board.eeprom.busy;
    });
    expect((await command("w", 0, 0, 0, "abcdef")).signals).toBe(Signal.green | Signal.beeper);
    expect(busyWhenSignalled).toBe(false);
  });

  test("a power cut leaves junk in the touched groups, and only what was sent before it", async () => {
    await engine.apply({ kind: "cut", writes: 1, junk: bytesOf("xyz") });
    expect(await ask("w", 0, 0, 0, "abcdef")).toEqual(bytesOf("<>"));
    const dark = await command("w", 0, 0, 11, "ghijkl");
    expect([dark.sent[Line.usb], dark.signals]).toEqual([bytesOf("<"), 0]);
    expect(await ask("c")).toEqual(bytesOf());
    expect((await engine.eeprom()).subarray(0, 21)).toEqual(bytesOf("abcdef", 42, 49, "xyzxyzxyzxyz", 140));
    expect(await reportOf({ kind: "power" })).toEqual(bytesOf("P"));
  });

  test("pages stream in at the full speed of the line while they are written", () => {
    const pages = [pattern(256, 1), Array(256).fill(0xf5), pattern(256, 3), pattern(256, 5), pattern(256, 9)];
    board.receive(Line.usb, bytesOf(...pages.flatMap((page, number) => ["W", 1, number, 0, page])));
    board.runFor(Math.ceil((pages.length * 260) / 11.52) + 6);
    expect(board.eeprom.bytes.subarray(65536, 65536 + 256 * pages.length)).toEqual(bytesOf(...pages));
  });

  test("each line sends and receives its own bytes, and loses them while it is off", async () => {
    const lines = [Line.rs232, Line.bluetooth, Line.gsm];
    for (const line of lines) expect(await reportOf({ kind: "serial", line, bytes: bytesOf(1) })).toEqual(bytesOf());
    for (const line of lines) await switchOn(line);
    for (const line of [...lines, Line.bluetooth]) {
      const echo = await reportOf({ kind: "serial", line, bytes: bytesOf(0xf5, 0xff) });
      expect(echo).toEqual(bytesOf(`${line}`, 0xf5, `${line}`, 0xff));
    }
    const sent = [[], [], [], []];
    board.onSend = (line, byte) => sent[line].push(byte);
    board.receive(Line.usb, bytesOf(...lines.flatMap((line) => ["S", line, 100 + line])));
    board.settle();
    expect(sent).toEqual([[], pattern(101, 1), pattern(102, 1), pattern(103, 1)]);
  });

  test("zeros mark the place where an overflowing queue lost bytes", async () => {
    await switchOn(Line.bluetooth);
    await switchOn(Line.rs232);
    const sent = [];
    await command("S", Line.rs232);
    board.onSend = (line, byte) => line === Line.usb && sent.push(byte);
    board.receive(Line.usb, [200]);
    board.receive(Line.bluetooth, Array(400).fill(65));
    board.settle();
    const echoed = sent.filter((_, at) => at % 2 === 1);
    expect(echoed.length).toBeLessThan(400);
    expect(echoed.at(-1)).toBe(0);
  });

  test("RS232 takes every format", async () => {
    for (const speed of BAUD_RATES.keys()) {
      const format = { speed, dataBits: speed % 4, parity: speed % 3, stopBits: speed % 2 };
      await command("L", Line.rs232, 1, ...Object.values(format));
      expect(board.lineFormat(Line.rs232)).toEqual(format);
    }
    await command("L", Line.rs232, 0, 0, 0, 0, 0);
    expect(board.lineFormat(Line.rs232)).toBeUndefined();
  });

  test("the VM's fault is observed", async () => {
    expect((await command("F")).fault).toBe("damaged");
  });

  test("an image for a larger memory is refused", () => {
    expect(() => new BoardEngine(new Uint8Array(2 ** 20), probeFirmware())).toThrow("512 KB of EEPROM");
  });
});
