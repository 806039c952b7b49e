// How a column's values are spread, as a few bars.
import { tagToDigits } from "../../image/schema/tag.js";
import { type ColumnView, DAY_MS, patternOf, recordsBy } from "./column-view.js";

export interface Bar {
  label: string;
  records: number;
}

export interface Distribution {
  /** A bar is a range that starts at its label, a value, a tag's country or maker, a text's form, or its first letter. */
  by: "range" | "value" | "country" | "pattern" | "initial";
  bars: Bar[];
  /** Records that are in no bar, apart from the empty ones. */
  others: number;
}

export const MOST_BARS = 12;
const MOST_RANGES = 60;

/** A way to cut quantities into ranges that are numbered in a row. */
interface Ranges {
  numberOf(quantity: number): number;
  labelOf(number: number): string;
}

const isoOf = (milliseconds: number): string => new Date(milliseconds).toISOString();

function inSteps(step: number, labelOf: (start: number) => string): Ranges {
  // The small addition keeps 0.3 / 0.1 from falling just below 3.
  return { numberOf: (quantity) => Math.floor(quantity / step + 1e-9), labelOf: (number) => labelOf(number * step) };
}

function inMonths(step: number): Ranges {
  return {
    numberOf(days) {
      const date = new Date(days * DAY_MS);
      return Math.floor((12 * date.getUTCFullYear() + date.getUTCMonth()) / step);
    },
    labelOf(number) {
      const year = String(Math.floor((number * step) / 12));
      return step < 12 ? `${year}-${String(((number * step) % 12) + 1).padStart(2, "0")}` : year;
    },
  };
}

/** From the finest to the coarsest. */
function rangesFor({ column, families }: ColumnView): Ranges[] {
  if (column.type === "D") {
    const inDays = [1, 7].map((days) => inSteps(days, (start) => isoOf(start * DAY_MS).slice(0, 10)));
    return [...inDays, ...[1, 3, 12, 120, 2400].map(inMonths)];
  }
  if (column.type === "T")
    return [1, 5, 10, 30].map((minutes) => inSteps(60 * minutes, (start) => isoOf(1000 * start).slice(11, 16)));
  const decimals = families.reduce((most, { cell }) => Math.max(most, cell.split(/[.,]/)[1]?.length ?? 0), 0);
  const steps = Array.from(
    { length: 3 * (decimals + 12) },
    (_, nth) => [1, 2, 5][nth % 3] * 10 ** (Math.floor(nth / 3) - decimals),
  );
  return steps.map((step) => inSteps(step, (start) => String(Number(start.toPrecision(12)))));
}

function histogram(view: ColumnView, quantities: Float64Array, isLeftOut: (rank: number) => boolean): Bar[] {
  const ranks = view.ascending().filter((rank) => !isLeftOut(rank));
  const [low, high] = [quantities[ranks[0]], quantities[ranks[ranks.length - 1]]];
  const all = rangesFor(view);
  const { numberOf, labelOf } =
    all.find((one) => one.numberOf(high) - one.numberOf(low) < MOST_RANGES) ?? all[all.length - 1];
  const first = numberOf(low);
  const bars = Array.from({ length: numberOf(high) - first + 1 }, (_, nth) => ({
    label: labelOf(first + nth),
    records: 0,
  }));
  for (const rank of ranks) bars[numberOf(quantities[rank]) - first].records += view.values.counts[rank];
  return bars;
}

/**
 * @param commonest Up to `MOST_BARS` values.
 * @param isFar Values that would squeeze all others into one bar.
 */
export function distributionOf(view: ColumnView, commonest: Bar[], isFar: (rank: number) => boolean): Distribution {
  const { quantities, families, values } = view;
  const sum = (bars: Bar[]): number => bars.reduce((total, { records }) => total + records, 0);
  const of = (by: Distribution["by"], bars: Bar[]): Distribution => ({ by, bars, others: values.filled - sum(bars) });
  const largest = (sums: [string, number][]): Bar[] =>
    sums.slice(0, MOST_BARS).map(([label, records]) => ({ label, records }));
  if (view.isTag)
    return of("country", largest(recordsBy(families, ({ first }) => tagToDigits(values.value(first)).slice(8, 11))));
  if (quantities && values.distinct > MOST_BARS + 1) return of("range", histogram(view, quantities, isFar));
  const isMostlyDistinct = values.distinct > MOST_BARS + 1 && 2 * values.distinct > values.filled;
  if (!isMostlyDistinct || values.shape.kind !== "text") return of("value", commonest);
  const patterns = recordsBy(families, ({ cell }) => patternOf(cell));
  const initials = recordsBy(families, ({ cell }) => [...cell][0]).sort(([left], [right]) => (left < right ? -1 : 1));
  // The values of a family may begin with different digits.
  const hasInitials =
    initials.length > 1 && initials.length <= MOST_RANGES && initials.every(([initial]) => /\D/.test(initial));
  if (patterns.length === 1 && hasInitials)
    return of(
      "initial",
      initials.map(([label, records]) => ({ label, records })),
    );
  return of("pattern", largest(patterns));
}
