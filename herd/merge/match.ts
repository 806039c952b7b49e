// Finds which rows of two versions of a table are the same record.
import { type Column, isTagColumn, type Row } from "../../image/schema/schema.js";
import { tagIdentity } from "../../image/schema/tag-text.js";
import { columnNamed } from "../files/column-map.js";

export const NO_MATCH = -1;
/** How many unmatched rows are tried as the earlier version of an edited one. */
const SEARCH_ROWS = 50;
/** More rows than this that vanish from the end of a table were removed, not edited. */
const MOST_EDITS_AT_END = 3;
/** An edited record keeps at least this share of its filled cells. */
const LEAST_LIKENESS = 0.5;

export interface MatchOptions {
  /** The columns that identify a record, best first; `keyColumns` if not given. */
  keys?: readonly number[];
  /** The columns that both versions have; all if not given. */
  shared?: readonly number[];
}

/** The unique columns, those with tags first. */
export function keyColumns(columns: readonly Column[]): number[] {
  const unique = [...columns.keys()].filter((at) => columns[at].unique !== 0);
  return [...unique.filter((at) => isTagColumn(columns[at])), ...unique.filter((at) => !isTagColumn(columns[at]))];
}

/** Two tags are the same when country and number agree, whatever their flags. */
export function keyOf({ type }: Column, cell: string): string {
  return type === "R" ? tagIdentity(cell) : type === "H" ? cell.slice(4) : cell;
}

export function isSameRow(one: Row, other: Row): boolean {
  if (one === other) return true;
  for (let at = 0; at < one.length; at++) if (one[at] !== other[at]) return false;
  return true;
}

/** For each column, the place of the column of that name among `others`, or NO_MATCH. */
export function placesByName(columns: readonly Column[], others: readonly Column[]): number[] {
  return columns.map(({ name }) => {
    const other = columnNamed(others, name);
    const isAnothers = other?.name !== name && columns.some((column) => column.name === other?.name);
    return other && !isAnothers ? others.indexOf(other) : NO_MATCH;
  });
}

/** The rows with their cells in the order of `places`. NO_MATCH gives an empty cell. */
export function rearranged(rows: readonly Row[], places: readonly number[]): readonly Row[] {
  if (places.length === rows[0]?.length && places.every((place, at) => place === at)) return rows;
  return rows.map((row) => places.map((place) => (place === NO_MATCH ? "" : row[place])));
}

/** Groups the items by a text, in order. Items whose text is "" are left out. */
export function groupBy<Item>(items: Iterable<Item>, textOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const text = textOf(item);
    if (text === "") continue;
    const group = groups.get(text);
    if (group) group.push(item);
    else groups.set(text, [item]);
  }
  return groups;
}

class Matcher {
  readonly matches: Int32Array;
  private readonly isTaken: Uint8Array;
  private readonly shared: readonly number[];
  private readonly keys: readonly number[];

  constructor(
    private readonly columns: readonly Column[],
    private readonly older: readonly Row[],
    private readonly newer: readonly Row[],
    options: MatchOptions,
  ) {
    this.matches = new Int32Array(newer.length).fill(NO_MATCH);
    this.isTaken = new Uint8Array(older.length);
    this.shared = options.shared ?? [...columns.keys()];
    this.keys = (options.keys ?? keyColumns(columns)).filter((key) => this.shared.includes(key));
  }

  private pair(old: number, row: number): void {
    this.matches[row] = old;
    this.isTaken[old] = 1;
  }

  private agree(old: number, row: number, column: number): boolean {
    const [one, other] = [this.older[old][column], this.newer[row][column]];
    return one === other || keyOf(this.columns[column], one) === keyOf(this.columns[column], other);
  }

  /** The best key that both rows have decides, so a number that is used again for a new tag is a new animal. */
  private areDifferentRecords(old: number, row: number): boolean {
    const key = this.keys.find((at) => this.older[old][at] !== "" && this.newer[row][at] !== "");
    return key !== undefined && !this.agree(old, row, key);
  }

  private pairAlike(textOf: (row: Row) => string): void {
    const waiting = [...this.newer.keys()].filter((row) => this.matches[row] === NO_MATCH);
    if (waiting.length === 0) return;
    const free = [...this.older.keys()].filter((old) => !this.isTaken[old]).reverse();
    const groups = groupBy(free, (old) => textOf(this.older[old]));
    for (const row of waiting) {
      const group = groups.get(textOf(this.newer[row]));
      const old = group?.at(-1);
      if (old === undefined || this.areDifferentRecords(old, row)) continue;
      group?.pop();
      this.pair(old, row);
    }
  }

