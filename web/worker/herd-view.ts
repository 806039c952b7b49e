// The records of one image, as the page asks for them: a window of rows, a tag to scan, a file.

import { exportTable } from "../../herd/export.js";
import { cellWriter, tagDigitsOf } from "../../herd/files/cell-writer.js";
import type { ExportOptions } from "../../herd/files/export.js";
import { type Herd, openImage } from "../../herd/herd.js";
import { isTagColumn, type Row } from "../../image/schema/schema.js";
import { MAX_TAG_NUMBER } from "../../image/schema/tag.js";
import { ANIMAL_FLAGS } from "../../image/schema/tag-text.js";
import { InputError } from "../../text/diagnostic.js";
import type { HerdRole } from "../protocol.js";

const NUMBER_DIGITS = 12;
const FIRST_NEW_TAG = `${ANIMAL_FLAGS}0982000000000000`;

export interface Query {
  role: HerdRole;
  find: string;
  /** A column; without it, the order of the records. */
  sort?: string;
  descending: boolean;
}

export interface ShownRow {
  /** Its place in the table, from 1. */
  number: number;
  cells: string[];
  tag?: string;
}

export interface Rows {
  total: number;
  start: number;
  rows: ShownRow[];
}

const searchable = (text: string): string => text.toLowerCase().replaceAll(" ", "");

/** The short spelling where it loses nothing. */
function spelled(digits: string): string {
  return digits.startsWith(`${ANIMAL_FLAGS}0`) ? `${digits.slice(8, 11)} ${digits.slice(11)}` : digits;
}

class TableView {
  private readonly records: Uint32Array;
  private readonly numbers: Uint32Array;
  private readonly writers: ((cell: string) => string)[];
  private readonly tagColumn: number;
  private readonly texts: string[] = [];
  private selection: { key: string; records: Uint32Array } | undefined;

  constructor(
    herd: Herd,
    private readonly table: Herd["table"],
  ) {
    const { columns } = table;
    const context = { formats: herd.schema.formats, globals: herd.globals, messages: herd.messages };
    this.records = table.filter();
    this.numbers = new Uint32Array((this.records.at(-1) ?? 0) + 1);
    for (const [at, record] of this.records.entries()) this.numbers[record] = at + 1;
    this.writers = columns.map((column) => cellWriter(column, context, { tags: "spaced", text: true }));
    const unique = columns.findIndex((column) => isTagColumn(column) && column.unique > 0);
    this.tagColumn = unique >= 0 ? unique : columns.findIndex(isTagColumn);
  }

  private cells(row: Row): string[] {
    return row.map((cell, at) => this.writers[at](cell));
  }

  private tagOf(row: Row): string | undefined {
    const cell = row[this.tagColumn];
    return cell ? tagDigitsOf(this.table.columns[this.tagColumn], cell) : undefined;
  }

  private select({ find, sort, descending }: Query): Uint32Array {
    const isColumn = this.table.columns.some(({ name }) => name === sort);
    const sorted = sort !== undefined && isColumn ? this.table.sort(sort) : this.records;
    const wanted = searchable(find);
    const matches = (record: number): boolean => {
      this.texts[record] ??= searchable(this.cells(this.table.row(record)).join("\n"));
      return this.texts[record].includes(wanted);
    };
    const found = wanted === "" ? sorted : sorted.filter(matches);
    return descending ? found.toReversed() : found;
  }

  window(query: Query, start: number, count: number): Rows {
    const key = JSON.stringify(query);
    if (this.selection?.key !== key) this.selection = { key, records: this.select(query) };
    const { records } = this.selection;
    const rows = Array.from(records.subarray(start, start + count), (record) => {
      const row = this.table.row(record);
      const tag = this.tagOf(row);
      return { number: this.numbers[record], cells: this.cells(row), tag: tag && spelled(tag) };
    });
    return { total: records.length, start, rows };
  }

  /** The first tag from this place on, going round. */
  tagFrom(place: number): string | undefined {
    const { records } = this;
    for (let at = 0; at < records.length && this.tagColumn >= 0; at++) {
      const tag = this.tagOf(this.table.row(records[(place + at) % records.length]));
      if (tag) return tag;
    }
    return undefined;
  }

  holds(digits: string): boolean {
    const [country, number] = [digits.slice(7, 11), digits.slice(11)].map(Number);
    const tagColumns = this.table.columns.filter(isTagColumn);
    return tagColumns.some(({ name }) => this.table.seekTag(name, country, number) !== undefined);
  }
}

export class HerdView {
  readonly herd: Herd;
  private readonly views: Record<HerdRole, TableView>;

  constructor(readonly image: Uint8Array) {
    const herd = openImage(image);
    this.herd = herd;
    this.views = { table: new TableView(herd, herd.table), log: new TableView(herd, herd.log) };
  }

  rows(query: Query, start: number, count: number): Rows {
    return this.views[query.role].window(query, start, count);
  }

  knownTag(turn: number): string {
    const digits = this.views.table.tagFrom(turn) ?? this.views.log.tagFrom(turn);
    if (digits === undefined) throw new InputError("No record has a tag yet. Load a herd file, or scan a new tag.");
    return spelled(digits);
  }

  /** Tags are sold in runs, so it is a number that follows the last record's. */
  newTag(skipped: number): string {
    const model = this.views.table.tagFrom(Math.max(this.herd.table.count() - 1, 0)) ?? FIRST_NEW_TAG;
    for (let number = Number(model.slice(-NUMBER_DIGITS)) + skipped; ; number++) {
      const own = String((number % MAX_TAG_NUMBER) + 1).padStart(NUMBER_DIGITS, "0");
      const digits = model.slice(0, -NUMBER_DIGITS) + own;
      if (!this.views.table.holds(digits) && !this.views.log.holds(digits)) return spelled(digits);
    }
  }

  exported(role: HerdRole, options: ExportOptions): { bytes: Uint8Array; warnings: string[] } {
    const warnings: string[] = [];
    const bytes = exportTable(this.herd, role, { ...options, onWarning: (warning) => warnings.push(warning) });
    return { bytes, warnings };
  }
}
