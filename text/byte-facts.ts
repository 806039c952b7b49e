/** What one quick pass over a file's bytes shows, before they are decoded. */
export interface ByteFacts {
  isAscii: boolean;
  hasZero: boolean;
  /** Upper bounds, in every encoding but UTF-16. */
  mostLines: number;
  longestLine: number;
}

const LF = 0x0a;
const CR = 0x0d;
const EACH_BYTE = 0x01010101;
const TOP_BITS = EACH_BYTE << 7;
const BLOCK_BYTES = 0x4000;

/** Adds the facts of whole words. Each test works on four bytes at once, and leaves its answer in their top bits. */
function addWords(facts: ByteFacts, bytes: DataView, start: number, end: number): void {
  let high = 0;
  let zero = 0;
  let lineEnds = 0;
  for (let at = start; at < end; at += 4) {
    const word = bytes.getInt32(at, true);
    // Most words have no control character and nothing beyond ASCII.
    if ((((word - (CR + 1) * EACH_BYTE) | word) & TOP_BITS) === 0) continue;
    const low = word & ~TOP_BITS;
    high |= word;
    zero |= (word - EACH_BYTE) & ~word;
    // A byte beyond ASCII may be part of a Unicode line end, so it counts as one too.
    const isLineEnd = ((low + (0x80 - LF) * EACH_BYTE) & ~(low + (0x7f - CR) * EACH_BYTE)) | word;
    lineEnds += Math.imul((isLineEnd & TOP_BITS) >>> 7, EACH_BYTE) >>> 24;
  }
  facts.isAscii &&= (high & TOP_BITS) === 0;
  facts.hasZero ||= (zero & TOP_BITS) !== 0;
  facts.mostLines += lineEnds;
}

export function byteFacts(bytes: Uint8Array): ByteFacts {
  const facts = { isAscii: true, hasZero: false, mostLines: 1, longestLine: 2 * BLOCK_BYTES };
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const wordsEnd = bytes.length - (bytes.length % 4);
  for (let start = 0; start < wordsEnd; start += BLOCK_BYTES) {
    addWords(facts, view, start, Math.min(wordsEnd, start + BLOCK_BYTES));
    const block = bytes.subarray(start, start + BLOCK_BYTES);
    if (!block.includes(LF) && !block.includes(CR)) facts.longestLine += BLOCK_BYTES;
  }
  const lastWord = new Uint8Array(4).fill(" ".charCodeAt(0));
  lastWord.set(bytes.subarray(wordsEnd));
  addWords(facts, new DataView(lastWord.buffer), 0, 4);
  return facts;
}
