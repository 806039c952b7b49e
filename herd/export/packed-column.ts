// Writes one column's CSV cells straight from the packed records, with no string for each cell. Every text still comes
// from the ordinary cell writer, which is asked once for each distinct code and once for each run of tags.
import type { Column } from "../../image/schema/schema.js";
import { fixedPointOf, type ValueCodec, valueCodec } from "../../image/schema/value.js";
import { type Field, fieldBits } from "../../image/store/layout.js";
import { cellWriter } from "../files/cell-writer.js";
import { csvLine, guardedText } from "../files/csv.js";
import { type ColumnCounts, type FileOptions, losesFlags } from "../files/export.js";
import type { Target } from "../files/layout.js";
import type { PackedTable } from "../query/packed.js";
import type { OpenTable } from "../query/table.js";

/** A cell's bytes in whole words, so that they are copied four at a time. */
interface Text {
  words: Int32Array;
  length: number;
  isFlagged: boolean;
}

/** A field of up to this many bits has its texts in an array, by code. */
const MOST_CODE_BITS = 20;
/** Tags that differ only in their last eight digits are a run. */
const RUN_LENGTH = 1e8;
const NOT_WRITTEN = -1;
/** How safe a character is in a cell without quotation marks or a guard. */
const [UNSAFE, SAFE_INSIDE, SAFE] = [0, 1, 2];

/** The digits of each number below 10,000, as the four bytes of a little-endian word. */
const FOUR_DIGITS = Int32Array.from({ length: 10_000 }, (_, number) =>
  [1, 10, 100, 1000].reduce((word, place) => (word << 8) | (0x30 + (Math.floor(number / place) % 10)), 0),
);

const encoder = new TextEncoder();

function textOf(text: string, isFlagged: boolean): Text {
  const bytes = encoder.encode(text);
  const words = new Int32Array((bytes.length + 3) >> 2);
  for (let at = 0; at < bytes.length; at++) words[at >> 2] |= bytes[at] << (8 * (at & 3));
  return { words, length: bytes.length, isFlagged };
}

const EMPTY = textOf("", false);

/** The methods that write give the position after the cell. They may overwrite up to three bytes beyond it. */
export class PackedColumn {
  readonly counts: ColumnCounts = { empty: 0, flagged: 0 };
  private readonly packed: PackedTable;
  private readonly codec: ValueCodec;
  private readonly value: Uint8Array;
  private readonly spell: (cell: string) => string;
  /** -1 where there are too many codes to remember. */
  private readonly codeMask: number;
  /** For each code, its place in `texts`, or 0. */
  private readonly places: Int32Array;
  private readonly texts = [EMPTY];
  /** The text before the last eight digits, or null where the spelling does not end in them. */
  private readonly runs = new Map<number, Text | null>();
  private readonly safety: Uint8Array;
  private readonly hasRuns: boolean;

  constructor(
    table: OpenTable,
    private readonly field: Field,
    private readonly column: Column,
    target: Target,
    private readonly options: FileOptions,
  ) {
    const { separator } = target.formats;
    const write = cellWriter(column, target, options);
    this.spell = (cell) => (cell === "" ? "" : csvLine([guardedText(write(cell))], separator));
    this.packed = table.packed;
    this.codec = valueCodec(column, table.charset);
    this.value = new Uint8Array(field.width);
    this.codeMask = fieldBits(field) <= MOST_CODE_BITS ? (1 << fieldBits(field)) - 1 : -1;
    this.places = new Int32Array(this.codeMask + 1);
    const spelling = options.tags ?? (column.type === "H" ? "hex" : "23");
    this.hasRuns = field.kind === "tag" && spelling !== "hex" && spelling !== "dotted" && !/\d/.test(separator);
    const isVerbatim = field.kind === "text" && !fixedPointOf(column) && !(column.type === "A" && options.tagPrefix);
    this.safety = Uint8Array.from(table.charset.characters, (character, byte) => {
      if (!isVerbatim || character.charCodeAt(0) !== byte || character === separator) return UNSAFE;
      return /[A-Za-z\d]/.test(character) ? SAFE : /[ ./_-]/.test(character) ? SAFE_INSIDE : UNSAFE;
    });
  }

  /** @param slotBit Where the record's slot starts, or -1 if the record is wide. */
  write(record: number, slotBit: number, out: DataView, at: number): number {
    if (slotBit < 0 || this.codeMask < 0) return this.writeDecoded(record, out, at);
    const bit = slotBit + this.field.bitOffset;
    const code = (this.packed.view.getInt32(bit >>> 3, true) >>> (bit & 7)) & this.codeMask;
    if (this.places[code] === 0) {
      this.packed.read(this.field, record, this.value);
      this.places[code] = this.texts.push(this.textOfValue()) - 1;
    }
    return this.copy(this.texts[this.places[code]], out, at);
  }

  private writeDecoded(record: number, out: DataView, at: number): number {
    this.packed.read(this.field, record, this.value);
    const end = this.hasRuns ? this.writeTag(out, at) : this.writeSafeText(out, at);
    return end === NOT_WRITTEN ? this.copy(this.textOfValue(), out, at) : end;
  }

  private textOfValue(): Text {
    const cell = this.codec.read(this.value, 0);
    return cell === "" ? EMPTY : textOf(this.spell(cell), losesFlags(this.column, cell, this.options));
  }

  private copy({ words, length, isFlagged }: Text, out: DataView, at: number): number {
    if (length === 0) this.counts.empty++;
    if (isFlagged) this.counts.flagged++;
    for (let word = 0; word < words.length; word++) out.setInt32(at + 4 * word, words[word], true);
    return at + length;
  }

  private writeSafeText(out: DataView, at: number): number {
    const { value, safety } = this;
    if (safety[value[0]] !== SAFE) return NOT_WRITTEN;
    let length = 0;
    for (; length < value.length && value[length] !== 0; length++) {
      if (safety[value[length]] === UNSAFE) return NOT_WRITTEN;
      out.setUint8(at + length, value[length]);
    }
    return safety[value[length - 1]] === SAFE ? at + length : NOT_WRITTEN;
  }

  private writeTag(out: DataView, at: number): number {
    const { value } = this;
    const number = ((value[3] & 63) * 256 + value[4]) * 2 ** 24 + ((value[5] << 16) | (value[6] << 8) | value[7]);
    const high = Math.floor(number / RUN_LENGTH);
    const low = (number - high * RUN_LENGTH) | 0;
    // A tag that ends in zeros may look rounded, and is then spelled in another way than the rest of its run.
    if (low === 0) return NOT_WRITTEN;
    // With the animal mark flipped, the key of an ordinary tag is a small integer.
    const flags = ((value[0] << 8) | value[1]) ^ 0x8000;
    const run = flags * 2 ** 22 + ((value[2] << 14) | ((value[3] >> 6) << 12) | high);
    const start = this.runs.get(run) ?? this.learnRun(run, low);
    if (!start) return NOT_WRITTEN;
    const end = this.copy(start, out, at);
    const upper = (low / 10_000) | 0;
    out.setInt32(end, FOUR_DIGITS[upper], true);
    out.setInt32(end + 4, FOUR_DIGITS[low - upper * 10_000], true);
    return end + 8;
  }

  private learnRun(run: number, low: number): Text | null {
    if (this.runs.has(run)) return null;
    const cell = this.codec.read(this.value, 0);
    const text = this.spell(cell);
    const endsInDigits = text.endsWith(String(low).padStart(8, "0"));
    const start = endsInDigits ? textOf(text.slice(0, -8), losesFlags(this.column, cell, this.options)) : null;
    this.runs.set(run, start);
    return start;
  }
}
