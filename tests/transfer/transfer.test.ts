import { describe, expect, it } from "vitest";
import { Cable, type Disturbance } from "../../bench/transfer/cable.js";
import { openImage } from "../../herd/herd.js";
import { salvageImage } from "../../herd/salvage/salvage.js";
import { loadImage } from "../../image/file.js";
import { PAGE_BYTES } from "../../image/store/api.js";
import { readHeader } from "../../image/store/header.js";
import { receiveImage } from "../../link/transfer/receive.js";
import { compareImage } from "../../link/transfer/send.js";
import { Target } from "../../link/transfer/target.js";
import { FrameReader, FrameWriter } from "../../vm/link/frames.js";
import { Command, HEAD, IDENTITY, REQUEST_BYTES } from "../../vm/link/protocol.js";
import { Key, Line } from "../../vm/port.js";
import { countOf, MEMORY, pulledAfter, SCAN, SET_PIN, Yard, yardImage } from "./support.js";

const OLD = yardImage(300);
const NEW = yardImage(500);

describe("send", () => {
  it("tells what it replaces, without fetching a large image that a PC already has", async () => {
    const large = yardImage(1500);
    const reviewed = async (earlier: Uint8Array[]) => {
      const [yard, seen] = [Yard.with(large), [] as unknown[]];
      await yard.receive();
      const { lineBytes } = await yard.send(NEW, { earlier: () => earlier, review: (held) => void seen.push(held) });
      expect(lineBytes).toBeLessThan(NEW.length + large.length / 4);
      return seen;
    };
    expect(await reviewed([])).toEqual([{ records: [1500, 0], file: undefined, isReceived: true }]);
    expect(await reviewed([large])).toEqual([{ records: [1500, 0], file: large, isReceived: true }]);
  });

  it.each([
    ["the start screen", ""],
    ["a menu", "key enter"],
    ["a macro", SCAN],
    ["an open entry", 'menu "Pin"\ntype "12"'],
    ["the Load New Application menu", "key 1"],
    ["sleep", "key enter\nkey power long"],
  ])("works from %s, and the reader starts the new image", async (_, scenario) => {
    const yard = Yard.with(OLD, scenario);
    await yard.send(NEW);
    expect(yard.image).toEqual(NEW);
    expect(yard.shown).toMatch(/^YARD\|Files are +Equal\.$/);
  });

  it.each([
    ["RS232", Line.rs232, "key down"],
    ["Bluetooth", Line.bluetooth, "key down\nkey down"],
  ])("works over %s once the menu has switched it on", async (_, line, keys) => {
    const yard = Yard.with(OLD);
    yard.line = line;
    await expect(yard.send(NEW)).rejects.toThrow("no reader answers on the cable: the port is silent");
    yard.play(`power-cycle\nkey 1\n${keys}\nkey enter`);
    expect(await yard.receive()).toEqual(OLD);
    await yard.send(NEW);
    expect(yard.image).toEqual(NEW);
  });

  it.each([0xff, 0])("loads a chip that is all %i, without a backup", async (byte) => {
    const yard = new Yard(new Uint8Array(MEMORY).fill(byte));
    await expect(yard.receive()).rejects.toThrow("has no application");
    await yard.send(NEW);
    expect([yard.image, yard.backups]).toEqual([NEW, []]);
  });

  it("moves only the bytes in use, and the same image again costs under 5% of it", async () => {
    const [yard, image] = [new Yard(new Uint8Array(512 * 1024).fill(0xff)), yardImage(3000, 512 * 1024)];
    expect((await yard.send(image)).lineBytes).toBeLessThan(1.2 * image.length);
    for (const [reader, same] of [
      [yard, image],
      [Yard.with(OLD), OLD],
    ] as const) {
      const { pagesWritten, lineBytes } = await reader.send(same);
      expect([pagesWritten, reader.backups]).toEqual([0, []]);
      expect(lineBytes).toBeLessThan(0.05 * same.length);
    }
  });

  it("writes just the pages that differ", async () => {
    const yard = new Yard();
    await yard.send(NEW);
    yard.play(SCAN);
    const target = new Target(NEW);
    const differs = (page: number): boolean =>
      target.memory
        .subarray(page * PAGE_BYTES, (page + 1) * PAGE_BYTES)
        .some((byte, at) => byte !== yard.memory[page * PAGE_BYTES + at]);
    const differing = new Set([0, ...target.pages.filter(differs)]);
    expect(differing.size).toBeLessThan(countOf(NEW) / 50);
    expect((await yard.send(NEW)).pagesWritten).toBe(differing.size);
  });

  it("refuses an image for a larger memory, and takes one for a smaller", async () => {
    const large = yardImage(10, 2 * MEMORY);
    const yard = Yard.with(OLD);
    await expect(yard.send(large)).rejects.toThrow("built for 64k of memory, and the reader has 32k");
    expect(yard.play('expect text "YARD"').memory).toEqual(yard.first);
    const roomy = Yard.with(large);
    await roomy.send(OLD);
    expect(await roomy.receive()).toEqual(OLD);
  });

  it("does not finish an image that the memory fails to keep", async () => {
    const yard = new Yard();
    const stuck: Disturbance = (bytes) => {
      yard.memory[1000] = ~NEW[1000];
      return [bytes];
    };
    await expect(yard.send(NEW, {}, stuck)).rejects.toThrow("does not keep what is written at byte 768");
    expect(yard.shown).toContain("No application");
  });

  it.each([
    [IDENTITY.format, 0, "firmware is too old for this image: it runs format 0, and the image has format 2"],
    [IDENTITY.protocol, 0, "too old for this software"],
    [IDENTITY.protocol, 2, "newer transfer protocol"],
  ])("says so when byte %i of the reader's identity is %i", async (place, value, message) => {
    const otherFirmware: Disturbance = (bytes, direction) => {
      const frames = new FrameReader(REQUEST_BYTES);
      const frame = Array.from(bytes, (byte) => frames.hear(byte)).find(Boolean);
      if (direction === "toReader" || !frame || (frame[0] & HEAD.command) !== Command.hello) return [bytes];
      frame[HEAD.bytes + place] = value;
      const changed: number[] = [];
      new FrameWriter((byte) => changed.push(byte)).put(frame).end();
      return [Uint8Array.from(changed)];
    };
    const yard = Yard.with(OLD);
    await expect(yard.send(NEW, {}, otherFirmware)).rejects.toThrow(message);
    expect(yard.memory).toEqual(yard.first);
  });

  it("does not take its own echo for a reader", async () => {
    const echoed: number[] = [];
    const cable = new Cable({ hear: (bytes) => echoed.push(...bytes), tick: () => Uint8Array.from(echoed.splice(0)) });
    await expect(cable.until(compareImage(cable, new Target(OLD), {}))).rejects.toThrow("something is sending");
    expect(cable.now).toBeLessThan(5000);
  });

  it("only compares, if asked, and the reader shows the answer where it was", async () => {
    const yard = Yard.with(OLD, "key enter");
    for (const [image, answer] of [
      [OLD, /Scan.*Files are +Equal/],
      [NEW, /Scan.*Files are +not Equal/],
    ] as const) {
      const cable = new Cable(yard);
      expect(await cable.until(compareImage(cable, new Target(image), {}))).toBe(image === OLD);
      expect(yard.shown).toMatch(answer);
    }
    expect(yard.memory).toEqual(yard.first);
  });
});

