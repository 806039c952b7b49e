// The type and mask that suit a column of the file.
import { folded } from "../../herd/files/choice-cell.js";
import { quoted } from "../../herd/files/sheet.js";
import type { Column, Formats } from "../../image/schema/schema.js";
import { MAX_TAG_NUMBER } from "../../image/schema/tag.js";
import { COUNTS, LENGTHS } from "../check/limits.js";
import type { ColumnFacts, Kind } from "./column-facts.js";

export interface Shape extends Pick<Column, "type">, Partial<Pick<Column, "mask" | "options">> {
  /** What it holds, in a few words. */
  description: string;
  note?: string;
  /** The texts of a G or M column. */
  phrases?: string[];
  /** What to use if there is no room for those. */
  fallback?: Shape;
}

export interface ShapeRules {
  formats: Formats;
  hasMadeUpHeading?: boolean;
  /** The program's own texts must be ASCII. */
  isAsciiOnly: boolean;
  /** Columns that a trial build refused, by position, with the cause. */
  refused: ReadonlyMap<number, string>;
}

const TAG: Shape = { type: "R", mask: "000 0000 0000 0000", description: "tag" };
const DATE: Shape = { type: "D", description: "date" };
const TIME: Shape = { type: "T", description: "time" };
const NUMBER_DIGITS = String(MAX_TAG_NUMBER).length;

const text = (boxes: number): Shape => ({ type: "S", mask: "&".repeat(boxes), description: `text of ${boxes}` });
const digits = (boxes: number): Shape => ({ type: "S", mask: "$".repeat(boxes), description: `${boxes} digits` });
const choice = (options: string[]): Shape => ({ type: "O", options, description: `choice of ${options.length}` });
const canWrite = (texts: readonly string[], { isAsciiOnly }: ShapeRules): boolean =>
  texts.every((one) => one === one.trim() && !(isAsciiOnly && /[^ -~]/.test(one)));

function decimal(whole: number, fraction: number, { decimalPoint }: Formats, unit = "#"): Shape {
  const boxes = `${"#".repeat(whole)}${decimalPoint}${"#".repeat(fraction)}`;
  // In a mask, $ is a box unless _ stands before it.
  return { type: "S", mask: unit.replace("$", "_$").replace("#", boxes), description: `number ${boxes}` };
}

/** An empty column is one that the user will fill in, so only its heading tells what it is for. */
function shapeForHeading({ topics }: ColumnFacts, formats: Formats): Shape {
  if (topics.has("electronicTag")) return TAG;
  if (topics.has("measure")) return decimal(4, 1, formats);
  if (topics.has("date")) return DATE;
  if (topics.has("time")) return TIME;
  if (topics.has("sex")) return choice(["F", "M"]);
  if (topics.has("count")) return digits(4);
  return text(topics.has("remark") ? COUNTS.boxes.most : 12);
}

/** A tag's number without its country. A scan is compared by its last digits. */
function tagNumberShape(facts: ColumnFacts): Shape | undefined {
  const { longest, shortest, topics } = facts;
  const isNamed = topics.has("electronicTag") && longest >= 6 && longest <= NUMBER_DIGITS;
  const isWhole = shortest === NUMBER_DIGITS && longest === shortest && !topics.has("group") && !topics.has("time");
  const fitsTags = [...facts.distinct].every((number) => Number(number) <= MAX_TAG_NUMBER);
  if (!facts.holdsOnly("digits") || !(isNamed || isWhole) || !fitsTags) return undefined;
  // Numbers of differing lengths have lost their leading zeros, which a Z column ignores.
  const [type, boxes] = shortest === longest ? (["A", longest] as const) : (["Z", NUMBER_DIGITS] as const);
  const note = `has no country code, so a scan compares only the last ${boxes} digits`;
  return { type, mask: "0".repeat(boxes), description: "tag number", note };
}

function numberShape(facts: ColumnFacts, formats: Formats): Shape | undefined {
  const { marks, ambiguousMark, whole, fraction, units } = facts;
  // 1,234 may as well be a thousand, and then text keeps what was written.
  const mark = marks.size > 0 ? [...marks][0] : formats.decimalPoint;
  const isSure = ambiguousMark === undefined || (marks.size <= 1 && ambiguousMark === mark);
  const isNumber = facts.holdsOnly("digits", "decimal") && fraction > 0 && !facts.hasLeadingZero;
  const [unit = "#"] = units;
  const hasOneUnit = units.size <= 1 && /^[ -~]+$/.test(unit);
  if (!isNumber || !isSure || !hasOneUnit || whole + fraction >= COUNTS.boxes.most) return undefined;
  return decimal(whole + 1, fraction, formats, unit);
}

/** Words that come up again and again are quicker to choose than to type. */
function isChosen(facts: ColumnFacts): boolean {
  const { topics, distinct } = facts;
  const isId = (topics.has("animalId") || topics.has("anyId")) && !topics.has("group") && !topics.has("trait");
  const variety = new Set([...distinct].map(folded)).size;
  const isRepeated = facts.filled >= 3 * variety || topics.has("sex");
  return variety >= 2 && variety <= COUNTS.options.most && isRepeated && facts.holdsOnly("text") && !isId;
}

