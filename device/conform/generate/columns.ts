import { parseCell } from "../../../image/files/cell.js";
import { type Column, type ColumnType, LOG, type TableId } from "../../../image/schema/schema.js";
import { Dice } from "./dice.js";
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

function decimalMask(dice: Dice): string {
  const box = dice.pick("##0$");
  const [whole, fraction] = dice.percent(85) ? [dice.between(1, 4), dice.between(1, 3)] : [dice.between(1, 12), 8];
  return box.repeat(whole) + dice.pick("..,") + box.repeat(fraction) + dice.pick(["", "", "kg", " _#"]);
}

/** @param kinds the boxes that it may have */
export function mask(dice: Dice, kinds: string): string {
  const boxes = dice.percent(80) ? dice.between(1, 12) : dice.edgy(1, MOST_BOXES);
  const usual = dice.pick(kinds);
  const decorated = dice.percent(40);
  let text = "";
  for (let left = boxes; left > 0; left--) {
    const literal = decorated && text !== "" && dice.percent(25) ? dice.pick(LITERALS) : "";
    if (text.length + literal.length + left <= LONGEST_MASK) text += literal;
    text += decorated && dice.percent(20) ? dice.pick(kinds) : usual;
  }
  return text;
}

export function textMask(dice: Dice): string {
  return dice.percent(30) ? decimalMask(dice) : mask(dice, "&&&0$#");
}

function maskFor(dice: Dice, type: ColumnType, isKey: boolean): string {
  if (type === "H") return mask(dice, "&");
  if (type === "S") return isKey ? mask(dice, "&0") : textMask(dice);
  if (type === "Z" && !isKey && dice.percent(30)) return decimalMask(dice);
  return "RAZ".includes(type) ? mask(dice, "00$#") : "";
}

function options(dice: Dice, script: string): string[] {
  if (dice.percent(15)) return ["HDX", "FDX"];
  const count = dice.percent(90) ? dice.between(1, 5) : 20;
  return [...new Set(Array.from({ length: count }, () => word(dice, script, 10)))];
}

/** The first column of each table is mostly one that can hold a tag, and the log's is then the table's twin. */
export function columnsOf(
  seeds: readonly number[],
  table: TableId,
  script: string,
  joinable: readonly SeededColumn[] = [],
): SeededColumn[] {
  const columns = seeds.map((seed, at): SeededColumn => {
    const dice = new Dice(seed);
    const isKey = dice.percent(85) && at === 0;
    const twin = isKey ? joinable[0] : dice.percent(10) ? dice.favourite(joinable) : undefined;
    const type = twin?.type ?? (dice.pick(isKey ? KEY_TYPES : TYPES) as ColumnType);
    const isUnique = dice.percent(isKey && table !== LOG ? 80 : 6);
    return {
      seed,
      table,
      twin,
      type,
      name: `${type}_${(seed >>> 0).toString(36).toUpperCase().slice(-4)}`,
      unique: isUnique ? dice.pick([1, 2] as const) : 0,
      editable: dice.percent(88),
      nullable: dice.percent(88),
      mask: twin?.mask ?? maskFor(dice, type, isKey),
      options: twin?.options ?? (type === "O" ? options(dice, script) : []),
    };
  });
  return [...new Map(columns.map((column) => [column.name, column])).values()];
}

/** A value that a program may name for the column, or "". */
export function literalFor(dice: Dice, column: Column, words: Vocabulary): string {
  const text = valueText(dice, column, words).trim();
  return "cell" in parseCell(text, column, words) ? text : "";
}

export function columnLine(column: SeededColumn, words: Vocabulary): string {
  const dice = new Dice(~column.seed);
  const { name, type, unique, editable, nullable } = column;
  const isNow = "DT".includes(type) && dice.percent(40);
  const initial = isNow ? "now()" : dice.percent(unique ? 3 : 15) ? literalFor(dice, column, words) : "";
  const shape = type === "O" ? column.options.join(",") : column.mask;
  return [name, type, unique, Number(editable), Number(nullable), shape, initial, ""].join(";");
}
