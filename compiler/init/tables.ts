// Finds the column that identifies an animal. If its values repeat, the rows are events, and the columns are divided
// between a TABLE of animals and a LOG.
import { LOG, TABLE, type TableId } from "../../image/schema/schema.js";
import { parseTag, tagIdentity } from "../../image/schema/tag-text.js";
import { counted } from "../../text/numbers.js";
import { COUNTS } from "../check/limits.js";
import type { ColumnFacts } from "./column-facts.js";
import { type StarterColumn, unusedName } from "./columns.js";
import type { Topic } from "./headings.js";
import { type FoundTable, recordsOf } from "./table.js";

export interface Tables {
  /** The TABLE's columns, then the LOG's. */
  columns: StarterColumn[];
  key?: StarterColumn;
  /** The LOG's copy of the key, and when an event took place. */
  event?: { key: StarterColumn; date: StarterColumn; time: StarterColumn };
  remark?: string;
}

/** With this many repeats, a column that never changes for an animal is unlikely to be so by chance. */
const ENOUGH_REPEATS = 10;
const SHORTEST_CODE = 8;

export const isScanned = ({ type }: StarterColumn): boolean => "RAZ".includes(type);
export const isAbout = ({ facts }: StarterColumn, ...topics: Topic[]): boolean =>
  topics.some((topic) => facts?.topics.has(topic));
const filled = ({ facts }: StarterColumn): number => facts?.filled ?? 0;
const variety = ({ facts }: StarterColumn): number => facts?.distinct.size ?? 0;

/** Where no heading helps: long values of one length, with digits. */
function looksLikeCode(column: StarterColumn): boolean {
  const { shortest = 0, longest = 0, distinct = [] } = column.facts ?? {};
  const isLong = shortest === longest && longest >= SHORTEST_CODE && !isAbout(column, "time");
  return isLong && variety(column) > 1 && [...distinct].every((text) => /\d{4}/.test(text));
}

/** How surely a column identifies the animal, from 0. */
export function idRank(column: StarterColumn): number {
  if (isAbout(column, "relative")) return 0;
  if (isScanned(column)) return column.type === "R" ? 4 : 3;
  const isTypable = column.type === "S" && !column.mask.includes("#") && !column.facts?.kinds.damagedTag;
  if (!isTypable || isAbout(column, "group", "measure", "count", "date", "trait")) return 0;
  if (isAbout(column, "animalId", "electronicTag")) return 2;
  return isAbout(column, "anyId") ? 1 : Number(looksLikeCode(column)) / 2;
}

function keyOf(columns: readonly StarterColumn[]): StarterColumn | undefined {
  const most = Math.max(...columns.filter(idRank).map(filled));
  const rank = (column: StarterColumn): number =>
    2 * filled(column) < most
      ? 0
      : idRank(column) + (isAbout(column, "secondary") ? -0.5 : Number(isAbout(column, "electronicTag")) / 4);
  const texts = columns.filter(({ type, mask }) => type === "S" && !mask.includes("#"));
  const byVariety = columns.toSorted((a, b) => (isScanned(a) && isScanned(b) ? 0 : variety(b) - variety(a)));
  const [best] = byVariety.filter((column) => rank(column) > 0).sort((a, b) => rank(b) - rank(a));
  return best ?? columns.find(isScanned) ?? byVariety.find((column) => texts.includes(column));
}

interface Repeats {
  /** Rows whose animal has an earlier row. */
  count: number;
  /** The lines of the first such row and of that earlier one. */
  example?: [number, number];
  /** Positions where an animal has two values, and where it has a value in only some of its rows. */
  changing: Set<number>;
  gapped: Set<number>;
}

function findRepeats(table: FoundTable, key: StarterColumn, nullText: string | undefined): Repeats {
  const repeats: Repeats = { count: 0, changing: new Set(), gapped: new Set() };
  const { position, tags, kinds } = key.facts as ColumnFacts;
  if (key.type === "R" && tags.size === kinds.tag) return repeats;
  const identityOf = (text: string): string => {
    if (key.type !== "R") return key.type === "Z" ? text.replace(/^0+/, "") : text;
    const tag = parseTag(text, {});
    return "digits" in tag ? tagIdentity(tag.digits) : "";
  };
  const animals = new Map<string, { line: number; cells: string[] }>();
  for (const row of recordsOf(table)) {
    const cells = Array.from({ length: table.width }, (_, at) =>
      row.cells[at] === nullText ? "" : (row.cells[at] ?? ""),
    );
    const identity = identityOf(cells[position]);
    const known = animals.get(identity);
    if (!known && identity !== "") animals.set(identity, { line: row.line, cells });
    if (!known) continue;
    repeats.count++;
    repeats.example ??= [known.line, row.line];
    for (const [at, cell] of cells.entries()) {
      if (cell !== known.cells[at]) (cell && known.cells[at] ? repeats.changing : repeats.gapped).add(at);
      known.cells[at] ||= cell;
    }
  }
  return repeats;
}

