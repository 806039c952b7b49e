// Decides every code, index and size of an image, without writing a byte.
import { LOG, TABLE, type TableId } from "../schema/schema.js";
import { PAGE_BYTES } from "../store/api.js";
import { allOnes, roundUp } from "../store/bytes.js";
import * as format from "../store/format.js";
import { fieldBits, idLimit, pointerOffset, type SlotFormat, wideRecordBytes } from "../store/layout.js";
import { nodeCapacity } from "../store/node.js";
import { type Circumstances, type ColumnCode, chooseCode } from "./codes.js";
import { FEW_VALUES, PACKING_LEVELS, type PackingLevel, packingForTable, SOLID } from "./packing-levels.js";
import type { Project } from "./project.js";
import { longestGap, type Survey, type SurveyedColumn } from "./survey.js";

export interface PlannedColumn extends SurveyedColumn {
  code: ColumnCode;
  isIndexed: boolean;
}

export interface PlannedTable extends SlotFormat {
  rows: number;
  columns: PlannedColumn[];
  slotPages: number;
  /** Room for every outlier, though two may share a record. */
  widePages: number;
  leafEntries: number;
  /** Of each index: they all have the same size. */
  indexPages: number;
}

export interface Plan {
  project: Project;
  packing: PackingLevel;
  tables: PlannedTable[];
  /** One code for each dictionary. */
  dictionaries: ColumnCode[];
  anchors: number;
  poolStart: number;
  reservePages: number;
  undoPages: number;
  /** All that the memory must hold, the journal and the reserve included. */
  neededBytes: number;
}

/** Inner nodes start with room, so that the first splits below them go no higher. */
export const INNER_ENTRIES = Math.floor((nodeCapacity(format.PAGE_NUMBER_BYTES) * 7) / 8);
/** A small table's codes are chosen for the rows that it will get, not for the few that it has. */
const LEAST_WEIGHT = 1000;
/** New records are expected to resemble the loaded ones until there are this many for each of those. */
const FAMILIAR_GROWTH = 2;
/** Below this many rows in all, the longest check costs next to nothing. */
const SMALL_PROJECT = 1000;
/** About as many records as an 8-bit reader scans between a key and its screen. */
export const TOLERABLE_GAP = 1000;
/** Entries that fill whole groups are laid on them, since the reader can then add one without an undo entry. */
export function dictionaryStart({ dictionary }: ColumnCode, earliest: number): number {
  const fillsGroups = dictionary && dictionary.distinctValues.shape.width % format.GROUP_BYTES === 0;
  return fillsGroups ? roundUp(earliest, format.GROUP_BYTES) : earliest;
}

/** Undo entries for a slot or wide record that straddles pages, its free-list link, and a dictionary entry. */
const UNDO_BYTES_A_WRITE = 64;
/** For page maps, anchors and free runs. */
const UNDO_BASE_BYTES = 384;
/** A job's transactions and those that pack leaves log up to three whole nodes. */
const LEAST_UNDO_PAGES = 5;

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);
const pagesFor = (bytes: number): number => Math.ceil(bytes / PAGE_BYTES);

type Growth = Pick<Circumstances, "growth" | "unfamiliarRows">;
const NO_GROWTH: Growth = { growth: 1, unfamiliarRows: 0 };

function chooseCodes({ project, columns, allTags }: Survey, packing: PackingLevel, growth: Growth[]): ColumnCode[] {
  const givens = columns.map(({ table, hints }): Circumstances => {
    const { rows } = project.tables[table];
    // Where the memory invites much growth, the records to come pay for each bit too.
    const paidRows = rows.length * (growth[table].unfamiliarRows > 0 ? FAMILIAR_GROWTH : 1);
    return {
      packing: packingForTable(packing, rows.length),
      hints,
      weight: packing.trustsHints || rows.length === 0 ? Math.max(paidRows, LEAST_WEIGHT) : rows.length,
      ...growth[table],
      wideBytes: wideRecordBytes(rows.shapes),
      memory: project.memory,
    };
  });
  const codes = columns.map(({ distinctValues }, column) => chooseCode(distinctValues, givens[column]));
  if (!allTags) return codes;
  const tags = [...columns.keys()].filter((column) => columns[column].shape.kind === "tag");
  const shared = chooseCode(allTags, { ...givens[tags[0]], weight: sum(tags.map((column) => givens[column].weight)) });
  if (!shared.dictionary || shared.cost >= sum(tags.map((column) => codes[column].cost))) return codes;
  return codes.map((code, column) => (tags.includes(column) ? shared : code));
}

