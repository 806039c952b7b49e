import type { Column, Row } from "../../image/schema/schema.js";
import { MAX_TAG_NUMBER, TAG_BYTES, tagFromDigits } from "../../image/schema/tag.js";
import { parseTag } from "../../image/schema/tag-text.js";
import { type ValueCodec, valueCodec } from "../../image/schema/value.js";
import type { Field } from "../../image/store/layout.js";
import { HOLE } from "../../image/store/slot.js";
import type { Charset } from "../../text/charset.js";
import { InputError, printable } from "../../text/diagnostic.js";
import { capacityOf } from "../capacity.js";
import { Filter, type Wanted } from "./filter.js";
import type { PackedTable } from "./packed.js";
import { Index, TagIndex } from "./seek.js";
import { sorterFor } from "./sort.js";

/** Cells by column name, spelled as in a `Row`. A tag may have any spelling. */
export type Where = Readonly<Record<string, string>>;

/** Records are known by numbers that rise in record order. Deletes leave gaps in them. */
export interface HerdTable {
  readonly columns: readonly Column[];
  /** How many records there would be if this table took all the free memory. */
  capacity(): number;
  rows(): IterableIterator<Row>;
  row(record: number): Row;
  /** The first record with this cell. */
  seek(column: string, cell: string): number | undefined;
  /** The first record with this tag in an R or H column. */
  seekTag(column: string, country: number, number: number): number | undefined;
  /** All records in order of a column, ties in record order. */
  sort(column: string): Uint32Array;
  /** The records that have all these cells, in record order. */
  filter(where?: Where): Uint32Array;
  count(where?: Where): number;
}

/** Gives a function that reads a live record. */
export function rowReader(packed: PackedTable, codecs: readonly ValueCodec[]): (record: number) => Row {
  const { fields } = packed.layout;
  const values = fields.map(({ width }) => new Uint8Array(width));
  return (record) => fields.map((field, place) => codecs[place].read(packed.read(field, record, values[place]), 0));
}

/** A column, with what its searches have worked out so far. */
interface OpenColumn {
  field: Field;
  codec: ValueCodec;
  index?: Index;
  sorter?: () => Uint32Array;
}

export class OpenTable implements HerdTable {
  private readonly byName: Map<string, OpenColumn>;
  private readonly readRow: (record: number) => Row;
  private readonly scanner: Filter;

  constructor(
    readonly packed: PackedTable,
    readonly columns: readonly Column[],
    readonly charset: Charset,
  ) {
    const codecs = columns.map((column) => valueCodec(column, charset));
    this.byName = new Map(
      columns.map(({ name }, at) => [name, { field: packed.layout.fields[at], codec: codecs[at] }]),
    );
    this.readRow = rowReader(packed, codecs);
    this.scanner = new Filter(packed);
  }

  capacity(): number {
    return capacityOf(this.packed.volume, this.packed.layout.id);
  }

  *rows(): IterableIterator<Row> {
    for (const record of this.filter()) yield this.readRow(record);
  }

  row(record: number): Row {
    const exists = Number.isInteger(record) && record >= 0 && record < this.packed.used;
    if (!exists || this.packed.pointer(record) === HOLE) throw new InputError(`there is no record ${record}`);
    return this.readRow(record);
  }

  seek(column: string, cell: string): number | undefined {
    const index = this.indexOf(this.column(column));
    if (!(index instanceof TagIndex)) return this.matching({ [column]: cell })[0];
    return index.firstWithTag(this.valueOf(column, cell));
  }

  seekTag(column: string, country: number, number: number): number | undefined {
    const open = this.column(column);
    if (open.field.kind !== "tag") throw new InputError(`column ${printable(column)} holds no tags`);
    if ((country & 1023) !== country || !Number.isInteger(number) || number < 0 || number > MAX_TAG_NUMBER)
      throw new InputError(`no tag has the country code ${country} and the number ${number}`);
    const index = this.indexOf(open);
    if (!(index instanceof TagIndex))
      return this.seek(column, `1000000${String(country).padStart(4, "0")}${String(number).padStart(12, "0")}`);
    return index.first((country << 6) | (number * 2 ** -32), number | 0);
  }

  sort(column: string): Uint32Array {
    const open = this.column(column);
    const index = this.indexOf(open);
    if (index) return index.records.slice();
    open.sorter ??= sorterFor(this.packed, open.field, () => this.matching({}));
    return open.sorter();
  }

  filter(where: Where = {}): Uint32Array {
    return this.matching(where).slice();
  }

  count(where?: Where): number {
    if (!where) return this.packed.volume.root.tables[this.packed.layout.id].live;
    return this.lookUp(where)?.length ?? this.scanner.count(this.wanted(where));
  }

  private matching(where: Where): Uint32Array {
    return this.lookUp(where) ?? this.scanner.matching(this.wanted(where));
  }

  private wanted(where: Where): Wanted[] {
    return Object.entries(where).map(([name, cell]) => ({
      field: this.column(name).field,
      value: this.valueOf(name, cell),
    }));
  }

  /** Undefined unless one index gives the whole answer. */
  private lookUp(where: Where): Uint32Array | undefined {
    const [name, ...others] = Object.keys(where);
    if (name === undefined || others.length > 0) return undefined;
    return this.indexOf(this.column(name))?.equalTo(this.valueOf(name, where[name]));
  }

  private column(name: string): OpenColumn {
    const open = this.byName.get(name);
    if (!open)
      throw new InputError(`there is no column ${printable(name)}; there are ${[...this.byName.keys()].join(", ")}`);
    return open;
  }

  private indexOf(open: OpenColumn): Index | undefined {
    const { field } = open;
    if (field.indexAnchor !== 0) open.index ??= new (field.kind === "tag" ? TagIndex : Index)(this.packed, field);
    return open.index;
  }

  /** A cell in another spelling would silently match nothing, so it is refused. */
  private valueOf(name: string, cell: string): Uint8Array {
    const { codec } = this.column(name);
    const refuse = (why: string): InputError => new InputError(`"${printable(cell)}" ${why}`);
    if (codec.kind === "tag") {
      if (cell === "") return new Uint8Array(TAG_BYTES);
      const tag = parseTag(cell);
      if (!("digits" in tag)) throw refuse(tag.problem);
      return tagFromDigits(tag.digits);
    }
    // A cell that is too long runs on past the value, and then reads back as something else.
    const bytes = new Uint8Array(codec.width + cell.length);
    if (this.charset.firstMissing(cell) === undefined) codec.write(cell, bytes, 0);
    if (codec.read(bytes, 0) !== cell) throw refuse(`is not a value of column ${name}, as its rows spell them`);
    return bytes.subarray(0, codec.width);
  }
}
