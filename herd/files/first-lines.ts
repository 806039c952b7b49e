import { KeySet, withRoom } from "../../image/hash.js";

/** Tags and IDs come in runs, so consecutive numbers share an entry of the hash table. */
const BLOCK_SIZE = 16;
const MOST_DIGITS = 8;
/** Tags, the only keys that are numbers already, stay below this. */
const FIRST_TEXT_NUMBER = 2 ** 48;

/**
 * The line on which each value of a unique column first stood. Values go into flat arrays as numbers:
 * a `Map` takes several times the memory for a million of them.
 */
export class FirstLines {
  /** Numbers for the texts before their last digits, with the count of those digits. */
  private readonly prefixes = new Map<string, number>();
  private readonly blocks = new KeySet();
  /** By `placeOf`. 0 marks a free place, since lines count from 1. */
  lines: Int32Array = new Int32Array(0);

  /** The number that stands for a key. Texts that differ only in their last 8 digits differ by as much as those. */
  numberOf(key: string | number): number {
    if (typeof key === "number") return key;
    let start = key.length;
    while (key.length - start < MOST_DIGITS && key[start - 1] >= "0" && key[start - 1] <= "9") start--;
    const prefix = `${key.length - start}${key.slice(0, start)}`;
    const known = this.prefixes.get(prefix) ?? this.prefixes.size;
    this.prefixes.set(prefix, known);
    return FIRST_TEXT_NUMBER + known * 10 ** MOST_DIGITS + Number(key.slice(start));
  }

  get(key: string | number): number | undefined {
    const place = this.placeOf(this.numberOf(key));
    return this.lines[place] || undefined;
  }

  set(key: string | number, line: number): void {
    const place = this.placeOf(this.numberOf(key));
    this.lines[place] = line;
  }

  /** May replace `lines` with a longer array. */
  placeOf(key: number): number {
    const block = this.blocks.add((key / 2 ** 32) | 0, key & -BLOCK_SIZE, 0, 0);
    if (block * BLOCK_SIZE >= this.lines.length) this.lines = withRoom(this.lines, (block + 1) * BLOCK_SIZE);
    return block * BLOCK_SIZE + (key & (BLOCK_SIZE - 1));
  }
}
