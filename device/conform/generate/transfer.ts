// A PC that opens a transfer, asks for some things, sensible or not, and may leave without a goodbye.
import { PAGE_BYTES } from "../../../image/store/api.js";
import type { ReaderEvent } from "../../../vm/engine.js";
import { FrameWriter, numberBytes } from "../../../vm/link/frames.js";
import { Command, HEAD, NUMBER_BYTES, PIN_BYTES } from "../../../vm/link/protocol.js";
import { Line } from "../../../vm/port.js";
import type { Dice } from "./dice.js";
import { anyKey, scaleReply, waiting } from "./world.js";

export function transfer(dice: Dice, memory: number): ReaderEvent[] {
  const line = dice.percent(70) ? Line.usb : dice.pick([Line.rs232, Line.bluetooth]);
  const frame = (command: number, address: number, data: Uint8Array = new Uint8Array(0)): ReaderEvent => {
    const bytes: number[] = [];
    const head = Uint8Array.of(command | (dice.below(HEAD.turns) << HEAD.turnShift));
    new FrameWriter((byte) => bytes.push(byte)).put(head).put(numberBytes(address, NUMBER_BYTES)).put(data).end();
    if (dice.percent(5)) bytes[dice.below(bytes.length)] = dice.below(256);
    return { kind: "serial", line, bytes: Uint8Array.from(bytes) };
  };
  const address = (): number => (dice.percent(70) ? dice.below(memory) : memory - dice.below(PAGE_BYTES));
  const range = (command: number): ReaderEvent => frame(command, address(), numberBytes(dice.below(300), NUMBER_BYTES));
  const hello = (): ReaderEvent =>
    frame(Command.hello, 0, dice.percent(70) ? new Uint8Array(PIN_BYTES) : dice.bytes(PIN_BYTES));
  const request = (): ReaderEvent =>
    dice.weighted<(dice: Dice) => ReaderEvent>([
      [6, () => range(dice.between(Command.read, HEAD.command))],
      [2, () => frame(Command.write, address(), dice.bytes(dice.pick([0, 1, 9, PAGE_BYTES, PAGE_BYTES + 1])))],
      [1, hello],
      [1, anyKey],
      [1, waiting],
      [1, () => scaleReply(dice, dice.percent(50))],
    ])(dice);
  const goodbye = dice.percent(70) ? [frame(Command.bye, dice.below(16))] : [];
  return [hello(), ...Array.from({ length: dice.below(4) }, request), ...goodbye];
}