  private isUnchanged(old: number, row: number): boolean {
    return old < this.older.length && row < this.newer.length && isSameRow(this.older[old], this.newer[row]);
  }

  private isEditedInPlace(old: number, row: number): boolean {
    const key = this.keys.find((at) => this.older[old][at] !== "" && this.newer[row][at] !== "");
    if (key !== undefined) return key === this.keys[0] && this.agree(old, row, key);
    return this.keys.length === 0 && this.isUnchanged(old + 1, row + 1) && this.likeness(old, row) >= LEAST_LIKENESS;
  }

  /**
   * Walks both versions while they keep in step, past single edits and removals. This needs no look-ups, and it does
   * not take a new record for an old one that had the same values.
   */
  pairInOrder(): void {
    for (let old = 0, row = 0; old < this.older.length && row < this.newer.length; old++) {
      const isRemoved = !this.isUnchanged(old, row) && this.isUnchanged(old + 1, row);
      if (isRemoved) continue;
      if (this.isUnchanged(old, row) || this.isEditedInPlace(old, row)) this.pair(old, row++);
      else if (this.keys.length === 0) return;
    }
  }

  pairByContent(): void {
    this.pairAlike((row) => this.shared.map((at) => `${keyOf(this.columns[at], row[at])}\n`).join(""));
  }

  pairByKeys(): void {
    for (const key of this.keys) this.pairAlike((row) => keyOf(this.columns[key], row[key]));
  }

  /** The share of the filled cells that are equal. */
  private likeness(old: number, row: number): number {
    const filled = this.shared.filter((at) => this.older[old][at] !== "" || this.newer[row][at] !== "");
    return filled.filter((at) => this.agree(old, row, at)).length / Math.max(1, filled.length);
  }

  private isSameEvent(old: number, row: number): boolean {
    return this.shared.every((at) => !"RHDT".includes(this.columns[at].type) || this.agree(old, row, at));
  }

  /**
   * A record without a key keeps its place when it is edited, so it follows the same matched record as before.
   * New records also stand at the end, so there an edit must keep its tags, date and time.
   */
  pairByPosition(): void {
    const { matches, isTaken } = this;
    const lastMatched = matches.findLastIndex((old) => old !== NO_MATCH);
    if (lastMatched < 0) return;
    let next = 0;
    for (let row = 0; row < matches.length; row++) {
      if (matches[row] === NO_MATCH) {
        const gap: number[] = [];
        for (let old = next; old < isTaken.length && !isTaken[old] && gap.length < SEARCH_ROWS; old++) gap.push(old);
        const isAtEnd = row > lastMatched;
        if (isAtEnd && gap.length > MOST_EDITS_AT_END) return;
        const likely = gap
          .filter((old) => !this.areDifferentRecords(old, row) && (!isAtEnd || this.isSameEvent(old, row)))
          .map((old) => ({ old, likeness: this.likeness(old, row) }))
          .sort((one, other) => other.likeness - one.likeness)[0];
        if (likely && likely.likeness >= LEAST_LIKENESS) this.pair(likely.old, row);
      }
      if (matches[row] !== NO_MATCH) next = matches[row] + 1;
    }
  }
}

/** For each newer row, the place of the older row that is the same record, or NO_MATCH. No older row is used twice. */
export function matchRows(
  columns: readonly Column[],
  older: readonly Row[],
  newer: readonly Row[],
  options: MatchOptions = {},
): Int32Array {
  const matcher = new Matcher(columns, older, newer, options);
  matcher.pairInOrder();
  // Content comes before keys, since a reader may hold two records with one key.
  matcher.pairByContent();
  matcher.pairByKeys();
  matcher.pairByPosition();
  return matcher.matches;
}

/** Like `matchRows`, but rows that share no key stay unmatched, however alike they are. */
export function matchByKeys(
  columns: readonly Column[],
  older: readonly Row[],
  newer: readonly Row[],
  keys: readonly number[],
): Int32Array {
  const matcher = new Matcher(columns, older, newer, { keys });
  matcher.pairByKeys();
  return matcher.matches;
}
