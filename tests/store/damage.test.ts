import { beforeAll, describe, expect, it } from "vitest";
import { openImage } from "../../herd/herd.js";
import { inspectImage } from "../../herd/inspect.js";
import { salvageImage } from "../../herd/salvage/salvage.js";
import { sealFile } from "../../image/blocks.js";
import { ImageFault } from "../../image/fault.js";
import { loadImage, readFileStart, saveImage } from "../../image/file.js";
import { sealHeader } from "../../image/pack/write-layout.js";
import { LOG, TABLE } from "../../image/schema/schema.js";
import { PAGE_BYTES } from "../../image/store/api.js";
import { putNumber } from "../../image/store/bytes.js";
import { CRC16_START, crc16, crc32 } from "../../image/store/checksum.js";
import * as format from "../../image/store/format.js";
import { MemoryEeprom } from "../../image/store/memory-eeprom.js";
import { mountStore, openVolume } from "../../image/store/mount.js";
import { Workspace } from "../support/cli.js";
import { longIt, scaled } from "../support/long.js";
import { EID, FLOCK, flockFiles, KB, lamb, rowsIn, seeded, VID } from "./support.js";
import { buildFlock, rowsOf, Yard } from "./yard.js";

const RUNS = Number(process.env.HDS_RUNS ?? 1);
/** The usual run tries one place in this many. */
const STRIDE = scaled(23, 1);

/** An EEPROM with all that use leaves behind: wide records, holes, page maps, free runs and a journal. */
function workedMemory() {
  const eeprom = loadImage(buildFlock(flockFiles(40, 30), 32 * KB));
  const store = mountStore(eeprom);
  const changes = [
    () => store.clear(LOG),
    ...Array.from({ length: 12 }, (_, nth) => () => FLOCK.add(store, TABLE, lamb(nth))),
    ...[3, 4, 5].map((record) => () => store.set(VID, record, FLOCK.value(VID, `é${record}`))),
    () => FLOCK.add(store, LOG, [lamb(0)[EID], "20", "41.5", "2026-05-05", "09:30:00"]),
    () => store.remove(TABLE, 4),
  ];
  for (const change of changes) {
    change();
    store.commit();
  }
  return eeprom;
}

const memory = workedMemory();
const image = saveImage(memory);
const rows = rowsOf(openImage(image));
const { header, usedBytes } = readFileStart(image);

function flipped(bytes, bit) {
  const copy = bytes.slice();
  copy[bit >> 3] ^= 1 << (bit & 7);
  return copy;
}

/** The result, or the fault's name. Any other error is let through. */
function outcomeOf(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof ImageFault) return error.fault;
    throw error;
  }
}

describe("each bad image has its own message", () => {
  const newer = image.slice(0, usedBytes);
  newer[format.HEADER.version] = 3;
  sealHeader(newer, header.programStart + header.programLength);
  it.each([
    ["empty", new Uint8Array(0), /is blank/],
    ["erased", new Uint8Array(4096).fill(255), /is blank/],
    ["zeroed", new Uint8Array(4096), /is blank/],
    ["cut in its header", image.subarray(0, 20), /is truncated/],
    ["cut in its records", image.subarray(0, image.length - 700), /is truncated: the file has [\d,]+ bytes/],
    ["damaged", flipped(image, 8 * 3000), /is damaged: the block at byte 2560/],
    ["too long", Uint8Array.from([...image, 0]), /stray bytes at its end/],
    ["newer", sealFile(newer), /newer format version 3/],
    ["another kind of file", Buffer.from("EID,WEIGHT\r\n".repeat(20)), /not an HDS image/],
  ])("%s", (_, bytes, message) => {
    expect(() => openImage(bytes)).toThrow(message);
    expect(() => openImage(bytes)).toThrow(ImageFault);
  });
});

