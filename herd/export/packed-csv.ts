// The fast way to write a whole table as CSV. It gives the same bytes and counts as `writeRows`.
import { HOLE, NARROW } from "../../image/store/slot.js";
import { csvLine } from "../files/csv.js";
import { type FileOptions, headingLine, type Written } from "../files/export.js";
import type { Target } from "../files/layout.js";
import type { OpenTable } from "../query/table.js";
import { PackedColumn } from "./packed-column.js";

/** An image's longest text has 255 characters, and none takes more than three bytes. */
const ROOM_FOR_A_CELL = 1024;
const FIRST_RECORDS = 1000;
const CR_LF = 0x0a0d;

export function packedCsv(table: OpenTable, target: Target, options: FileOptions): Written {
  const { packed } = table;
  const { fields, slotBits } = packed.layout;
  const encoder = new TextEncoder();
  const columns = fields.map((field, at) => new PackedColumn(table, field, target.columns[at], target, options));
  const separator = encoder.encode(target.formats.separator);
  const separatorLength = separator.length;
  const separatorWord = separator.reduceRight((word, byte) => (word << 8) | byte, 0);
  const emptyRecord = encoder.encode(csvLine(Array(columns.length).fill(""), target.formats.separator));
  const heading = encoder.encode(options.heading ? `${headingLine(target)}\r\n` : "");
  const roomForARecord = columns.length * ROOM_FOR_A_CELL;
  let bytes = new Uint8Array(heading.length + 2 * roomForARecord);
  let out = new DataView(bytes.buffer);
  bytes.set(heading);
  let at = heading.length;
  let nextMarked = 0;
  for (let record = 0; record < packed.used; record++) {
    const isMarked = nextMarked < packed.marked.length && packed.marked[nextMarked] === record;
    if (isMarked) nextMarked++;
    const pointer = isMarked ? packed.pointer(record) : NARROW;
    if (pointer === HOLE) continue;
    if (at + roomForARecord > bytes.length) {
      // The first records show how long the file will be, which saves copying it again and again.
      const expected = record < FIRST_RECORDS ? 2 * at : Math.ceil((1.1 * at * packed.used) / record);
      const earlier = bytes;
      bytes = new Uint8Array(expected + 2 * roomForARecord);
      bytes.set(earlier.subarray(0, at));
      out = new DataView(bytes.buffer);
    }
    const start = at;
    const slotBit = pointer === NARROW ? record * slotBits : -1;
    for (let column = 0; column < columns.length; column++) {
      at = columns[column].write(record, slotBit, bytes, out, at);
      out.setInt32(at, separatorWord, true);
      at += separatorLength;
    }
    at -= separatorLength;
    if (at - start === (columns.length - 1) * separatorLength) {
      bytes.set(emptyRecord, start);
      at = start + emptyRecord.length;
    }
    out.setUint16(at, CR_LF, true);
    at += 2;
  }
  // A copy, since callers may use the whole buffer of the bytes.
  return { bytes: bytes.slice(0, at), counts: columns.map(({ counts }) => counts) };
}
