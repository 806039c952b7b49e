// Finds the cells of a line on its bytes, if each cell is either free of quotes or quoted whole.
import { READ_AHEAD } from "../../image/hash.js";
import { type ByteLines, CR, LF } from "./byte-lines.js";

export const QUOTE = 0x22;
const EQUALS = 0x3d;
const EACH_BYTE = 0x01010101;

/**
 * The place of the next separator, or of the next byte up to a quote, which includes the line ends.
 * It tests four bytes at once: taking n from a byte below n sets its top bit.
 * @param separators The separator in each byte.
 */
function nextCandidate(bytes: DataView, from: number, separators: number): number {
  for (let at = from; ; at += 4) {
    const word = bytes.getInt32(at, true);
    const others = word ^ separators;
    const found = (((others - EACH_BYTE) & ~others) | ((word - (QUOTE + 1) * EACH_BYTE) & ~word)) & (EACH_BYTE << 7);
    if (found !== 0) return at + ((31 - Math.clz32(found & -found)) >> 3);
  }
}

export class LineSplitter {
  /** 1 for each byte that ends an unquoted cell, or makes it irregular. */
  private readonly stops = new Uint8Array(256);
  /** Up to here every line has a line end, at which a search stops, and room to read whole words past it. */
  private readonly ended: number;

  constructor(
    private readonly lines: ByteLines,
    private readonly separator: number,
    private readonly mostCells: number,
  ) {
    const { bytes } = lines;
    for (const byte of [separator, QUOTE, CR, LF]) this.stops[byte] = 1;
    this.ended = bytes.findLastIndex((byte, at) => (byte === LF || byte === CR) && at + READ_AHEAD <= bytes.length);
  }

  /**
   * Gives the number of cells, or 0 for a line with too many or with irregular quotes.
   * @param bounds From `first` on, takes where each cell starts, and one byte past the last cell's end.
   */
  split(start: number, bounds: Int32Array, first: number): number {
    if (start >= this.ended) return 0;
    const { stops, separator, mostCells } = this;
    const { bytes, view } = this.lines;
    const separators = Math.imul(separator, EACH_BYTE);
    bounds[first] = start;
    for (let cells = 1, at = start; cells <= mostCells; cells++) {
      at = nextCandidate(view, at, separators);
      while (stops[bytes[at]] === 0) at = nextCandidate(view, at + 1, separators);
      if (bytes[at] === QUOTE) at = this.afterQuoted(bounds[first + cells - 1], at);
      if (at < 0) return 0;
      const byte = bytes[at++];
      bounds[first + cells] = at;
      if (byte !== separator) return byte === LF || byte === CR ? cells : 0;
    }
    return 0;
  }

  /** The end of a cell written as `"…"` or `="…"`, or -1 if the quote does not open it or is not closed in the line. */
  private afterQuoted(start: number, quote: number): number {
    const { bytes } = this.lines;
    if (quote !== (bytes[start] === EQUALS ? start + 1 : start)) return -1;
    for (let at = quote + 1; bytes[at] !== LF && bytes[at] !== CR; at++)
      if (bytes[at] === QUOTE && bytes[++at] !== QUOTE) return at;
    return -1;
  }
}
