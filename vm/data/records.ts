import type { ByteText } from "../../image/program/cursor.js";
import type { Program } from "../../image/program/program.js";
import { LOG, TABLE, type TableId } from "../../image/schema/schema.js";
import { tagToDigits } from "../../image/schema/tag.js";
import { type Condition, NO_COLUMN, NO_RECORD, type RecordStore, type View } from "../../image/store/api.js";
import { allDigits } from "./digits.js";
import type { Texts } from "./texts.js";
import { holdsTags, isEmpty, type Values } from "./values.js";

const TAG_NUMBER_DIGITS = 12;
const ANIMAL_WITHOUT_COUNTRY = "10000000000";

/** The current record of the table and of the log, and the views in which a macro moves them. */
export class Records {
  current: [number, number] = [NO_RECORD, NO_RECORD];
  /** The table in which the record keys move. */
  browsed: TableId = TABLE;
  sortColumns: [number, number] = [NO_COLUMN, NO_COLUMN];
  filterColumn = NO_COLUMN;
  join: { tableColumn: number; logColumn: number } | undefined;
  lastTag: { digits: ByteText; halfDuplex: boolean } | undefined;

  constructor(
    private readonly program: Program,
    private readonly store: RecordStore,
    private readonly texts: Texts,
    private readonly values: Values,
  ) {}

  forgetMacro(): void {
    this.current = [NO_RECORD, NO_RECORD];
    this.browsed = TABLE;
    this.sortColumns = [NO_COLUMN, NO_COLUMN];
    this.filterColumn = NO_COLUMN;
    this.join = undefined;
  }

  currentOf(column: number): number {
    return this.current[this.store.tableOf(column)];
  }

  /** Empty where there is no current record. */
  value(column: number): Uint8Array {
    const record = this.currentOf(column);
    return record === NO_RECORD ? this.values.empty(column) : this.store.get(column, record);
  }

  plain(column: number): ByteText {
    return this.values.plain(column, this.value(column));
  }

  /** The joined log records; undefined if there can be none. */
  private joined(table: TableId): Condition[] | undefined {
    if (table === TABLE || !this.join) return [];
    const value = this.value(this.join.tableColumn);
    return isEmpty(value) ? undefined : [{ column: this.join.logColumn, value }];
  }

  /** The view without the filter, and with this condition in its place. Undefined stands for no records. */
  narrowed(table: TableId, column: number, value: Uint8Array | undefined): View | undefined {
    const joined = this.joined(table);
    return (
      joined && value && { table, sortColumn: this.sortColumns[table], conditions: [...joined, { column, value }] }
    );
  }

  view(table: TableId): View | undefined {
    const column = this.filterColumn;
    if (column !== NO_COLUMN && this.store.tableOf(column) === table) {
      const { type } = this.program.columns[column];
      const wanted = type === "G" || type === "M" ? String(this.texts.filter) : this.texts.global(this.texts.filter);
      return this.narrowed(table, column, this.values.parse(column, wanted));
    }
    const conditions = this.joined(table);
    return conditions && { table, sortColumn: this.sortColumns[table], conditions };
  }

  step(view: View | undefined, from: number, direction: 1 | -1 = 1): number {
    return view ? this.store.step(view, from, direction) : NO_RECORD;
  }

  /** The view's next record, or after its last one its first. */
  stepAround(view: View | undefined, from: number, direction: 1 | -1): number {
    const next = this.step(view, from, direction);
    return next === NO_RECORD && from !== NO_RECORD ? this.step(view, NO_RECORD, direction) : next;
  }

  size(view: View | undefined): number {
    if (!view) return 0;
    if (view.conditions.length === 0) return this.store.count(view.table);
    if (view.conditions.length === 1) return this.store.countEqual(view.conditions[0]);
    const unsorted = { ...view, sortColumn: NO_COLUMN };
    let size = 0;
    for (let at = this.step(unsorted, NO_RECORD); at !== NO_RECORD; at = this.step(unsorted, at)) size++;
    return size;
  }

  /** From 1; 0 if the current record is not in the view. */
  placeInView(table: TableId): number {
    const view = this.view(table);
    let place = 1;
    for (let at = this.step(view, NO_RECORD); at !== NO_RECORD; at = this.step(view, at), place++) {
      if (at === this.current[table]) return place;
    }
    return 0;
  }

  moveTo(table: TableId, record: number): void {
    this.current[table] = record;
    this.followJoin(table);
  }

  moveToFirst(table: TableId): void {
    this.moveTo(table, this.step(this.view(table), NO_RECORD));
  }

  /** Brings the other table's current record into line with this one's. */
  followJoin(moved: TableId): void {
    if (!this.join) return;
    if (moved === TABLE) {
      this.current[LOG] = this.step(this.view(LOG), NO_RECORD);
      return;
    }
    const column = this.join.tableColumn;
    const value = this.value(this.join.logColumn);
    if (isEmpty(value) || this.value(column).every((byte, at) => byte === value[at])) return;
    this.current[TABLE] = this.store.find({ column, value });
  }

  /** A mask shows only a tag's last digits, and so people type only those. */
  isPartOfTag(column: number, text: ByteText): boolean {
    return holdsTags(this.program.columns[column]) && allDigits(text) && text.length <= TAG_NUMBER_DIGITS;
  }

  /** Such a part takes its flags and country from the field's own tag, or else from the tag last read. */
  completed(column: number, text: ByteText): ByteText {
    if (!this.isPartOfTag(column, text)) return text;
    const own = this.value(column);
    const model = isEmpty(own) ? (this.lastTag?.digits ?? ANIMAL_WITHOUT_COUNTRY) : tagToDigits(own);
    return model.slice(0, ANIMAL_WITHOUT_COUNTRY.length) + text.padStart(TAG_NUMBER_DIGITS, "0");
  }

  /** Reads every record, for the first whose tag ends in the text or whose other value starts with it. */
  scanFor(column: number, text: ByteText): number {
    const view: View = { table: this.store.tableOf(column), sortColumn: NO_COLUMN, conditions: [] };
    const tags = holdsTags(this.program.columns[column]);
    for (let at = this.step(view, NO_RECORD); at !== NO_RECORD; at = this.step(view, at)) {
      const found = this.values.plain(column, this.store.get(column, at));
      if (tags ? found.endsWith(text) : found.startsWith(text)) return at;
    }
    return NO_RECORD;
  }

  lastFilled(column: number): ByteText {
    const view: View = { table: this.store.tableOf(column), sortColumn: NO_COLUMN, conditions: [] };
    for (let at = this.step(view, NO_RECORD, -1); at !== NO_RECORD; at = this.step(view, at, -1)) {
      const text = at === this.current[view.table] ? "" : this.values.plain(column, this.store.get(column, at));
      if (text !== "") return text;
    }
    return "";
  }

  /** Says whether there was a draft. */
  discardDraft(): boolean {
    const { draft } = this.store;
    if (!draft) return false;
    this.store.remove(draft.table, draft.record);
    if (this.current[draft.table] === draft.record) this.moveTo(draft.table, NO_RECORD);
    return true;
  }
}
