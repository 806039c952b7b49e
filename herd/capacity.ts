import type { TableId } from "../image/schema/schema.js";
import { PAGE_BYTES } from "../image/store/api.js";
import { PAGE_NUMBER_BYTES } from "../image/store/format.js";
import { indexedFields, indexTree } from "../image/store/indexes.js";
import { idLimit, type SlotFormat } from "../image/store/layout.js";
import { nodeCapacity, type Tree } from "../image/store/node.js";
import { freePages } from "../image/store/pool.js";
import { walkTree } from "../image/store/tree.js";
import type { Volume } from "../image/store/volume.js";

/** A page that a tree lists costs a share of the node above it, which after splits is half full. */
const WITH_PARENT = 1 + 2 / nodeCapacity(PAGE_NUMBER_BYTES);

/** How many more records fit in so many pages, beside `slack` unused slots and index entries. */
export function recordsFitting(
  slot: SlotFormat,
  indexes: number,
  pages: number,
  slack = { slots: 0, entries: 0 },
): number {
  const slotPages = (WITH_PARENT * slot.slotBits) / 8 / PAGE_BYTES;
  const entryPages = WITH_PARENT / nodeCapacity(slot.idBytes);
  const forEntries = pages + slack.entries * entryPages;
  const fitting = (forEntries + slack.slots * slotPages) / (slotPages + indexes * entryPages);
  return Math.floor(Math.min(fitting, indexes > 0 ? forEntries / (indexes * entryPages) : fitting));
}

export function treePages(volume: Volume, tree: Tree): { pages: number; leaves: number; entries: number } {
  const size = { pages: 0, leaves: 0, entries: 0 };
  walkTree(volume, tree, (_, level, entries) => {
    size.pages++;
    if (level > 0) return;
    size.leaves++;
    size.entries += entries.length;
  });
  return size;
}

/** How many records the table would hold if it took all the free memory, with new records coded like its own. */
export function capacityOf(volume: Volume, id: TableId): number {
  const table = volume.layout.tables[id];
  const { used, live } = volume.root.tables[id];
  if (table.fields.length === 0) return live;
  const trees = indexedFields(table.fields).map((field) => treePages(volume, indexTree(volume.layout, field)));
  const leafEntries = nodeCapacity(table.idBytes);
  // Leaves are packed together only under one parent, so each parent may strand almost a leaf.
  const entries = trees.reduce(
    (sum, { pages, leaves }) => sum + Math.max(0, (leaves - Math.max(1, pages - leaves)) * leafEntries - live),
    0,
  );
  // A first page map and a split in each index may each take a page before any record gains from it.
  const pages = Math.max(0, freePages(volume) - volume.header.reservePages - 1 - trees.length);
  return Math.min(idLimit(table), live + recordsFitting(table, trees.length, pages, { slots: used - live, entries }));
}