describe("receive", () => {
  it("gives what the reader has, and leaves it in its macro", async () => {
    const yard = Yard.with(OLD, SCAN);
    const { image, shown } = yard;
    expect(await yard.receive()).toEqual(image);
    expect([countOf(image), yard.shown]).toEqual([301, shown]);
    expect(countOf(yard.play("tag 826 000000000778\npower-cycle").image)).toBe(302);
  });

  it("fetches only what has changed since an earlier file", async () => {
    const earlier = yardImage(3000, 4 * MEMORY);
    const yard = Yard.with(earlier, SCAN);
    const cable = new Cable(yard);
    const files: Uint8Array[] = [];
    const { lineBytes } = await cable.until(receiveImage(cable, { earlier, keep: (file) => files.push(file) > 0 }));
    expect(files).toEqual([yard.image]);
    expect(lineBytes).toBeLessThan(earlier.length / 4);
  });
});

describe("a day's scans", () => {
  it("are saved before they are replaced, unless a PC has them", async () => {
    const yard = new Yard();
    await yard.send(NEW);
    await yard.send(OLD);
    expect(yard.backups).toEqual([]);
    const scanned = yard.play(SCAN).image;
    await yard.send(OLD);
    expect(yard.backups.splice(0)).toEqual([scanned]);
    await yard.play(SCAN).receive();
    await yard.play("power-cycle").send(NEW);
    expect(yard.backups).toEqual([]);
  });

  it("count as new after any number of changes since they were received", async () => {
    const { rootSlots } = readHeader(loadImage(OLD));
    for (const changes of [1, rootSlots - 1, rootSlots, rootSlots + 1]) {
      const yard = Yard.with(OLD, SCAN);
      await yard.receive();
      for (let tag = 1; tag <= changes; tag++) yard.play(`tag 826 ${String(tag).padStart(12, "0")}`);
      await yard.send(NEW);
      expect(yard.backups.map(countOf)).toEqual([301 + changes]);
    }
  });

  it("do not count as received if they were not kept, or were scanned while the PC saved", async () => {
    const unkept = Yard.with(OLD, SCAN);
    await unkept.receive({ isKept: false });
    const busy = Yard.with(OLD);
    const cable = new Cable(busy);
    await cable.until(receiveImage(cable, { keep: () => Boolean(busy.play(`wait 6s\n${SCAN}`)) }));
    for (const yard of [unkept, busy]) {
      await yard.send(NEW);
      expect(yard.backups.map(countOf)).toEqual([301]);
    }
  });

  it("stay in the reader if the backup cannot be written", async () => {
    const yard = Yard.with(OLD, SCAN);
    const before = yard.memory.slice();
    await expect(yard.send(NEW, { backUp: () => expect.fail("disk full") })).rejects.toThrow("disk full");
    expect(yard.memory).toEqual(before);
  });

  it("are saved even if they came after the session lapsed in the middle of a send", async () => {
    const yard = Yard.with(OLD);
    const backUp = (file: Uint8Array): void => {
      if (yard.backups.push(file) === 1) yard.play(`wait 6s\n${SCAN}`);
    };
    await yard.send(NEW, { backUp });
    expect([yard.backups.map(countOf), yard.image]).toEqual([[300, 301], NEW]);
  });

  const damaged = async (start: number, end: number): Promise<{ before: Uint8Array; backup: Uint8Array }> => {
    const before = Yard.with(OLD, SCAN).memory.map((byte, at) => (at >= start && at < end ? ~byte : byte));
    const yard = new Yard(before);
    await yard.send(NEW);
    expect([yard.image, yard.backups.length]).toEqual([NEW, 1]);
    return { before, backup: yard.backups[0] };
  };

  it("are saved from a damaged memory too", async () => {
    for (const at of [0, 9, 29]) expect(countOf((await damaged(at, at + 1)).backup)).toBe(301);
    const firstRecords = readHeader(loadImage(OLD)).poolStart * PAGE_BYTES;
    const records = await damaged(firstRecords + 20, firstRecords + 30);
    expect(() => openImage(records.backup)).toThrow("damaged");
    expect(salvageImage(records.backup).table.count()).toBeGreaterThan(290);
    const { before, backup } = await damaged(0, PAGE_BYTES);
    expect(backup.subarray(4)).toEqual(before.subarray(4));
  });
});