/** The LOG loses nothing, so a column goes to the TABLE only if it is plainly about the animal. */
function describesAnimal(column: StarterColumn, { count, changing, gapped }: Repeats): boolean {
  const position = column.facts?.position ?? -1;
  if (changing.has(position)) return false;
  const isId = idRank(column) > 1 && (!isScanned(column) || !gapped.has(position) || isAbout(column, "electronicTag"));
  if (isId || isAbout(column, "birth", "relative", "trait")) return true;
  const isOfMoment = "DT".includes(column.type) || isAbout(column, "measure", "remark");
  return !isOfMoment && !gapped.has(position) && count >= ENOUGH_REPEATS && variety(column) > 1;
}

const placed = (column: StarterColumn, table: TableId): StarterColumn => ({
  ...column,
  table,
  reference: `${table === LOG ? "log" : "table"}.${column.name}`,
});

function addedColumn(type: "D" | "T", taken: readonly StarterColumn[]): StarterColumn {
  const word = type === "D" ? "Date" : "Time";
  const name = unusedName(word.toUpperCase(), taken);
  const rules = { unique: 0, editable: true, nullable: true, mask: "", options: [] } as const;
  const [description, note] = [word.toLowerCase(), "is not in the file; new events get it from the clock"];
  return { name, type, ...rules, table: LOG, reference: `log.${name}`, words: [word], description, note };
}

function eventRemark({ name }: StarterColumn, { count, example }: Repeats): string {
  const outcome = "the TABLE has a record for each animal, and the LOG for each";
  if (!example) return `This is a reader's log: ${outcome} detection.`;
  const repeats = `${name} repeats in ${counted(count, "row")}, first in lines ${example.join(" and ")}`;
  return `${repeats}. The rows are therefore taken as events: ${outcome} row. If the repeats are mistakes, correct the file and run init again.`;
}

function withLog(all: readonly StarterColumn[], found: StarterColumn, repeats: Repeats): Tables {
  const isAnimals = (column: StarterColumn): boolean => column === found || describesAnimal(column, repeats);
  const animal = all.filter(isAnimals).map((column) => placed(column, TABLE));
  const logged = all.filter((column) => !isAnimals(column)).map((column) => placed(column, LOG));
  const key = animal[all.filter(isAnimals).indexOf(found)];
  const dates = logged.filter((column) => column.type === "D" && !isAbout(column, "birth"));
  const merit = (column: StarterColumn): number => (isAbout(column, "otherDay") ? 0 : filled(column));
  const date = dates.toSorted((a, b) => merit(b) - merit(a) || variety(b) - variety(a))[0] ?? addedColumn("D", all);
  const isTime = ({ type }: StarterColumn): boolean => type === "T";
  const time = logged.slice(logged.indexOf(date) + 1).find(isTime) ?? logged.find(isTime) ?? addedColumn("T", all);
  const event = { key: placed({ ...key, unique: 0, editable: false, nullable: true }, LOG), date, time };
  const values = logged.filter((column) => column !== date && column !== time);
  // The event's date and time come first, because --events sorts by the first of each.
  const log = [event.key, date, time, ...values].slice(0, COUNTS.columns.most);
  return { columns: [...animal, ...log], key, event, remark: eventRemark(key, repeats) };
}

export function divideColumns(
  given: readonly StarterColumn[],
  table: FoundTable,
  nullText: string | undefined,
): Tables {
  const found = keyOf(given);
  if (!found) return { columns: [...given] };
  const repeats = findRepeats(table, found, nullText);
  const hasDates = given.some((column) => "DT".includes(column.type) && !isAbout(column, "birth"));
  // A column that is only called "No" may number pens as well as animals.
  const isId = isScanned(found) || idRank(found) > (hasDates || repeats.count === 0 ? 0 : 1);
  const nullable = !isScanned(found) || (found.facts?.hasGaps ?? false);
  const key: StarterColumn = { ...found, table: TABLE, nullable, unique: isId ? (nullable ? 2 : 1) : 0 };
  const columns = given.map((column) => (column === found ? key : column));
  // In a reader's log, repeats need no example: they are no mistake.
  if (isId && table.sheet.kind === "log") return withLog(columns, key, { ...repeats, example: undefined });
  return isId && repeats.count > 0 ? withLog(columns, key, repeats) : { columns, key };
}
