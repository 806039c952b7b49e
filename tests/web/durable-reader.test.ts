import { expect, it } from "vitest";
import { openImage } from "../../herd/herd.js";
import { loadImage, saveImage } from "../../image/file.js";
import { MemoryEeprom } from "../../image/store/memory-eeprom.js";
import { Key } from "../../vm/port.js";
import { BLOCK_BYTES, DurableReader, type ReaderState } from "../../web/work/worker/durable-reader.js";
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
