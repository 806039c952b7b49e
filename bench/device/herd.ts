// The flock, and the animals in it that cost the most. The board is too slow to try them all, so the reference
// store, which makes nearly the same reads and the very same writes, ranks them first.
import { build } from "../../compiler/build.js";
import { openImage } from "../../herd/herd.js";
import { loadImage } from "../../image/file.js";
import type { Row } from "../../image/schema/schema.js";
import { tagToDigits } from "../../image/schema/tag.js";
import { MemoryEeprom } from "../../image/store/memory-eeprom.js";
import { mountStore } from "../../image/store/mount.js";
import { Player } from "../../vm/scenario/play.js";
import { flock } from "../store/workloads.js";
import { play } from "./timed-board.js";

export const ANIMALS = 20_000;
export const Column = { tag: 0, pen: 7 } as const;
/** Starting a read takes about as long as this many bytes, and a page write as this many. */
const READ_AS_BYTES = 8;
const WRITE_AS_BYTES = 4000;
const LAMBS_IN_A_BATCH = 400;

export interface Flock {
  eeprom: Uint8Array;
  rows: Row[];
}

export function buildFlock(seed: string): Flock {
  const { source, options } = flock(ANIMALS, 512 * 1024, seed);
  const { image } = build(source, options);
  return { eeprom: loadImage(image).bytes, rows: [...openImage(image).table.rows()] };
}

const costSoFar = ({ reads, bytesRead, writes }: MemoryEeprom): number =>
  READ_AS_BYTES * reads + bytesRead + WRITE_AS_BYTES * writes;

function costOf(eeprom: MemoryEeprom, work: () => void): number {
  const before = costSoFar(eeprom);
  work();
  return costSoFar(eeprom) - before;
}

/** Every animal's tag, the hardest to find first. */
export function tagsByCost(bytes: Uint8Array): string[] {
  const eeprom = new MemoryEeprom(bytes.slice());
  const store = mountStore(eeprom);
  return Array.from({ length: store.count(0) }, (_, record) => store.get(Column.tag, record))
    .map((value) => ({ value, cost: costOf(eeprom, () => store.find({ column: Column.tag, value })) }))
    .sort((a, b) => b.cost - a.cost)
    .map(({ value }) => tagToDigits(value));
}

export const spreadOver = <T>(list: readonly T[], count: number): T[] =>
  Array.from({ length: count }, (_, at) => list[Math.floor(((at + 0.5) * list.length) / count)]);

/** Tags that the flock does not have, in batches that fall all over its index. */
export function lambTags(count: number): string[] {
  return Array.from({ length: count }, (_, at) => {
    const batch = Math.floor(at / LAMBS_IN_A_BATCH);
    const number = 39_500_000 + batch * 120_000_000 + (at % LAMBS_IN_A_BATCH);
    return `${[982, 826, 940][batch % 3]} ${String(number).padStart(12, "0")}`;
  });
}

/** The animal that is furthest, in record order, from the next one in its pen. */
export function loneliest({ rows }: Flock): Row {
  const lastInPen = new Map<string, number>();
  let best = { gap: 0, record: 0 };
  for (let at = 0; at < 2 * rows.length; at++) {
    const pen = rows[at % rows.length][Column.pen];
    const last = lastInPen.get(pen) ?? at;
    if (at - last > best.gap) best = { gap: at - last, record: last % rows.length };
    lastInPen.set(pen, at);
  }
  return rows[best.record];
}

export interface Season {
  /** As it was before the scan that cost the most. */
  beforeHardest: Uint8Array;
  hardest: string;
  after: Uint8Array;
}

/** Scans all these tags on the reference VM. */
export function season(start: Uint8Array, opening: string, tags: readonly string[]): Season {
  const bytes = start.slice();
  const player = new Player(bytes);
  const { eeprom } = player.bench.simulator.port;
  play(player, opening);
  const before = bytes.slice();
  const worst = { cost: 0, beforeHardest: start, hardest: "" };
  for (const tag of tags) {
    before.set(bytes);
    const cost = costOf(eeprom, () => play(player, `tag ${tag}`));
    if (cost > worst.cost) Object.assign(worst, { cost, beforeHardest: before.slice(), hardest: tag });
  }
  return { ...worst, after: bytes };
}
