// Numbers, tables and bars for a terminal.

import { printable } from "../text/diagnostic.js";
import { figure } from "../text/numbers.js";

export { memoryName } from "../text/numbers.js";

const BAR_COLUMNS = 30;
const EIGHTHS = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];

/** Indented lines, with numbers to the right of their columns and text to the left. */
export function tabulate(rows: readonly (readonly (string | number)[])[]): string[] {
  const texts = rows.map((row) => row.map((cell) => (typeof cell === "number" ? figure(cell) : printable(cell))));
  const width = (column: number): number => Math.max(...texts.map((row) => row[column]?.length ?? 0));
  const isNumeric = (column: number): boolean => rows.some((row) => typeof row[column] === "number");
  return texts.map((row) => {
    const cells = row.map((text, column) =>
      isNumeric(column) ? text.padStart(width(column)) : text.padEnd(width(column)),
    );
    return `  ${cells.join("  ")}`.trimEnd();
  });
}

export function barChart(parts: readonly { name: string; bytes: number }[]): string[] {
  const largest = Math.max(1, ...parts.map(({ bytes }) => bytes));
  return tabulate(
    parts.map(({ name, bytes }) => {
      const eighths = Math.round((8 * BAR_COLUMNS * bytes) / largest);
      return [name, bytes, "█".repeat(eighths >> 3) + EIGHTHS[eighths & 7]];
    }),
  );
}

/** A heading and its lines after an empty line, or nothing if there are no lines. */
export function section(heading: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? ["", heading, ...lines] : [];
}
