// Short texts, side by side in one array, from which they are copied four bytes at a time.

export class TextPool {
  /** A text is its length in bytes, followed by the bytes as little-endian words. */
  private words = new Int32Array(1024);
  private used = 1;

  /** Gives the text's place, which is never 0. */
  add(bytes: Uint8Array, start = 0, end = bytes.length): number {
    const length = end - start;
    const place = this.used;
    this.used += 1 + ((length + 3) >> 2);
    if (this.used + 3 > this.words.length) {
      const larger = new Int32Array(2 * this.used);
      larger.set(this.words);
      this.words = larger;
    }
    this.words[place] = length;
    for (let at = 0; at < length; at++) this.words[place + 1 + (at >> 2)] |= bytes[start + at] << (8 * (at & 3));
    return place;
  }

  /** Gives the position after the text. It may overwrite up to twelve bytes beyond that. */
  copy(place: number, out: DataView, start: number): number {
    const { words } = this;
    const end = start + words[place];
    // Most texts fit three words. Copying those regardless spares a branch that no processor can predict.
    out.setInt32(start, words[place + 1], true);
    out.setInt32(start + 4, words[place + 2], true);
    out.setInt32(start + 8, words[place + 3], true);
    for (let at = start + 12, word = place + 4; at < end; at += 4) out.setInt32(at, words[word++], true);
    return end;
  }
}
