// A PC that opens a transfer, asks for some things, sensible or not, and may leave without a goodbye.
import { PAGE_BYTES } from "../../image/store/api.js";
import type { ReaderEvent } from "../../vm/engine.js";
import { FrameWriter, numberBytes } from "../../vm/link/frames.js";
import { Command, HEAD, NUMBER_BYTES, PIN_BYTES } from "../../vm/link/protocol.js";
import { Line } from "../../vm/port.js";
import { anyKey, scaleReply, waiting } from "./disturbances.js";
import type { Random } from "./random.js";

export function transfer(random: Random, memory: number): ReaderEvent[] {
  const line = random.percent(70) ? Line.usb : random.pick([Line.rs232, Line.bluetooth]);
  const frame = (command: number, address: number, data: Uint8Array = new Uint8Array(0)): ReaderEvent => {
    const bytes: number[] = [];
    const head = Uint8Array.of(command | (random.below(HEAD.turns) << HEAD.turnShift));
    new FrameWriter((byte) => bytes.push(byte)).put(head).put(numberBytes(address, NUMBER_BYTES)).put(data).end();
    if (random.percent(5)) bytes[random.below(bytes.length)] = random.below(256);
    return { kind: "serial", line, bytes: Uint8Array.from(bytes) };
  };
  const address = (): number => (random.percent(70) ? random.below(memory) : memory - random.below(PAGE_BYTES));
  const range = (command: number): ReaderEvent =>
    frame(command, address(), numberBytes(random.below(300), NUMBER_BYTES));
  const hello = (): ReaderEvent =>
    frame(Command.hello, 0, random.percent(70) ? new Uint8Array(PIN_BYTES) : random.bytes(PIN_BYTES));
  const request = (): ReaderEvent =>
    random.weighted<(random: Random) => ReaderEvent>([
      [6, () => range(random.between(Command.read, HEAD.command))],
      [2, () => frame(Command.write, address(), random.bytes(random.pick([0, 1, 9, PAGE_BYTES, PAGE_BYTES + 1])))],
      [1, hello],
      [1, anyKey],
      [1, waiting],
      [1, () => scaleReply(random, random.percent(50))],
    ])(random);
  const goodbye = random.percent(70) ? [frame(Command.bye, random.below(16))] : [];
  return [hello(), ...Array.from({ length: random.below(4) }, request), ...goodbye];
}
