// Writes one column's CSV cells straight from the packed records. What comes again is copied, not decoded.
import type { Column } from "../../image/schema/schema.js";
import { fixedPointOf, type ValueCodec, valueCodec } from "../../image/schema/value.js";
import { type Field, fieldBits } from "../../image/store/layout.js";
import { getEntry, getLow } from "../../image/store/slot.js";
import { cellWriter, dropsFlags } from "../files/cell-writer.js";
import { csvLine, guardedText } from "../files/csv.js";
import type { ColumnCounts, FileOptions } from "../files/export.js";
import type { Target } from "../files/layout.js";
import type { PackedTable } from "../query/packed.js";
import type { OpenTable } from "../query/table.js";
import { TextPool } from "./text-pool.js";
import {
  FOUR_DIGITS,
  type Spell,
  tagWriter,
  textWriter,
  timeWriter,
  UNUSUAL,
  type ValueWriter,
} from "./value-writers.js";

/** A field of up to this many bits has its cells remembered by code. */
const MOST_CODE_BITS = 20;

const encoder = new TextEncoder();

export class PackedColumn {
  readonly counts: ColumnCounts = { empty: 0, flagged: 0 };
  private readonly packed: PackedTable;
  private readonly codec: ValueCodec;
  private readonly value: Uint8Array;
  private readonly spell: Spell;
  private readonly writeUsual: ValueWriter | undefined;
  private readonly countsFlags: boolean;
  /** -1 where cells are not remembered. */
  private readonly codeMask: number;
  /** For each code, the place of its cell in the pool, or 0. */
  private readonly places: Int32Array;
  private readonly pool = new TextPool();
  /**
   * A dictionary entry of tags or IDs stands for a run of numbers. For each entry, this has the place of the text before
   * a cell's last four digits, and what to add to the field's low bits to get those digits. Empty for other columns.
   */
  private readonly runs: Int32Array;
  private wasUsual = false;

  constructor(
    table: OpenTable,
    private readonly field: Field,
    column: Column,
    target: Target,
    options: FileOptions,
  ) {
    const { separator } = target.formats;
    const write = cellWriter(column, target, options);
    this.spell = (cell) => csvLine([guardedText(write(cell))], separator);
    this.packed = table.packed;
    this.codec = valueCodec(column, table.charset);
    this.value = new Uint8Array(field.width);
    const tags = options.tags ?? (column.type === "H" ? "hex" : "23");
    if (field.kind === "tag" && tags !== "hex" && tags !== "dotted")
      this.writeUsual = tagWriter(this.codec, this.spell);
    else if (column.type === "T") this.writeUsual = timeWriter(this.spell);
    else if (field.kind === "text" && !fixedPointOf(column) && !(column.type === "A" && options.tagPrefix))
      this.writeUsual = textWriter(table.charset.characters, separator);
    this.countsFlags = field.kind === "tag" && dropsFlags(tags);
    this.codeMask = fieldBits(field) <= MOST_CODE_BITS && !this.countsFlags ? (1 << fieldBits(field)) - 1 : -1;
    this.places = new Int32Array(this.codeMask + 1);
    const hasRuns = field.dictionaryAnchor !== 0 && field.kind !== "binary" && this.codeMask < 0 && !this.countsFlags;
    this.runs = new Int32Array(hasRuns ? 2 << field.bits : 0);
  }

  /**
   * Gives the position after the cell. It may overwrite bytes beyond that.
   * @param slotBit Where the record's slot starts, or -1 if the record is wide.
   * @param out A view of `bytes`.
   */
  write(record: number, slotBit: number, bytes: Uint8Array, out: DataView, at: number): number {
    let end: number;
    if (slotBit >= 0 && this.runs.length > 0) end = this.writeInRun(record, slotBit, bytes, out, at);
    else if (slotBit < 0 || this.codeMask < 0) end = this.writeDecoded(record, slotBit, bytes, out, at);
    else {
      const bit = slotBit + this.field.bitOffset;
      const code = (this.packed.view.getInt32(bit >>> 3, true) >>> (bit & 7)) & this.codeMask;
      const place = this.places[code];
      end = place > 0 ? this.pool.copy(place, out, at) : this.writeDecoded(record, slotBit, bytes, out, at);
      if (place === 0) this.places[code] = this.pool.add(bytes, at, end);
    }
    // 1 for an empty cell, without a branch.
    this.counts.empty += (end - at - 1) >>> 31;
    return end;
  }

  private writeInRun(record: number, slotBit: number, bytes: Uint8Array, out: DataView, at: number): number {
    const { field, packed, runs } = this;
    const run = 2 * getEntry(field, packed.slots, slotBit);
    const low = getLow(field, packed.slots, slotBit);
    const digits = runs[run + 1] + low;
    // A tag that ends in zeros may be unusual.
    if (runs[run] > 0 && digits > 0 && digits < 10_000) {
      const end = this.pool.copy(runs[run], out, at);
      out.setInt32(end, FOUR_DIGITS[digits], true);
      return end + 4;
    }
    const end = this.writeDecoded(record, slotBit, bytes, out, at);
    if (runs[run] > 0 || !this.wasUsual || end - at < 4) return end;
    const last = String.fromCharCode(...bytes.subarray(end - 4, end));
    if (/^\d+$/.test(last)) runs.set([this.pool.add(bytes, at, end - 4), Number(last) - low], run);
    return end;
  }

  private writeDecoded(record: number, slotBit: number, bytes: Uint8Array, out: DataView, at: number): number {
    const { packed, field, value } = this;
    if (slotBit < 0) packed.read(field, record, value);
    else packed.decode(field, packed.slots, slotBit, value);
    let any = 0;
    for (let nth = 0; nth < value.length && any === 0; nth++) any = value[nth];
    if (any === 0) return at;
    if (this.countsFlags && (value[0] !== 0x80 || value[1] !== 0)) this.counts.flagged++;
    const end = this.writeUsual ? this.writeUsual(value, out, at) : UNUSUAL;
    this.wasUsual = end !== UNUSUAL;
    if (this.wasUsual) return end;
    const cell = this.codec.read(value, 0);
    return cell === "" ? at : at + encoder.encodeInto(this.spell(cell), bytes.subarray(at)).written;
  }
}
