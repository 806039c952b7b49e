// Chooses the cheapest code for a column.
import { allOnes } from "../store/bytes.js";
import { ANCHOR_BYTES, MAX_ENTRY_BITS, MAX_LOW_BITS } from "../store/format.js";
import { type Field, fieldBits } from "../store/layout.js";
import { type DistinctValues, MOST_ENTRIES, type Spelling, type Unused } from "./distinct-values.js";
import { FEW_VALUES, type PackingLevel } from "./packing-levels.js";
import { ASCII, type ColumnHints, DIGITS } from "./project.js";

export interface ColumnCode extends Pick<Field, "cells" | "bits" | "cellOffset" | "lowBits" | "limit"> {
  /** Columns that share a dictionary share this whole object. */
  dictionary?: { distinctValues: DistinctValues; unused: Unused; entries: number; bytes: number };
  /** Rows that the code cannot hold. */
  outliers: number;
  /** In bits, over all rows. */
  cost: number;
}

export interface Circumstances {
  packing: PackingLevel;
  hints: ColumnHints;
  /** How many rows the field's bits are paid for. */
  weight: number;
  /** How many times its present size the table would be in a full memory. */
  growth: number;
  /** The records that the free memory could take beyond those that are expected to resemble the loaded ones. */
  unfamiliarRows: number;
  wideBytes: number;
  memory: number;
}

type ByteRange = readonly [number, number];

const ANY_BYTE: ByteRange = [1, 255];
const CAPITALS_AND_DIGITS: ByteRange = [0x20, 0x5e];
/** A date's year counts in steps of this much. */
const CODES_A_YEAR = 512;
const YEARS_WITHOUT_DATA = 30;
/** Tags are bought in small lots too, and each lot takes an entry. */
const SPARE_TAG_FACTOR = 4;
/** Unfamiliar animals are expected in lots of this many, each lot with its own run of identifiers. */
const LOT_SIZE = 8;
/** The most entries that are kept for such lots. An 8-bit reader may search them all during one scan. */
const MAX_LOTS = 960;
/** An entry for a lot reaches this many bits, so that a large lot, or one with gaps, seldom needs a second. */
const LOT_LOW_BITS = 10;
/** A column identifies its records if this part of its values are distinct. */
const IDENTIFIER_NOVELTY = 0.9;
/** While there is room, a dictionary must save this much a row over cells, which cannot run out of entries. */
const RISK_BITS = 4;
/** The reader may search a whole dictionary for one value. */
const MEMORY_PER_DICTIONARY = 8;
const MAX_BONUS_BYTES = 1024;

function bitsFor(highest: number): number {
  return 32 - Math.clz32(highest);
}

function cellsCode(cells: number, [low, high]: ByteRange, outliers: number, given: Circumstances): ColumnCode {
  const limit = Math.max(0, high - low + 1);
  const bits = bitsFor(limit);
  const cost = cells * bits * given.weight + outliers * given.wideBytes * 8;
  return { cells, bits, cellOffset: low - 1, lowBits: 0, limit, outliers, cost };
}

function boundsOf(spellings: readonly Spelling[], start: ByteRange): ByteRange {
  return spellings.reduce<ByteRange>(([low, high], one) => [Math.min(low, one.low), Math.max(high, one.high)], start);
}

function cellsCodes(distinctValues: DistinctValues, given: Circumstances): ColumnCode[] {
  const { packing, hints } = given;
  const spellings = distinctValues.spellings().filter(({ rows }) => rows > 0 || packing.unused === "choices");
  const ofData = boundsOf(spellings, [255, 0]);
  if (hints.choices) return [cellsCode(1, ofData, 0, given)];
  if (packing.trustsHints)
    return [cellsCode(distinctValues.shape.width, boundsOf(spellings, hints.bytes ?? ANY_BYTE), 0, given)];
  // One odd value should not widen every slot: its record can go wide instead.
  const lengths = new Set([0, ...spellings.map(({ length }) => length)]);
  return [ofData, DIGITS, CAPITALS_AND_DIGITS, ASCII].flatMap((range) =>
    [...lengths].map((cells) => {
      const misfits = spellings.filter(({ length, low, high }) => length > cells || low < range[0] || high > range[1]);
      const outliers = misfits.reduce((sum, { rows }) => sum + rows, 0);
      return cellsCode(cells, range, outliers, given);
    }),
  );
}

/** The part of a column's values that are new when they come. */
function noveltyOf({ shape, distinct, filled }: DistinctValues): number {
  return shape.kind === "tag" ? 1 : distinct / Math.max(distinct, filled);
}

/** The lots of unfamiliar identifiers that a column's dictionary must have entries for. */
function expectedLots(distinctValues: DistinctValues, { packing, unfamiliarRows }: Circumstances): number {
  const isIdentifier = distinctValues.shape.kind !== "binary" && noveltyOf(distinctValues) >= IDENTIFIER_NOVELTY;
  return isIdentifier && packing.spare.forGrowth ? Math.min(MAX_LOTS, unfamiliarRows / LOT_SIZE) : 0;
}

