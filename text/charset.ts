/** Text is one byte a character on the reader. A charset says which character each byte is; byte 0 is none. */
export class Charset {
  private readonly codes = new Map<string, number>();

  /** @param characters 256 entries, with "" for a byte that has no character. */
  constructor(readonly characters: readonly string[]) {
    characters.forEach((character, code) => {
      if (character !== "") this.codes.set(character, code);
    });
  }

  codeOf(character: string): number | undefined {
    return this.codes.get(character);
  }

  /** The first character of the text that this charset lacks. */
  firstMissing(text: string): string | undefined {
    for (const character of text) if (!this.codes.has(character)) return character;
    return undefined;
  }

  /** Callers check `firstMissing` first, where they can name the place. */
  encode(text: string): Uint8Array {
    const bytes = new Uint8Array(text.length);
    let length = 0;
    for (const character of text) {
      const code = this.codes.get(character);
      if (code === undefined) throw new RangeError(`the reader's character set has no "${character}"`);
      bytes[length++] = code;
    }
    return length === bytes.length ? bytes : bytes.slice(0, length);
  }

  decode(bytes: Iterable<number>): string {
    let text = "";
    for (const code of bytes) text += this.characters[code];
    return text;
  }
}
