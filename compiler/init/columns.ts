// From what is known of a file's columns to the columns of a program, with their names.
import { quoted } from "../../herd/files/sheet.js";
import { type Column, TABLE, type TableId } from "../../image/schema/schema.js";
import { chooseCharset } from "../../text/repertoire.js";
import { COUNTS, LENGTHS } from "../check/limits.js";
import type { ColumnFacts } from "./column-facts.js";
import { asciiWordsOf, wordsOf } from "./headings.js";
import { isMostlyTags, type Shape, type ShapeRules, shapesOf } from "./shapes.js";
import { shortened } from "./short-names.js";

export interface StarterColumn extends Column, Pick<Shape, "description" | "note" | "phrases"> {
  /** Undefined for a column that the file lacks. */
  facts?: ColumnFacts;
  table: TableId;
  /** How a function names it: with `table.` or `log.` if there is a log. */
  reference: string;
  /** Of its label. */
  words: string[];
}

export interface LeftOut {
  facts: ColumnFacts;
  reason: string;
}

/** Words with a meaning of their own where a column's name can stand. */
const RESERVED = ["END", "LOG", "TABLE", "FILTER"];
const MOST_PHRASES = { G: 98, M: COUNTS.messages.most };
const MOMENT_WORDS = /^(date|time|datetime|timestamp|stamp|and)$/i;
const NAMELESS: Partial<Record<string, string>> = { R: "EID", A: "EID", Z: "EID", D: "Date", T: "Time" };

/** A date with a time gives `Seen date` and `Seen time`. */
function headingOf({ heading, position }: ColumnFacts, { type }: Shape, isOneOfTwo: boolean): string {
  if (!isOneOfTwo) return wordsOf(heading).length > 0 ? heading : (NAMELESS[type] ?? `Col${position + 1}`);
  return [...wordsOf(heading).filter((word) => !MOMENT_WORDS.test(word)), type === "D" ? "date" : "time"].join(" ");
}

export function unusedName(base: string, taken: readonly { name: string }[]): string {
  for (let count = 1; ; count++) {
    const name = count === 1 ? base : `${base.slice(0, LENGTHS.columnName.most - 3)}_${count}`;
    if (!taken.some((column) => column.name === name) && !RESERVED.includes(name)) return name;
  }
}

function characterProblem(facts: ColumnFacts, earlier: readonly ColumnFacts[]): string | undefined {
  if ([...facts.characters].some((character) => /\p{Cc}/u.test(character)))
    return "it has line breaks or tabs in its values";
  const charset = chooseCharset([...earlier, facts].flatMap(({ characters }) => [...characters]));
  return "charset" in charset ? undefined : charset.message;
}

interface Kept {
  facts: ColumnFacts;
  shape: Shape;
  heading: string;
}

const isWritten = ({ type, mask = "" }: Shape): boolean => "OGM".includes(type) || mask.includes("&");

/** A short phrase takes a message's number once the globals are used up. */
function withRoomInList(shape: Shape, kept: readonly Kept[]): Shape | undefined {
  const { phrases, fallback } = shape;
  if (!phrases) return shape;
  const used = (type: string): string[] => kept.flatMap((one) => (one.shape.type === type && one.shape.phrases) || []);
  const types = shape.type === "M" ? (["M"] as const) : (["G", "M"] as const);
  // Half of each list is saved for the columns that would otherwise be left out.
  const type = types.find((one) => new Set([...used(one), ...phrases]).size <= MOST_PHRASES[one] / (fallback ? 2 : 1));
  return type ? { ...shape, type } : fallback;
}

function named(kept: readonly Kept[], { isAsciiOnly }: ShapeRules): StarterColumn[] {
  // A heading must not ask for another code page than the values do.
  const characters = kept.flatMap(({ facts, shape, heading }) => [
    ...(isWritten(shape) ? facts.characters : []),
    ...wordsOf(heading).join(""),
  ]);
  const showsHeadings = !isAsciiOnly && "charset" in chooseCharset(characters);
  const ascii = kept.map(({ heading }) => asciiWordsOf(heading));
  const columns: StarterColumn[] = [];
  for (const [at, { facts, shape, heading }] of kept.entries()) {
    const most = LENGTHS.columnName.most - Number(/^\d/.test(ascii[at][0] ?? ""));
    const short = shortened(ascii[at], ascii.toSpliced(at, 1), most).join("_").replace(/^\d/, "N$&");
    const base = (short || (NAMELESS[shape.type] ?? `COL${facts.position + 1}`)).slice(0, LENGTHS.columnName.most);
    const name = unusedName(base.toUpperCase(), columns);
    const own = showsHeadings || !/[^ -~]/.test(heading) ? wordsOf(heading) : ascii[at];
    const words = own.length > 0 ? own : [name];
    columns.push({
      name,
      unique: 0,
      editable: true,
      nullable: true,
      mask: "",
      options: [],
      ...shape,
      facts,
      table: TABLE,
      reference: name,
      words,
    });
  }
  return columns;
}

export function chooseColumns(
  all: readonly ColumnFacts[],
  rules: ShapeRules,
): { columns: StarterColumn[]; leftOut: LeftOut[] } {
  const tagColumns = all.filter((facts) => isMostlyTags(facts) && !rules.refused.has(facts.position));
  const own = tagColumns.filter(({ topics }) => !topics.has("relative") && !topics.has("secondary"));
  const ownTag = own.find(({ topics }) => topics.has("electronicTag")) ?? own[0] ?? tagColumns[0];
  const kept: Kept[] = [];
  const leftOut: LeftOut[] = [];
  const keep = (facts: ColumnFacts): string | undefined => {
    if (rules.hasMadeUpHeading && facts.heading.startsWith("Field") && facts.distinct.size <= 1)
      return `it is ${quoted([...facts.distinct][0] ?? "")} in every detection`;
    const shapes = shapesOf(facts, rules, facts === ownTag);
    if (typeof shapes === "string") return shapes;
    const room = COUNTS.columns.most - Number(ownTag !== undefined && ownTag.position > facts.position);
    if (kept.length + shapes.length > room) return `a table has at most ${COUNTS.columns.most} columns`;
    const written = kept.filter(({ shape }) => isWritten(shape)).map((one) => one.facts);
    const problem = isWritten(shapes[0]) ? characterProblem(facts, written) : undefined;
    if (problem) return problem;
    const first = withRoomInList(shapes[0], kept);
    if (!first) return `its values are too long for a text column, and too many for a list`;
    for (const shape of shapes.with(0, first))
      kept.push({ facts, shape, heading: headingOf(facts, shape, shapes.length > 1) });
    return undefined;
  };
  for (const facts of all) {
    const reason = keep(facts);
    if (reason) leftOut.push({ facts, reason });
  }
  return { columns: named(kept, rules), leftOut };
}
