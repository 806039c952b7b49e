/** A mistake or a doubt in one of the user's files. Lines and columns count from 1. */
export interface Diagnostic {
  severity: "error" | "warning";
  /** `HDS` and three digits: 1xx syntax, 2xx–5xx meaning, 6xx herd files, 7xx characters, 8xx images, 9xx scenarios. */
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
