// The fast path. It has no rules of its own: it runs the importer on fewer rows. The survey sees one example of each
// spelling, and the second pass sees only the rows that may need a message. The other rows become records here.
import { withRoom } from "../../image/hash.js";
import type { Encoding } from "../../text/decode.js";
import type { FirstLines } from "../files/first-lines.js";
import type { HerdFile, ImportOptions, Shortcut } from "../files/import.js";
import { type Layout, shapeProblem, type Target } from "../files/layout.js";
import type { RowReader } from "../files/row-reader.js";
import type { Progress, SheetRow } from "../files/sheet.js";
import { type Survey, surveyColumns } from "../files/survey.js";
import { ByteLines } from "./byte-lines.js";
import { ALWAYS_READ, ColumnValues, FILLED, FIRST_READ, FROM_IMPORTER } from "./column-values.js";
import { ROWS_BETWEEN_REPORTS, Scan } from "./scan.js";
import { IRREGULAR, PLAIN } from "./spellings.js";

/** One byte that has no other meaning in a cell's spelling. */
const PLAIN_SEPARATOR = /^[\t !#-/:;?@[-_{-~]$/;

const NO_PLACE = -1;

/** The scan looks for a second heading by its letters. */
function isScannable({ sheet, sample, heading, cells }: Layout): boolean {
  const isNamed = (at: number): boolean => /^$|\p{L}/u.test(heading?.row.cells[at] ?? "");
  return (
    sheet.kind === "separated" &&
    PLAIN_SEPARATOR.test(sheet.separator ?? "") &&
    sample.length > 0 &&
    cells.every(isNamed)
  );
}

export class PlainRows implements Shortcut {
  /** Records so far, and how many of them the importer did not see. */
  count = 0;
  taken = 0;
  /** By record: its line, and its row of the scan or `FROM_IMPORTER`. */
  lines: Int32Array = new Int32Array(0);
  sources: Int32Array = new Int32Array(0);
  columns: ColumnValues[] = [];
  private scanned: { scan: Scan; layout: Layout; lastRow: number; examples: number[] } | undefined;

  constructor(
    private readonly file: HerdFile,
    private readonly target: Target,
    private readonly options: ImportOptions,
  ) {}

  /** To be called for each record that the importer gives. */
  addRecord(line: number, source = FROM_IMPORTER): void {
    if (this.count === this.lines.length) this.reserve(this.count + 1);
    this.lines[this.count] = line;
    this.sources[this.count++] = source;
  }

  private reserve(records: number): void {
    this.lines = withRoom(this.lines, records);
    this.sources = withRoom(this.sources, records);
  }

  survey(layout: Layout, encoding: Encoding | undefined, onProgress: Progress): Survey {
    const { target, options } = this;
    if (!encoding || !isScannable(layout)) return surveyColumns(layout, target, options, onProgress);
    const scan = new Scan(new ByteLines(this.file.bytes, encoding), layout, target, options.nullText);
    if (!scan.run(onProgress)) return surveyColumns(layout, target, options, onProgress);
    // The last whole row may be one of totals.
    const lastRow = scan.kinds.subarray(0, scan.count).findLastIndex((_, nth) => {
      const row = scan.row(nth);
      return row && !shapeProblem(layout, row);
    });
    const examples: number[] = [];
    for (let nth = 0; nth < scan.count; nth++) if (scan.kinds[nth] !== PLAIN || nth === lastRow) examples.push(nth);
    this.scanned = { scan, layout, lastRow, examples };
    function* rows(): Generator<SheetRow> {
      for (const nth of examples) {
        const row = scan.row(nth);
        if (row) yield row;
      }
    }
    const survey = surveyColumns({ ...layout, sheet: { ...layout.sheet, rows } }, target, options);
    return survey.needsAllRows ? surveyColumns(layout, target, options) : survey;
  }

  rows(reader: RowReader, onProgress: Progress): Iterable<SheetRow> | undefined {
    if (!this.scanned) return undefined;
    const { scan, layout, lastRow, examples } = this.scanned;
    this.columns = scan.columns.flatMap((spellings, at) =>
      spellings ? new ColumnValues(spellings, at, this.target.columns[at], layout, reader) : [],
    );
    const common = this.columns.reduce((all, column) => all | column.commonFlags(), 0);
    const flags = new Uint8Array(scan.count).fill(common);
    for (const column of this.columns) column.addFlags(flags, common);
    for (const row of examples) if (scan.kinds[row] === IRREGULAR || row === lastRow) flags[row] |= ALWAYS_READ;
    this.reserve(scan.count);
    return this.rowsLeft(scan, flags, reader, onProgress);
  }

  private *rowsLeft(scan: Scan, flags: Uint8Array, reader: RowReader, onProgress: Progress): Generator<SheetRow> {
    const unique = this.columns.flatMap((column): UniqueColumn[] => {
      const firstLines = reader.firstLines[column.at];
      return firstLines ? [{ column, firstLines, place: NO_PLACE }] : [];
    });
    /** Some row that the importer has read. A warning that it has given before is only counted. */
    let read: SheetRow | undefined;
    for (let nth = 0; nth < scan.count; nth++) {
      if (nth % ROWS_BETWEEN_REPORTS === 0) onProgress(nth / scan.count);
      if (read && this.take(nth, scan.lineNumbers[nth], flags[nth], unique)) {
        if (flags[nth] & FIRST_READ) this.countWarnings(nth, reader, read);
        continue;
      }
      const row = scan.row(nth);
      const before = this.count;
      if (row) yield row;
      if (this.count === before) continue;
      read = row;
      if (scan.kinds[nth] !== IRREGULAR) for (const column of this.columns) column.noteRead(nth);
    }
    onProgress(1);
  }

  /** Makes a record of the row, unless the importer may have something to say about it. */
  private take(row: number, line: number, flags: number, unique: readonly UniqueColumn[]): boolean {
    if (flags & ALWAYS_READ || !(flags & FILLED)) return false;
    if (flags & FIRST_READ) for (const column of this.columns) if (column.awaitsFirstRead(row)) return false;
    for (let nth = 0; nth < unique.length; nth++) {
      const one = unique[nth];
      const key = one.column.key(row);
      one.place = Number.isNaN(key) ? NO_PLACE : one.firstLines.placeOf(key);
      if (one.place !== NO_PLACE && one.firstLines.lines[one.place] !== 0) return false;
    }
    for (let nth = 0; nth < unique.length; nth++) {
      const { firstLines, place } = unique[nth];
      if (place !== NO_PLACE) firstLines.lines[place] = line;
    }
    this.addRecord(line, row);
    this.taken++;
    return true;
  }

  private countWarnings(row: number, reader: RowReader, read: SheetRow): void {
    for (const { at, readings, scanned } of this.columns) {
      const caveat = readings[scanned.numbers[row]]?.caveat;
      if (caveat) reader.warn(read, at, caveat);
    }
  }
}

interface UniqueColumn {
  column: ColumnValues;
  firstLines: FirstLines;
  /** In `firstLines`, of the row in hand. */
  place: number;
}
