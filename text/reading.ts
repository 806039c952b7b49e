import type { Diagnostic } from "./diagnostic.js";

/** A setting that settles a diagnostic. A page offers it as a control, where the command line suggests a flag. */
export interface Choice {
  option: "map" | "sheet" | "codepage" | "dateOrder" | "nullText" | "skipBadRows" | "impliedDecimal" | "events";
  /** For `map`, one `COL=heading` pair to add. */
  value: string | number | boolean;
  label: string;
}

export interface DiagnosticDetails {
  /** The parts of the file that are not in the image: headings, names of sheets, or lines such as `7` and `9-12`. */
  leftOut?: { kind: "columns" | "sheets" | "rows"; items: string[] };
  choices?: Choice[];
  /** The program's column that the diagnostic is about. */
  columnName?: string;
}

export type FileDiagnostic = Diagnostic & DiagnosticDetails;

/** Something assumed or left out while reading a value. A file reports each kind once for a column. */
export interface Caveat extends DiagnosticDetails {
  code: string;
  message: string;
  suggestion: string;
}

/** Why a text is not a value. `problem` continues a sentence that begins with the text: `is not a date`. */
export interface Refusal extends DiagnosticDetails {
  code: string;
  problem: string;
  suggestion: string;
}

/** `cell` is in the library's one spelling (see `Row`). */
export type Reading = { cell: string; caveat?: Caveat } | Refusal;

/** Codes from HDS650 on are warnings. */
export const severityOf = (code: string): "error" | "warning" => (code < "HDS650" ? "error" : "warning");

export function refusal(code: string, problem: string, suggestion = ""): Refusal {
  return { code, problem, suggestion };
}

/** For tags, dates and numbers. Copying from a web page brings invisible characters, and a Chinese keyboard wide digits. */
export function tidied(text: string): string {
  return /[^!-~]/.test(text)
    ? text
        .replace(/\p{Cf}/gu, "")
        .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
        .replace(/\s+/g, " ")
        .trim()
    : text;
}