function optionShape(facts: ColumnFacts, rules: ShapeRules): Shape | undefined {
  // Import takes an option in any letter case, so the first spelling stands for all.
  const spellings = new Map([...facts.distinct].reverse().map((one) => [folded(one), one]));
  const options = [...spellings.values()].sort();
  const isPlain = canWrite(options, rules) && options.every((option) => !/[,;"]|\/\//.test(option));
  return facts.longest <= LENGTHS.option.most && isPlain && isChosen(facts) ? choice(options) : undefined;
}

/** Globals and messages are longer than options and masks, but the program must list them. */
function phraseShape(facts: ColumnFacts, rules: ShapeRules): Shape | undefined {
  const phrases = [...facts.distinct].sort();
  const isPlain = canWrite(phrases, rules) && phrases.every((phrase) => !/\^|\/\/|^[\d.,]+$/.test(phrase));
  if (facts.longest > LENGTHS.message.most || phrases.length === facts.filled || !isPlain) return undefined;
  const type = facts.longest <= LENGTHS.global.most ? "G" : "M";
  const note = "exported as numbers, or as words by hds export --text or --into";
  return { type, phrases, description: `choice of ${phrases.length}`, note };
}

const KIND_NAMES: readonly [Kind, string][] = [
  ["tag", "tags"],
  ["date", "dates"],
  ["time", "times"],
  ["decimal", "numbers"],
];

/** Why a column that has tags, or is nearly all dates or the like, is text. */
function whyText(facts: ColumnFacts): string | undefined {
  const { kinds, filled, examples } = facts;
  if (kinds.damagedTag > kinds.tag && examples.damagedTag)
    return `its tags are damaged or rounded, as ${quoted(examples.damagedTag)} is`;
  const count = (kind: Kind): number => kinds[kind] + (kind === "decimal" && kinds.decimal > 0 ? kinds.digits : 0);
  const [usual, name] = KIND_NAMES.find(([kind]) => (kind === "tag" ? kinds.tag > 0 : 2 * count(kind) > filled)) ?? [];
  if (!usual) return undefined;
  if (usual === "date" && facts.dates.isMixed) return "some of its dates have the day first and some the month";
  const odd = Object.entries(examples).find(([kind]) => kind !== usual && (usual !== "decimal" || kind !== "digits"));
  if (odd) return `${quoted(odd[1])} stands among its ${name}`;
  return facts.ambiguousMark && `"${facts.ambiguousMark}" could be a decimal mark or a thousands separator`;
}

function textShape(facts: ColumnFacts, rules: ShapeRules, cause: string | undefined): Shape | string {
  const most = COUNTS.boxes.most;
  const phrases = rules.refused.has(facts.position) ? undefined : phraseShape(facts, rules);
  if (facts.longest > most)
    return phrases ?? `its longest value has ${facts.longest} characters, and a text column holds ${most}`;
  if (facts.holdsOnly("digits") && facts.units.size === 0 && !cause) return digits(Math.min(most, facts.longest + 1));
  const hasTags = facts.kinds.tag + facts.kinds.damagedTag > 0;
  const note = cause && `is text${hasTags ? ", which a scan cannot find," : ""} because ${cause}`;
  const typed = { ...text(Math.min(most, facts.longest + 2)), note };
  return phrases && isChosen(facts) ? { ...phrases, fallback: typed } : typed;
}

/** A few bad rows are worth skipping for the sake of the animal's own tag, but not for any other column. */
export const isMostlyTags = ({ kinds, filled }: ColumnFacts): boolean =>
  2 * (kinds.tag + kinds.damagedTag) > filled && kinds.tag >= kinds.damagedTag;

/** One shape, or two for a date with a time. A string is the reason to leave the column out. */
export function shapesOf(facts: ColumnFacts, rules: ShapeRules, isOwnTag: boolean): Shape[] | string {
  const { formats } = rules;
  const refusal = rules.refused.get(facts.position);
  if (facts.filled === 0 && facts.heading === "") return "it has no heading and no values";
  if (facts.filled === 0 && !refusal) {
    const isBoth = facts.topics.has("time") && (facts.topics.has("date") || /stamp/i.test(facts.heading));
    const shapes = isBoth ? [DATE, TIME] : [shapeForHeading(facts, formats)];
    return shapes.map((shape) => ({
      ...shape,
      note: "is empty; the type is a guess from the heading",
    }));
  }
  if (!refusal) {
    if (isOwnTag || facts.holdsOnly("tag")) return [TAG];
    if (facts.holdsOnly("date") && !facts.dates.isMixed) return facts.hasTimes ? [DATE, TIME] : [DATE];
    if (facts.holdsOnly("time")) return [TIME];
    const shape = tagNumberShape(facts) ?? numberShape(facts, formats) ?? optionShape(facts, rules);
    if (shape) return [shape];
  }
  const shape = textShape(facts, rules, refusal ?? whyText(facts));
  return typeof shape === "string" ? shape : [shape];
}