function spareEntries(distinctValues: DistinctValues, entries: number, lowBits: number, given: Circumstances): number {
  const { hints, packing, growth } = given;
  if (hints.choices) return 0;
  const { forGrowth, part, least } = packing.spare;
  const isTag = distinctValues.shape.kind === "tag";
  if (hints.isDate) {
    const years = packing.trustsHints && distinctValues.filled < FEW_VALUES ? YEARS_WITHOUT_DATA : packing.spare.years;
    return Math.max(least, years, Math.ceil((years * CODES_A_YEAR) / 2 ** lowBits));
  }
  // A column whose values seldom repeat needs new entries as fast as it gets new rows.
  const expected = entries * Math.max(part, forGrowth ? (growth - 1) * noveltyOf(distinctValues) : 0);
  const forLots = expectedLots(distinctValues, given);
  return Math.ceil(Math.max(expected, forLots, isTag && forGrowth ? least * SPARE_TAG_FACTOR : least));
}

function dictionaryCode(
  distinctValues: DistinctValues,
  lowBits: number,
  entries: number,
  given: Circumstances,
): ColumnCode | undefined {
  const { packing, hints } = given;
  const { width } = distinctValues.shape;
  if (lowBits < LOT_LOW_BITS && expectedLots(distinctValues, given) > 0) return undefined;
  const spare = spareEntries(distinctValues, entries, lowBits, given);
  const wanted = Math.max(1, entries + spare);
  const bits = bitsFor(wanted - 1);
  if (bits > MAX_ENTRY_BITS) return undefined;
  if (packing.spare.forGrowth && wanted * width > given.memory / MEMORY_PER_DICTIONARY) return undefined;
  // Entry numbers that the bits allow anyway cost only their bytes. The highest is left to serve as the slot's mark.
  const bonus = packing.spare.forGrowth ? Math.min(2 * spare, Math.floor(MAX_BONUS_BYTES / width)) : 0;
  const room = Math.max(wanted, Math.min(wanted + bonus, allOnes(bits)));
  const risk = packing.trustsHints && !hints.choices ? RISK_BITS : 0;
  const code = { cells: 1, bits, cellOffset: 0, lowBits, limit: room - 1, outliers: 0 };
  return {
    ...code,
    dictionary: { distinctValues, unused: packing.unused, entries, bytes: room * width },
    cost: (fieldBits(code) + risk) * given.weight + 8 * (wanted * width + ANCHOR_BYTES),
  };
}

/** With the longest runs, 256 entries reach every tag of one country or maker, so no data is needed to choose this. */
function codeForAnyTags(distinctValues: DistinctValues, given: Circumstances): ColumnCode | undefined {
  const entries = distinctValues.coverSize(MAX_LOW_BITS, given.packing.unused);
  // The entries that a few values take say nothing about how many more a larger herd would take.
  return dictionaryCode(distinctValues, MAX_LOW_BITS, entries, { ...given, growth: 1 });
}

/** The cheapest dictionary, if one costs less than `limit`. Of equal ones, that with the fewest low bits. */
function dictionaryBelow(limit: number, distinctValues: DistinctValues, given: Circumstances): ColumnCode | undefined {
  const { distinct, shape } = distinctValues;
  const leastBits = Math.floor(Math.log2(Math.max(1, distinct - 1 - (given.hints.choices?.length ?? 0))));
  let best: ColumnCode | undefined;
  for (let lowBits = distinctValues.mostLowBits; lowBits >= 0; lowBits--) {
    const entries = distinctValues.coverSize(lowBits, given.packing.unused);
    // Fewer low bits only take more entries, and the field must still tell all the values apart.
    const leastCost = leastBits * given.weight + 8 * entries * shape.width;
    if (leastCost > (best?.cost ?? limit) || entries > MOST_ENTRIES) break;
    const code = dictionaryCode(distinctValues, lowBits, entries, given);
    if (code && (best ? code.cost <= best.cost : code.cost < limit)) best = code;
  }
  return best;
}

export function chooseCode(distinctValues: DistinctValues, given: Circumstances): ColumnCode {
  const { packing, hints } = given;
  const lacksData = packing.trustsHints && distinctValues.filled < FEW_VALUES;
  const forAnyTags =
    lacksData && distinctValues.shape.kind === "tag" ? codeForAnyTags(distinctValues, given) : undefined;
  if (forAnyTags) return forAnyTags;
  const cells = cellsCodes(distinctValues, given).reduce((best, code) => (code.cost < best.cost ? code : best));
  return lacksData && !hints.choices && !hints.isDate
    ? cells
    : (dictionaryBelow(cells.cost, distinctValues, given) ?? cells);
}
