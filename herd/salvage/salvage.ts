// Saves every record of a damaged image that its checks confirm. A suspect record is left out, never guessed.
import { BLOCK_BYTES } from "../../image/blocks.js";
import { ImageFault, unlessDamaged } from "../../image/fault.js";
import { repairBit, repairSealed } from "../../image/repair.js";
import { LOG, type Row } from "../../image/schema/schema.js";
import { type ValueCodec, valueCodec } from "../../image/schema/value.js";
import { readAnchor } from "../../image/store/anchor.js";
import { PAGE_BYTES } from "../../image/store/api.js";
import { checkDictionary, entryCount } from "../../image/store/dictionary.js";
import type { Field, TableLayout, Vector } from "../../image/store/layout.js";
import { getEntry, HOLE, isValidSlot, NARROW } from "../../image/store/slot.js";
import { checkVariables } from "../../image/store/variables.js";
import { vectorPage } from "../../image/store/vector.js";
import { isValidWide } from "../../image/store/wide.js";
import { contentsOf, type HerdContents, type RowSource, readProgram, variableBytes } from "../contents.js";
import { PackedTable } from "../query/packed.js";
import { rowReader } from "../query/table.js";
import { type DamagedImage, openDamaged, touchesBadBlock } from "./open-damaged.js";
import { suspectSlots } from "./suspect-slots.js";

export interface Salvage extends HerdContents {
  /** Records that could not be saved. */
  readonly lost: { table: number; log: number };
  /** A sentence for each loss. Empty if everything was saved. */
  readonly report: readonly string[];
}

const RANGES_SHOWN = 8;

function passes(check: () => void): boolean {
  return unlessDamaged(() => [check()]) !== undefined;
}

/** Damage that the file's own checksums see is more than a bit, and a CRC-16 could repair it wrongly. */
function mayRepairBit(damagedImage: DamagedImage, start: number, length: number): boolean {
  return start + length <= damagedImage.end && !touchesBadBlock(damagedImage, start, length);
}

function validEntries(damagedImage: DamagedImage, field: Field): (entry: number) => boolean {
  const { volume, memory, end } = damagedImage;
  const count = unlessDamaged(() => entryCount(volume, field));
  const length = (count ?? field.limit + 1) * field.width;
  if (count !== undefined && mayRepairBit(damagedImage, field.dictionary, length))
    repairBit(
      memory.subarray(field.dictionary, field.dictionary + length),
      readAnchor(volume, field.dictionaryAnchor)[1],
    );
  if (count !== undefined && passes(() => checkDictionary(volume, field))) return (entry) => entry < count;
  // The entries outside the bad blocks are good only if those blocks account for the failure.
  const isExplained = count === undefined || touchesBadBlock(damagedImage, field.dictionary, length);
  return (entry) => {
    const start = field.dictionary + entry * field.width;
    return (
      isExplained &&
      entry * field.width < length &&
      start + field.width <= end &&
      !touchesBadBlock(damagedImage, start, field.width)
    );
  };
}

class TableSalvage implements RowSource {
  /** Slots that fail their checks or are suspect. Some may have been holes. */
  readonly invalid: number[] = [];
  private readonly saved: number[] = [];
  private readonly packed: PackedTable;

  constructor(
    private readonly damagedImage: DamagedImage,
    private readonly layout: TableLayout,
    private readonly codecs: readonly ValueCodec[],
  ) {
    this.packed = new PackedTable(damagedImage.memory, damagedImage.volume, layout, (vector, nth) =>
      this.pageOf(vector, nth),
    );
    const isValid = this.validSlots();
    const coded = layout.fields.filter((field) => field.dictionaryAnchor !== 0);
    const entryChecks = coded.map((field) => validEntries(damagedImage, field));
    const hasValidEntries = (record: number): boolean =>
      coded.every((field, at) => entryChecks[at](getEntry(field, this.packed.slots, record * layout.slotBits)));
    for (let record = 0; record < this.packed.used; record++) {
      const pointer = this.packed.pointer(record);
      if (isValid[record] && pointer === HOLE) continue;
      const isWhole =
        isValid[record] && (pointer === NARROW ? hasValidEntries(record) : this.hasValidWide(record, pointer));
      (isWhole ? this.saved : this.invalid).push(record);
    }
  }

  count(): number {
    return this.saved.length;
  }

  *rows(): IterableIterator<Row> {
    const read = rowReader(this.packed, this.codecs);
    for (const record of this.saved) yield read(record);
  }

