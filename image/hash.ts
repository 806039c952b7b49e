/** Where a whole number of up to 53 bits starts its search in a hash table whose size is a power of two. */
export function homeOf(key: number, size: number): number {
  const mixed = Math.imul(key ^ Math.imul(key / 2 ** 32, 0x85ebca6b), 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> (Math.clz32(size) + 1);
}

/** An array with room for at least `length` numbers, which starts with those of `numbers`. */
export function withRoom<Numbers extends Int32Array | Uint8Array>(numbers: Numbers, length: number): Numbers {
  if (length <= numbers.length) return numbers;
  const larger = new (numbers.constructor as new (length: number) => Numbers)(Math.max(length, 2 * numbers.length));
  larger.set(numbers);
  return larger;
}

/** Numbers byte strings from 0 in the order in which they first appear, without making an object for any of them. */
export class ByteStringSet {
  size = 0;
  /** Each string as its number, its length and kind, and its bytes four to a word. The first word is unused. */
  private pool: Int32Array = new Int32Array(64);
  private poolEnd = 1;
  /** Pairs of a hash and a place in `pool`, or 0 for a free pair. */
  private slots = new Int32Array(64);

  /**
   * The number of the bytes from `start` up to `end`. If they are new, that is `size - 1` afterwards.
   * @param kind Up to 255. The same bytes of another kind are another string.
   */
  add(bytes: DataView, start: number, end: number, kind = 0): number {
    const first = this.poolEnd;
    if (first + end - start + 3 > this.pool.length) this.pool = withRoom(this.pool, first + end - start + 3);
    const { pool, slots } = this;
    // The string is written where it would go if it is new, and compared from there.
    let last = first + 1;
    let hash = ((end - start) << 8) | kind;
    pool[last] = hash;
    let at = start;
    for (; at + 4 <= end; at += 4) {
      pool[++last] = bytes.getInt32(at, true);
      hash = Math.imul(hash ^ (hash >>> 15) ^ pool[last], 0x9e3779b1);
    }
    let rest = 0;
    for (; at < end; at++) rest = (rest << 8) | bytes.getUint8(at);
    pool[++last] = rest;
    hash = Math.imul(hash ^ (hash >>> 15) ^ rest, 0x9e3779b1);
    hash ^= hash >>> 15;
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const known = slots[slot + 1];
      let same = 1;
      while (first + same <= last && pool[known + same] === pool[first + same]) same++;
      if (first + same > last) return pool[known];
    }
    slots[slot] = hash;
    slots[slot + 1] = first;
    pool[first] = this.size++;
    this.poolEnd = last + 1;
    if (4 * this.size > slots.length) this.grow();
    return this.size - 1;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(2 * old.length);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}

/** Numbers pairs of 32-bit words from 0 in the order in which they first appear. */
export class PairSet {
  size = 0;
  /** Each pair's two words. */
  words: Int32Array = new Int32Array(32);
  /** A pair's number plus 1, or 0 for a free slot. */
  private slots = new Int32Array(64);

  add(first: number, second: number): number {
    const slot = this.slotOf(first | 0, second | 0);
    return this.slots[slot] === 0 ? this.insert(slot, first, second) : this.slots[slot] - 1;
  }

  private slotOf(first: number, second: number): number {
    const { slots, words } = this;
    let slot = Math.imul(second ^ Math.imul(first, 0x85ebca6b), 0x9e3779b1) >>> (Math.clz32(slots.length) + 1);
    for (let known = slots[slot]; known !== 0; known = slots[slot]) {
      if (words[2 * known - 1] === second && words[2 * known - 2] === first) break;
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private insert(slot: number, first: number, second: number): number {
    this.words = withRoom(this.words, 2 * this.size + 2);
    this.words[2 * this.size] = first;
    this.words[2 * this.size + 1] = second;
    this.slots[slot] = ++this.size;
    if (2 * this.size > this.slots.length) {
      this.slots = new Int32Array(2 * this.slots.length);
      for (let pair = 0; pair < this.size; pair++)
        this.slots[this.slotOf(this.words[2 * pair], this.words[2 * pair + 1])] = pair + 1;
    }
    return this.size - 1;
  }
}
