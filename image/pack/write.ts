// Lays down the bytes of a plan.
import { sortKeys } from "../radix.js";
import { LOG, TABLE, type TableId } from "../schema/schema.js";
import { type Anchor, encodeAnchor } from "../store/anchor.js";
import { PAGE_BYTES } from "../store/api.js";
import { allOnes, putNumber } from "../store/bytes.js";
import { CRC16_START, crc16 } from "../store/checksum.js";
import { ANCHOR_BYTES, FIRST_ROOT_START, JOB, VECTOR_ANCHORS } from "../store/format.js";
import { type Header, parseHeader } from "../store/header.js";
import { indexedFields } from "../store/indexes.js";
import { type Field, fieldBits, identityStart, type TableLayout, wideRecordBytes } from "../store/layout.js";
import { encodeNode } from "../store/node.js";
import { encodeRoot, type TableCounts } from "../store/root.js";
import { putPointer } from "../store/slot.js";
import { sealWide } from "../store/wide.js";
import type { ColumnCode } from "./codes.js";
import type { DistinctValues } from "./distinct-values.js";
import {
  dictionaryStart,
  INNER_ENTRIES,
  type Plan,
  type PlannedColumn,
  type PlannedTable,
  tablePages,
} from "./plan.js";
import type { RowBuffer } from "./rows.js";
import { OVERRUN_BYTES, PART_BITS, sealSlots, writeCells, writeParts } from "./write-fields.js";
import { sealHeader, writeHeader, writeTableLayout } from "./write-layout.js";

interface Dictionary {
  anchor: number;
  address: number;
  distinctValues: DistinctValues;
  /** Each rank's code, which is its low bits and then its entry, in parts of `PART_BITS`. */
  parts: Int32Array[];
  /** `distinctValues` lists the rows of the columns that share it one after another. This many have been written. */
  rowsDone: number;
}

class ImageWriter {
  private readonly image: Uint8Array;
  private readonly header: Header;
  private readonly dictionaries = new Map<ColumnCode, Dictionary>();
  private readonly indexed: Field[] = [];
  private nextPage: number;
  private nextAnchor = VECTOR_ANCHORS;

  constructor(private readonly plan: Plan) {
    const pages = plan.tables.reduce((sum, table) => sum + tablePages(table), plan.poolStart);
    this.image = new Uint8Array(pages * PAGE_BYTES + OVERRUN_BYTES);
    this.nextPage = plan.poolStart;
    writeHeader(this.image, plan);
    this.header = parseHeader(this.image);
  }

  write(): Uint8Array {
    const { image, header } = this;
    const { program, variables } = this.plan.project;
    image.set(program, header.programStart);
    putNumber(image, header.variablesStart, 2, crc16(CRC16_START, variables));
    image.set(variables, header.variablesStart + 2);
    let address = header.dictionariesStart;
    for (const code of this.plan.dictionaries) {
      address = dictionaryStart(code, address);
      address += this.writeDictionary(code, address);
    }
    // All records come before any index, so that a file cut short loses the fewest.
    const tables = [this.writeTable(TABLE), this.writeTable(LOG)];
    for (const field of this.indexed) this.writeIndex(field);
    const pool = { untouched: this.nextPage, freeRun: 0, freeListed: 0 };
    const job = { job: JOB.none, jobFirst: 0, jobSecond: 0, jobRecord: 0 };
    image.set(encodeRoot({ sequence: 0, undoHead: 0, ...pool, ...job, tables }), FIRST_ROOT_START);
    sealHeader(image, header.programStart + program.length);
    return image.subarray(0, this.nextPage * PAGE_BYTES);
  }

  private putAnchor(anchor: number, words: Anchor): void {
    this.image.set(encodeAnchor(words), this.header.anchorsStart + anchor * ANCHOR_BYTES);
  }

  private writeDictionary(code: ColumnCode, address: number): number {
    if (!code.dictionary) return 0;
    const { distinctValues, unused, bytes } = code.dictionary;
    const { width } = distinctValues.shape;
    const { lowBits } = code;
    const lower = new Int32Array(distinctValues.distinct);
    const upper = fieldBits(code) > PART_BITS ? new Int32Array(distinctValues.distinct) : undefined;
    const count = distinctValues.cover(lowBits, unused, (rank, entry, base) => {
      if (rank === base) this.image.set(distinctValues.value(rank), address + entry * width);
      const low = distinctValues.tails[rank] - distinctValues.tails[base];
      lower[rank] = (low | (entry << lowBits)) & allOnes(PART_BITS);
      if (upper) upper[rank] = (low + entry * (1 << lowBits)) / (1 << PART_BITS);
    });
    const anchor = this.nextAnchor++;
    this.putAnchor(anchor, [count, crc16(CRC16_START, this.image, address, address + count * width), 0]);
    this.dictionaries.set(code, {
      anchor,
      address,
      distinctValues,
      parts: upper ? [lower, upper] : [lower],
      rowsDone: 0,
    });
    return bytes;
  }