describe("a flipped bit", () => {
  it("anywhere in an image file is reported", () => {
    const isReported = (bit) => typeof outcomeOf(() => loadImage(flipped(image, bit))) === "string";
    expect([...Array(8 * image.length).keys()].filter((bit) => bit % STRIDE === 0 && !isReported(bit))).toEqual([]);
  });

  it("anywhere in the memory that is read off a reader is reported or harmless", () => {
    const expected = JSON.stringify(rows);
    const inUse = [...memory.bytes.keys()].filter((at) => at < usedBytes || memory.bytes[at] !== 255);
    const outcomes = new Set();
    for (const at of inUse.filter((at) => RUNS > 1 || at % (at < header.programStart ? STRIDE : 3 * STRIDE) === 0)) {
      const bytes = flipped(memory.bytes, 8 * at + ((at * 5) % 8));
      const found = outcomeOf(() => JSON.stringify(rowsOf(openImage(saveImage(new MemoryEeprom(bytes))))));
      outcomes.add(found === expected ? "harmless" : found.length < 20 ? found : `another herd, by byte ${at}`);
    }
    outcomes.delete("invalid");
    expect([...outcomes].sort()).toEqual(["damaged", "harmless"]);
  });

  it("in a record is found before the reader shows or changes it", () => {
    const { slotBits, slots } = openVolume(new MemoryEeprom(memory.bytes.slice())).layout.tables[TABLE];
    for (let bit = 0; bit < slotBits; bit++) {
      const eeprom = new MemoryEeprom(flipped(memory.bytes, 8 * slots.basePage * PAGE_BYTES + 7 * slotBits + bit));
      const store = mountStore(eeprom);
      const uses = [
        () => store.get(VID, 7),
        () => store.set(VID, 7, FLOCK.value(VID, "X")),
        () => store.remove(TABLE, 7),
      ];
      expect(uses.map(outcomeOf)).toEqual(["damaged", "damaged", "damaged"]);
      expect(eeprom.writes).toBe(0);
    }
  });
});

it("a salvage saves every record after one flipped bit, wherever it is", () => {
  for (let bit = 0; bit < 8 * image.length; bit += STRIDE * (bit < 8 * header.programStart ? 7 : 101))
    expect(String(rowsOf(salvageImage(flipped(image, bit)))), `bit ${bit}`).toBe(String(rows));
});

// One check bit proves little, so damage to the file's checksums then makes up to 15 blocks suspect.
describe.each([[8, 512 * KB, 100], ...scaled([], [[1, 38 * KB, 900]])])(
  "a salvage of records with %i-bit checks",
  (checkBits, size, mostLost) => {
    const files = flockFiles(2000, 500);
    const large = buildFlock(files, size);
    beforeAll(() => expect(inspectImage(large).table.checkBits).toBe(checkBits));
    const intact = rowsIn(files);
    const known = intact.map((table) => new Set(table.map(String)));
    const firstRecord = readFileStart(large).header.poolStart * PAGE_BYTES;
    const slotBytes = inspectImage(large).table.slotBits / 8;

    /** Gives the number of records lost. */
    function expectOnlyTrueRecords(file) {
      const saved = salvageImage(file);
      const found = rowsOf(saved);
      expect(found.flatMap((table, id) => table.filter((row) => !known[id].has(String(row))))).toEqual([]);
      expect(saved.lost).toEqual({ table: 2000 - found[0].length, log: 500 - found[1].length });
      expect(saved.report.length > 0).toBe(found.flat().length < 2500);
      return 2500 - found.flat().length;
    }

    it("gives no false record after garbled bytes, and loses only their neighbours", () => {
      const random = seeded(5);
      const losses = Array.from({ length: scaled(10, 60) * RUNS }, () => {
        const file = large.slice();
        const start = firstRecord + random(large.length - firstRecord - 64);
        for (let at = start + 2 + random(62); at >= start; at--) file[at] = random(256);
        return expectOnlyTrueRecords(file);
      });
      expect(Math.max(...losses)).toBeGreaterThan(0);
      expect(Math.max(...losses)).toBeLessThan(mostLost);
    });

    it("saves all that lies before a cut", () => {
      expect(expectOnlyTrueRecords(large.subarray(0, firstRecord + Math.ceil(1200 * slotBytes)))).toBe(1300);
      expect(expectOnlyTrueRecords(large.subarray(0, large.length - 5000))).toBe(0);
    });

    it("saves the records of a file whose end is blank or garbled", () => {
      const random = seeded(6);
      const end = large.length - 2000;
      expect(expectOnlyTrueRecords(large.slice().fill(0, end))).toBe(0);
      expect(expectOnlyTrueRecords(large.map((byte, at) => (at < end ? byte : random(256))))).toBeLessThan(mostLost);
      const lost = expectOnlyTrueRecords(large.slice().fill(0, firstRecord + 1200 * slotBytes));
      expect(lost - 1300).toBeLessThan(4 + 32 / checkBits);
    });

    longIt("is offered by hds export, which says what was lost", () => {
      const work = new Workspace({ "a.img": large.slice().fill(0x55, firstRecord + 1000, firstRecord + 1100) });
      expect(work.hds("export", "a.img")).toEqual({
        status: 1,
        stdout: "",
        stderr: expect.stringMatching(/^hds: .*damaged/),
      });
      const { status, stdout, stderr } = work.hds("export", "a.img", "--salvage");
      const lost = Number(/lost (\d+) of the 2,000 records of the table, at places \d+-\d+/.exec(stderr)[1]);
      const lines = stdout.split("\r\n").slice(0, -1);
      expect([status, lines.length + lost]).toEqual([0, 2000]);
      expect(files[0].split("\r\n")).toEqual(expect.arrayContaining(lines));
    });
  },
);

