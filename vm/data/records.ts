import type { ByteText } from "../../image/program/cursor.js";
import type { Program } from "../../image/program/program.js";
import { LOG, TABLE, type TableId } from "../../image/schema/schema.js";
import { TAG_IDENTITY_OFFSET, tagToDigits } from "../../image/schema/tag.js";
import { type Condition, NO_COLUMN, NO_RECORD, type RecordStore, type View } from "../../image/store/api.js";
import { compareBytes } from "../../image/store/bytes.js";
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
  /** `direction` is 1 if the log follows the table to its first joined record, and -1 for its last. */
  join: { tableColumn: number; logColumn: number; direction: 1 | -1 } | undefined;
  /** The last search found nothing, so a joined log record would belong to no animal. */
  missed = false;
  /** A search, and not the record keys, led to the current record. */
  wasFound = false;
  /**
   * The current record's place in the browsed view, or 0 if it is unknown. Counting it reads the whole view, and a
   * screen is drawn after every key.
   */
  knownPlace = 0;
  /** By table, the lowest and the highest number of the records added since the macro opened. */
  added: ({ lowest: number; highest: number } | undefined)[] = [];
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
    this.missed = false;
    this.wasFound = false;
    this.knownPlace = 0;
    this.added = [];
  }

  /** After a search that failed, nothing may be stored in the records that were current before it. */
  leaveAll(): void {
    this.current = [NO_RECORD, NO_RECORD];
    this.missed = true;
  }

  add(table: TableId): void {
    const record = this.store.insert(table);
    const { lowest = record, highest = record } = this.added[table] ?? {};
    this.added[table] = { lowest: Math.min(lowest, record), highest: Math.max(highest, record) };
    this.moveTo(table, record);
  }

  /** The table's next record in record order, whatever the macro's view. */
  after(table: TableId, record: number, direction: 1 | -1 = 1): number {
    return this.store.step({ table, sortColumn: NO_COLUMN, conditions: [] }, record, direction);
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
    const value = this.resized(this.join.logColumn, this.value(this.join.tableColumn));
    return !value || isEmpty(value) ? undefined : [{ column: this.join.logColumn, value }];
  }

  /** Joined text columns may differ in length. Undefined if the value is too long for this one. */
  private resized(column: number, value: Uint8Array): Uint8Array | undefined {
    const result = this.values.empty(column);
    result.set(value.subarray(0, result.length));
    return isEmpty(value.subarray(result.length)) ? result : undefined;
  }

  /** The view without the filter, and with this condition in its place. Undefined stands for no records. */
  narrowed(table: TableId, column: number, value: Uint8Array | undefined): View | undefined {
    const joined = this.joined(table);
    return (
      joined && value && { table, sortColumn: this.sortColumns[table], conditions: [...joined, { column, value }] }
    );
  }

  isFiltered(table: TableId): boolean {
    return this.filterColumn !== NO_COLUMN && this.store.tableOf(this.filterColumn) === table;
  }

  view(table: TableId): View | undefined {
    const column = this.filterColumn;
    if (this.isFiltered(table)) {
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

  /**
   * From 1; 0 if the current record is not in the view. It counts in record order, since a step through a sorted view
   * may itself read many records.
   */
  placeInView(table: TableId): number {
    const view = this.view(table);
    const unsorted = view && { ...view, sortColumn: NO_COLUMN };
    const column = this.sortColumns[table];
    const current = this.current[table];
    const own = column === NO_COLUMN ? undefined : this.value(column);
    const start = own && holdsTags(this.program.columns[column]) ? TAG_IDENTITY_OFFSET : 0;
    let before = 0;
    let isInView = false;
    for (let at = this.step(unsorted, NO_RECORD); at !== NO_RECORD; at = this.step(unsorted, at)) {
      if (!own && at > current) break;
      const order = own ? compareBytes(this.store.get(column, at), own, start, own.length) : 0;
      if (order < 0 || (order === 0 && at < current)) before++;
      isInView ||= at === current;
    }
    return isInView ? before + 1 : 0;
  }

  moveTo(table: TableId, record: number): void {
    this.current[table] = record;
    this.followJoin(table);
  }

  /** Goes to the next record of the browsed view, and from its last to its first. */
  browse(direction: 1 | -1): void {
    const view = this.view(this.browsed);
    const from = this.current[this.browsed];
    let next = this.step(view, from, direction);
    if (next === NO_RECORD) this.knownPlace = 0;
    else if (this.knownPlace > 0) this.knownPlace += direction;
    if (next === NO_RECORD && from !== NO_RECORD) next = this.step(view, NO_RECORD, direction);
    if (next !== NO_RECORD) this.moveTo(this.browsed, next);
    this.wasFound = false;
  }

  moveToFirst(table: TableId): void {
    this.moveTo(table, this.step(this.view(table), NO_RECORD));
  }

  /** Brings the other table's current record into line with this one's. */
  followJoin(moved: TableId): void {
    if (!this.join) return;
    if (moved === TABLE) {
      this.current[LOG] = this.step(this.view(LOG), NO_RECORD, this.join.direction);
      return;
    }
    const column = this.join.tableColumn;
    const value = this.resized(column, this.value(this.join.logColumn));
    if (value && (isEmpty(value) || compareBytes(this.value(column), value, 0, value.length) === 0)) return;
    this.current[TABLE] = value ? this.store.find({ column, value }) : NO_RECORD;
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
    const table = this.store.tableOf(column);
    const tags = holdsTags(this.program.columns[column]);
    for (let at = this.after(table, NO_RECORD); at !== NO_RECORD; at = this.after(table, at)) {
      const found = this.values.plain(column, this.store.get(column, at));
      if (tags ? found.endsWith(text) : found.startsWith(text)) return at;
    }
    return NO_RECORD;
  }

  lastFilled(column: number): ByteText {
    const table = this.store.tableOf(column);
    for (let at = this.after(table, NO_RECORD, -1); at !== NO_RECORD; at = this.after(table, at, -1)) {
      const text = at === this.current[table] ? "" : this.values.plain(column, this.store.get(column, at));
      if (text !== "") return text;
    }
    return "";
  }

  /** Returns whether there was a draft. */
  discardDraft(): boolean {
    const { draft } = this.store;
    if (!draft) return false;
    this.knownPlace = 0;
    this.store.remove(draft.table, draft.record);
    if (this.current[draft.table] === draft.record) this.moveTo(draft.table, NO_RECORD);
    return true;
  }
}
