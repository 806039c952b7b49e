// Checks across columns and records: tags that repeat, and tags that name no animal of the herd.
import { LOG, TABLE } from "../../image/schema/schema.js";
import { identityStart } from "../../image/store/layout.js";
import { tailEnd, tailStart } from "../../image/store/tail.js";
import type { Subject } from "../subject.js";
import { columnName, usesOf } from "../uses.js";
import type { ColumnView, Example, Family } from "./column-view.js";

export interface Check {
  /** `repeatedTags` counts the records after the first of each tag, also those that were left out as bad rows. */
  kind: "repeatedTags" | "logWithoutAnimal" | "unknownTags";
  column: string;
  /** The table's column that identifies the animals. */
  key: string;
  records: number;
  /** The first few of them. */
  examples: Example[];
}

const EXAMPLES_LISTED = 20;
const NO_MATCH = -1;

/** What a family's values share, without a tag's flags. */
function headOf({ values }: ColumnView, { first }: Family): string {
  const value = values.value(first);
  const end = tailEnd(values.shape, value);
  return `${end}:${value.subarray(identityStart(values.shape), tailStart(values.shape, value, end))}`;
}

/** For each rank of the column, the first rank of the key that names the same animal. */
function matches(view: ColumnView, key: ColumnView): Int32Array {
  const byHead = new Map<string, Family[]>();
  for (const family of key.families) {
    const head = headOf(key, family);
    byHead.set(head, [...(byHead.get(head) ?? []), family]);
  }
  const found = new Int32Array(view.values.distinct).fill(NO_MATCH);
  const [tails, keyTails] = [view.values.tails, key.values.tails];
  for (const family of view.families)
    for (const { first, end } of byHead.get(headOf(view, family)) ?? [])
      for (let rank = family.first, other = first; rank < family.end; rank++) {
        while (other + 1 < end && keyTails[other] < tails[rank]) other++;
        if (found[rank] === NO_MATCH && keyTails[other] === tails[rank] && key.values.counts[other] > 0)
          found[rank] = other;
      }
  return found;
}

function repeats(key: ColumnView, { diagnostics }: Subject): Pick<Check, "records" | "examples"> {
  if (key.column.unique) {
    const refused = diagnostics.filter(
      ({ code, message }) => code === "HDS621" && message.startsWith(`column ${key.column.name}: "`),
    );
    const examples = refused
      .slice(0, EXAMPLES_LISTED)
      .map(({ line, source, column, length }) => ({ line, value: source.slice(column - 1, column - 1 + length) }));
    return { records: refused.length, examples };
  }
  const animals = matches(key, key);
  const isSeen = new Uint8Array(animals.length);
  const isRepeat = (rank: number): boolean => {
    if (rank === 0) return false;
    const wasSeen = isSeen[animals[rank]] === 1;
    isSeen[animals[rank]] = 1;
    return wasSeen;
  };
  const records = key.firstRecords(isRepeat, Infinity);
  return { records: records.length, examples: records.slice(0, EXAMPLES_LISTED).map((record) => key.example(record)) };
}

function strangers(view: ColumnView, key: ColumnView, countsEmpty: boolean): Pick<Check, "records" | "examples"> {
  const found = matches(view, key);
  const isStranger = (rank: number): boolean => found[rank] === NO_MATCH && (rank > 0 || countsEmpty);
  const records = view.values.counts.reduce((sum, count, rank) => (isStranger(rank) ? sum + count : sum), 0);
  const first = view.firstRecords(isStranger, Math.min(records, EXAMPLES_LISTED));
  return { records, examples: first.map((record) => view.example(record)) };
}

/** The table's column and the log's that the program joins or, failing that, the first two that could be joined. */
function joinOf(views: readonly ColumnView[], keys: readonly ColumnView[], { source }: Subject): ColumnView[] {
  const joined = (source ? usesOf(source) : [])
    .filter((use) => use.function === "Join")
    .map(({ column }) => views[column]);
  const pairs = [
    ...joined.flatMap((view, nth) =>
      nth % 2 === 0 ? [[view, joined[nth + 1]].sort((a, b) => a.surveyed.table - b.surveyed.table)] : [],
    ),
    ...keys.flatMap((key) =>
      views.filter((view) => (key.isTag ? view.isTag : view.surveyed.reasons.length > 0)).map((view) => [key, view]),
    ),
  ];
  const canMatch = ([key, view]: ColumnView[]): boolean =>
    key.surveyed.table === TABLE && view.surveyed.table === LOG && key.values.shape.kind === view.values.shape.kind;
  return pairs.find(canMatch) ?? [];
}

/** Every check that the columns allow, also those that find nothing. */
export function checksOf(views: readonly ColumnView[], subject: Subject): Check[] {
  const priority = ({ isTag, column, surveyed }: ColumnView): number =>
    4 * Number(isTag) + 2 * Number(column.unique > 0) + Number(surveyed.reasons.includes("seek"));
  const keys = views
    .filter((view) => view.surveyed.table === TABLE && priority(view) > 0)
    .sort((left, right) => priority(right) - priority(left));
  const check = (
    kind: Check["kind"],
    view: ColumnView,
    key: ColumnView,
    found: Pick<Check, "records" | "examples">,
  ): Check => ({
    kind,
    column: columnName(view.surveyed),
    key: columnName(key.surveyed),
    ...found,
  });
  const [key] = keys;
  const [joinKey, animal] = joinOf(views, keys, subject);
  // A second unique tag is the animal's own, and not a relative's.
  const references = key?.isTag
    ? views.filter((view) => view.isTag && view !== key && view !== animal && !view.column.unique)
    : [];
  return [
    ...keys
      .filter((view) => view === key || view.column.unique)
      .map((view) => check("repeatedTags", view, view, repeats(view, subject))),
    ...(animal ? [check("logWithoutAnimal", animal, joinKey, strangers(animal, joinKey, true))] : []),
    ...references.map((view) => check("unknownTags", view, key, strangers(view, key, false))),
  ];
}
