import { readAnchor } from "./anchor.js";
import { invalid } from "./faults.js";
import { MAX_TREE_HEIGHT } from "./format.js";
import { nodeCount, nodeEntry, type Tree } from "./node.js";
import type { Volume } from "./volume.js";

/** In place of an entry: the cursor is before the first or has run off an end. */
export const NO_ENTRY = -1;

/** A path from a tree's root to one entry. It holds until the tree changes. */
export class Cursor {
  readonly height: number;
  /** By level: the node, and the place in it. */
  readonly pages: number[] = [];
  readonly places: number[] = [];

  constructor(
    readonly volume: Volume,
    readonly tree: Tree,
  ) {
    const [root, height] = readAnchor(volume, tree.anchor);
    if (height > MAX_TREE_HEIGHT) throw invalid("the height of a tree");
    this.height = height;
    if (height > 0) this.pages[height - 1] = root;
  }

  count(level: number): number {
    return nodeCount(this.volume, this.tree, this.pages[level], level);
  }

  entry(level = 0): number {
    if (level >= this.height || this.places[level] < 0) return NO_ENTRY;
    return nodeEntry(this.volume, this.tree, this.pages[level], level, this.places[level]);
  }

  /** Goes to the entry of `level` that a walk in this direction meets first. */
  start(direction: 1 | -1, level = 0): number {
    this.descend(this.height - 1, level, direction);
    return this.entry(level);
  }

  move(direction: 1 | -1, level = 0): number {
    for (let above = level; above < this.height; above++) {
      const place = this.places[above] + direction;
      if (place < 0 || place >= this.count(above)) continue;
      this.places[above] = place;
      this.descend(above - 1, level, direction);
      return this.entry(level);
    }
    return NO_ENTRY;
  }

  /** Goes to the last bottom entry that is not `after` the key, or to the place before the first. */
  locate(after: (entry: number) => boolean): number {
    for (let level = this.height - 1; level >= 0; level--) {
      this.enter(level);
      // Every key belongs in some child, so the first child needs no comparing.
      let low = level === 0 ? 0 : 1;
      let high = this.count(level);
      while (low < high) {
        const middle = (low + high) >> 1;
        if (after(this.leftmost(level, middle))) high = middle;
        else low = middle + 1;
      }
      this.places[level] = low - 1;
    }
    return this.entry();
  }

  /** Points `level` at the child that the level above has chosen. */
  enter(level: number): void {
    if (level < this.height - 1) this.pages[level] = this.entry(level + 1);
  }

  private descend(from: number, to: number, direction: 1 | -1): void {
    for (let level = from; level >= to; level--) {
      this.enter(level);
      const count = this.count(level);
      this.places[level] = direction > 0 ? 0 : count - 1;
    }
  }

  /** Inner nodes hold no keys: a child stands for the first entry under it. */
  private leftmost(level: number, place: number): number {
    let entry = nodeEntry(this.volume, this.tree, this.pages[level], level, place);
    for (let below = level - 1; below >= 0; below--) entry = nodeEntry(this.volume, this.tree, entry, below, 0);
    return entry;
  }
}
