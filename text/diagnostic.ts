/** A mistake or a caveat in one of the user's files. Lines and columns count from 1. */
export interface Diagnostic {
  severity: "error" | "warning";
  /** `HDS` and three digits: 1xx syntax, 2xx–5xx meaning, 6xx herd files, 7xx characters, 9xx scenarios. */
  code: string;
  file: string;
  line: number;
  column: number;
  /** How many characters of `source` to underline. */
  length: number;
  message: string;
  /** The text of the line. */
  source: string;
  suggestion: string;
}

/** The user's input is wrong. Entry points show it without a stack trace. */
export class InputError extends Error {
  constructor(
    message: string,
    readonly diagnostics: readonly Diagnostic[] = [],
  ) {
    super(message);
    this.name = "InputError";
  }
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === "error");
}

const SHOWN_SOURCE = 160;

/** Users' text must not drive the terminal, so control characters become visible marks. */
export function printable(text: string): string {
  return text.replaceAll("\t", " ").replace(/\p{Cc}/gu, "·");
}

export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { file, line, column, severity, code, message, source, suggestion } = diagnostic;
  const heading = `${file}:${line}:${column}: ${severity} ${code}: ${printable(message)}`;
  const skipped = column > SHOWN_SOURCE - 20 ? column - SHOWN_SOURCE / 2 : 0;
  const shown = printable(source.slice(skipped, skipped + SHOWN_SOURCE));
  const indent = Math.min(Math.max(column - 1 - skipped, 0), shown.length);
  const marks = "^".repeat(Math.max(1, Math.min(diagnostic.length, shown.length - indent)));
  const gutter = String(line).padStart(5);
  const pointer = `${" ".repeat(gutter.length)} | ${" ".repeat(indent)}${marks} ${printable(suggestion)}`;
  return `${heading}\n${gutter} | ${shown}\n${pointer.trimEnd()}`;
}
