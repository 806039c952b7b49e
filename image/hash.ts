/** An array with room for at least `length` numbers, which starts with those of `numbers`. */
export function withRoom<Numbers extends Int32Array | Uint8Array>(numbers: Numbers, length: number): Numbers {
  if (length <= numbers.length) return numbers;
  const larger = new (numbers.constructor as new (length: number) => Numbers)(Math.max(length, 2 * numbers.length));
  larger.set(numbers);
  return larger;
}

const SMALL_SET = 1024;
const PIECE_BYTES = 12;
/** `ByteStringSet` reads whole words, so this many bytes must follow a string. */
export const READ_AHEAD = PIECE_BYTES;
/** For each length of a last piece, the masks that keep that many bytes of its three words. */
const MASKS = Int32Array.from({ length: 3 * (PIECE_BYTES + 1) }, (_, nth) => {
  const bytes = Math.floor(nth / 3) - 4 * (nth % 3);
  return 256 ** Math.max(0, Math.min(4, bytes)) - 1;
});

/** A hash of four words, whose low bits are as good as its high ones. */
function mix(a: number, b: number, c: number, d: number): number {
  const sum =
    (Math.imul(a, 0x85ebca6b) + Math.imul(b, 0xc2b2ae35) + Math.imul(c, 0x27d4eb2f) + Math.imul(d, 0x165667b1)) | 0;
  const mixed = Math.imul(sum ^ (sum >>> 16), 0x9e3779b1);
  return mixed ^ (mixed >>> 16);
}

/** Numbers keys of four 32-bit words from 0, in the order in which they first appear. */
export class KeySet {
  size = 0;
  private words: Int32Array = new Int32Array(64);
  /** A key's number plus 1, or 0 for a free slot. */
  private slots = new Int32Array(64);

  /** The words must be signed. If the key is new, its number is `size - 1` afterwards. */
  add(a: number, b: number, c: number, d: number): number {
    const { slots, words } = this;
    const mask = slots.length - 1;
    for (let slot = mix(a, b, c, d) & mask; ; slot = (slot + 1) & mask) {
      const number = slots[slot] - 1;
      if (number < 0) return this.insert(slot, a, b, c, d);
      const at = number << 2;
      if (((words[at] ^ a) | (words[at + 1] ^ b) | (words[at + 2] ^ c) | (words[at + 3] ^ d)) === 0) return number;
    }
  }

  private insert(slot: number, a: number, b: number, c: number, d: number): number {
    const at = 4 * this.size;
    const words = withRoom(this.words, at + 4);
    words[at] = a;
    words[at + 1] = b;
    words[at + 2] = c;
    words[at + 3] = d;
    this.words = words;
    this.slots[slot] = ++this.size;
    // A small table can afford to be nearly empty, and then a search seldom takes a second step.
    if ((this.size < SMALL_SET ? 16 : 3) * this.size > this.slots.length) this.grow();
    return this.size - 1;
  }

  private grow(): void {
    const { words } = this;
    const slots = new Int32Array(2 * this.slots.length);
    for (let at = 0; at < 4 * this.size; at += 4) {
      let slot = mix(words[at], words[at + 1], words[at + 2], words[at + 3]) & (slots.length - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = at / 4 + 1;
    }
    this.slots = slots;
  }
}

/** Numbers byte strings from 0 in the order in which they first appear, without making an object for any of them. */
export class ByteStringSet {
  /** A string is cut into pieces of three words. Each piece's key starts with the number of the piece before it. */
  private readonly pieces = new KeySet();
  private readonly lastPieces = new KeySet();

  /**
   * The number of the bytes from `start` up to `end`.
   * @param kind A digit. The same bytes of another kind are another string.
   */
  add(bytes: DataView, start: number, end: number, kind = 0): number {
    let before = 0;
    let at = start;
    for (; end - at > PIECE_BYTES; at += PIECE_BYTES)
      before =
        1 +
        this.pieces.add(before, bytes.getInt32(at, true), bytes.getInt32(at + 4, true), bytes.getInt32(at + 8, true));
    const masks = 3 * (end - at);
    return this.lastPieces.add(
      (Math.imul(10 * before + kind, PIECE_BYTES + 1) + end - at) | 0,
      bytes.getInt32(at, true) & MASKS[masks],
      bytes.getInt32(at + 4, true) & MASKS[masks + 1],
      bytes.getInt32(at + 8, true) & MASKS[masks + 2],
    );
  }
}
