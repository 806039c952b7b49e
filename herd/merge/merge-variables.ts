// The three-way merge of settings, counters and editable globals.
import type { Row } from "../../image/schema/schema.js";
import { counted } from "../../text/numbers.js";
import { quoted } from "../files/sheet.js";
import type { Resolver } from "./conflicts.js";
import { shownText } from "./describe.js";
import type { BaseTable, Edits } from "./edits.js";
import type { Side } from "./sides.js";
import type { Snapshot } from "./snapshot.js";
import { setVariableText, shownValue } from "./variables.js";

/** The names of the base's variables that the side has changed. */
export function changedVariables(base: Snapshot, { image }: Side): string[] {
  return [...base.variables.values()]
    .filter(({ name, text }) => (image?.variables.get(name)?.text ?? text) !== text)
    .map(({ name }) => name);
}

/** The base's block of variables with the sides' changes. */
export function mergeVariables(base: Snapshot, sides: readonly Side[], resolver: Resolver): Uint8Array {
  const block = Uint8Array.from(base.variableBlock);
  for (const variable of base.variables.values()) {
    const { name, kind } = variable;
    const changes = sides
      .map((side) => ({ side: side.name, text: side.image?.variables.get(name)?.text ?? variable.text }))
      .filter(({ text }) => text !== variable.text);
    const resolve = (): string =>
      resolver.resolve({
        kind: "field",
        table: kind === "global" ? "globals" : "settings",
        animal: "",
        column: name,
        message: "the value was changed in different ways",
        choices: [...changes, { side: resolver.base, text: variable.text }].map(({ side, text }) => ({
          side,
          value: shownText(shownValue(name, text)),
        })),
      });
    const chosen = new Set(changes.map(({ text }) => text)).size > 1 ? resolve() : changes[0]?.side;
    const change = changes.find(({ side }) => side === chosen);
    if (change) setVariableText(block, variable, base.charset, change.text);
  }
  return block;
}

/** A G column stores a global's number, so an entry reads differently once another side has changed that global. */
export function rereadEntries(
  base: Snapshot,
  table: BaseTable,
  { side, versions, added }: Edits,
  merged: ReadonlyMap<number, string>,
): string[] {
  const places = [...table.columns.keys()].filter((at) => table.columns[at].type === "G");
  const entriesOf = (row: Row | undefined, old?: Row): string[] =>
    row && row !== old ? places.filter((at) => row[at] !== old?.[at]).map((at) => row[at]) : [];
  return [...merged].flatMap(([number, text]) => {
    const meant = (side.image ?? base).globals.get(number);
    if (meant === undefined || meant === text) return [];
    const entries = [
      ...versions.flatMap((row, at) => entriesOf(row, table.rows[at])),
      ...added.flatMap((row) => entriesOf(row)),
    ];
    const count = entries.filter((cell) => cell === String(number)).length;
    const where = `${counted(count, "field")} of the ${table.name}`;
    return count > 0
      ? `${side.name} put global ${number} in ${where} as ${quoted(meant)}, and it now reads ${quoted(text)}`
      : [];
  });
}
