// The syntax of `--columns` and `--where`.

/** A column of the file: one of the image's, or the same text in every row. */
export type ExportColumn = { heading?: string; column: string } | { heading?: string; text: string };

export const COMPARISONS = ["!=", "<=", ">=", "=", "<", ">"] as const;

export interface Condition {
  column: string;
  /** The default is `=`. */
  is?: (typeof COMPARISONS)[number];
  /** In any spelling that an import accepts. */
  value: string;
}

const QUOTED = '"(?:[^"]|"")*"';
const ITEM = new RegExp(`\\s*(?:(${QUOTED}|[^,="]*?)\\s*=\\s*)?(${QUOTED}|[^,="]*?)\\s*(,|$)`, "y");

const unquoted = (text: string): string => (/^".*"$/s.test(text) ? text.slice(1, -1).replaceAll('""', '"') : text);

/** Reads `COL,Heading=COL,Heading="text"`. Undefined if it is malformed. */
export function parseColumns(list: string): ExportColumn[] | undefined {
  const columns: ExportColumn[] = [];
  const item = new RegExp(ITEM);
  for (;;) {
    const [, named, source, comma] = item.exec(list) ?? [];
    if (!source) return undefined;
    const heading = named === undefined ? undefined : unquoted(named);
    columns.push(source[0] === '"' ? { heading, text: unquoted(source) } : { heading, column: source });
    if (comma === "") return columns;
  }
}

/** Reads `COL=VALUE`, or another comparison. Undefined if it is malformed. */
export function parseCondition(text: string): Condition | undefined {
  const [, column, sign, value] = /^([^=<>!]+)(!=|<=|>=|=|<|>)(.*)$/s.exec(text) ?? [];
  const is = COMPARISONS.find((known) => known === sign);
  return is && { column: column.trim(), is, value: unquoted(value.trim()) };
}
