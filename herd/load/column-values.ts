// The values of one scanned column. The importer reads each distinct spelling once, and rows copy the result.
import type { Column } from "../../image/schema/schema.js";
import { TAG_BYTES } from "../../image/schema/tag.js";
import type { ValueCodec } from "../../image/schema/value.js";
import { tailEnd } from "../../image/store/tail.js";
import { SPARE_PUNCTUATION } from "../../text/repertoire.js";
import { mayMarkOtherRow } from "../files/later-heading.js";
import type { Layout } from "../files/layout.js";
import { keyOf, type RowReader } from "../files/row-reader.js";
import { type CellReading, readRun } from "./runs.js";
import { isBlank } from "./scan.js";
import type { ColumnSpellings, Spelling } from "./spellings.js";

/** Flags of a spelling, and of a row that has it. A `FILLED` row is neither empty nor a ruled line. */
export const FILLED = 1;
/** The importer must read every row with the spelling. */
export const ALWAYS_READ = 2;
/** It must read the first record with the spelling, to give the place of a warning or of an uncommon character. */
export const FIRST_READ = 4;

/** In place of a scanned row, for a record that the importer gave. */
export const FROM_IMPORTER = -1;

const UNCOMMON_CHARACTER = new RegExp(`[^ -~]|[${SPARE_PUNCTUATION.replace(/./g, "\\$&")}]`);

/** Whether the cell has a character that not every charset has. */
export const needsCharset = (cell: string): boolean => UNCOMMON_CHARACTER.test(cell);

const ZERO = 0x30;
const WORD_BYTES = 4;

export class ColumnValues {
  /** By spelling. For a run, the reading of its text whose last digits are 1. */
  readonly readings: (CellReading | undefined)[];
  private readonly flags: Uint8Array;
  private readonly digits: Uint8Array;
  /** By spelling, in a unique column: the number for `FirstLines`, or NaN for the empty value. */
  private readonly keys: Float64Array;

  constructor(
    readonly scanned: ColumnSpellings,
    readonly at: number,
    column: Column,
    layout: Layout,
    reader: RowReader,
  ) {
    const { spellings } = scanned;
    const read = (text: string): CellReading | undefined => reader.readText(at, text);
    const readingOf = ({ text, digits }: Spelling): CellReading | undefined => {
      if (digits > 0) return readRun(column, text, digits, read);
      return isBlank(text) || !mayMarkOtherRow(layout, text) ? read(text) : undefined;
    };
    this.readings = spellings.map((spelling) => spelling && readingOf(spelling));
    this.flags = new Uint8Array(spellings.length);
    this.digits = new Uint8Array(spellings.length);
    const firstLines = reader.firstLines[at];
    this.keys = new Float64Array(firstLines ? spellings.length : 0);
    spellings.forEach((spelling, number) => {
      const reading = this.readings[number];
      this.flags[number] = ALWAYS_READ;
      if (!spelling || !reading) return;
      const { cell, caveat } = reading;
      const isFilled = spelling.digits > 0 || !isBlank(spelling.text);
      this.flags[number] = (isFilled ? FILLED : 0) | (caveat || needsCharset(cell) ? FIRST_READ : 0);
      this.digits[number] = spelling.digits;
      if (firstLines) this.keys[number] = cell === "" ? Number.NaN : firstLines.numberOf(keyOf(column, cell));
    });
  }

  addFlags(rowFlags: Uint8Array): void {
    const { flags } = this;
    const { numbers } = this.scanned;
    for (let row = 0; row < rowFlags.length; row++) rowFlags[row] |= flags[numbers[row]];
  }

  awaitsFirstRead(row: number): boolean {
    return (this.flags[this.scanned.numbers[row]] & FIRST_READ) !== 0;
  }

  noteRead(row: number): void {
    this.flags[this.scanned.numbers[row]] &= ~FIRST_READ;
  }

  key(row: number): number {
    const number = this.scanned.numbers[row];
    return this.digits[number] > 0 ? this.keys[number] + this.scanned.tails[row] - 1 : this.keys[number];
  }

  /** The value of each record that has a scanned row in `rows`. The other records' bytes are arbitrary. */
  encode(codec: ValueCodec, rows: Int32Array): Uint8Array {
    const { width } = codec;
    const known = new Uint8Array(this.readings.length * width + WORD_BYTES);
    const ends = new Uint8Array(this.readings.length);
    this.readings.forEach((reading, number) => {
      // A spelling that was in no record may have characters that the reader lacks.
      if (!reading || this.flags[number] & FIRST_READ) return;
      codec.write(reading.cell, known, number * width);
      if (this.digits[number] > 0) ends[number] = tailEnd(codec, known.subarray(number * width));
    });
    const values = new Uint8Array(rows.length * width + WORD_BYTES);
    if (codec.kind === "tag") this.copyTags(rows, new DataView(known.buffer), new DataView(values.buffer));
    else this.copyValues(rows, new DataView(known.buffer), new DataView(values.buffer), width, ends);
    return values;
  }

  private copyTags(rows: Int32Array, known: DataView, values: DataView): void {
    const { digits } = this;
    const { numbers, tails } = this.scanned;
    for (let record = 0; record < rows.length; record++) {
      const row = rows[record];
      if (row === FROM_IMPORTER) continue;
      const number = numbers[row];
      const low = known.getUint32(TAG_BYTES * number + WORD_BYTES) + (digits[number] > 0 ? tails[row] - 1 : 0);
      values.setInt32(TAG_BYTES * record, known.getInt32(TAG_BYTES * number) + (low >= 2 ** 32 ? 1 : 0));
      values.setUint32(TAG_BYTES * record + WORD_BYTES, low);
    }
  }

  /** Copies whole words. What runs past a value is overwritten by the next one. */
  private copyValues(rows: Int32Array, known: DataView, values: DataView, width: number, ends: Uint8Array): void {
    const { digits } = this;
    const { numbers, tails } = this.scanned;
    for (let record = 0; record < rows.length; record++) {
      const row = rows[record];
      if (row === FROM_IMPORTER) continue;
      const number = numbers[row];
      const start = record * width;
      for (let at = 0; at < width; at += WORD_BYTES)
        values.setInt32(start + at, known.getInt32(number * width + at, true), true);
      if (digits[number] === 0) continue;
      for (let nth = 1, rest = tails[row]; nth <= digits[number]; nth++, rest = (rest / 10) | 0)
        values.setUint8(start + ends[number] - nth, ZERO + (rest % 10));
    }
  }
}
