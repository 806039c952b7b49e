// The work view's worker: storing before showing, counting, and merging.

import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { build } from "../../compiler/build.js";
import { openImage } from "../../herd/herd.js";
import { imageId } from "../../herd/merge/stamp.js";
import { loadImage, saveImage } from "../../image/file.js";
import { MemoryEeprom } from "../../image/store/memory-eeprom.js";
import { Key } from "../../vm/port.js";
import { runScenario } from "../../vm/scenario/run.js";
import { optionsOf } from "../../web/protocol.js";
import { BLOCK_BYTES, DurableReader, type ReaderState } from "../../web/work/worker/durable-reader.js";
import { baseIdOf, commonAncestor, lineageOf } from "../../web/work/worker/lineage.js";
import { mergeInto, repackIfUsed } from "../../web/work/worker/merge.js";
import { countChanges } from "../../web/work/worker/tools.js";
import { builtExample } from "./examples.js";

const lamb = (number: number): string => `10000000982${String(number).padStart(12, "0")}`;

/** The flock's reader in its first macro, on a disk that takes its time, and that checks each screen against itself. */
async function started(keys: number[] = [Key.enter, Key.enter]) {
  const { image } = await builtExample("flock");
  const disk = loadImage(image).bytes;
  const world = {
    image,
    time: new Date(2027, 2, 14, 8, 30).getTime(),
    isFull: false,
    sent: "",
    shown: undefined as ReaderState,
    onDisk: () => openImage(saveImage(new MemoryEeprom(disk))),
  };
  const reader = new DurableReader(disk.slice(), [], {
    now: () => world.time,
    async store({ blocks }) {
      await new Promise((resolve) => setImmediate(resolve));
      if (world.isFull) throw new Error("the disk is full");
      for (const [block, bytes] of blocks) disk.set(bytes, block * BLOCK_BYTES);
    },
    show(state) {
      if (state.counts.table !== world.shown?.counts.table)
        expect(world.onDisk().table.count()).toBe(state.counts.table);
      world.shown = state;
    },
    send(_, bytes) {
      world.sent += Buffer.from(bytes).toString();
    },
  });
  for (const key of keys) await reader.key(key, false);
  return { reader, world };
}

it("stores each of a burst of scans before it shows it, at the real time", async () => {
  const { reader, world } = await started();
  world.time += 3 * 3_600_000;
  await Promise.all([1, 2, 3, 4, 5].map((number) => reader.tag(lamb(number))));
  expect(world.shown.counts.table).toBe(205);
  expect(world.shown.scans.map(({ outcome }) => outcome)).toEqual(Array(5).fill("stored"));
  expect(world.sent).toContain(`|${lamb(5)},2027-03-14,11:30:00`);
});

it("shows and sends nothing that it could not store, and stores it when it can", async () => {
  const { reader, world } = await started();
  const { panel } = world.shown;
  world.isFull = true;
  await reader.tag(lamb(1));
  await reader.tag(lamb(2));
  expect(world).toMatchObject({ sent: "", shown: { panel, failure: "the disk is full" } });
  expect(openImage((await reader.image()).image).table.count()).toBe(201);
  world.isFull = false;
  await reader.tick();
  expect(world.shown.failure).toBeUndefined();
  expect(world.shown.scans.map(({ outcome }) => outcome)).toEqual(["missed", "stored"]);
  expect(world.onDisk().table.count()).toBe(201);
});

it("says that a tag in the menu was not recorded", async () => {
  const { reader, world } = await started([Key.enter]);
  await reader.tag(lamb(1));
  expect(world.shown.scans).toMatchObject([{ outcome: "missed", note: expect.stringContaining("menu") }]);
});

it("stores a typed value whole or not at all", async () => {
  const { reader, world } = await started([Key.enter, Key.down, Key.enter]);
  await reader.tag(world.onDisk().table.row(7)[0]);
  await reader.type("45,5", Key.enter, false);
  await expect(reader.type("41x", Key.enter, false)).rejects.toThrow('"41x" was not entered');
  await reader.key(Key.enter, false);
  expect([...world.onDisk().log.rows()].at(-1)).toContain("45.5");
});

