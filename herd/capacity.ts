// How many records a table can grow to on a reader, if it takes all the free memory.
import type { TableId } from "../image/schema/schema.js";
import { PAGE_BYTES } from "../image/store/api.js";
import { PAGE_NUMBER_BYTES } from "../image/store/format.js";
import { indexedFields, indexTree } from "../image/store/indexes.js";
import { type Field, idLimit, type TableLayout } from "../image/store/layout.js";
import { nodeCapacity, type Tree } from "../image/store/node.js";
import { freePages } from "../image/store/pool.js";
import { walkTree } from "../image/store/tree.js";
import type { Volume } from "../image/store/volume.js";

/** A page that a tree lists costs a share of the node above it, which after splits is half full. */
const WITH_PARENT = 1 + 2 / nodeCapacity(PAGE_NUMBER_BYTES);
/** A vector's last page is partly empty, and its page map needs a node at each of up to three levels. */
const VECTOR_OVERHEAD_PAGES = 4;

const vectorPages = (bytes: number): number => (WITH_PARENT * bytes) / PAGE_BYTES;
const entryPages = (table: TableLayout): number => WITH_PARENT / nodeCapacity(table.idBytes);

interface TreeSize {
  pages: number;
  leaves: number;
  entries: number;
}

export function treePages(volume: Volume, tree: Tree): TreeSize {
  const size = { pages: 0, leaves: 0, entries: 0 };
  walkTree(volume, tree, (_, level, entries) => {
    size.pages++;
    if (level > 0) return;
    size.leaves++;
    size.entries += entries.length;
  });
  return size;
}

function indexSizes(volume: Volume, table: TableLayout): TreeSize[] {
  return indexedFields(table.fields).map((field) => treePages(volume, indexTree(volume.layout, field)));
}

const parentsOf = ({ pages, leaves }: TreeSize): number => Math.max(1, pages - leaves);
const pagesAboveReserve = (volume: Volume): number => freePages(volume) - volume.header.reservePages;

/** The expected capacity: the records that fit if the new ones have values that the table's codes can hold. */
export function capacityOf(volume: Volume, id: TableId): number {
  const table = volume.layout.tables[id];
  const { used, live } = volume.root.tables[id];
  if (table.fields.length === 0) return live;
  const indexes = indexSizes(volume, table);
  // Leaves are packed together only under one parent, so each parent may strand almost a leaf.
  const spareEntries = indexes.reduce(
    (sum, index) => sum + Math.max(0, (index.leaves - parentsOf(index)) * nodeCapacity(table.idBytes) - live),
    0,
  );
  // A first page map and a split in each index may each take a page before any record gains from it.
  const pages = Math.max(0, pagesAboveReserve(volume) - 1 - indexes.length) + spareEntries * entryPages(table);
  const slotPages = vectorPages(table.slotBits / 8);
  const indexPages = indexes.length * entryPages(table);
  const withHolesFilled = (pages + (used - live) * slotPages) / (slotPages + indexPages);
  const added = indexPages > 0 ? Math.min(withHolesFilled, pages / indexPages) : withHolesFilled;
  return Math.min(idLimit(table), live + Math.floor(added));
}

function holdsAnyValue({ dictionaryAnchor, cells, width, cellOffset, limit }: Field): boolean {
  return dictionaryAnchor === 0 && cells === width && cellOffset === 0 && limit === 255;
}

/**
 * The guaranteed capacity: the records that fit whatever values the new ones have, and in whatever order they come.
 * Each is counted as a wide record, with index leaves that are only half full.
 */
export function guaranteedCapacityOf(volume: Volume, id: TableId): number {
  const table = volume.layout.tables[id];
  const { live } = volume.root.tables[id];
  if (table.fields.length === 0) return live;
  const indexes = indexSizes(volume, table);
  const stranded = indexes.reduce((sum, index) => sum + parentsOf(index) + 1, 2 * VECTOR_OVERHEAD_PAGES);
  const wideBytes = table.fields.every(holdsAnyValue) ? 0 : table.wideBytes;
  const recordPages = vectorPages(table.slotBits / 8 + wideBytes) + 2 * indexes.length * entryPages(table);
  return Math.min(idLimit(table), live + Math.floor(Math.max(0, pagesAboveReserve(volume) - stranded) / recordPages));
}
