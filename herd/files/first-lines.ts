import { homeOf } from "../../image/hash.js";

const FIRST_SIZE = 1024;

/**
 * The line on which each value of a unique column first stood. Numbers, as tags are, go into a flat hash table:
 * a `Map` takes several times the memory for a million of them.
 */
export class FirstLines {
  private readonly texts = new Map<string, number>();
  private keys = new Float64Array(FIRST_SIZE);
  /** 0 marks a free place, since lines count from 1. */
  private lines = new Uint32Array(FIRST_SIZE);
  private count = 0;

  get(key: string | number): number | undefined {
    return typeof key === "string" ? this.texts.get(key) : this.lines[this.placeOf(key)] || undefined;
  }

  set(key: string | number, line: number): void {
    if (typeof key === "string") {
      this.texts.set(key, line);
      return;
    }
    const place = this.placeOf(key);
    if (this.lines[place] === 0) this.count++;
    this.keys[place] = key;
    this.lines[place] = line;
    if (2 * this.count > this.keys.length) this.grow();
  }

  private placeOf(key: number): number {
    const { keys, lines } = this;
    let place = homeOf(key, keys.length);
    while (lines[place] !== 0 && keys[place] !== key) place = (place + 1) % keys.length;
    return place;
  }

  private grow(): void {
    const { keys, lines } = this;
    this.keys = new Float64Array(2 * keys.length);
    this.lines = new Uint32Array(2 * keys.length);
    this.count = 0;
    for (let place = 0; place < keys.length; place++) if (lines[place] !== 0) this.set(keys[place], lines[place]);
  }
}
