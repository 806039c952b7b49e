// Distinct values that are found from a short list, and not from the bytes of each row.
import type { ValueShape } from "../schema/value.js";
import type { CodedColumn } from "./coded-column.js";
import { DistinctValues, newRanks, type Ranks } from "./distinct-values.js";
import type { HeldColumn } from "./rows.js";

/** Several tag columns as one, row after row. It is made from their distinct values, which are few and in order. */
export class SharedTags extends DistinctValues {
  private rowRanks: Ranks | undefined;

  constructor(private readonly parts: readonly DistinctValues[]) {
    super(
      parts[0].shape,
      parts.map((part) => part.tags()),
    );
    this.rows = parts.reduce((sum, { ranks }) => sum + ranks.length, 0);
    this.counts.fill(0);
    this.forEachPart(({ counts }, shared) => {
      for (let rank = 0; rank < counts.length; rank++) this.counts[shared[rank]] += counts[rank];
    });
  }

  /** Only writing an image needs these. */
  override get ranks(): Ranks {
    if (this.rowRanks) return this.rowRanks;
    const all = newRanks(this.distinct, this.rows);
    let first = 0;
    this.forEachPart(({ ranks }, shared) => {
      lookUp(shared, ranks, all.subarray(first));
      first += ranks.length;
    });
    this.rowRanks = all;
    return all;
  }

  /** `shared` has the rank here for each of the part's ranks. */
  private forEachPart(visit: (part: DistinctValues, shared: Ranks) => void): void {
    let first = 0;
    for (const part of this.parts) {
      visit(part, this.sourceRanks.subarray(first, first + part.distinct));
      first += part.distinct;
    }
  }
}

/** A coded column with no additions. Only its bases are ranked, and each row takes the rank of its base. */
class ListedValues extends DistinctValues {
  private readonly rowRanks: Ranks;

  constructor(shape: ValueShape, { bases, numbers }: CodedColumn, choices?: readonly number[]) {
    const uses = countUses(numbers, bases.length / shape.width);
    super(shape, [bases.map((byte, at) => (uses[Math.floor(at / shape.width)] > 0 ? byte : 0))], choices);
    this.rows = numbers.length;
    this.counts.fill(0);
    for (let base = 0; base < uses.length; base++) this.counts[this.sourceRanks[base]] += uses[base];
    this.rowRanks = newRanks(this.distinct, this.rows);
    lookUp(this.sourceRanks, numbers, this.rowRanks);
  }

  override get ranks(): Ranks {
    return this.rowRanks;
  }
}

function countUses(numbers: Int32Array, bases: number): Int32Array {
  const uses = new Int32Array(bases);
  for (let row = 0; row < numbers.length; row++) uses[numbers[row]]++;
  return uses;
}

function lookUp(table: Ranks, places: Ranks | Int32Array, found: Ranks): void {
  for (let row = 0; row < places.length; row++) found[row] = table[places[row]];
}

export function distinctValuesOf(shape: ValueShape, column: HeldColumn, choices?: readonly number[]): DistinctValues {
  const isListed = !(column instanceof Uint8Array || column.additions);
  return isListed ? new ListedValues(shape, column, choices) : new DistinctValues(shape, [column], choices);
}
