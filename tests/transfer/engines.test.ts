import { expect, it } from "vitest";
import { flock } from "../../bench/store/workloads.js";
import { measureTransfer } from "../../bench/transfer/measure.js";
import { build } from "../../compiler/build.js";
import { compare, type EngineUnderTest } from "../../conformance/compare.js";
import { processEngine } from "../../conformance/engines.js";
import { record } from "../../conformance/recording.js";
import { EEPROM_BYTES } from "../../engines/board/eeprom-chip.js";
import { createBoardEngine } from "../../engines/board/engine.js";
import { buildFirmware } from "../../engines/board/firmware.js";
import { buildHost } from "../../engines/host/engine.js";
import { Line } from "../../vm/port.js";
import { longIt } from "../support/long.js";
import { needs } from "../support/needs.js";
import { noise } from "./noise.js";
import { pulledAfter, RS232_ON, SCAN, SET_PIN, Yard, yardImage } from "./support.js";

const OLD = yardImage(5);
const NEW = yardImage(40);
const failing = (work: Promise<unknown>): Promise<void> => expect(work).rejects.toThrow();

/** Each gives a reader that has been through real transfers. */
const STORIES: Record<string, () => Promise<Yard>> = {
  async "a backup and a send on a noisy line"() {
    const yard = Yard.with(OLD, SCAN);
    await yard.send(NEW, {}, noise(1, 500));
    return yard.play("wait 3s");
  },
  async "a receive beside a scale, and a send of the same image"() {
    const yard = Yard.with(OLD, `${RS232_ON}\n${SCAN}`);
    yard.line = Line.rs232;
    await yard.receive();
    await yard.play('serial "102.5\\r"').send(yard.image);
    await yard.send(yard.image);
    return yard;
  },
  async "a locked reader"() {
    const yard = Yard.with(OLD, `${SET_PIN}\nmenu\nkey power long`);
    await failing(yard.receive({ pin: "1" }));
    await failing(yard.play("power-cycle").receive());
    await failing(yard.receive({ pin: "4711" }, pulledAfter(300)));
    return yard.play("wait 5s");
  },
  async "a power cut and a pulled cable over Bluetooth"() {
    const yard = new Yard();
    yard.line = Line.bluetooth;
    await failing(yard.apply({ kind: "cut", writes: 2, junk: Uint8Array.of(1, 2, 3) }).send(NEW));
    await failing(yard.apply({ kind: "power" }).send(NEW, {}, pulledAfter(900)));
    await yard.send(NEW);
    return yard;
  },
};

async function expectSame(yard: Yard, candidate: EngineUnderTest): Promise<void> {
  const difference = await compare(record(yard.first, yard.events), candidate);
  expect(difference?.findings, `event ${difference?.recording.steps.length}`).toBeUndefined();
}

needs("cc")("the C VM, with sanitizers, does as the reference in pixels, serial bytes and EEPROM", () => {
  longIt.each(Object.keys(STORIES))("%s", async (name) => {
    await expectSame(await STORIES[name](), processEngine("c", [buildHost({ checked: true })]));
  });
});

needs("avr-gcc")("the emulated board", () => {
  it.each(Object.keys(STORIES).slice(2))("does as the reference: %s", async (name) => {
    const candidate = { name: "avr", create: createBoardEngine, shrinkEvents: 0, memoryBytes: EEPROM_BYTES };
    await expectSame(await STORIES[name](), candidate);
  });

  longIt("fills 80% of a 115,200-baud line with a flock, in both directions", async () => {
    const { source, options } = flock(3000, EEPROM_BYTES, "1");
    const { image } = build(source, options);
    const { send, receive, resendBytes } = await measureTransfer(buildFirmware(), image);
    for (const { bytes, lineShare } of [send, receive]) {
      expect(bytes).toBeGreaterThan(0.8 * image.length);
      expect(lineShare).toBeGreaterThanOrEqual(0.8);
      expect(lineShare).toBeLessThan(1);
    }
    expect(resendBytes).toBeLessThan(0.05 * image.length);
  });
});