describe("the loader, on seeded mutations with their checksums made good", () => {
  const { ROOT, FIRST_ROOT_START, ANCHOR_BYTES, NODE } = format;
  const seal16 = (bytes, start, end) => putNumber(bytes, start, 2, crc16(CRC16_START, bytes, start + 2, end));
  const parts = [
    [format.HEADER.version, header.programStart],
    [FIRST_ROOT_START, format.TABLES_START],
    [header.programStart, header.programStart + header.programLength],
    [header.anchorsStart, header.poolStart * PAGE_BYTES],
    [header.poolStart * PAGE_BYTES, usedBytes],
  ];
  const nodeEnd = (bytes, page) => page + NODE.entries + 2 * Math.min(126, bytes[page + NODE.count]);
  const nodes = Array.from({ length: usedBytes / PAGE_BYTES }, (_, page) => page * PAGE_BYTES).filter(
    (page) => crc16(CRC16_START, image, page + 2, nodeEnd(image, page)) === image[page] + 256 * image[page + 1],
  );

  function mutant(random) {
    const bytes = image.slice(0, usedBytes);
    for (let left = 1 + random(3); left > 0; left--) {
      const node = nodes[random(nodes.length)];
      const [start, end] = parts[random(parts.length + 1)] ?? [node + 2, node + 12];
      const at = start + random(end - start);
      bytes[at] = [0, 255, bytes[at] + 1, bytes[at] - 1, random(256)][random(5)];
    }
    for (const page of nodes) seal16(bytes, page, nodeEnd(bytes, page));
    for (let at = header.anchorsStart; at < header.variablesStart; at += ANCHOR_BYTES)
      seal16(bytes, at, at + ANCHOR_BYTES);
    const crcAt = FIRST_ROOT_START + ROOT.crc;
    putNumber(bytes, crcAt, 4, crc32(0, bytes, FIRST_ROOT_START, crcAt));
    sealHeader(bytes, header.programStart + header.programLength);
    return bytes;
  }

  function useEverything(file) {
    const herd = openImage(file);
    for (const table of [herd.table, herd.log])
      for (const { name } of table.columns) expect([table.sort(name), table.filter({ [name]: "" })]).toHaveLength(2);
    inspectImage(file);
    return rowsOf(herd) && "opened";
  }

  function runReader(bytes, random) {
    const eeprom = new Uint8Array(memory.size).fill(255);
    eeprom.set(bytes);
    const yard = new Yard(eeprom);
    for (let step = 0; step < 30 && !yard.simulator.reader.fault; step++)
      if (random(4) === 0) yard.read(random(2) ? rows[0][random(40)][EID] : lamb(100 + step)[EID]);
      else yard.press([3, 3, 3, 2, 1, 0, 7][random(7)], random(6) === 0);
  }

  it("opens, salvages and runs each or names a fault, and never crashes or hangs", () => {
    const outcomes = new Set();
    for (let seed = 1; seed <= scaled(30, 600) * RUNS; seed++) {
      const random = seeded(seed);
      const bytes = mutant(random);
      try {
        outcomes.add(outcomeOf(() => useEverything(sealFile(bytes))));
        outcomeOf(() => rowsOf(salvageImage(sealFile(bytes))));
        runReader(bytes, random);
      } catch (error) {
        throw new Error(`seed ${seed}`, { cause: error });
      }
    }
    expect([...outcomes]).toEqual(
      expect.arrayContaining(["opened", "damaged", "invalid", ...scaled([], ["truncated"])]),
    );
  });
});