it("refuses a new memory that lacks a scan made meanwhile", async () => {
  const { reader, world } = await started();
  const { image, revision } = await reader.image();
  await reader.tag(lamb(1));
  expect(await reader.replace(loadImage(image).bytes, revision, () => expect.unreachable())).toBe(false);
  expect(world.onDisk().table.count()).toBe(201);
});

it("counts the records that are not in the last download", async () => {
  const { reader, world } = await started();
  for (const number of [1, 2]) await reader.tag(lamb(number));
  const { image: saved } = await reader.image();
  await reader.type("A7", Key.enter, false);
  const { image } = await reader.image();
  const counts = [world.image, saved, image, undefined].map((file) => countChanges(image, { table: file, log: file }));
  expect(counts).toEqual([2, 1, 0, 352]);
});

const { image: base, source } = await builtExample("weighing");
const NO_CHOICES = { decisions: {} };

const weighed = (image: Uint8Array, tag: number, weight: string): Uint8Array =>
  runScenario(image, `menu "Weigh"\ntag 982000412750${tag}\ntype "${weight}"\nkey enter`).image;
const newWeights = (image: Uint8Array): string[] =>
  Array.from(openImage(image).log.rows(), ([, , kg]) => kg)
    .slice(60)
    .sort();

it("merges two readers in turn, and the first again, with each record once", () => {
  const first = weighed(base, 201, "1.5");
  let [own, lineage] = [weighed(base, 203, "3.5"), lineageOf(base)];
  for (const other of [first, weighed(base, 202, "2.5"), weighed(first, 777, "4.5")]) {
    expect(commonAncestor(lineage, other)).toBe(baseIdOf(base, false));
    own = mergeInto({ base, own, other, lineage }, NO_CHOICES).image;
    lineage = [...lineage, { id: imageId(own) }];
  }
  expect(newWeights(own)).toEqual(["1.5", "2.5", "3.5", "4.5"]);
});

it("merges a reader that still has the old program, and keeps the new one", () => {
  const change = {
    source: { ...source, text: source.text.replaceAll("KG", "MASS") },
    settings: { map: "MASS=KG" },
    drop: [],
  };
  const own = build(change.source, { ...optionsOf(change.settings), from: weighed(base, 203, "3.5") }).image;
  const inputs = { base, own, other: weighed(base, 201, "1.5") };
  const { image } = mergeInto({ ...inputs, lineage: [...lineageOf(base), { id: imageId(own), change }] }, NO_CHOICES);
  expect([newWeights(image), openImage(image).log.columns[2].name]).toEqual([["1.5", "3.5"], "MASS"]);
  expect(() => mergeInto({ ...inputs, lineage: lineageOf(own) }, NO_CHOICES)).toThrow("another program");
});

it("takes no used image and no other herd for a base", async () => {
  const used = weighed(base, 201, "1.5");
  const { image: flock } = await builtExample("flock");
  expect([baseIdOf(used, true), commonAncestor(lineageOf(base), flock)]).toEqual([undefined, undefined]);
  expect(baseIdOf(repackIfUsed(used), true)).toEqual(expect.any(Number));
  const inputs = { own: used, other: weighed(base, 202, "2.5"), lineage: lineageOf(base) };
  expect(() => mergeInto({ ...inputs, base: flock }, NO_CHOICES)).toThrow("no base for this merge");
  expect(() => mergeInto({ ...inputs, base: used }, NO_CHOICES)).toThrow("has been used");
});

it("sends an image of format 1 as it is", () => {
  const folder = new URL("../release/", import.meta.url);
  const names = readdirSync(folder, { recursive: true }).filter((name) => `${name}`.endsWith(".img"));
  const images = names.map((name) => readFileSync(new URL(`${name}`, folder)));
  expect(images.length).toBeGreaterThan(0);
  for (const image of images) expect([repackIfUsed(image), baseIdOf(image, true)]).toEqual([undefined, imageId(image)]);
});
