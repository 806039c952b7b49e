// Changes to B+trees. Indexes and page maps are both such trees.
import { readAnchor, writeAnchor } from "./anchor.js";
import { PAGE_BYTES, StoreFull } from "./api.js";
import { Cursor } from "./cursor.js";
import { invalid } from "./faults.js";
import { MAX_TREE_HEIGHT } from "./format.js";
import { encodeNode, entryBytes, nodeCapacity, readNode, rewriteNode, type Tree } from "./node.js";
import { allocatePage, releaseDeadPages, releasePage } from "./pool.js";
import type { Volume } from "./volume.js";

function newNode({ volume, tree }: Cursor, level: number, entries: number[]): number {
  const page = allocatePage(volume);
  volume.overwrite(page * PAGE_BYTES, encodeNode(tree, level, entries));
  return page;
}

function setRoot({ volume, tree }: Cursor, page: number, height: number): void {
  writeAnchor(volume, tree.anchor, [page, height, readAnchor(volume, tree.anchor)[2]]);
}

function addRoot(cursor: Cursor, entries: number[]): void {
  if (cursor.height === MAX_TREE_HEIGHT) throw new StoreFull("an index is too deep");
  setRoot(cursor, newNode(cursor, cursor.height, entries), cursor.height + 1);
}

/** @param inRun More entries are likely to follow this one, so a full node is cut here instead of in half. */
export function insertAfter(cursor: Cursor, bottomEntry: number, inRun: boolean): void {
  const { volume, tree } = cursor;
  let entry = bottomEntry;
  let goesBefore = false;
  for (let level = 0; level < cursor.height; level++) {
    const page = cursor.pages[level];
    const at: number = cursor.places[level] + (goesBefore ? 0 : 1);
    const entries = readNode(volume, tree, page, level);
    const count = entries.length;
    entries.splice(at, 0, entry);
    if (count < nodeCapacity(entryBytes(tree, level))) {
      rewriteNode(volume, tree, page, level, entries);
      return;
    }
    const cut = inRun ? Math.min(at + 1, count) : (count + 1) >> 1;
    const [left, right] = [entries.slice(0, cut), entries.slice(cut)];
    // The half with the new entry moves to the new page, so that a busy spot wears no page for long.
    goesBefore = at < cut;
    entry = newNode(cursor, level, goesBefore ? left : right);
    if (goesBefore || cut < count) rewriteNode(volume, tree, page, level, goesBefore ? right : left);
  }
  const root = cursor.pages[cursor.height - 1];
  if (cursor.height === 0) addRoot(cursor, [entry]);
  else addRoot(cursor, goesBefore ? [entry, root] : [root, entry]);
}

/** Removes the cursor's entry at a level, and every node that this leaves empty. */
export function removeEntry(cursor: Cursor, from: number): void {
  const { volume, tree } = cursor;
  for (let level = from; level < cursor.height; level++) {
    const entries = readNode(volume, tree, cursor.pages[level], level);
    if (entries.length > 1) {
      entries.splice(cursor.places[level], 1);
      rewriteNode(volume, tree, cursor.pages[level], level, entries);
      return;
    }
    releasePage(volume, cursor.pages[level]);
  }
  setRoot(cursor, 0, 0);
}

function releaseInRuns(volume: Volume, pages: number[]): void {
  for (let first = 0, at = 1; at <= pages.length; at++) {
    if (at < pages.length && pages[at] === pages[at - 1] + 1) continue;
    releaseDeadPages(volume, pages[first], at - first);
    first = at;
  }
}

/**
 * Frees a tree that a committed job has given up, one node and the pages that it lists in each transaction.
 * @param level The lowest level whose entries are pages.
 */
export function releaseTree(volume: Volume, tree: Tree, level: number): void {
  for (let cursor = new Cursor(volume, tree); cursor.height > 0; cursor = new Cursor(volume, tree)) {
    const lowest = Math.min(level, cursor.height - 1);
    cursor.start(-1, lowest);
    if (lowest === level) releaseInRuns(volume, readNode(volume, tree, cursor.pages[level], level));
    releasePage(volume, cursor.pages[lowest]);
    removeEntry(cursor, lowest + 1);
    volume.commit();
  }
}

/** Checks every node, parents first, and shows each to `visit`. */
export function walkTree(
  volume: Volume,
  tree: Tree,
  visit?: (page: number, level: number, entries: number[]) => void,
): void {
  const { height, pages } = new Cursor(volume, tree);
  let nodes = 0;
  const walk = (page: number, level: number): void => {
    // Nodes that share a child could otherwise make a walk of any length.
    if (++nodes > volume.root.untouched) throw invalid("the size of a tree");
    const entries = readNode(volume, tree, page, level);
    visit?.(page, level, entries);
    if (level > 0) for (const child of entries) walk(child, level - 1);
  };
  if (height > 0) walk(pages[height - 1], height - 1);
}
