// Cells that name one of a list: an option (O), a global (G) or a message (M).
import { type Reading, refusal } from "../../text/reading.js";

/** Global 99 is FILTER, and there are 99 messages from 0 or from 1. */
const HIGHEST = { global: 98, message: 99 };
const MOST_LISTED = 12;

export const folded = (text: string): string => text.trim().replace(/\s+/g, " ").toLowerCase();

/** Finds the values whose text is exactly the given one or, failing that, differs only in letter case. */
function textFinder(entries: readonly (readonly [value: string, text: string])[]): (text: string) => string[] {
  const index = (keyOf: (text: string) => string): Map<string, string[]> => {
    const values = new Map<string, string[]>();
    for (const [value, text] of entries) values.set(keyOf(text), [...(values.get(keyOf(text)) ?? []), value]);
    return values;
  };
  const exact = index((text) => text);
  const loose = index(folded);
  return (text) => exact.get(text) ?? exact.get(text.trim()) ?? loose.get(folded(text)) ?? [];
}

function listed(texts: readonly string[]): string {
  return texts.slice(0, MOST_LISTED).join(", ") + (texts.length > MOST_LISTED ? ", …" : "");
}

export function optionParser(options: readonly string[]): (text: string) => Reading {
  const find = textFinder([...new Set(options)].map((option) => [option, option]));
  return (text) => {
    const found = find(text);
    if (found.length === 1) return { cell: found[0] };
    if (found.length > 1)
      return refusal("HDS618", `could be the option ${found.join(" or ")}`, "match the letter case");
    return refusal("HDS618", "is not one of the column's options", `they are ${listed(options)}`);
  };
}

/** The number that a cell spells, if it is a declared one. */
export function declaredNumber(text: string, texts: ReadonlyMap<number, string>): number | undefined {
  const digits = /^\s*(\d\d?)(?:[.,]0+)?\s*$/.exec(text)?.[1];
  return digits !== undefined && texts.has(Number(digits)) ? Number(digits) : undefined;
}

/**
 * A number means that number, as in the HHR Manager's files. In a column that is `byText` elsewhere, a cell that is
 * one entry's number and another's text is refused.
 */
export function numberedParser(
  kind: keyof typeof HIGHEST,
  declared: ReadonlyMap<number, string> | undefined,
  byText: boolean,
): (text: string) => Reading {
  const texts = declared ?? new Map(Array.from({ length: HIGHEST[kind] + 1 }, (_, number) => [number, ""]));
  const find = textFinder(
    [...texts].filter(([, text]) => text.trim() !== "").map(([number, text]) => [String(number), text]),
  );
  const known = declared ? `declared: ${listed([...texts].map((entry) => entry.join(":"))) || "none"}` : "";
  return (text) => {
    const number = declaredNumber(text, texts);
    if (number !== undefined && !byText) return { cell: String(number) };
    const found = [...new Set([...(number === undefined ? [] : [String(number)]), ...find(text)])];
    if (found.length === 1) return { cell: found[0] };
    if (found.length > 1)
      return refusal("HDS619", `could be ${kind} ${found.join(" or ")}`, "write numbers in the whole column");
    return refusal("HDS619", `is neither the number nor the text of a ${kind}`, known);
  };
}
