// Which records are new or changed since an earlier image, matched as `hds diff` matches them.
import type { Row } from "../../image/schema/schema.js";
import type { HerdContents } from "../contents.js";
import { matchRows, NO_MATCH, placesByName, rearranged } from "../merge/match.js";

export type Change = "added" | "changed" | undefined;

/** For each of the newer image's rows. A column that the earlier image lacks counts as unchanged. */
export function changesSince(
  older: HerdContents,
  newer: HerdContents,
  which: "table" | "log",
  rows: readonly Row[],
): Change[] {
  const [before, columns] = [older, newer].map(({ schema }) => schema.tables[Number(which === "log")]);
  const places = placesByName(columns, before);
  const shared = [...places.keys()].filter((at) => places[at] !== NO_MATCH);
  const earlier = shared.length > 0 ? rearranged([...older[which].rows()], places) : [];
  return Array.from(matchRows(columns, earlier, rows, { shared }), (old, nth) => {
    if (old === NO_MATCH) return "added";
    return shared.some((at) => earlier[old][at] !== rows[nth][at]) ? "changed" : undefined;
  });
}
