// The real firmware on the emulated board, in the board's own time.
import { expect, test } from "vitest";
import { Cable } from "../../bench/transfer/cable.js";
import { imageOf } from "../../conformance/cases/sample.js";
import { Board, type Parts } from "../../engines/board/board.js";
import { buildFirmware } from "../../engines/board/firmware.js";
import { Sim800 } from "../../engines/board/sim800.js";
import { Priority1, Wl134a } from "../../engines/board/tag-modules.js";
import { openImage } from "../../herd/herd.js";
import { saveMemory } from "../../image/dump.js";
import { loadImage } from "../../image/file.js";
import { tagFromDigits } from "../../image/schema/tag.js";
import { receiveImage } from "../../link/transfer/receive.js";
import { sendImage } from "../../link/transfer/send.js";
import { Target } from "../../link/transfer/target.js";
import { Key, Line } from "../../vm/port.js";
import { Modem } from "../../vm/simulation/modem.js";
import { longIt, scaled } from "../support/long.js";
import { needs } from "../support/needs.js";
import { readScreen } from "./read-screen.js";

const MEMORY = 32 * 1024;
const LAMB = "10000000982000035423300";
const scanning = (): Uint8Array => imageOf({ actions: "ReadNew(EID)", script: "", memory: MEMORY });

function boardWith(image: Uint8Array | undefined, parts: Partial<Parts> = {}): Board {
  const board = new Board(buildFirmware(), parts);
  if (image) board.eeprom.bytes.set(loadImage(image).bytes);
  board.powerOn();
  return board;
}

function press(board: Board, ...keys: number[]): void {
  for (const key of keys.flatMap((key) => [key, undefined])) {
    board.holdKey(key);
    board.sample();
  }
}

function openCable(board: Board, restarting: boolean): Cable {
  const sent: number[] = [];
  board.onSend = (line, byte) => line === Line.usb && sent.push(byte);
  board.openUsbPort();
  const tick = (): Uint8Array => {
    board.runFor(1);
    return Uint8Array.from(sent.splice(0));
  };
  return Object.assign(new Cable({ hear: (bytes) => board.receive(Line.usb, bytes), tick }), { restarting });
}

needs("avr-gcc")("the whole board", () => {
  test.each(scaled([Priority1], [Priority1, Wl134a]))(
    "Read stores a tag that is already at the antenna (%#)",
    (Module) => {
      const module = new Module();
      module.hold({ bytes: tagFromDigits(LAMB), halfDuplex: false });
      const board = boardWith(scanning(), { tagModules: [module], bluetooth: undefined, modem: undefined });
      board.settle();
      press(board, Key.enter, Key.enter, Key.read);
      board.runFor(300);
      board.settle();
      const tags = Array.from(openImage(saveMemory(board.eeprom.bytes)).table.rows(), ([tag]) => tag);
      expect([tags.at(-1), board.antennaOn]).toEqual([LAMB, false]);
    },
  );

  test("a long press of Power in the menu says goodbye, and then cuts the supply", () => {
    const board = boardWith(scanning(), { supply: "battery" });
    board.settle();
    press(board, Key.enter);
    board.holdKey(Key.power);
    board.sample();
    board.passTime(700);
    expect([board.mcu.halted, board.lcd.frame.some(Boolean)]).toEqual([false, true]);
    board.passTime(5000);
    board.sample();
    expect([board.mcu.halted, board.lcd.isAsleep]).toEqual([true, true]);
  });

  test("a PC that talks at once only reaches the bootloader", async () => {
    const cable = openCable(boardWith(undefined), false);
    await expect(cable.until(receiveImage(cable, { keep: () => true }))).rejects.toThrow("no reader answers");
  });

  test("a new board is sent an image and gives it back, each through a reset, and then asks for the date", async () => {
    const image = scanning();
    const board = boardWith(undefined, { bluetooth: undefined, modem: undefined });
    board.clock.loseTime();
    const sending = openCable(board, true);
    await sending.until(sendImage(sending, new Target(image), { backUp: () => expect.unreachable() }));
    const files: Uint8Array[] = [];
    const receiving = openCable(board, true);
    await receiving.until(receiveImage(receiving, { keep: (file) => files.push(file) > 0 }));
    expect(files).toEqual([image]);
    expect(readScreen(board.lcd.frame)).toContain("THE CLOCK HAS STOPPED");
  });

  longIt("an SMS leaves through a SIM800 whose SIM is busy for 3 s after its PIN", () => {
    const [modem, network] = [new Sim800(), new Modem()];
    const screen = "SetSimCardPin(0,0,2)\nIconSendSMS(0,50,7,note,0)";
    const board = boardWith(imageOf({ gsm: "note:Hello", screen, script: "", memory: MEMORY }), { modem });
    network.lockWith("2468");
    let [line, busyUntilCycle, refusals] = ["", 0, 0];
    modem.onCommandByte = (byte) => {
      line += String.fromCharCode(byte);
      if (byte >= 32) return;
      if (line.startsWith("AT+CPIN=")) busyUntilCycle = board.cycles + 3 * 16e6;
      const isRefused = line.startsWith("AT+CMGS") && board.cycles < busyUntilCycle;
      refusals += Number(isRefused);
      modem.say(isRefused ? Buffer.from(`${line}\r\n+CMS ERROR: 314\r\n`) : network.receive(Buffer.from(line)));
      line = "";
    };
    board.settle();
    press(board, Key.enter, Key.enter, ...[2, 4, 6, 8].map((digit) => Key.zero + digit), Key.enter, Key.up, Key.enter);
    expect(refusals).toBeGreaterThan(3);
    expect(network.messages).toEqual([{ number: "4477009001", text: "Hello" }]);
  });
});
