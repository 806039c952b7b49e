import { ImageFault } from "../fault.js";
import { type Eeprom, PAGE_BYTES } from "./api.js";
import { roundUp } from "./bytes.js";
import { crc32 } from "./checksum.js";
import { damaged, invalid } from "./faults.js";
import * as format from "./format.js";
import { headerFields } from "./parsers.generated.js";

const { HEADER } = format;

/** The header's fields, and the addresses that follow from them. Pool bounds are page numbers. */
export interface Header {
  version: number;
  columnCounts: readonly [number, number];
  anchors: number;
  programStart: number;
  programLength: number;
  staticCrc: number;
  anchorsStart: number;
  /** A CRC-16, then `variableBytes` bytes. */
  variablesStart: number;
  variableBytes: number;
  dictionariesStart: number;
  poolStart: number;
  poolEnd: number;
  reservePages: number;
  undoStart: number;
  undoBytes: number;
  rootsStart: number;
  rootSlots: number;
  memory: number;
}

function checkIdentity(bytes: Uint8Array, { magic, version, crc }: ReturnType<typeof headerFields>): void {
  if (magic === 0 || magic === 0xffffffff) throw new ImageFault("blank", "the image is blank: it holds no program");
  if (format.MAGIC.some((byte, at) => bytes[at] !== byte))
    throw new ImageFault("damaged", "this is not an HDS image, or its first bytes are damaged");
  if (crc32(0, bytes, 0, HEADER.crc) !== crc)
    throw damaged(
      version > format.FORMAT_VERSION ? `the header, which names a newer version (${version}),` : "the header",
    );
  if (version > format.FORMAT_VERSION) {
    const known = `this software reads versions up to ${format.FORMAT_VERSION}`;
    throw new ImageFault("newer", `the image has the newer format version ${version}, and ${known}: update it`);
  }
  if (version === 0) throw invalid("the format version");
}

function inRange(header: Header): boolean {
  return (
    header.columnCounts.every((count) => count <= format.MAX_COLUMNS) &&
    header.anchors >= format.VECTOR_ANCHORS &&
    header.dictionariesStart <= header.poolStart * PAGE_BYTES &&
    header.poolStart <= header.poolEnd &&
    header.undoBytes > 0 &&
    header.undoBytes <= format.MAX_UNDO_PAGES * PAGE_BYTES &&
    header.rootSlots > 0 &&
    header.memory <= format.MAX_MEMORY
  );
}

/** Reads the first `HEADER.bytes` bytes of an image. Bytes that are missing count as zeros. */
export function parseHeader(image: Uint8Array): Header {
  const bytes = new Uint8Array(HEADER.bytes);
  bytes.set(image.subarray(0, HEADER.bytes));
  const fields = headerFields(bytes);
  checkIdentity(bytes, fields);
  const { version, anchors, programLength, staticCrc, variableBytes, poolStart, poolEnd, reservePages } = fields;
  const programStart = format.COLUMNS_START + (fields.tableColumns + fields.logColumns) * format.COLUMN_ENTRY.bytes;
  const anchorsStart = roundUp(programStart + programLength, format.ANCHOR_BYTES);
  const variablesStart = anchorsStart + anchors * format.ANCHOR_BYTES;
  const undoBytes = fields.undoPages * PAGE_BYTES;
  const rootsStart = poolEnd * PAGE_BYTES + undoBytes;
  const rootBytes = fields.rootPages * PAGE_BYTES;
  const header: Header = {
    version,
    columnCounts: [fields.tableColumns, fields.logColumns],
    anchors,
    programStart,
    programLength,
    staticCrc,
    anchorsStart,
    variablesStart,
    variableBytes,
    dictionariesStart: variablesStart + 2 + variableBytes,
    poolStart,
    poolEnd,
    reservePages,
    undoStart: poolEnd * PAGE_BYTES,
    undoBytes,
    rootsStart,
    rootSlots: rootBytes / format.ROOT_SLOT_BYTES,
    memory: rootsStart + rootBytes,
  };
  if (!inRange(header)) throw invalid("a size in the header");
  return header;
}

export function readHeader(eeprom: Eeprom): Header {
  const bytes = new Uint8Array(HEADER.bytes);
  eeprom.read(0, bytes);
  const header = parseHeader(bytes);
  if (header.memory > eeprom.size)
    throw new ImageFault("truncated", `the image needs ${header.memory} bytes of memory, and there are ${eeprom.size}`);
  return header;
}
