// The tags and values that macros are tried with.
import type { Project } from "../image/pack/project.js";
import type { RowBuffer } from "../image/pack/rows.js";
import { toByteText } from "../image/program/cursor.js";
import { TAG_DIGITS, tagDigitsProblem, tagFromDigits } from "../image/schema/tag.js";

export const TRIES = 16;

const ANY_TAG = "10000000982".padEnd(TAG_DIGITS, "0");

/** A run at the far end of the country code for test tags. */
export const NEW_TAGS = Array.from({ length: TRIES }, (_, nth) => tagFromDigits(`10000000999${274_877_906_000 + nth}`));

function locate({ tables }: Project, column: number): { rows: RowBuffer; place: number } {
  const first = tables[0].columns.length;
  return column < first ? { rows: tables[0].rows, place: column } : { rows: tables[1].rows, place: column - first };
}

/** Values of the column that are not empty, from all over its table. */
export function knownValues(project: Project, column: number): Uint8Array[] {
  const { rows, place } = locate(project, column);
  const length = Math.min(TRIES, rows.length);
  const values = Array.from({ length }, (_, nth) =>
    rows.value(place, Math.floor(((nth + 0.5) * rows.length) / length)),
  );
  return values.filter((value) => value.some((byte) => byte !== 0));
}

/** Tags that a seek in this column finds. A text column holds a tag's last digits. */
export function knownTags(project: Project, column: number): Uint8Array[] {
  const { rows, place } = locate(project, column);
  return knownValues(project, column).flatMap((value) => {
    if (rows.shapes[place].kind === "tag") return [value];
    const tail = toByteText(value).replaceAll("\0", "");
    const digits = ANY_TAG.slice(0, TAG_DIGITS - tail.length) + tail;
    return tagDigitsProblem(digits) ? [] : [tagFromDigits(digits)];
  });
}
