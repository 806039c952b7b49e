import { parseCell } from "../../herd/files/cell.js";
import { type Column, type ColumnType, LOG, type TableId } from "../../image/schema/schema.js";
import { Random } from "./random.js";
import { type Vocabulary, valueText, word } from "./values.js";

export interface SeededColumn extends Column {
  seed: number;
  table: TableId;
  /** The table's column whose values this one of the log repeats, so that the two can be joined. */
  twin?: SeededColumn;
}

const LONGEST_MASK = 25;
const MOST_BOXES = 20;
const TYPES = "SSSSSRRHAZZDDTOOGGM";
const KEY_TYPES = "RRRRRRHAZS";
const LITERALS = [" ", "-", "/", "_0", "_#", "kg", "a", ".", ":"];

function decimalMask(random: Random): string {
  const box = random.pick("##0$");
  const [whole, fraction] = random.percent(85)
    ? [random.between(1, 4), random.between(1, 3)]
    : [random.between(1, 12), 8];
  return box.repeat(whole) + random.pick("..,") + box.repeat(fraction) + random.pick(["", "", "kg", " _#"]);
}

/** @param kinds the boxes that it may have */
export function mask(random: Random, kinds: string): string {
  const boxes = random.percent(80) ? random.between(1, 12) : random.edgy(1, MOST_BOXES);
  const usual = random.pick(kinds);
  const decorated = random.percent(40);
  let text = "";
  for (let left = boxes; left > 0; left--) {
    const literal = decorated && text !== "" && random.percent(25) ? random.pick(LITERALS) : "";
    if (text.length + literal.length + left <= LONGEST_MASK) text += literal;
    text += decorated && random.percent(20) ? random.pick(kinds) : usual;
  }
  return text;
}

export function textMask(random: Random): string {
  return random.percent(30) ? decimalMask(random) : mask(random, "&&&0$#");
}

function maskFor(random: Random, type: ColumnType, isKey: boolean): string {
  if (type === "H") return mask(random, "&");
  if (type === "S") return isKey ? mask(random, "&0") : textMask(random);
  if (type === "Z" && !isKey && random.percent(30)) return decimalMask(random);
  return "RAZ".includes(type) ? mask(random, "00$#") : "";
}

function options(random: Random, script: string): string[] {
  if (random.percent(15)) return ["HDX", "FDX"];
  const count = random.percent(90) ? random.between(1, 5) : 20;
  return [...new Set(Array.from({ length: count }, () => word(random, script, 10)))];
}

/** The first column of each table is mostly one that can hold a tag, and the log's is then the table's twin. */
export function columnsOf(
  seeds: readonly number[],
  table: TableId,
  script: string,
  joinable: readonly SeededColumn[] = [],
): SeededColumn[] {
  const columns = seeds.map((seed, at): SeededColumn => {
    const random = new Random(seed);
    const isKey = random.percent(85) && at === 0;
    const twin = isKey ? joinable[0] : random.percent(10) ? random.favourite(joinable) : undefined;
    const type = twin?.type ?? (random.pick(isKey ? KEY_TYPES : TYPES) as ColumnType);
    const isUnique = random.percent(isKey && table !== LOG ? 80 : 6);
    // Joined columns of text may differ in length.
    const twinMask = "SAZ".includes(type) && random.percent(25) ? undefined : twin?.mask;
    return {
      seed,
      table,
      twin,
      type,
      name: `${type}_${(seed >>> 0).toString(36).toUpperCase().slice(-4)}`,
      unique: isUnique ? random.pick([1, 2] as const) : 0,
      editable: random.percent(88),
      nullable: random.percent(88),
      mask: twinMask ?? maskFor(random, type, isKey),
      options: twin?.options ?? (type === "O" ? options(random, script) : []),
    };
  });
  return [...new Map(columns.map((column) => [column.name, column])).values()];
}

/** A value that a program may name for the column, or "". */
export function literalFor(random: Random, column: Column, words: Vocabulary): string {
  const text = valueText(random, column, words).trim();
  return "cell" in parseCell(text, column, words) ? text : "";
}

export function columnLine(column: SeededColumn, words: Vocabulary): string {
  const random = new Random(~column.seed);
  const { name, type, unique, editable, nullable } = column;
  const isNow = "DT".includes(type) && random.percent(40);
  const initial = isNow ? "now()" : random.percent(unique ? 3 : 15) ? literalFor(random, column, words) : "";
  const shape = type === "O" ? column.options.join(",") : column.mask;
  return [name, type, unique, Number(editable), Number(nullable), shape, initial, ""].join(";");
}