  /** Without its anchor a vector is taken to be all base extent. Records on a wrong page then fail their checks. */
  private pageOf(vector: Vector, nth: number): number {
    const { volume } = this.damagedImage;
    if (!passes(() => readAnchor(volume, vector.anchor))) return vector.basePage + nth;
    return unlessDamaged(() => vectorPage(volume, vector, nth)) ?? 0;
  }

  /** The blocks that a slot lies in, or undefined if part of it is missing. */
  private blocksOf(record: number, pages: number[]): Set<number> | undefined {
    const { slotBits } = this.layout;
    const last = ((record + 1) * slotBits - 1) >>> 3;
    const blocks = new Set<number>();
    for (let nth = (record * slotBits) >>> 11; nth * PAGE_BYTES <= last; nth++) {
      const lastAddress = pages[nth] * PAGE_BYTES + Math.min(last - nth * PAGE_BYTES, PAGE_BYTES - 1);
      if (pages[nth] === 0 || lastAddress >= this.damagedImage.end) return undefined;
      blocks.add(Math.floor(lastAddress / BLOCK_BYTES));
    }
    return blocks;
  }

  private validSlots(): Uint8Array {
    const { packed, layout } = this;
    const length = Math.ceil(packed.slots.length / PAGE_BYTES);
    const pages = Array.from({ length }, (_, nth) => this.pageOf(layout.slots, nth));
    const passed = new Uint8Array(packed.used);
    const byBlock = new Map<number, number[]>();
    for (let record = 0; record < packed.used; record++) {
      const blocks = this.blocksOf(record, pages);
      if (blocks && isValidSlot(layout, packed.slots, record * layout.slotBits, record)) passed[record] = 1;
      for (const block of blocks ?? []) if (!byBlock.get(block)?.push(record)) byBlock.set(block, [record]);
    }
    const isValid = passed.slice();
    for (const record of suspectSlots(byBlock, passed, this.damagedImage.badBlocks, layout.checkBits))
      isValid[record] = 0;
    return isValid;
  }

  private hasValidWide(record: number, wide: number): boolean {
    const { wideBytes, id } = this.layout;
    if (wide >= this.damagedImage.volume.root.tables[id].wideUsed) return false;
    return isValidWide(this.packed.wide.subarray(wide * wideBytes, (wide + 1) * wideBytes), record);
  }
}

function describePlaces(records: readonly number[]): string {
  const starts = records.filter((record, at) => records[at - 1] !== record - 1);
  const ends = records.filter((record, at) => records[at + 1] !== record + 1);
  const ranges = starts
    .slice(0, RANGES_SHOWN)
    .map((start, at) => `${start + 1}${ends[at] > start ? `-${ends[at] + 1}` : ""}`);
  return ranges.join(", ") + (starts.length > RANGES_SHOWN ? ", …" : "");
}

function validVariables(damagedImage: DamagedImage): Uint8Array | undefined {
  const { memory, volume } = damagedImage;
  const block = memory.subarray(volume.header.variablesStart, volume.header.dictionariesStart);
  if (mayRepairBit(damagedImage, volume.header.variablesStart, block.length)) repairSealed(block);
  return passes(() => checkVariables(volume)) ? variableBytes(memory, volume) : undefined;
}

function openForSalvage(file: Uint8Array): DamagedImage {
  try {
    return openDamaged(file);
  } catch (error) {
    if (!(error instanceof ImageFault) || error.fault === "blank" || error.fault === "newer") throw error;
    throw new ImageFault(error.fault, `${error.message}; no record can be salvaged without that part`);
  }
}

/** Throws `ImageFault` only if the header or the program, which say how to read the records, is beyond repair. */
export function salvageImage(file: Uint8Array): Salvage {
  const damagedImage = openForSalvage(file);
  const { memory, volume } = damagedImage;
  const program = readProgram(memory, volume);
  const tables = volume.layout.tables.map((layout) => {
    const codecs = program.schema.tables[layout.id].map((column) => valueCodec(column, program.charset));
    return new TableSalvage(damagedImage, layout, codecs);
  });
  const [table, log] = tables.map((saved, id) => Math.max(0, volume.root.tables[id].live - saved.count()));
  const report = [table, log].flatMap((lost, id) => {
    const whole = `${volume.root.tables[id].live.toLocaleString("en")} records of the ${id === LOG ? "log" : "table"}`;
    return lost > 0
      ? [`lost ${lost.toLocaleString("en")} of the ${whole}, at places ${describePlaces(tables[id].invalid)}`]
      : [];
  });
  const variables = validVariables(damagedImage);
  if (!variables) report.push("lost the settings, and the texts of the globals that the reader can edit");
  const contents = contentsOf(program, variables ?? new Uint8Array(volume.header.variableBytes), tables);
  return { ...contents, lost: { table, log }, report };
}
