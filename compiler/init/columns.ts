// From what is known of a file's columns to the lines of a TABLE section.
import { folded } from "../../herd/files/choice-cell.js";
import { quoted } from "../../herd/files/sheet.js";
import type { Column, Formats } from "../../image/schema/schema.js";
import { chooseCharset } from "../../text/repertoire.js";
import { COUNTS, LENGTHS } from "../check/limits.js";
import type { ColumnFacts, Kind } from "./column-facts.js";

export interface StarterColumn extends Column {
  facts: ColumnFacts;
  /** What it holds, for a comment. */
  description: string;
  /** The heading, if the LCD can show it. */
  label?: string;
}

export interface ChosenColumns {
  columns: StarterColumn[];
  /** What identifies an animal: its tag if the file has one. */
  key: StarterColumn | undefined;
  leftOut: { facts: ColumnFacts; reason: string }[];
}

type Shape = Pick<StarterColumn, "type" | "description"> & Partial<Column>;

const TAG_MASK = "000 0000 0000 0000";
/** Words with a meaning of their own where a column's name can stand. */
const RESERVED = ["END", "LOG", "TABLE", "FILTER"];
const IDENTIFIER = /tag|vid|visual|ear|(^|[^a-z])(id|no|nr|number)([^a-z]|$)/i;
const NOT_OWN_TAG = /dam|sire|mother|father|parent|old|previous/i;

const isMostlyTags = ({ kinds, filled }: ColumnFacts): boolean =>
  filled > 0 && 2 * (kinds.tag + kinds.damagedTag) > filled;

function textShape(facts: ColumnFacts): Shape | string {
  const most = COUNTS.boxes.most;
  if (facts.longest > most) return `its longest value has ${facts.longest} characters, and a mask holds ${most}`;
  const boxes = Math.min(most, facts.longest + 2);
  if (facts.holdsOnly("digits"))
    return { type: "S", mask: "$".repeat(Math.min(most, facts.longest + 1)), description: "digits" };
  return { type: "S", mask: "&".repeat(boxes), description: `text of up to ${boxes} characters` };
}

function numberShape(facts: ColumnFacts, formats: Formats): Shape | undefined {
  const { marks, ambiguousMark, whole, fraction } = facts;
  // 1,234 may as well be a thousand, and then text keeps what was written.
  const mark = marks.size > 0 ? [...marks][0] : formats.decimalPoint;
  const isSure = ambiguousMark === undefined || (marks.size <= 1 && ambiguousMark === mark);
  const isNumber = facts.holdsOnly("digits", "decimal") && fraction > 0 && !facts.hasLeadingZero;
  if (!isNumber || !isSure || whole + fraction >= COUNTS.boxes.most) return undefined;
  const mask = `${"#".repeat(whole + 1)}${formats.decimalPoint}${"#".repeat(fraction)}`;
  return { type: "S", mask, description: `a number with ${fraction} decimal${fraction === 1 ? "" : "s"}` };
}

