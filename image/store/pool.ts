// One pool of pages serves the table, the log, their wide records and their indexes.
import { encodeAnchor, readAnchorAt } from "./anchor.js";
import { PAGE_BYTES, StoreFull } from "./api.js";
import { invalid } from "./faults.js";
import { ANCHOR_BYTES } from "./format.js";
import type { Volume } from "./volume.js";

export function freePages({ header, root }: Volume): number {
  return header.poolEnd - root.untouched + root.freeListed;
}

export function checkPages(volume: Volume, page: number, count: number): void {
  if (page < volume.header.poolStart || page + count > volume.root.untouched) throw invalid("a page number");
}

/** The caller may overwrite the page without preserving it. */
export function allocatePage(volume: Volume): number {
  const { root } = volume;
  if (root.freeListed === 0) {
    if (root.untouched === volume.header.poolEnd) throw new StoreFull("the memory is full");
    return root.untouched++;
  }
  const run = root.freeRun;
  const [next, pages] = readAnchorAt(volume, run * PAGE_BYTES);
  if (pages === 0) throw invalid("a run of free pages");
  checkPages(volume, run, pages);
  root.freeListed--;
  if (pages === 1) root.freeRun = next;
  else volume.change(run * PAGE_BYTES, encodeAnchor([next, pages - 1, 0]));
  const page = run + pages - 1;
  if (volume.freedPages) volume.preserve(page * PAGE_BYTES, PAGE_BYTES);
  else if (pages === 1) volume.preserve(page * PAGE_BYTES, ANCHOR_BYTES);
  return page;
}

/** For pages whose bytes nothing will read again, even after a rollback. */
export function releaseDeadPages(volume: Volume, page: number, count: number): void {
  const { root } = volume;
  checkPages(volume, page, count);
  if (volume.header.poolStart + root.freeListed + count > root.untouched) throw invalid("the count of free pages");
  volume.overwrite(page * PAGE_BYTES, encodeAnchor([root.freeRun, count, 0]));
  root.freeRun = page;
  root.freeListed += count;
  volume.freedPages = true;
}

export function releasePage(volume: Volume, page: number): void {
  volume.preserve(page * PAGE_BYTES, ANCHOR_BYTES);
  releaseDeadPages(volume, page, 1);
}