function deservesIndex({ reasons, distinctValues, hints }: SurveyedColumn, packing: PackingLevel): boolean {
  if (reasons.some((reason) => reason !== "filter")) return true;
  if (reasons.length === 0 || !packing.spare.forGrowth) return false;
  return distinctValues.ranks.length < FEW_VALUES ? !hints.choices : longestGap(distinctValues) > TOLERABLE_GAP;
}

/** The mark lies on a field whose highest code is never used, and takes a bit of its own only if there is none. */
function slotFormat(codes: ColumnCode[], checkBits: number, idBytes: number): SlotFormat {
  const marked = codes.findIndex((code) => code.cells > 0 && code.limit < allOnes(code.bits));
  const fieldsEnd = sum(codes.map(fieldBits));
  const markOffset = marked < 0 ? fieldsEnd : sum(codes.slice(0, marked).map(fieldBits)) + codes[marked].lowBits;
  const slot = { slotBits: 0, markOffset, markBits: marked < 0 ? 1 : codes[marked].bits, checkBits, idBytes };
  slot.slotBits = Math.max(fieldsEnd, markOffset + slot.markBits, pointerOffset(slot) + 8 * idBytes) + checkBits;
  return slot;
}

function treePages(entries: number, leafEntries: number): number {
  let nodes = Math.ceil(entries / leafEntries);
  let pages = nodes;
  while (nodes > 1) {
    nodes = Math.ceil(nodes / INNER_ENTRIES);
    pages += nodes;
  }
  return pages;
}

export function indexCount(table: PlannedTable): number {
  return table.columns.filter(({ isIndexed }) => isIndexed).length;
}

export function tablePages(table: PlannedTable): number {
  return table.slotPages + table.widePages + indexCount(table) * table.indexPages;
}

function planTable(project: Project, id: TableId, columns: PlannedColumn[], packing: PackingLevel): PlannedTable {
  const { rows } = project.tables[id];
  const codes = columns.map(({ code }) => code);
  const isSmall =
    packing === PACKING_LEVELS[0] && sum(project.tables.map((table) => table.rows.length)) < SMALL_PROJECT;
  const checkBits = isSmall ? format.MAX_CHECK_BITS : packing.checkBits;
  const short = slotFormat(codes, checkBits, 2);
  const bitsEach = short.slotBits + 16 * columns.filter(({ isIndexed }) => isIndexed).length;
  const mostRecords = Math.max(rows.length, (8 * project.memory) / bitsEach);
  const needsLongIds = (packing.spare.forGrowth ? mostRecords : rows.length) >= idLimit(short);
  const slot = needsLongIds ? slotFormat(codes, checkBits, 3) : short;
  const leafEntries = Math.floor(nodeCapacity(slot.idBytes) * (id === LOG ? packing.logLeafFill : 1));
  const outliers = Math.min(rows.length, sum(codes.map((code) => code.outliers)));
  return {
    ...slot,
    rows: rows.length,
    columns,
    slotPages: pagesFor((rows.length * slot.slotBits) / 8),
    widePages: pagesFor(outliers * wideRecordBytes(rows.shapes)),
    leafEntries,
    indexPages: treePages(rows.length, leafEntries),
  };
}

function undoPagesFor({ worstChange, tables: given }: Project, tables: PlannedTable[], packing: PackingLevel): number {
  const records = worstChange.records.map((count) => Math.max(1, count));
  const indexChanges = sum(tables.map((table, id) => records[id] * indexCount(table)));
  const slotBytes = tables.map((table) => Math.ceil(table.slotBits / 8));
  const wideBytes = given.map(({ rows }) => wideRecordBytes(rows.shapes));
  // At worst the program turns to another record after each field, and so writes a record for each.
  const recordBytes =
    sum(records.map((count, id) => count * slotBytes[id])) +
    (sum(records) + worstChange.fields) * (Math.max(...slotBytes, ...wideBytes) + UNDO_BYTES_A_WRITE);
  const variableBytes = worstChange.variableBytes + UNDO_BYTES_A_WRITE;
  const pages = indexChanges * packing.undoPagesPerIndex + pagesFor(recordBytes + variableBytes + UNDO_BASE_BYTES);
  return Math.min(format.MAX_UNDO_PAGES, Math.max(LEAST_UNDO_PAGES, pages));
}

