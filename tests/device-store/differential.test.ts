import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { BoardEngine } from "../../engines/board/engine.js";
import { buildFirmware } from "../../engines/board/firmware.js";
import { cachedBuild, deviceFiles, deviceFolder, runTool } from "../../engines/build-cache.js";
import { Line } from "../../vm/port.js";
import { KB, seeded } from "../store/support.js";
import { longIt, scaled } from "../support/long.js";
import { needs } from "../support/needs.js";
import { spoiled } from "./damage.js";
import { encodeCall, Recording, writeText } from "./recording.js";
import { Workload } from "./workload.js";

const FIRST_SEED = Number(process.env.HDS_SEED ?? 1);
const RUNS = Number(process.env.HDS_RUNS ?? scaled(4, 10));
const seeds = (count) => Array.from({ length: count }, (_, at) => FIRST_SEED + at);
const here = (name) => join(import.meta.dirname, name);
const STORE_SOURCES = [...deviceFiles(["core/store"], ".c"), here("calls.c")];

function randomWorkload(seed, memories = [12, 12, 40, 512]) {
  const random = seeded(-seed);
  const columns = [1 + random(8), 1 + random(8)];
  const records = columns.map(() => [0, 3, 130, 400][random(4)]);
  return new Workload(seed, { columns, records, memory: memories[random(memories.length)] * KB });
}

function spoiledRecordings(seed, count) {
  const workload = randomWorkload(seed, [12]);
  const intact = workload.recording.initial;
  return Array.from({ length: count }, (_, round) => {
    workload.recording = new Recording(spoiled(intact, workload.random), `seed ${seed}, round ${round}`);
    workload.run(20);
    return workload.recording;
  });
}

function expectSame(recording, lines) {
  const at = recording.expected.findIndex((line, call) => line !== lines[call]);
  if (at >= 0)
    expect(lines[at], `${recording.label}, call ${at} (${recording.calls[at].code})`).toBe(recording.expected[at]);
  expect(lines.length).toBe(recording.expected.length);
}

needs("cc")("the C store beside the TypeScript store, under ASan and UBSan", () => {
  let program = "";

  beforeAll(() => {
    const sources = [...STORE_SOURCES, here("host.c")];
    const settings = "-std=c11 -pedantic -Wall -Wextra -Werror -O1 -g -fsanitize=address,undefined".split(" ");
    const files = [...sources, here("calls.h"), ...deviceFiles(["core"], ".h")];
    const folder = cachedBuild("store-test", { files, settings }, (output) => {
      const include = `-I${join(deviceFolder(), "core")}`;
      runTool("cc", [...settings, "-fno-sanitize-recover=all", include, ...sources, "-o", join(output, "store")], "");
    });
    program = join(folder, "store");
  });

  function compare(...recordings) {
    const parts = recordings.flatMap(({ initial, calls }) => [
      Buffer.from(Uint32Array.of(initial.length, calls.length).buffer),
      initial,
      ...calls.map(encodeCall),
    ]);
    const options = { input: Buffer.concat(parts), maxBuffer: 2 ** 28, timeout: 60_000 };
    const lines = execFileSync(program, options).toString().split("\n");
    for (const recording of recordings) expectSame(recording, lines.splice(0, recording.calls.length));
  }

  test("makes the same writes and answers in random use, with power cuts and a full memory", () => {
    const outcomes = seeds(RUNS).flatMap((seed) => {
      const workload = randomWorkload(seed);
      expect(workload.run(500)).toBe(true);
      compare(workload.recording);
      return [...workload.recording.outcomes];
    });
    expect(new Set(outcomes)).toEqual(new Set(["full", "cut"]));
  });

  longIt.each([
    ["records longer than a page", { columns: [45, 20], records: [0, 9], memory: 256 * KB, widest: true }, 150],
    ["a deep index and three-byte numbers", { columns: [1, 1], records: [70_000, 0], memory: 1024 * KB }, 40],
  ])("agrees with %s", (_name, plan, steps) => {
    const workload = new Workload(FIRST_SEED, plan);
    expect(workload.run(steps)).toBe(true);
    compare(workload.recording);
  });

  longIt("agrees while an empty memory fills up, is tidied, used and cleared", () => {
    const workload = new Workload(FIRST_SEED, { columns: [3, 1], records: [0, 0], memory: 96 * KB });
    const { call, recording } = workload;
    const add = () => {
      workload.insert(0);
      call("C");
    };
    while (!recording.outcomes.has("full")) workload.run(500, add);
    expect(workload.run(100)).toBe(true);
    workload.attempt(() => call("X", { table: 0 }));
    expect(workload.run(100)).toBe(true);
    compare(recording);
  });

  test("names the same fault, after the same writes, for damaged and crafted images", () => {
    const outcomes = seeds(RUNS).flatMap((seed) => {
      const recordings = spoiledRecordings(seed, 25);
      compare(...recordings);
      return recordings.flatMap((recording) => [...recording.outcomes]);
    });
    const faults = ["damaged", "invalid", ...scaled([], ["blank", "truncated", "newer"])];
    expect(outcomes).toEqual(expect.arrayContaining(faults));
  });
});

needs("avr-gcc")("the C store on the board, with its 16-bit int", () => {
  async function replay(recording, firmware) {
    const engine = new BoardEngine(recording.initial, firmware);
    const { board } = engine;
    const { onWrite } = board.eeprom;
    const lines = [];
    let line = "";
    board.eeprom.onWrite = (address, bytes) => {
      line += writeText(address, bytes);
      onWrite(address, bytes);
    };
    for (const call of recording.calls) {
      line = "";
      if (board.mcu.halted) await engine.apply({ kind: "power" });
      if (call.code === "!") await engine.apply({ kind: "cut", writes: call.number, junk: call.value });
      board.onSend = (_line, byte) => {
        line += byte.toString(16).padStart(2, "0");
      };
      if (call.code !== "!") board.receive(Line.usb, encodeCall(call));
      board.settle();
      lines.push(line);
    }
    return lines;
  }

  longIt("makes the same writes and answers", async () => {
    // The board's drivers draw their self-test with the VM's font.
    const fonts = ["rom.c", "rom.generated.c"].map((name) => join(deviceFolder(), "core", name));
    const firmware = buildFirmware([...STORE_SOURCES, ...fonts]);
    for (const seed of seeds(Math.ceil(RUNS / 10))) {
      const workload = randomWorkload(seed);
      expect(workload.run(60)).toBe(true);
      expectSame(workload.recording, await replay(workload.recording, firmware));
    }
  });
});
