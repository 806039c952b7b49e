// The values of one scanned column. The importer reads each distinct spelling once, and rows copy the result.
import type { CodedColumn } from "../../image/pack/coded-column.js";
import type { Column } from "../../image/schema/schema.js";
import type { ValueCodec } from "../../image/schema/value.js";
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

export class ColumnValues {
  /** By spelling. For a run, the reading of its text whose last digits are 1. */
  readonly readings: (CellReading | undefined)[];
  private readonly flags: Uint8Array;
  /** By row, if the column has runs. */
  private readonly additions: Int32Array | undefined;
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
    this.additions = spellings.some((spelling) => spelling?.digits) ? scanned.additions : undefined;
    const firstLines = reader.firstLines[at];
    this.keys = new Float64Array(firstLines ? spellings.length : 0);
    spellings.forEach((spelling, number) => {
      const reading = this.readings[number];
      this.flags[number] = ALWAYS_READ;
      if (!spelling || !reading) return;
      const { cell, caveat } = reading;
      const isFilled = spelling.digits > 0 || !isBlank(spelling.text);
      this.flags[number] = (isFilled ? FILLED : 0) | (caveat || needsCharset(cell) ? FIRST_READ : 0);
      if (firstLines) this.keys[number] = cell === "" ? Number.NaN : firstLines.numberOf(keyOf(column, cell));
    });
  }

  /** The flags that every row has through this column. */
  commonFlags(): number {
    return this.flags.reduce((common, flags) => common & flags, FILLED);
  }

  /** @param common Flags that every row has already. */
  addFlags(rowFlags: Uint8Array, common: number): void {
    const { flags } = this;
    const { numbers } = this.scanned;
    if (flags.every((own) => (own & ~common) === 0)) return;
    for (let row = 0; row < rowFlags.length; row++) rowFlags[row] |= flags[numbers[row]];
  }

  awaitsFirstRead(row: number): boolean {
    return (this.flags[this.scanned.numbers[row]] & FIRST_READ) !== 0;
  }

  noteRead(row: number): void {
    this.flags[this.scanned.numbers[row]] &= ~FIRST_READ;
  }

  key(row: number): number {
    return this.keys[this.scanned.numbers[row]] + (this.additions ? this.additions[row] : 0);
  }

  /**
   * Once all rows are read, makes the scan's arrays count records in place of rows.
   * @param rows Each record's row. The importer's records get numbers of their own, after those of the spellings.
   */
  keepRecords(rows: Int32Array): void {
    const { additions } = this;
    const { numbers } = this.scanned;
    for (let record = 0, imported = this.readings.length; record < rows.length; record++) {
      const row = rows[record];
      if (row === record) continue;
      numbers[record] = row === FROM_IMPORTER ? imported++ : numbers[row];
      if (additions) additions[record] = row === FROM_IMPORTER ? 0 : additions[row];
    }
  }

  /** @param imported The values of the importer's records. */
  encode(codec: ValueCodec, imported: Uint8Array, records: number): CodedColumn {
    const { width } = codec;
    const bases = new Uint8Array(this.readings.length * width + imported.length);
    this.readings.forEach((reading, number) => {
      // A spelling that was in no record may have characters that the reader lacks.
      if (reading && !(this.flags[number] & FIRST_READ)) codec.write(reading.cell, bases, number * width);
    });
    bases.set(imported, this.readings.length * width);
    return {
      bases,
      numbers: this.scanned.numbers.subarray(0, records),
      additions: this.additions?.subarray(0, records),
    };
  }
}
