function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return (bits ^ (bits >>> 15)) >>> 0;
}

/** Unfolds one seed of a recipe into all the small choices of its piece. */
export class Random {
  constructor(private state: number) {}

  seed(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return mix(this.state);
  }

  below(limit: number): number {
    return Math.floor((this.seed() / 2 ** 32) * limit);
  }

  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  /** As `between`, but often one of the two ends. */
  edgy(least: number, most: number): number {
    return this.percent(20) ? this.pick([least, most]) : this.between(least, most);
  }

  percent(chance: number): boolean {
    return this.below(100) < chance;
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.below(items.length)];
  }

  /** Picks so that shrinking away any other item leaves the choice as it was. */
  favourite<Item extends { seed: number }>(items: readonly Item[]): Item | undefined {
    const salt = this.seed();
    const liking = ({ seed }: Item): number => mix(seed ^ salt);
    return items.length > 0 ? items.reduce((best, item) => (liking(item) > liking(best) ? item : best)) : undefined;
  }

  weighted<Item>(choices: readonly (readonly [weight: number, item: Item])[]): Item {
    let left = this.below(choices.reduce((sum, [weight]) => sum + weight, 0));
    let at = 0;
    while (left >= choices[at][0]) left -= choices[at++][0];
    return choices[at][1];
  }

  text(characters: string, length: number): string {
    return Array.from({ length }, () => this.pick(characters)).join("");
  }

  bytes(length: number): Uint8Array {
    return Uint8Array.from({ length }, () => this.below(256));
  }
}