describe("a PIN", () => {
  it.each([
    ["after power-on", "power-cycle"],
    ["asleep", "menu\nkey power long"],
  ])("locks the reader %s", async (_, steps) => {
    const yard = Yard.with(OLD, `${SET_PIN}\n${steps}`);
    const before = yard.memory.slice();
    await expect(yard.receive()).rejects.toThrow("is locked: give its PIN with --pin");
    for (const pin of ["4712", "471", "0000"])
      await expect(yard.send(NEW, { pin })).rejects.toThrow("is locked: that is not its PIN");
    expect([yard.memory, yard.backups]).toEqual([before, []]);
    expect(await yard.receive({ pin: "4711" })).toEqual(yard.image);
    await expect(yard.receive()).rejects.toThrow("is locked");
    await yard.send(NEW, { pin: "4711" });
    expect(yard.image).toEqual(NEW);
  });

  it("is not asked for once it has been typed on the reader", async () => {
    const yard = Yard.with(OLD, `${SET_PIN}\npower-cycle\ntype "4711"\nkey enter`);
    expect(countOf(await yard.receive())).toBe(300);
  });

  it("is asked for again in a session that another program left open", async () => {
    const yard = Yard.with(OLD, `${SET_PIN}\npower-cycle`);
    const cable = new Cable(yard, pulledAfter(200));
    void receiveImage(cable, { pin: "4711", keep: () => true });
    await cable.until(new Promise<void>((resolve) => cable.after(500, resolve)));
    expect(yard.apply({ kind: "key", key: Key.back, long: false }).shown).toBe("Talking to the PC");
    await expect(yard.receive()).rejects.toThrow("is locked");
    expect(yard.shown).toContain("PIN:");
  });
});
