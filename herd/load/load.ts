// A herd file as the columns of values that the packer takes.
import { RowBuffer } from "../../image/pack/rows.js";
import { type ValueCodec, valueCodec } from "../../image/schema/value.js";
import type { Charset } from "../../text/charset.js";
import { codePageCharset } from "../../text/codepages.js";
import { SPARE_PUNCTUATION } from "../../text/repertoire.js";
import {
  type HerdFile,
  type ImportOptions,
  type ImportResult,
  noteCharacters,
  type Place,
  readFile,
  type Target,
} from "../files/import.js";
import { placeOf } from "../files/sheet.js";
import { needsCharset } from "./column-values.js";
import { PlainRows } from "./plain-rows.js";

export interface LoadedFile extends ImportResult {
  /** The records' characters that some charset lacks, each with its first place. */
  characters: Map<string, Place>;
  /** By record: its line in the file. */
  lines: Int32Array;
  /** How many records took the fast path. */
  fastRows: number;
  /** The charset must have `characters`, so it can be chosen only once every file is read. */
  encode(charset: Charset): RowBuffer;
}

/** A cell that waits for the charset. */
interface HeldCell {
  record: number;
  at: number;
  cell: string;
}

const codecsFor = ({ columns }: Target, charset: Charset): ValueCodec[] =>
  columns.map((column) => valueCodec(column, charset));

/** The importer's records and the fast path's, in the file's order. */
function interleaved(imported: RowBuffer, plain: PlainRows, codecs: readonly ValueCodec[]): RowBuffer {
  const columns = codecs.map(
    (codec, at) =>
      plain.columns.find((column) => column.at === at)?.encode(codec, imported.column(at), plain.count) ??
      new Uint8Array(codec.width * plain.count),
  );
  return RowBuffer.over(imported.shapes, columns, plain.count);
}

/** Gives the records and the diagnostics of `importRows`, several times faster for a separated file. */
export function loadFile(file: HerdFile, target: Target, options: ImportOptions): LoadedFile {
  const asciiCodecs = codecsFor(target, codePageCharset(1252));
  const imported = new RowBuffer(asciiCodecs.map(({ kind, width }) => ({ kind, width })));
  const bytes = new Uint8Array(imported.rowBytes);
  const characters = new Map<string, Place>();
  const held: HeldCell[] = [];
  const plain = new PlainRows(file, target, options);
  const result = readFile(
    file,
    target,
    options,
    (record, row, layout) => {
      const heldBefore = held.length;
      for (let at = 0; at < asciiCodecs.length; at++) {
        const isHeld = needsCharset(record[at]);
        if (isHeld) held.push({ record: imported.length, at, cell: record[at] });
        asciiCodecs[at].write(isHeld ? "" : record[at], bytes, imported.offsets[at]);
      }
      if (held.length > heldBefore) noteCharacters(characters, record, row, layout);
      for (const { at, cell } of held.slice(heldBefore))
        for (const mark of cell)
          if (SPARE_PUNCTUATION.includes(mark) && !characters.has(mark))
            characters.set(mark, placeOf(layout.sheet, row, layout.cells[at]));
      imported.append(bytes);
      plain.addRecord(row.line);
    },
    plain,
  );
  for (const column of plain.columns) column.keepRecords(plain.sources.subarray(0, plain.count));
  const encode = (charset: Charset): RowBuffer => {
    const codecs = codecsFor(target, charset);
    for (const { record, at, cell } of held) codecs[at].write(cell, imported.value(at, record), 0);
    return plain.taken === 0 ? imported : interleaved(imported, plain, codecs);
  };
  const lines = plain.lines.subarray(0, plain.count);
  return { ...result, rows: plain.count, characters, lines, fastRows: plain.taken, encode };
}
