// What is in one column.
import type { Plan } from "../../image/pack/plan.js";
import type { Survey } from "../../image/pack/survey.js";
import type { ColumnType } from "../../image/schema/schema.js";
import { compareBytes } from "../../image/store/bytes.js";
import { identityStart } from "../../image/store/layout.js";
import type { ColumnView } from "./column-view.js";
import { type Distribution, distributionOf, MOST_BARS } from "./distribution.js";
import { type Outliers, odditiesOf, outliersOf } from "./outliers.js";

export interface ColumnStatistics {
  type: ColumnType;
  /** Records without a value. */
  empty: number;
  /** The empty value does not count. */
  distinct: number;
  /** Null if every record is empty. Tags are compared by country and number, and numbers by their size. */
  range: { min: string; max: string } | null;
  /** Values that occur more than once, the commonest first. */
  commonest: { value: string; records: number }[];
  distribution: Distribution;
  outliers: Outliers;
}

const COMMONEST_LISTED = 5;

function commonestRanks(counts: Uint32Array): number[] {
  const best: number[] = [];
  for (let rank = 1, least = 0; rank < counts.length; rank++) {
    if (counts[rank] <= least) continue;
    best.splice(best.findLastIndex((other) => counts[other] >= counts[rank]) + 1, 0, rank);
    if (best.length > MOST_BARS) best.pop();
    if (best.length === MOST_BARS) least = counts[best[MOST_BARS - 1]];
  }
  return best;
}

function rangeOf(view: ColumnView): ColumnStatistics["range"] {
  const { families, values, quantities } = view;
  if (families.length === 0) return null;
  const isDigits = values.shape.kind === "text" && families.every(({ cell }) => /^\d+$/.test(cell));
  const compare = (left: number, right: number): number => {
    if (quantities) return quantities[left] - quantities[right];
    if (isDigits) return Number(view.cell(left)) - Number(view.cell(right));
    return compareBytes(values.value(left), values.value(right), identityStart(values.shape), values.shape.width);
  };
  const lowest = families.map(({ first }) => first).reduce((best, rank) => (compare(rank, best) < 0 ? rank : best));
  const highest = families.map(({ end }) => end - 1).reduce((best, rank) => (compare(rank, best) > 0 ? rank : best));
  return { min: view.cell(lowest), max: view.cell(highest) };
}

export function statisticsOf(view: ColumnView, whole: Survey, plan: Plan): ColumnStatistics {
  const { counts } = view.values;
  const bars = commonestRanks(counts).map((rank) => ({ label: view.label(rank), records: counts[rank] }));
  const oddities = odditiesOf(view);
  let distinct = 0;
  for (let rank = 1; rank < counts.length; rank++) if (counts[rank] > 0) distinct++;
  return {
    type: view.column.type,
    empty: counts[0],
    distinct,
    range: rangeOf(view),
    commonest: bars
      .filter(({ records }) => records > 1)
      .slice(0, COMMONEST_LISTED)
      .map(({ label, records }) => ({ value: label, records })),
    distribution: distributionOf(view, bars, (rank) => oddities.get(rank) === "far"),
    outliers: outliersOf(view, oddities, whole, plan),
  };
}
