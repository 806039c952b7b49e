// Instructions that find, count and change records.
import type { VmWarning } from "../../image/program/warnings.js";
import { LOG, TABLE, type TableId } from "../../image/schema/schema.js";
import { NO_COLUMN, NO_RECORD, type View } from "../../image/store/api.js";
import { holdsTags, isEmpty } from "../data/values.js";
import type { Handlers, Run } from "./run.js";

/** A table is named by an operand, or by a mode. */
export function tableNamed(name: number | string): TableId {
  return name === LOG || name === "log" || name === "joined" ? LOG : TABLE;
}

/** Warns, unless the keypad may change the field. One that is not editable may still be filled in once. */
export function mayEdit(run: Run, column: number): boolean {
  const { records, program } = run.vm;
  if (records.currentOf(column) === NO_RECORD) run.refuse("w_NOT_STORED");
  else if (!program.columns[column].editable && !isEmpty(records.value(column))) run.refuse("w_NOEDIT");
  else return true;
  return false;
}

function whyNotStored(run: Run, column: number, value: Uint8Array, entry: boolean): VmWarning | undefined {
  const { program, records, store, texts } = run.vm;
  const described = program.columns[column];
  if (isEmpty(value)) return entry && !described.nullable ? "w_NOTNULL" : undefined;
  // FILTER can name a number that no message has, and no herd file with that number would load.
  if (described.type === "M" && !texts.message(value[0] - 1)) return "w_UNKNOWN_MES";
  const holder = described.unique === 0 ? NO_RECORD : store.find({ column, value });
  if (holder === NO_RECORD || holder === records.currentOf(column)) return undefined;
  return holdsTags(described) && !entry ? "w_TAGEXIST" : "w_UNIQUE";
}

export function storeField(run: Run, column: number, entry: boolean): void {
  const { program, records, store, values } = run.vm;
  if (entry && !mayEdit(run, column)) return;
  const record = records.currentOf(column);
  const value = values.parse(column, records.completed(column, run.text));
  if (record === NO_RECORD || !value) {
    const type = record === NO_RECORD ? "" : program.columns[column].type;
    run.refuse(type === "D" ? "w_DATE_NOT_GOOD" : type === "T" ? "w_TIME_NOT_GOOD" : "w_NOT_STORED");
    return;
  }
  const warning = whyNotStored(run, column, value, entry);
  if (warning) {
    run.refuse(warning);
    return;
  }
  run.flag = true;
  if (records.value(column).every((byte, at) => byte === value[at])) return;
  store.set(column, record, value);
  const isKey = column === records.join?.tableColumn || column === records.join?.logColumn;
  if (isKey || column === records.filterColumn || column === records.sortColumns[records.browsed])
    records.knownPlace = 0;
  if (isKey) records.followJoin(store.tableOf(column));
}

function seek(run: Run, column: number, mode: string): number {
  const { records, store, values } = run.vm;
  const typed = run.text;
  run.text = records.completed(column, typed);
  const value = values.parse(column, run.text);
  if (mode === "joined") return records.step(records.narrowed(store.tableOf(column), column, value), NO_RECORD);
  const found = value && !isEmpty(value) ? store.find({ column, value }) : NO_RECORD;
  const partly = typed !== "" && (mode === "start" || records.isPartOfTag(column, typed));
  return found === NO_RECORD && partly ? records.scanFor(column, typed) : found;
}

function count({ vm: { records, store }, during }: Run, table: TableId, mode: string): number {
  if (mode === "all") return store.count(table);
  if (mode === "inView") return records.size(records.view(table));
  if (records.current[table] === NO_RECORD) return 0;
  if (mode === "place" && !records.isFiltered(table)) return store.ordinal(table, records.current[table]);
  if (table !== records.browsed || during === "acting") return records.placeInView(table);
  records.knownPlace ||= records.placeInView(table);
  return records.knownPlace;
}

function remove(run: Run, table: TableId, mode: string): void {
  const { records, store } = run.vm;
  if (mode !== "record") {
    records.discardDraft();
    run.commit();
  }
  const record = records.current[table];
  if (mode === "all") store.clear(table);
  else if (record === NO_RECORD) return;
  else if (mode === "record" || table === LOG || !records.join) store.remove(table, record);
  else store.removeWithRelated(record, records.join.tableColumn, records.join.logColumn);
  records.current[table] = NO_RECORD;
  records.moveToFirst(table);
  if (mode !== "record") run.commit();
}

function loopView({ vm: { records, store }, selection }: Run, mode: string): View | undefined {
  const table = tableNamed(mode);
  if (!selection || store.tableOf(selection.column) !== table) return records.view(table);
  const { column, value } = selection;
  if (mode === "joined") return records.narrowed(table, column, value);
  return value && { table, sortColumn: records.sortColumns[table], conditions: [{ column, value }] };
}

