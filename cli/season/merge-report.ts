// What `hds merge` prints.
import type { Conflict } from "../../herd/merge/conflicts.js";
import { describeCounts } from "../../herd/merge/describe.js";
import type { SideSummary } from "../../herd/merge/merge.js";

export function sideLine({ name, table, log, variables }: SideSummary): string {
  const parts = Object.entries({ table, log })
    .filter(([, counts]) => describeCounts(counts) !== "")
    .map(([title, counts]) => `${title} ${describeCounts(counts)}`);
  if (variables.length > 0) parts.push(`changed ${variables.join(", ")}`);
  return `${name}: ${parts.join("; ") || "no changes"}`;
}

function subjectOf({ table, animal, column }: Conflict): string {
  if (animal === "") return column === "" ? `the ${table}` : `${table === "table" ? "column " : ""}${column}`;
  return `${table === "log" ? "log " : ""}${animal}, column ${column}`;
}

export function conflictLines(conflict: Conflict): string[] {
  const { message, choices } = conflict;
  const labels = choices.map(({ side }, at) => `${side}${at === choices.length - 1 ? " (base)" : ""}:`);
  const width = Math.max(...labels.map(({ length }) => length));
  return [
    `Conflict in ${subjectOf(conflict)}: ${message}`,
    ...choices.map(({ value }, at) => `    ${labels[at].padEnd(width)} ${value}`),
  ];
}

export function settledLine(conflict: Conflict & { chosen: string }): string {
  const { chosen, choices } = conflict;
  const values = (isChosen: boolean): string[] =>
    choices
      .filter(({ side }, at) => (isChosen ? side === chosen : side !== chosen && at < choices.length - 1))
      .map(({ side, value }) => `${side} (${value})`);
  const overruled = values(false).length > 0 ? `, over ${values(false).join(" and ")}` : "";
  return `Settled ${subjectOf(conflict)} for ${values(true)[0]}${overruled}`;
}
