import { readAnchor } from "./anchor.js";
import { type Eeprom, PAGE_BYTES, type RecordStore, StoreFull } from "./api.js";
import { crc32 } from "./checksum.js";
import { checkDictionary } from "./dictionary.js";
import { damaged, invalid } from "./faults.js";
import { JOB, TABLES_START, VECTOR_ANCHORS } from "./format.js";
import { type Header, readHeader } from "./header.js";
import { indexedFields, indexTree } from "./indexes.js";
import { readLayout } from "./layout.js";
import { checkRootRanges, readNewestRoot } from "./root.js";
import { Store } from "./store.js";
import { walkTree } from "./tree.js";
import { checkVariables } from "./variables.js";
import { pageMap } from "./vector.js";
import { forEachPiece, Volume } from "./volume.js";

function checkStaticPart(eeprom: Eeprom, header: Header): void {
  const buffer = new Uint8Array(PAGE_BYTES);
  let crc = 0;
  forEachPiece(TABLES_START, header.programStart + header.programLength - TABLES_START, (done, piece) => {
    eeprom.read(TABLES_START + done, buffer.subarray(0, piece));
    crc = crc32(crc, buffer, 0, piece);
  });
  if (crc !== header.staticCrc) throw damaged("the program");
}

/** Checks what never changes, and undoes the transaction that a power cut left open. */
export function openVolume(eeprom: Eeprom): Volume {
  const header = readHeader(eeprom);
  checkStaticPart(eeprom, header);
  const layout = readLayout(eeprom, header);
  const root = readNewestRoot(eeprom, header);
  checkRootRanges(root, header, layout);
  const volume = new Volume(eeprom, header, layout, root);
  volume.rollback();
  return volume;
}

function finishJob(store: Store): void {
  try {
    store.finishJob();
  } catch (error) {
    // No job takes a page, and every builder's journal holds a job's transactions.
    throw error instanceof StoreFull ? invalid("the size of the journal") : error;
  }
}

/** Checks everything but the records, which are checked as they are used, and finishes the root's job. */
export function mountVolume(volume: Volume): RecordStore {
  const { layout } = volume;
  const store = new Store(volume);
  for (let anchor = 0; anchor < VECTOR_ANCHORS; anchor++) readAnchor(volume, anchor);
  checkVariables(volume);
  for (const field of layout.fields) if (field.dictionaryAnchor !== 0) checkDictionary(volume, field);
  // A table that is half cleared still lists pages that it has given up.
  if (volume.root.job === JOB.clear) finishJob(store);
  for (const table of layout.tables) for (const vector of [table.slots, table.wide]) walkTree(volume, pageMap(vector));
  for (const field of indexedFields(layout.fields)) walkTree(volume, indexTree(layout, field));
  finishJob(store);
  return store;
}

export function mountStore(eeprom: Eeprom): RecordStore {
  return mountVolume(openVolume(eeprom));
}
