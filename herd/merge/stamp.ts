// The stamp that the builder appends to the program. No VM reads it. It tells whether an image has been used since it
// was built, and from which image its data came. docs/season.md gives its bytes.
import { BLOCK_BYTES, blockOf, usedLength } from "../../image/blocks.js";
import { packImage } from "../../image/pack/pack.js";
import type { Project } from "../../image/pack/project.js";
import { sealHeader } from "../../image/pack/write-layout.js";
import { Program } from "../../image/program/program.js";
import { getNumber, putNumber } from "../../image/store/bytes.js";
import { crc32 } from "../../image/store/checksum.js";
import { FIRST_ROOT_START, HEADER, ROOT } from "../../image/store/format.js";
import { type Header, parseHeader } from "../../image/store/header.js";

const CRC_BYTES = 4;
const HAS_PARENT = 1;
const CHECKSUM = 1;
const PARENT = CHECKSUM + CRC_BYTES;

export interface Stamp {
  /** The id of the image that the data was merged or carried from. An image built from herd files has none. */
  parent: number | undefined;
  /** See `variableNotes`. */
  variableNotes: Uint8Array;
}

function programOf(file: Uint8Array, { programStart, programLength }: Header): Uint8Array {
  return file.subarray(programStart, programStart + programLength);
}

const stampStart = (program: Uint8Array): number => new Program(program).section("code").end;

export const withoutStamp = (program: Uint8Array): Uint8Array => program.subarray(0, stampStart(program));

/** The program with this stamp in place of any other. `packStamped` fills in the checksum. */
export function withStamp(program: Uint8Array, { parent, variableNotes }: Stamp): Uint8Array {
  const start = stampStart(program);
  const notesStart = start + PARENT + (parent === undefined ? 0 : CRC_BYTES);
  const stamped = new Uint8Array(notesStart + variableNotes.length);
  stamped.set(program.subarray(0, start));
  if (parent !== undefined) {
    stamped[start] = HAS_PARENT;
    putNumber(stamped, start + PARENT, CRC_BYTES, parent);
  }
  stamped.set(variableNotes, notesStart);
  return stamped;
}

/** Undefined for an image of format 1. */
export function readStamp(file: Uint8Array): (Stamp & { checksum: number }) | undefined {
  const program = programOf(file, parseHeader(file));
  const stamp = program.subarray(stampStart(program));
  const notesStart = PARENT + (stamp[0] === HAS_PARENT ? CRC_BYTES : 0);
  if (stamp.length < notesStart) return undefined;
  return {
    checksum: getNumber(stamp, CHECKSUM, CRC_BYTES),
    parent: stamp[0] === HAS_PARENT ? getNumber(stamp, PARENT, CRC_BYTES) : undefined,
    variableNotes: stamp.subarray(notesStart),
  };
}

/** Covers all that a reader can change. The root's own CRC-32 is left out, since it would cancel the root's bytes. */
function dataChecksum(file: Uint8Array, header: Header): number {
  const ofRoot = crc32(0, file, FIRST_ROOT_START, FIRST_ROOT_START + ROOT.crc);
  return crc32(ofRoot, file, header.anchorsStart, usedLength(file.length));
}

/** Packs a project whose program comes from `withStamp`. */
export function packStamped(project: Project): Uint8Array {
  const file = packImage(project);
  const header = parseHeader(file);
  const program = programOf(file, header);
  const programEnd = header.programStart + header.programLength;
  putNumber(program, stampStart(program) + CHECKSUM, CRC_BYTES, dataChecksum(file, header));
  sealHeader(file, programEnd);
  const used = file.subarray(0, usedLength(file.length));
  for (let block = 0; block * BLOCK_BYTES < programEnd; block++)
    putNumber(file, used.length + block * CRC_BYTES, CRC_BYTES, crc32(0, blockOf(used, block)));
  return file;
}

/**
 * The checksum of the part that no reader changes, so a reader's image has the id of the image that was sent to it.
 * Through the stamp, builds of one program with different data have different ids. It needs only the file's header.
 */
export function imageId(file: Uint8Array): number {
  return parseHeader(file.subarray(0, HEADER.bytes)).staticCrc;
}

/** True if no reader has changed the image since `build` or `merge` wrote it. False where there is no stamp to tell. */
export function isAsBuilt(file: Uint8Array): boolean {
  return readStamp(file)?.checksum === dataChecksum(file, parseHeader(file));
}
