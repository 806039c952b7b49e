// The few values of a column that are unlike the rest. Their cost is found by planning the project without them.
import { type Plan, planImage } from "../../image/pack/plan.js";
import { type Survey, survey } from "../../image/pack/survey.js";
import { tagToDigits } from "../../image/schema/tag.js";
import { withValues } from "../variants.js";
import { type ColumnView, type Example, type Family, patternOf, recordsBy } from "./column-view.js";
import { MOST_BARS } from "./distribution.js";

export type Oddity = "far" | "long" | "characters" | "pattern" | "prefix" | "rare";

export interface Outliers {
  records: number;
  /** What every record of the table, and the whole image, would shrink by if these records had a common value. */
  savedBits: number;
  savedBytes: number;
  examples: (Example & { why: Oddity })[];
}

/** Fewer values than this show no rule that one could break. */
const LEAST_VALUES = 20;
const MOST_OUTLIERS = 50;
/** With more forms than this, a column holds free text. */
const MOST_USUAL_FORMS = 6;
const MOST_REPEATED_MISTAKES = 3;
const MOST_RARE_VALUES = 256;
/** A quantity is far if it lies beyond the middle nine tenths by this many times their width. */
const FAR_FACTOR = 1.5;
/** From the narrowest: digits; with capitals and punctuation; all of ASCII. */
const ALPHABETS = [/^\d*$/, /^[ -^]*$/, /^[ -~]*$/, /^/];

/** How many records count as few: one in a hundred. */
const fewOf = ({ values }: ColumnView): number => Math.min(MOST_OUTLIERS, Math.ceil(values.filled / 100));

/** The longest start of a list of keys with their records that has few records in all. */
function leading<Key>(sums: readonly [Key, number][], few: number): Set<Key> {
  let total = 0;
  const count = sums.findIndex(([, records]) => {
    total += records;
    return total > few;
  });
  return new Set(sums.slice(0, count < 0 ? sums.length : count).map(([key]) => key));
}

function farRanks(view: ColumnView): number[] {
  const { quantities, values } = view;
  if (!quantities) return [];
  const [low, high] = [view.quantile(0.05), view.quantile(0.95)];
  const excess = (rank: number): number =>
    Math.max(low - quantities[rank], quantities[rank] - high) - FAR_FACTOR * (high - low);
  const far = view.ascending().filter((rank) => excess(rank) > 0);
  // A column with few values is a list of codes, such as areas. There only a value that stands alone looks wrong.
  const few = values.distinct > MOST_BARS + 1 ? fewOf(view) : 1;
  const farthestFirst = far.sort((left, right) => excess(right) - excess(left));
  return [
    ...leading(
      farthestFirst.map((rank) => [rank, values.counts[rank]]),
      few,
    ),
  ];
}

/** Families with the highest measures, if few records have those. */
function highest(view: ColumnView, measure: (family: Family) => number): Family[] {
  const odd = leading(
    recordsBy(view.families, measure).sort((left, right) => right[0] - left[0]),
    fewOf(view),
  );
  return odd.size > 0 ? view.families.filter((family) => odd.has(measure(family))) : [];
}

/** Families with the rarest forms, if all other records have one of a few forms. */
function rarest(view: ColumnView, formOf: (family: Family) => string): Family[] {
  const forms = recordsBy(view.families, formOf);
  const odd = leading(forms.toReversed(), fewOf(view));
  return odd.size > 0 && forms.length - odd.size <= MOST_USUAL_FORMS
    ? view.families.filter((family) => odd.has(formOf(family)))
    : [];
}

function oddFamilies(view: ColumnView): [Oddity, Family[]][] {
  // A tag's first 11 digits are its flags and its country or maker.
  if (view.isTag) return [["prefix", rarest(view, ({ first }) => tagToDigits(view.values.value(first)).slice(0, 11))]];
  if (view.values.shape.kind !== "text" || view.quantities) return [];
  return [
    ["long", highest(view, ({ cell }) => cell.length)],
    ["characters", highest(view, ({ cell }) => ALPHABETS.findIndex((alphabet) => alphabet.test(cell)))],
    ["pattern", 2 * view.values.distinct > view.values.filled ? rarest(view, ({ cell }) => patternOf(cell)) : []],
  ];
}

/** By rank. */
export function odditiesOf(view: ColumnView): Map<number, Oddity> {
  if (view.values.filled < LEAST_VALUES) return new Map();
  const oddities = new Map(farRanks(view).map((rank): [number, Oddity] => [rank, "far"]));
  for (const [why, families] of oddFamilies(view))
    for (const { first, end } of families)
      for (let rank = first; rank < end; rank++) if (!oddities.has(rank)) oddities.set(rank, why);
  return oddities;
}

/** A short list of values takes a bit more for each doubling, so its rarest values may cost one. */
function rareValues(view: ColumnView): Map<number, Oddity> {
  const { counts, distinct, filled } = view.values;
  if (filled < LEAST_VALUES || distinct > MOST_RARE_VALUES) return new Map();
  const used = [...counts.entries()].filter(([rank, records]) => rank > 0 && records > 0);
  const rare = leading(
    used.sort((left, right) => left[1] - right[1]),
    fewOf(view),
  );
  return new Map([...rare].map((rank) => [rank, "rare"]));
}

function priced(view: ColumnView, oddities: Map<number, Oddity>, whole: Survey, plan: Plan): Outliers | undefined {
  if (oddities.size === 0) return undefined;
  const { ranks, counts } = view.values;
  const records = view.firstRecords((rank) => oddities.has(rank), ranks.length);
  const usual = counts.reduce(
    (best, count, rank) => (rank > 0 && !oddities.has(rank) && (best === 0 || count > counts[best]) ? rank : best),
    0,
  );
  const changed = planImage(
    survey(withValues(plan.project, view.surveyed, records, view.values.value(usual)), whole),
    plan.packing,
  );
  const { table } = view.surveyed;
  const savedBytes = Math.max(0, plan.neededBytes - changed.neededBytes);
  const savedBits = savedBytes > 0 ? Math.max(0, plan.tables[table].slotBits - changed.tables[table].slotBits) : 0;
  const examples = records.map((record) => ({ ...view.example(record), why: oddities.get(ranks[record]) ?? "rare" }));
  return { records: records.length, savedBits, savedBytes, examples };
}

/** Values that look wrong are listed whatever they cost. Those that are merely rare are listed only if they cost bits. */
export function outliersOf(view: ColumnView, oddities: Map<number, Oddity>, whole: Survey, plan: Plan): Outliers {
  const odd = priced(view, oddities, whole, plan);
  if (odd?.savedBits) return odd;
  // A long or unusual word that several records have is no typing mistake.
  const looksWrong = ([rank, why]: [number, Oddity]): boolean =>
    (why !== "long" && why !== "characters") || view.values.counts[rank] <= MOST_REPEATED_MISTAKES;
  const wrong = new Map([...oddities].filter(looksWrong));
  const mistakes = wrong.size === oddities.size ? odd : priced(view, wrong, whole, plan);
  if (mistakes) return mistakes;
  const rare = priced(view, rareValues(view), whole, plan);
  return rare?.savedBits ? rare : { records: 0, savedBits: 0, savedBytes: 0, examples: [] };
}
