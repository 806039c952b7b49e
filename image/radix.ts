const DIGIT_BITS = 11;
const DIGIT_MASK = 2 ** DIGIT_BITS - 1;

/** Numbers of keys, each with 32 bits of its key. */
interface Entries {
  order: Uint32Array;
  words: Int32Array;
}

/** Up to 4 bytes as a signed number, the most significant first. */
export function wordAt(bytes: Uint8Array, start: number, end: number): number {
  let word = 0;
  for (let at = start; at < end; at++) word = (word << 8) | bytes[at];
  return word;
}

/** Fills `words` from the keys' bytes `start` to `end`, and gives the bits in which they differ. */
function gatherWords({ order, words }: Entries, keys: Uint8Array, width: number, start: number, end: number): number {
  let differing = 0;
  for (let at = 0; at < order.length; at++) {
    words[at] = wordAt(keys, order[at] * width + start, order[at] * width + end);
    differing |= words[at] ^ words[0];
  }
  return differing;
}

function sortByDigit({ order, words }: Entries, sorted: Entries, shift: number): void {
  const starts = new Int32Array(DIGIT_MASK + 2);
  for (let at = 0; at < words.length; at++) starts[((words[at] >>> shift) & DIGIT_MASK) + 1]++;
  for (let digit = 1; digit <= DIGIT_MASK; digit++) starts[digit] += starts[digit - 1];
  for (let at = 0; at < words.length; at++) {
    const to = starts[(words[at] >>> shift) & DIGIT_MASK]++;
    sorted.words[to] = words[at];
    sorted.order[to] = order[at];
  }
}

/**
 * The numbers of the keys in ascending order of their bytes from `start` on, ties in the order given.
 * A radix sort, so its time grows in step with the herd. It makes no pass for bits that all keys share.
 */
export function sortKeys(keys: Uint8Array, width: number, start = 0): Uint32Array {
  const count = keys.length / width;
  let [entries, spare] = [0, 1].map((): Entries => ({ order: new Uint32Array(count), words: new Int32Array(count) }));
  for (let key = 0; key < count; key++) entries.order[key] = key;
  for (let end = width; end > start; end -= 4)
    for (let differing = gatherWords(entries, keys, width, Math.max(start, end - 4), end); differing !== 0; ) {
      const shift = 31 - Math.clz32(differing & -differing);
      sortByDigit(entries, spare, shift);
      [entries, spare] = [spare, entries];
      differing &= ~(DIGIT_MASK << shift);
    }
  return entries.order;
}
