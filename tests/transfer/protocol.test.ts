import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fromByteText } from "../../image/program/cursor.js";
import { crc32 } from "../../image/store/checksum.js";
import { Sorter } from "../../link/socket.js";
import { TagRecogniser } from "../../link/tags/recogniser.js";
import { encodeRequest } from "../../link/transfer/exchange.js";
import { check } from "../../vm/link/check.js";
import { FrameReader, numberBytes } from "../../vm/link/frames.js";
import { Command, HEAD, PENALTY_MS, REQUEST_BYTES } from "../../vm/link/protocol.js";
import { Line } from "../../vm/port.js";
import { RS232_ON, SCAN, SET_PIN, Yard, yardImage } from "./support.js";

const IMAGE = yardImage(20);
const hello = (pin = "\0\0\0\0"): Uint8Array =>
  encodeRequest({ command: Command.hello, address: 0, data: fromByteText(pin) });
const ranged = (command: number, address: number, length: number): Uint8Array =>
  encodeRequest({ command, address, data: numberBytes(length, 3) });

function replyTo(yard: Yard, bytes: Uint8Array): Uint8Array {
  yard.tick();
  yard.hear(bytes);
  return yard.tick();
}

/** The data that looks like this text on the line, but for the escapes. */
const seenAs = (text: string): Uint8Array => fromByteText(text).map((byte, at) => byte ^ (HEAD.bytes + at));
const hex = (bytes: Uint8Array): string => Buffer.from(bytes).toString("hex");

describe("frames", () => {
  it("are those of the example in docs/transfer.md", () => {
    // 0x6f91 is the published check value of CRC-16/MCRF4XX.
    expect(check(fromByteText("123456789")) & 0xffff).toBe(0x6f91);
    expect(hex(hello())).toBe("c0000102db23040506078475ac6ec0");
    expect(hex(replyTo(Yard.with(IMAGE), hello()))).toBe("c0800102db23050706078809db2a54f577eec0");
  });

  it("have a check that tells apart parts which end in their own CRC-32", () => {
    const [one, other] = ["one root", "the next"]
      .map(fromByteText)
      .map((bytes) => Uint8Array.of(...bytes, ...numberBytes(crc32(0, bytes), 4)));
    expect(crc32(0, one)).toBe(crc32(0, other));
    expect(check(one)).not.toBe(check(other));
  });

  it("carry any bytes, after any noise, and never end a line", () => {
    const property = fc.property(fc.uint8Array(), fc.uint8Array({ maxLength: 256, size: "max" }), (noise, data) => {
      const wire = encodeRequest({ command: Command.write, address: 0x0d0a03, data });
      const frames = new FrameReader(REQUEST_BYTES);
      expect(
        [...noise, ...wire]
          .map((byte) => frames.hear(byte))
          .at(-1)
          ?.subarray(4),
      ).toEqual(data);
      expect(wire.filter((byte) => "\r\n\x03]".includes(String.fromCharCode(byte)))).toHaveLength(0);
    });
    fc.assert(property, { seed: 1 });
  });
});

it("a page of any one byte needs just six escapes", () => {
  for (let byte = 0; byte < 256; byte++) {
    const wire = encodeRequest({ command: Command.write, address: 0, data: new Uint8Array(256).fill(byte) });
    expect(wire.length).toBeLessThanOrEqual(2 + REQUEST_BYTES + 6 + 2 * HEAD.bytes);
  }
});

