import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Line } from "../../vm/port.js";
import { scaled } from "../support/long.js";
import { noise } from "./noise.js";
import { pulledAfter, RS232_ON, SCAN, Yard, yardImage } from "./support.js";

const OLD = yardImage(100);
const NEW = yardImage(200);
const WAITING = /^(No application|Damaged image)\|Press 1 to load one$/;

function scannedYard(): { yard: Yard; scanned: Uint8Array } {
  const yard = Yard.with(OLD, `${RS232_ON}\n${SCAN}`);
  // The hardest line to go on over, since it is the lost image that switched it on.
  yard.line = Line.rs232;
  return { yard, scanned: yard.image };
}

const same = (left: Uint8Array, right: Uint8Array): boolean => Buffer.compare(left, right) === 0;

/** Says which of the three allowed states the reader is in, and then finishes the job. */
async function stateThenResend(yard: Yard, scanned: Uint8Array): Promise<string> {
  const state = yard.simulator.reader?.fault ? "waiting" : same(yard.image, NEW) ? "new" : "old";
  if (state === "waiting") expect(yard.shown).toMatch(WAITING);
  if (state === "old") expect(same(yard.image, scanned)).toBe(true);
  else expect(same(yard.backups[0], scanned)).toBe(true);
  if (state === "new") yard.line = Line.usb;
  await yard.send(NEW);
  expect(same(yard.image, NEW) && same(yard.backups[0], scanned)).toBe(true);
  expect(yard.simulator.reader?.fault).toBeUndefined();
  return state;
}

describe("an interrupted send leaves a whole image or a waiting reader, and the next one finishes it", () => {
  it("when the cable is pulled at any stage", async () => {
    const { lineBytes } = await scannedYard().yard.send(NEW);
    const states = new Set<string>();
    // Densely at the end, where the last write and the bye are.
    for (let count = 0; count < lineBytes; count += count < lineBytes - 250 ? scaled(797, 131) : scaled(23, 9)) {
      const { yard, scanned } = scannedYard();
      const error = await yard.send(NEW, {}, pulledAfter(count)).catch((error: Error) => error);
      const state = await stateThenResend(yard.apply({ kind: "wait", milliseconds: 5000 }), scanned);
      if (state === "waiting") expect(String(error)).toContain("run hds send again");
      if (state !== "new") expect(error).toBeInstanceOf(Error);
      if (state === "waiting") expect(yard.backups).toHaveLength(1);
      states.add(state);
    }
    expect([...states]).toEqual(["old", "waiting", "new"]);
  });

  it.each([[[0]], [[0xff]], [[0x48, 0x44, 0x53, 0x1a, 7]]])(
    "when power fails in any write, leaving %j",
    async (junk) => {
      const { pagesWritten } = await scannedYard().yard.send(NEW);
      for (let writes = 0; writes < pagesWritten + 2; writes++) {
        const { yard, scanned } = scannedYard();
        yard.apply({ kind: "cut", writes, junk: Uint8Array.from(junk) });
        await expect(yard.send(NEW)).rejects.toThrow(/stopped answering.*run hds send again/);
        expect(await stateThenResend(yard.apply({ kind: "power" }), scanned)).toBe("waiting");
      }
    },
  );

  it("and sends only what is still missing", async () => {
    const yard = new Yard();
    const whole = await new Yard().send(NEW);
    await expect(yard.send(NEW, {}, pulledAfter(0.7 * whole.lineBytes))).rejects.toThrow();
    await expect(yard.receive()).rejects.toThrow("is waiting for the rest of an image");
    expect((await yard.send(NEW)).pagesWritten).toBeLessThan(whole.pagesWritten / 2);
  });
});

describe("an interrupted receive loses nothing", () => {
  it("when the cable is pulled at any stage", async () => {
    for (let count = 0, received = false; !received; count += scaled(601, 197)) {
      const { yard, scanned } = scannedYard();
      const file = await yard.receive({}, pulledAfter(count)).catch(() => undefined);
      received = file !== undefined;
      expect(same(file ?? scanned, scanned) && same(yard.image, scanned)).toBe(true);
      yard.play('wait 5s\nexpect text "0777"');
      await yard.send(NEW);
      if (!received) expect(yard.backups).toEqual([scanned]);
    }
  });

  it("when power fails as the reader is marked", async () => {
    const { yard, scanned } = scannedYard();
    yard.apply({ kind: "cut", writes: 0, junk: Uint8Array.of(0x5a) });
    expect(await yard.receive()).toEqual(scanned);
    expect(yard.simulator.reader).toBeUndefined();
    expect(yard.play("power-cycle").image).toEqual(scanned);
  });
});

describe("on a line that drops, repeats, splits and corrupts bytes", () => {
  it("every transfer arrives whole, at up to one fault in 500 bytes", async () => {
    const property = fc.asyncProperty(fc.integer(), fc.constantFrom(500, 1000, 4000), async (seed, bytesPerFault) => {
      const { yard, scanned } = scannedYard();
      const line = noise(seed, bytesPerFault);
      expect(same(await yard.receive({ isKept: false }, line), scanned)).toBe(true);
      await yard.send(NEW, {}, line);
      expect(same(yard.image, NEW) && same(yard.backups[0], scanned)).toBe(true);
    });
    await fc.assert(property, { seed: 6, numRuns: scaled(10, 80) });
  });

  it("and a far worse one may fail, but never gives or leaves wrong data", async () => {
    let failures = 0;
    const property = fc.asyncProperty(fc.integer(), fc.integer({ min: 10, max: 120 }), async (seed, bytesPerFault) => {
      const { yard, scanned } = scannedYard();
      const line = noise(seed, bytesPerFault);
      expect(same(await yard.receive({ isKept: false }, line).catch(() => scanned), scanned)).toBe(true);
      const isSent = await yard.send(NEW, {}, line).then(Boolean, () => false);
      const state = await stateThenResend(yard.apply({ kind: "wait", milliseconds: 5000 }), scanned);
      if (isSent) expect(state).toBe("new");
      else failures++;
    });
    await fc.assert(property, { seed: 6, numRuns: scaled(6, 25) });
    expect(failures).toBeGreaterThan(0);
  });
});