/** A few words that come up again and again are quicker to choose than to type. */
function optionShape(facts: ColumnFacts): Shape | undefined {
  // Import takes an option in any letter case, so the first spelling stands for all.
  const spellings = new Map([...facts.distinct].reverse().map((text) => [folded(text), text]));
  const options = [...spellings.values()].sort();
  const isShort = options.length >= 2 && options.length <= COUNTS.options.most && facts.longest <= LENGTHS.option.most;
  const isPlain = options.every((option) => option === option.trim() && !/[,;"]|\/\//.test(option));
  const isRepeated = facts.filled >= 3 * options.length || /^(sex|gender)$/i.test(facts.heading);
  const isWords = facts.holdsOnly("text") && !IDENTIFIER.test(facts.heading);
  return isShort && isPlain && isRepeated && isWords
    ? { type: "O", options, description: "a choice; add options as you need them" }
    : undefined;
}

/** A string is the reason to leave the column out. */
function shapeOf(facts: ColumnFacts, formats: Formats, isOwnTag: boolean): Shape | string {
  if (facts.filled === 0) return "it has no values";
  if (isOwnTag) {
    const isUnique = facts.tags.size === facts.kinds.tag;
    const description = `the electronic tag${isUnique ? "" : "; some repeat in the file, so it is not unique"}`;
    const nullable = facts.empty > 0;
    return { type: "R", mask: TAG_MASK, unique: isUnique ? (nullable ? 2 : 1) : 0, nullable, description };
  }
  if (facts.holdsOnly("tag")) return { type: "R", mask: TAG_MASK, description: "a tag" };
  if (facts.holdsOnly("date") && !facts.dates.isMixed) return { type: "D", description: "a date" };
  if (facts.holdsOnly("time")) return { type: "T", description: "a time of day" };
  return numberShape(facts, formats) ?? optionShape(facts) ?? textShape(facts);
}

const KIND_NAMES: readonly [Kind, string][] = [
  ["tag", "tags"],
  ["date", "dates"],
  ["time", "times"],
  ["decimal", "numbers"],
];

/** Why a column that is nearly all dates, or the like, has become text. */
export function textBecause({ type, mask, facts }: StarterColumn): string | undefined {
  if (type !== "S" || !mask.includes("&")) return undefined;
  const { kinds, filled, examples } = facts;
  const count = (kind: Kind): number => kinds[kind] + (kind === "decimal" && kinds.decimal > 0 ? kinds.digits : 0);
  const [usual, name] = KIND_NAMES.find(([kind]) => 2 * count(kind) > filled) ?? [];
  if (!usual) return undefined;
  if (usual === "date" && facts.dates.isMixed) return "some of its dates have the day first and some the month";
  const odd = Object.entries(examples).find(([kind]) => kind !== usual && (usual !== "decimal" || kind !== "digits"));
  if (odd) return `${quoted(odd[1])} stands among its ${name}`;
  return facts.ambiguousMark && `"${facts.ambiguousMark}" could be a decimal mark or one between thousands`;
}

function nameFor(facts: ColumnFacts, shape: Shape, taken: readonly string[]): string {
  const most = LENGTHS.columnName.most;
  const plain = facts.heading.normalize("NFD").replace(/\p{M}/gu, "").toUpperCase();
  const [first = "", ...rest] = plain.match(/[A-Z\d]+/g) ?? [];
  const fitting = rest.findIndex((_, at) => [first, ...rest.slice(0, at + 1)].join("_").length > most);
  const words = [first, ...rest.slice(0, fitting < 0 ? undefined : fitting)].join("_");
  const unnamed = { R: "EID", D: "DATE", T: "TIME" }[shape.type as string] ?? `COL${facts.position + 1}`;
  const base = (first === "" ? unnamed : /^\d/.test(first) ? `N${words}` : words).slice(0, most);
  for (let count = 1; ; count++) {
    const name = count === 1 ? base : `${base.slice(0, most - 3)}_${count}`;
    if (!taken.includes(name) && !RESERVED.includes(name)) return name;
  }
}

function characterProblem(facts: ColumnFacts, earlier: readonly StarterColumn[]): string | undefined {
  if ([...facts.characters].some((character) => /\p{Cc}/u.test(character)))
    return "it has line breaks or tabs in its values";
  const charset = chooseCharset([...earlier.flatMap((column) => [...column.facts.characters]), ...facts.characters]);
  return "charset" in charset ? undefined : charset.message;
}

/** A heading must not ask for another code page than the values do. */
function addLabels(columns: readonly StarterColumn[]): void {
  const texts = columns.flatMap(({ facts }) => [...facts.characters, ...facts.heading]);
  const fitsOnePage = "charset" in chooseCharset(texts.filter((character) => /[^\0-\x7f]/.test(character)));
  const showable = fitsOnePage ? /^[ !#-.0-~\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}]+$/u : /^[ !#-.0-~]+$/;
  for (const column of columns) if (showable.test(column.facts.heading)) column.label = column.facts.heading;
}

function keyOf(columns: readonly StarterColumn[], ownTag: ColumnFacts | undefined): StarterColumn | undefined {
  const texts = columns.filter((column) => column.type === "S" && !column.mask.includes("#"));
  const varied = texts.toSorted((a, b) => b.facts.distinct.size - a.facts.distinct.size);
  return (
    columns.find((column) => column.facts === ownTag) ??
    varied.find(({ facts }) => IDENTIFIER.test(facts.heading)) ??
    varied[0]
  );
}

export function chooseColumns(all: readonly ColumnFacts[], formats: Formats): ChosenColumns {
  const tagColumns = all.filter(isMostlyTags);
  const ownTag = tagColumns.find((facts) => !NOT_OWN_TAG.test(facts.heading)) ?? tagColumns[0];
  const columns: StarterColumn[] = [];
  const leftOut: ChosenColumns["leftOut"] = [];
  for (const facts of all) {
    const shape = shapeOf(facts, formats, facts === ownTag);
    const room = COUNTS.columns.most - Number(ownTag !== undefined && ownTag.position > facts.position);
    const isText = typeof shape !== "string" && (shape.type === "S" || shape.type === "O");
    const tooMany = columns.length >= room ? `a table has at most ${COUNTS.columns.most} columns` : undefined;
    const reason =
      typeof shape === "string" ? shape : (tooMany ?? (isText ? characterProblem(facts, columns) : undefined));
    if (reason !== undefined) leftOut.push({ facts, reason });
    else if (typeof shape !== "string") {
      const name = nameFor(
        facts,
        shape,
        columns.map((column) => column.name),
      );
      columns.push({ name, unique: 0, editable: true, nullable: true, mask: "", options: [], facts, ...shape });
    }
  }
  addLabels(columns);
  return { columns, key: keyOf(columns, ownTag), leftOut };
}
