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
const TOP_BITS = 0x80808080 | 0;

/** The last bytes of the line ends that only UTF-8 has: U+0085, U+2028 and U+2029. */
const mayEndWideLineEnd = (byte: number): boolean => byte === 0x85 || byte === 0xa8 || byte === 0xa9;

export function byteFacts(bytes: Uint8Array): ByteFacts {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const { length } = bytes;
  let [isAscii, hasZero, mostLines, longestLine, lineStart] = [true, false, 1, 0, 0];
  for (let at = 0; at < length; at++) {
    // Four bytes from 0x0e to 0x7f have no top bit, with or without 0x0e taken from each.
    for (; at + 4 < length; at += 4) {
      const word = view.getInt32(at, true);
      if ((((word - 0x0e0e0e0e) | word) & TOP_BITS) !== 0) break;
    }
    while (at + 1 < length && bytes[at] > CR && bytes[at] < 0x80) at++;
    const byte = bytes[at];
    if (byte === 0) hasZero = true;
    else if (byte >= 0x80) {
      isAscii = false;
      if (mayEndWideLineEnd(byte)) mostLines++;
    } else if (byte === LF || byte === CR) {
      if (byte === CR || bytes[at - 1] !== CR) mostLines++;
      longestLine = Math.max(longestLine, at - lineStart);
      lineStart = at + 1;
    }
  }
  return { isAscii, hasZero, mostLines, longestLine: Math.max(longestLine, length - lineStart) };
}
