// A surveyed column in the user's terms. Work is done by distinct value or by family, and by record only to find lines.
import type { DistinctValues } from "../../image/pack/distinct-values.js";
import type { SurveyedColumn } from "../../image/pack/survey.js";
import type { Column } from "../../image/schema/schema.js";
import { type ValueCodec, valueCodec } from "../../image/schema/value.js";
import type { Subject } from "../subject.js";

/** A record with a value. `line` is its line in the herd file; for an image, its line in an export without a heading. */
export interface Example {
  line: number;
  value: string;
}

/** Values that differ only in their last digits: the ranks from `first` up to `end`. */
export interface Family {
  first: number;
  end: number;
  records: number;
  /** Its lowest value. */
  cell: string;
}

/** A column with more distinct numbers than this holds identifiers, not measurements. */
const MOST_NUMBERS = 100_000;
const NUMBER = /^\d{1,12}([.,]\d+)?$/;
export const DAY_MS = 86_400_000;

export class ColumnView {
  readonly column: Column;
  readonly values: DistinctValues;
  /** Of the values that some record has, without the empty one. */
  readonly families: Family[] = [];
  /** By rank, if every value is a quantity: a number, a date in days since 1970, or a time in seconds. */
  readonly quantities: Float64Array | undefined;
  private readonly codec: ValueCodec;

  constructor(
    private readonly subject: Subject,
    readonly surveyed: SurveyedColumn,
  ) {
    this.column = subject.schema.tables[surveyed.table][surveyed.place];
    this.values = surveyed.distinctValues;
    this.codec = valueCodec(this.column, subject.charset);
    this.findFamilies();
    this.quantities = this.findQuantities();
  }

  get isTag(): boolean {
    return this.codec.kind === "tag";
  }

  /** In the library's spelling. */
  cell(rank: number): string {
    return this.codec.read(this.values.value(rank), 0);
  }

  /** The cell, with the text of a global or a message. */
  label(rank: number): string {
    const cell = this.cell(rank);
    const texts = { G: this.subject.globals, M: this.subject.messages }[this.column.type as string];
    const text = cell === "" ? undefined : texts?.get(Number(cell));
    return text ? `${cell} (${text})` : cell;
  }

  lineOf(record: number): number {
    return this.subject.recordLines[this.surveyed.table]?.[record] ?? record + 1;
  }

  /** The first records whose ranks are chosen. */
  firstRecords(isChosen: (rank: number) => boolean, most: number): number[] {
    const { ranks } = this.values;
    const records: number[] = [];
    for (let record = 0; record < ranks.length && records.length < most; record++)
      if (isChosen(ranks[record])) records.push(record);
    return records;
  }

  example(record: number): Example {
    return { line: this.lineOf(record), value: this.label(this.values.ranks[record]) };
  }

  private findFamilies(): void {
    const { families, counts } = this.values;
    let family: Family | undefined;
    for (let rank = 1; rank < counts.length; rank++) {
      if (counts[rank] === 0) continue;
      if (!family || families[rank] !== families[family.first]) {
        family = { first: rank, end: rank, records: 0, cell: this.cell(rank) };
        this.families.push(family);
      }
      family.end = rank + 1;
      family.records += counts[rank];
    }
  }

  private findQuantities(): Float64Array | undefined {
    const { type } = this.column;
    const { distinct } = this.values;
    const isNumber = (type === "S" || type === "Z") && this.families.every(({ cell }) => NUMBER.test(cell));
    if (this.families.length === 0 || distinct > MOST_NUMBERS || !(isNumber || type === "D" || type === "T"))
      return undefined;
    const quantityOf = (cell: string): number => {
      if (isNumber) return Number(cell.replace(",", "."));
      return type === "D" ? Date.parse(cell) / DAY_MS : Date.parse(`1970-01-01T${cell}Z`) / 1000;
    };
    const quantities = Float64Array.from({ length: distinct }, (_, rank) =>
      rank > 0 ? quantityOf(this.cell(rank)) : 0,
    );
    return quantities.some(Number.isNaN) ? undefined : quantities;
  }

  /** The ranks of the quantities, in ascending order. */
  ascending(): number[] {
    const { quantities = [] } = this;
    const ranks = Array.from({ length: quantities.length - 1 }, (_, nth) => nth + 1);
    return ranks.sort((left, right) => quantities[left] - quantities[right]);
  }

  /** The quantity that this share of the filled records lies at or below. */
  quantile(share: number): number {
    let left = share * this.values.filled;
    const rank = this.ascending().find((one) => {
      left -= this.values.counts[one];
      return left <= 0;
    });
    return this.quantities?.[rank ?? 0] ?? 0;
  }
}

/** `A00000` for `K01234`: a text's form, which all values of a family share. */
export const patternOf = (cell: string): string =>
  cell
    .replace(/\p{Lu}/gu, "A")
    .replace(/[\p{Ll}\p{Lo}]/gu, "a")
    .replace(/\d/g, "0");

/** Sums the families' records by a key, the most records first. */
export function recordsBy<Key>(families: readonly Family[], keyOf: (family: Family) => Key): [Key, number][] {
  const sums = new Map<Key, number>();
  for (const family of families) {
    const key = keyOf(family);
    sums.set(key, (sums.get(key) ?? 0) + family.records);
  }
  return [...sums].sort((left, right) => right[1] - left[1]);
}
