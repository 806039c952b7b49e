// The file of decisions: a CSV list of conflicts, whose `use` column a person fills in.
import type { Formats } from "../../image/schema/schema.js";
import { InputError } from "../../text/diagnostic.js";
import { csvLine, guardedText } from "../files/csv.js";
import { encodeLines, transcoded } from "../files/encode.js";
import { type OpenOptions, openFile } from "../files/open.js";
import { firstRows, type HerdFile, quoted } from "../files/sheet.js";
import type { Conflict } from "./conflicts.js";

const FORMATS: Formats = { date: "yyyy-mm-dd", time: "hh:mm:ss", separator: ",", decimalPoint: "." };

/** @param names the sides and the base; each gets a column for its value */
export function decisionsFile(
  conflicts: readonly (Conflict & { chosen?: string })[],
  names: readonly string[],
): Uint8Array {
  const rows = conflicts.map(({ id, chosen = "", table, animal, column, message, choices }) => [
    ...[id, chosen, table, animal, column, message],
    ...names.map((name) => choices.find(({ side }) => side === name)?.value ?? ""),
  ]);
  const heading = ["id", "use", "table", "animal", "column", "conflict", ...names];
  // The byte-order mark makes a spreadsheet read the file as UTF-8.
  return transcoded(encodeLines([heading, ...rows].map((cells) => csvLine(cells.map(guardedText), ","))), "utf-8-bom");
}

/** A side may be named without its folder, where that leaves no doubt. */
function sideNamed(text: string, names: readonly string[]): string | undefined {
  const alike = names.filter((name) => name.split(/[\\/]/).at(-1)?.toLowerCase() === text.toLowerCase());
  return names.find((name) => name === text) ?? (alike.length === 1 ? alike[0] : undefined);
}

/** From each conflict's id to the chosen side. A spreadsheet may have saved the file in any of its forms. */
export function readDecisions(
  file: HerdFile,
  names: readonly string[],
  options: OpenOptions = {},
): Record<string, string> {
  for (const sheet of openFile(file, options, FORMATS).sheets) {
    const heading = firstRows(sheet, 1)[0]?.cells.map((cell) => cell.trim().toLowerCase()) ?? [];
    const [idAt, useAt] = [heading.indexOf("id"), heading.indexOf("use")];
    if (idAt < 0 || useAt < 0) continue;
    const decisions = new Map<string, string>();
    for (const { line, cells, flaw } of [...sheet.rows()].slice(1)) {
      const refuse = (problem: string): InputError => new InputError(`${file.name}, line ${line}: ${problem}`);
      if (flaw) throw refuse(flaw);
      const [id, use] = [idAt, useAt].map((at) => cells[at]?.trim() ?? "");
      if (use === "") continue;
      const side = sideNamed(use, names);
      if (side === undefined) throw refuse(`${quoted(use)} is not a side: write one of ${names.join(", ")}`);
      if ((decisions.get(id) ?? side) !== side) throw refuse(`the conflict ${quoted(id)} already has another decision`);
      decisions.set(id, side);
    }
    return Object.fromEntries(decisions);
  }
  throw new InputError(`${file.name} is not a file of decisions: its first row must have the headings id and use`);
}