function planLevel(surveyed: Survey, packing: PackingLevel, growth: Growth[]): Plan {
  const { project } = surveyed;
  const codes = chooseCodes(surveyed, packing, growth);
  const columns = surveyed.columns.map((column, at) => ({
    ...column,
    code: codes[at],
    isIndexed: deservesIndex(column, packing),
  }));
  const tables = ([TABLE, LOG] as const).map((id) =>
    planTable(
      project,
      id,
      columns.filter(({ table }) => table === id),
      packing,
    ),
  );
  const dictionaries = [...new Set(codes)].filter((code) => code.dictionary);
  const indexes = sum(tables.map(indexCount));
  const anchors = format.VECTOR_ANCHORS + indexes + dictionaries.length;
  const programEnd = format.COLUMNS_START + columns.length * format.COLUMN_ENTRY.bytes + project.program.length;
  const variablesStart = roundUp(programEnd, format.ANCHOR_BYTES) + anchors * format.ANCHOR_BYTES;
  const dictionariesEnd = dictionaries.reduce(
    (end, code) => dictionaryStart(code, end) + (code.dictionary?.bytes ?? 0),
    variablesStart + 2 + project.variables.length,
  );
  const poolStart = pagesFor(dictionariesEnd);
  // The first wide record takes two pages: its own and its map's.
  const reservePages = 2 + indexes * packing.reservePagesPerIndex;
  const undoPages = undoPagesFor(project, tables, packing);
  const pages = poolStart + sum(tables.map(tablePages)) + reservePages + undoPages + packing.rootPages;
  const neededBytes = pages * PAGE_BYTES;
  return { project, packing, tables, dictionaries, anchors, poolStart, reservePages, undoPages, neededBytes };
}

function growthInto(freeBytes: number, table: PlannedTable): Growth {
  const newRows = freeBytes / (table.slotBits / 8 + indexCount(table) * table.idBytes);
  return {
    growth: 1 + freeBytes / (PAGE_BYTES * Math.max(1, tablePages(table))),
    unfamiliarRows: Math.max(0, newRows - FAMILIAR_GROWTH * table.rows),
  };
}

/**
 * The roomiest plan that fits, or else the smallest of all.
 * @param forced Takes this packing whether it fits or not, so that two projects can be compared like for like.
 */
export function planImage(surveyed: Survey, forced?: PackingLevel): Plan {
  const { memory } = surveyed.project;
  const smallest = planLevel(surveyed, SOLID, [NO_GROWTH, NO_GROWTH]);
  if (forced ? forced === SOLID : smallest.neededBytes > memory) return smallest;
  const free = Math.max(0, memory - smallest.neededBytes);
  const growth = smallest.tables.map((table) => growthInto(free, table));
  if (forced) return planLevel(surveyed, forced, growth);
  for (const packing of PACKING_LEVELS.slice(0, -1)) {
    const plan = planLevel(surveyed, packing, growth);
    if (plan.neededBytes <= packing.maxFill * memory) return plan;
  }
  return smallest;
}

export interface ColumnCost {
  /** Of its field in every slot. */
  bytes: number;
  /** 0 if an earlier column shares the dictionary. */
  dictionaryBytes: number;
  indexBytes: number;
}

export function columnCost(plan: Plan, column: PlannedColumn): ColumnCost {
  const table = plan.tables[column.table];
  const owner = plan.tables.flatMap(({ columns }) => columns).find(({ code }) => code === column.code);
  return {
    bytes: Math.floor((table.rows * fieldBits(column.code)) / 8),
    dictionaryBytes: owner === column ? (column.code.dictionary?.bytes ?? 0) : 0,
    indexBytes: column.isIndexed ? table.indexPages * PAGE_BYTES : 0,
  };
}

export function columnBytes(plan: Plan, column: PlannedColumn): number {
  return sum(Object.values(columnCost(plan, column)));
}
