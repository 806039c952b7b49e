import { homeOf } from "../../image/hash.js";

const FIRST_SIZE = 1024;
const MOST_DIGITS = 8;
/** Tags, the only keys that are numbers already, stay below this. */
const FIRST_TEXT_NUMBER = 2 ** 48;

/**
 * The line on which each value of a unique column first stood. Values go into a flat hash table as numbers:
 * a `Map` takes several times the memory for a million of them.
 */
export class FirstLines {
  /** Numbers for the texts before their last digits, with the count of those digits. */
  private readonly prefixes = new Map<string, number>();
  private keys = new Float64Array(FIRST_SIZE);
  /** 0 marks a free place, since lines count from 1. */
  private lines = new Uint32Array(FIRST_SIZE);
  private count = 0;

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
    return this.lines[this.placeOf(this.numberOf(key))] || undefined;
  }

  set(key: string | number, line: number): void {
    const number = this.numberOf(key);
    const place = this.placeOf(number);
    if (this.lines[place] === 0) this.count++;
    this.keys[place] = number;
    this.lines[place] = line;
    this.reserve(this.count);
  }

  /** Makes room for this many values in all. */
  reserve(count: number): void {
    const { keys, lines } = this;
    if (2 * count <= keys.length) return;
    this.keys = new Float64Array(2 ** Math.ceil(Math.log2(2 * count)));
    this.lines = new Uint32Array(this.keys.length);
    this.count = 0;
    for (let place = 0; place < keys.length; place++) if (lines[place] !== 0) this.set(keys[place], lines[place]);
  }

  private placeOf(key: number): number {
    const { keys, lines } = this;
    let place = homeOf(key, keys.length);
    while (lines[place] !== 0 && keys[place] !== key) place = (place + 1) & (keys.length - 1);
    return place;
  }
}