describe("the reader", () => {
  const requests = [
    ranged(Command.read, 0, 16),
    ranged(Command.sum, 0, 16),
    ranged(Command.pageSums, 0, 16),
    ranged(Command.write, 0, 0),
    ranged(Command.note, 0, 0),
    ranged(Command.bye, 0, 0),
  ];

  it("serves nothing without a hello, nor after a wrong PIN, and then hears no hello for a while", () => {
    const yard = Yard.with(IMAGE, `${SET_PIN}\npower-cycle`);
    const before = yard.memory.slice();
    for (const request of requests) expect(replyTo(yard, request)).toHaveLength(0);
    const refusal = new FrameReader(REQUEST_BYTES);
    expect(Array.from(replyTo(yard, hello("1234")), (byte) => refusal.hear(byte)).at(-1)).toHaveLength(HEAD.bytes);
    for (const request of [...requests, hello("4711")]) expect(replyTo(yard, request)).toHaveLength(0);
    expect(yard.memory).toEqual(before);
    yard.play(`wait ${PENALTY_MS}ms`);
    for (const request of [hello("4711"), ...requests]) expect(replyTo(yard, request)).not.toHaveLength(0);
  });

  it("ignores what lies outside its memory or crosses a page, and the modem's line", () => {
    const yard = Yard.with(IMAGE);
    const size = yard.memory.length;
    yard.hear(hello());
    const wrong = [ranged(Command.read, size - 1, 2), ranged(Command.sum, 0, 0), ranged(7, 0, 1)];
    for (const request of [...wrong, ranged(Command.write, 254, 0), ranged(Command.write, size, 0)])
      expect(replyTo(yard, request)).toHaveLength(0);
    expect(replyTo(yard, ranged(Command.read, size - 1, 1))).not.toHaveLength(0);
    expect(yard.memory).toEqual(yard.first);
    const reader = Yard.with(IMAGE).simulator.reader;
    for (const byte of hello()) reader?.receive(Line.gsm, byte);
    expect(reader?.link.open).toBe(false);
  });

  it("takes no key and no tag in a session, and goes on when it lapses", () => {
    const yard = Yard.with(IMAGE, 'menu "Scan"\nkey read');
    yard.hear(hello());
    expect(yard.simulator.port.antenna.on).toBe(false);
    yard.play('tag 826 000000000777\nkey back long\nwait 4s\nexpect text "Talking to the PC"');
    expect(yard.memory).toEqual(yard.first);
    yard.play('wait 1s\nexpect no text "Talking"\ntag 826 000000000777\nexpect text "0777"');
  });
});

describe("a scale and a transfer on one reader", () => {
  const weighed = (): Yard => Yard.with(IMAGE, `${RS232_ON}\n${SCAN}\nserial "102.5\\r"\nexpect text "102.5"`);

  it("a stray frame is no weight, whatever it holds", () => {
    const yard = Yard.with(IMAGE, `${RS232_ON}\n${SCAN}`);
    yard.line = Line.rs232;
    yard.hear(encodeRequest({ command: Command.write, address: 0, data: seenAs("\r\n55.5\r\n]66\x03[77]") }));
    expect(yard.play('serial "\\r\\n102.5\\r\\n"').image).toEqual(weighed().image);
  });

  it.each([Line.usb, Line.rs232])("the first weight after a transfer on line %i is stored", async (line) => {
    const yard = Yard.with(IMAGE, `${RS232_ON}\n${SCAN}`);
    yard.line = line;
    await yard.receive();
    expect(yard.play('serial "102.5\\r"').image).toEqual(weighed().image);
  });

  it("a scale that talks all the while disturbs nothing, and the end of its line is no weight", async () => {
    const yard = Yard.with(IMAGE, `${RS232_ON}\n${SCAN}`);
    const { image } = yard;
    const file = await yard.receive({}, (bytes, direction) => {
      if (direction === "toPc" && yard.simulator.reader?.link.open) yard.play('serial "300.0\\r\\n10"');
      return [bytes];
    });
    expect([file, yard.play('serial "2.5\\r\\n"').image]).toEqual([image, image]);
    expect(yard.play('serial "102.5\\r\\n"').image).toEqual(weighed().image);
  });

  it("a listener finds no tag in a reply that holds one", () => {
    const yard = Yard.with(IMAGE);
    yard.memory.set(seenAs("\r\n982000035423300\r\n\x021000000982000035423300\x03"), 20_000);
    yard.hear(hello());
    const heard = new TagRecogniser().push(Uint8Array.of(...replyTo(yard, ranged(Command.read, 20_000, 64)), 13));
    expect(heard.map(({ kind }) => kind)).toEqual(["noise"]);
  });

  it("a port that is every line sends frames to USB and the rest to RS232", () => {
    const sorter = new Sorter();
    const sorted = (text: string, atMs: number): string[] =>
      sorter.sort(fromByteText(text), atMs).map(({ line, bytes }) => `${line}:${bytes.length}`);
    expect(sorted("[1]\xc0ab", 0)).toEqual(["1:3", "0:3"]);
    expect(sorted("c\xc0\r[22]", 100)).toEqual(["0:3", "1:4"]);
    expect([sorted("\xc0a", 200), sorted("[1]", 2000)]).toEqual([["0:2"], ["1:3"]]);
  });
});
