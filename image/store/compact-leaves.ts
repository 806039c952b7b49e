// Splits and deletes leave index leaves part empty. When pages run out, packing neighbours together wins them back.
import { Cursor, NO_ENTRY } from "./cursor.js";
import { indexedFields, indexTree } from "./indexes.js";
import { nodeCapacity, nodeCount, nodeEntry, readNode, rewriteNode, type Tree } from "./node.js";
import { freePages, releasePage } from "./pool.js";
import type { Volume } from "./volume.js";

/** Neighbouring leaves under one parent, whose entries would fit in one leaf less. */
interface Stretch {
  tree: Tree;
  parent: number;
  first: number;
  last: number;
}

function shorter(best: Stretch | undefined, other: Stretch): Stretch {
  return best && best.last - best.first <= other.last - other.first ? best : other;
}

function shortestUnder(volume: Volume, tree: Tree, parent: number, found: Stretch | undefined): Stretch | undefined {
  const capacity = nodeCapacity(tree.leafBytes);
  const room = (at: number): number => capacity - nodeCount(volume, tree, nodeEntry(volume, tree, parent, 1, at), 0);
  const count = nodeCount(volume, tree, parent, 1);
  let best = found;
  for (let first = 0, last = 0, spare = 0; last < count; last++)
    for (spare += room(last); spare >= capacity; spare -= room(first++))
      best = shorter(best, { tree, parent, first, last });
  return best;
}

/** The first of the shortest, by column and then by place. */
function shortestStretch(volume: Volume): Stretch | undefined {
  let best: Stretch | undefined;
  for (const field of indexedFields(volume.layout.fields)) {
    const cursor = new Cursor(volume, indexTree(volume.layout, field));
    if (cursor.start(1, 1) === NO_ENTRY) continue;
    do {
      best = shortestUnder(volume, cursor.tree, cursor.pages[1], best);
      cursor.places[1] = cursor.count(1) - 1;
    } while (cursor.move(1, 1) !== NO_ENTRY);
  }
  return best;
}

/** Fills each leaf from the next, a transaction for each, which empties the last. */
function pack(volume: Volume, { tree, parent, first, last }: Stretch): void {
  for (let at = first; at < last; at++) {
    const [leftPage, rightPage] = [at, at + 1].map((place) => nodeEntry(volume, tree, parent, 1, place));
    const left = readNode(volume, tree, leftPage, 0);
    const right = readNode(volume, tree, rightPage, 0);
    left.push(...right.splice(0, nodeCapacity(tree.leafBytes) - left.length));
    rewriteNode(volume, tree, leftPage, 0, left);
    if (right.length > 0) rewriteNode(volume, tree, rightPage, 0, right);
    else {
      releasePage(volume, rightPage);
      const children = readNode(volume, tree, parent, 1);
      children.splice(at + 1, 1);
      rewriteNode(volume, tree, parent, 1, children);
    }
    volume.commit();
  }
}

/** Runs between transactions, until twice the reserve is free or no leaf can be won. */
export function compactLeaves(volume: Volume): void {
  // Counting the rounds ends the loop even where a crafted tree lists a leaf twice.
  for (let wanted = 2 * volume.header.reservePages - freePages(volume); wanted > 0; wanted--) {
    const stretch = shortestStretch(volume);
    if (!stretch) return;
    pack(volume, stretch);
  }
}
