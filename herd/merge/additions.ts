// Gathers the records that the sides have added, so that each is in the result once.
import type { Row } from "../../image/schema/schema.js";
import { counted } from "../../text/numbers.js";
import type { BaseTable, Edits } from "./edits.js";
import { groupBy, isSameRow, matchByKeys, NO_MATCH } from "./match.js";
import type { Side } from "./sides.js";

/** For each side, its version of one record. */
export type Versions = (Row | undefined)[];

/** Two readers may well make one identical record, but hardly a run of them. */
const LEAST_WHOLE_RUN = 2;
const LEAST_PARTIAL_RUN = 10;

interface Addition {
  versions: Versions;
  /** Where it first stands: the side, and the place among that side's new records. */
  order: [number, number];
}

const textOf = (row: Row): string => `${row.join("\n")}\n`;

/** How many records at the start of the shorter list are the longer list's too, received earlier from one reader. */
function sharedStart(shorter: readonly Row[], longer: readonly Row[], mayBeEarlierCopy: boolean): number {
  const differing = shorter.findIndex((row, at) => !isSameRow(row, longer[at]));
  const length = differing < 0 ? shorter.length : differing;
  const distinct = new Set(shorter.slice(0, length).map(textOf)).size;
  return distinct >= (differing < 0 && mayBeEarlierCopy ? LEAST_WHOLE_RUN : LEAST_PARTIAL_RUN) ? length : 0;
}

class Gatherer {
  readonly additions: Addition[] = [];

  constructor(
    private readonly base: BaseTable,
    private readonly edits: readonly Edits[],
    private readonly warnings: string[],
  ) {}

  private put(side: number, place: number, known: Addition | undefined): Addition {
    const addition = known ?? { versions: this.edits.map(() => undefined), order: [side, place] };
    if (!known) this.additions.push(addition);
    if (side < addition.order[0]) addition.order = [side, place];
    addition.versions[side] = this.edits[side].added[place];
    return addition;
  }

  private places(side: number, hasKey: boolean): number[] {
    const { added } = this.edits[side];
    return [...added.keys()].filter((at) => this.base.keys.some((key) => added[at][key] !== "") === hasKey);
  }

  /** The sides in an order that does not depend on the order in which they were given. */
  private sidesBy(rank: (side: number) => number): number[] {
    const nameOf = (side: number): string => this.edits[side].side.name;
    return [...this.edits.keys()].sort(
      (one, other) => rank(one) - rank(other) || (nameOf(one) < nameOf(other) ? -1 : 1),
    );
  }

  /** New records with the same key are the same animal. */
  gatherKeyed(): void {
    const { columns, keys } = this.base;
    for (const side of this.sidesBy(() => 0)) {
      const known = [...this.additions];
      const filled = known.map(({ versions }) => columns.map((_, at) => versions.find((row) => row?.[at])?.[at] ?? ""));
      const places = this.places(side, true);
      const rows = places.map((place) => this.edits[side].added[place]);
      for (const [at, match] of matchByKeys(columns, filled, rows, keys).entries())
        this.put(side, places[at], match === NO_MATCH ? undefined : known[match]);
    }
  }

  /** New records without a key are all real, identical ones too, unless two sides show the same reader's work. */
  gatherKeyless(mayBeEarlierCopy: (one: Side, other: Side) => boolean): void {
    const done: { side: Side; rows: Row[]; additions: Addition[] }[] = [];
    const rank = (at: number): number => (this.edits[at].side.isCombined ? 1 : -this.places(at, false).length);
    const what = this.base.name === "log" ? "new log record" : "new record";
    for (const at of this.sidesBy(rank)) {
      const { side, added } = this.edits[at];
      const places = this.places(at, false);
      const rows = places.map((place) => added[place]);
      const others = [...new Set(done.flatMap(({ additions }) => additions))].reverse();
      const alike = groupBy(others, ({ versions }) => textOf(versions.find((row) => row) ?? []));
      const [longest] = (side.isCombined || !side.image ? [] : done.filter((other) => other.side.image))
        .map((other) => ({ other, length: sharedStart(rows, other.rows, mayBeEarlierCopy(side, other.side)) }))
        .sort((one, other) => other.length - one.length);
      const repeats = rows.map((row, nth) => {
        if (side.isCombined) return alike.get(textOf(row))?.pop();
        return longest && nth < longest.length ? longest.other.additions[nth] : undefined;
      });
      const once = repeats.filter((repeat) => repeat).length;
      const twice = side.isCombined ? 0 : rows.filter((row, nth) => !repeats[nth] && alike.has(textOf(row))).length;
      const other = side.isCombined ? "another side" : longest?.other.side.name;
      if (once > 0)
        this.warnings.push(
          `${side.name} repeats ${counted(once, what)} of ${other}; that is taken as the same work, and kept once`,
        );
      if (twice > 0)
        this.warnings.push(`${side.name} has ${counted(twice, what)} that another side has too; both are kept`);
      done.push({ side, rows, additions: places.map((place, nth) => this.put(at, place, repeats[nth])) });
    }
  }
}

/**
 * The new records, in the order of the sides.
 * @param mayBeEarlierCopy says whether nothing else speaks against one side being an earlier image of the other's reader
 */
export function gatherAdditions(
  base: BaseTable,
  edits: readonly Edits[],
  mayBeEarlierCopy: (one: Side, other: Side) => boolean,
  warnings: string[],
): Versions[] {
  const gatherer = new Gatherer(base, edits, warnings);
  gatherer.gatherKeyed();
  gatherer.gatherKeyless(mayBeEarlierCopy);
  return gatherer.additions
    .sort(({ order: one }, { order: other }) => one[0] - other[0] || one[1] - other[1])
    .map(({ versions }) => versions);
}