export function endLoop(run: Run): void {
  if (run.loop) run.vm.records.current = run.loop.before;
  run.loop = undefined;
}

/** Returns whether there was a record to go to. */
function loopOn(run: Run, first: boolean): boolean {
  const { records } = run.vm;
  if (!run.loop) return false;
  const table = tableNamed(run.loop.mode);
  const record = records.step(loopView(run, run.loop.mode), first ? NO_RECORD : records.current[table]);
  if (record === NO_RECORD) endLoop(run);
  else {
    records.moveTo(table, record);
    run.loopCount++;
  }
  return record !== NO_RECORD;
}

export const RECORD_HANDLERS = {
  COUNT: (run, { mode, numbers: [table] }) => run.load(count(run, tableNamed(table), mode)),
  COUNT_COLUMN(run, { mode, numbers: [column] }) {
    const { store, values } = run.vm;
    const value = values.parse(column, mode === "filled" ? "" : run.text);
    const equal = value ? store.countEqual({ column, value }) : 0;
    run.load(mode === "filled" ? store.count(store.tableOf(column)) - equal : equal);
  },
  STORE: (run, { mode, numbers: [column] }) => storeField(run, column, mode === "entry"),
  SEEK(run, { mode, numbers: [column] }) {
    const { records, store } = run.vm;
    const record = seek(run, column, mode);
    run.flag = record !== NO_RECORD;
    if (run.flag) records.moveTo(store.tableOf(column), record);
    if (mode === "joined") return;
    // A log record without a key belongs to no animal, and least of all to the previous one.
    if (run.flag && store.tableOf(column) === LOG && records.join && isEmpty(records.value(records.join.logColumn)))
      records.current[TABLE] = NO_RECORD;
    run.changesRecord = true;
    run.missed = !run.flag;
    records.wasFound = run.flag;
  },
  INSERT(run, { mode }) {
    const { records, store } = run.vm;
    const table = tableNamed(mode);
    const lacksAnimal = table === LOG && records.join && records.missed && records.current[TABLE] === NO_RECORD;
    if (lacksAnimal) run.refuse("w_NOT_STORED");
    if (lacksAnimal || !store.shapes.some((_, column) => store.tableOf(column) === table)) {
      run.abort();
      return;
    }
    run.changesRecord = true;
    run.missed = false;
    records.add(table);
  },
  DELETE: (run, { mode, numbers: [table] }) => remove(run, tableNamed(table), mode),
  DRAFT(run, { mode }) {
    const { records, store, notices } = run.vm;
    const table = tableNamed(mode);
    const { draft } = store;
    run.flag = draft !== undefined;
    if (mode === "keep") {
      if (draft) store.setDraft(draft.table, NO_RECORD);
      return;
    }
    if (records.discardDraft()) notices.warn("w_RECNOSTORE");
    if (records.current[table] !== NO_RECORD) store.setDraft(table, records.current[table]);
  },
  MOVE(run, { mode, numbers: [table] }) {
    const { records } = run.vm;
    if (mode === "first") records.moveToFirst(tableNamed(table));
    if (mode === "none") records.moveTo(tableNamed(table), NO_RECORD);
    run.flag = records.current[table] !== NO_RECORD;
  },
  LAST_FILLED: (run, { numbers: [column] }) => run.load(run.vm.records.lastFilled(column)),

  BROWSE({ vm: { records } }, { mode }) {
    records.browsed = tableNamed(mode);
    records.sortColumns[records.browsed] = NO_COLUMN;
  },
  SORT({ vm: { records, store } }, { numbers: [column] }) {
    records.browsed = store.tableOf(column);
    records.sortColumns[records.browsed] = column;
  },
  FILTER({ vm: { records } }, { numbers: [column] }) {
    records.filterColumn = column;
  },
  JOIN({ vm: { records, store } }, { mode, numbers: [tableColumn, logColumn] }) {
    const [left, right] = [store.shapes[tableColumn], store.shapes[logColumn]];
    const joinable = store.tableOf(tableColumn) === TABLE && store.tableOf(logColumn) === LOG;
    if (joinable && left.kind === right.kind && (left.width === right.width || left.kind === "text"))
      records.join = { tableColumn, logColumn, direction: mode === "last" ? -1 : 1 };
  },
  SELECT(run, { mode, numbers: [column] }) {
    run.selection = mode === "equal" ? { column, value: run.vm.values.parse(column, run.text) } : undefined;
  },
  EACH(run, { mode, numbers: [target] }) {
    const starting = mode !== "next";
    if (starting) {
      endLoop(run);
      run.loop = { mode, before: [...run.vm.records.current] };
      run.loopCount = 0;
    }
    if (loopOn(run, starting) !== starting) run.pc = target;
  },
  RANGE: (run, { mode }) => run.load(run.vm.records.size(loopView(run, mode))),
} satisfies Handlers;