  private firstColumn(id: TableId): number {
    return id === TABLE ? 0 : this.header.columnCounts[TABLE];
  }

  private fieldsOf(id: TableId): Field[] {
    let end = 0;
    return this.plan.tables[id].columns.map(({ shape, code, place, isIndexed }) => {
      const { cells, bits, cellOffset, lowBits, limit } = code;
      const dictionary = this.dictionaries.get(code);
      end += fieldBits(code);
      return {
        column: this.firstColumn(id) + place,
        table: id,
        kind: shape.kind,
        width: shape.width,
        indexAnchor: isIndexed ? this.nextAnchor++ : 0,
        dictionaryAnchor: dictionary?.anchor ?? 0,
        bitOffset: end - fieldBits(code),
        limit,
        cells,
        bits,
        cellOffset,
        lowBits,
        dictionary: dictionary?.address ?? 0,
        rowOffset: this.plan.project.tables[id].rows.offsets[place],
      };
    });
  }

  private writeTable(id: TableId): TableCounts {
    const planned = this.plan.tables[id];
    const { rows } = this.plan.project.tables[id];
    const table: TableLayout = {
      ...planned,
      id,
      fields: this.fieldsOf(id),
      slots: { anchor: 2 * id, basePage: this.nextPage },
      wide: { anchor: 2 * id + 1, basePage: this.nextPage + planned.slotPages },
      wideBytes: wideRecordBytes(rows.shapes),
    };
    writeTableLayout(this.image, table);
    const wideUsed = this.writeRecords(table, planned, rows);
    const widePages = Math.ceil((wideUsed * table.wideBytes) / PAGE_BYTES);
    this.putAnchor(table.slots.anchor, [0, 0, planned.slotPages]);
    this.putAnchor(table.wide.anchor, [0, 0, widePages]);
    this.nextPage += planned.slotPages + widePages;
    this.indexed.push(...indexedFields(table.fields));
    return { used: rows.length, live: rows.length, firstHole: rows.length, wideUsed, wideFree: 0 };
  }

  /** Gives the number of wide records. */
  private writeRecords(table: TableLayout, planned: PlannedTable, rows: RowBuffer): number {
    const slots = this.image.subarray(table.slots.basePage * PAGE_BYTES);
    const isWide = new Uint8Array(rows.length);
    for (const column of planned.columns) this.writeColumn(table, column, rows, isWide);
    let wideUsed = 0;
    for (let row = isWide.indexOf(1); row >= 0; row = isWide.indexOf(1, row + 1)) {
      const start = table.wide.basePage * PAGE_BYTES + wideUsed * table.wideBytes;
      const wide = this.image.subarray(start, start + table.wideBytes);
      for (const [place, field] of table.fields.entries()) wide.set(rows.value(place, row), field.rowOffset);
      sealWide(wide, row);
      putPointer(table, slots, row * table.slotBits, wideUsed++);
    }
    sealSlots(table, slots, rows.length);
    return wideUsed;
  }

  private writeColumn(table: TableLayout, { code, place }: PlannedColumn, rows: RowBuffer, isWide: Uint8Array): void {
    const slots = { view: new DataView(this.image.buffer, table.slots.basePage * PAGE_BYTES), bits: table.slotBits };
    const field = table.fields[place];
    const dictionary = this.dictionaries.get(code);
    if (!dictionary) {
      writeCells(slots, field, rows.column(place), isWide);
      return;
    }
    const { distinctValues, rowsDone } = dictionary;
    const ranks = distinctValues.ranks.subarray(rowsDone, rowsDone + rows.length);
    for (const [nth, part] of dictionary.parts.entries())
      writeParts(slots, field.bitOffset + nth * PART_BITS, ranks, part);
    dictionary.rowsDone += rows.length;
  }

  private writeIndex(field: Field): void {
    const table = this.plan.tables[field.table];
    const { place, distinctValues } = table.columns[field.column - this.firstColumn(field.table)];
    const { rows } = this.plan.project.tables[field.table];
    let entries = distinctValues.indexOrder() ?? sortKeys(rows.column(place), field.width, identityStart(field));
    let height = 0;
    while (entries.length > (height === 0 ? 0 : 1)) {
      const each = height === 0 ? table.leafEntries : INNER_ENTRIES;
      const pages = new Uint32Array(Math.ceil(entries.length / each));
      for (let node = 0; node < pages.length; node++) {
        pages[node] = this.nextPage++;
        const bytes = encodeNode(
          { leafBytes: table.idBytes },
          height,
          entries.subarray(node * each, (node + 1) * each),
        );
        this.image.set(bytes, pages[node] * PAGE_BYTES);
      }
      entries = pages;
      height++;
    }
    this.putAnchor(field.indexAnchor, [entries[0] ?? 0, height, 0]);
  }
}

/** The bytes in use, from address 0. The plan must fit its memory. */
export function writeImage(plan: Plan): Uint8Array {
  return new ImageWriter(plan).write();
}
