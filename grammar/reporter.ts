import { distance } from "fastest-levenshtein";
import type { Diagnostic } from "../text/diagnostic.js";
import type { Word } from "./tree.js";

/** One kind of error or warning. The summary is for docs/diagnostics.md. */
export interface Rule {
  code: string;
  severity: Diagnostic["severity"];
  summary: string;
}

export const error = (code: number, summary: string): Rule => ({ code: `HDS${code}`, severity: "error", summary });
export const warning = (code: number, summary: string): Rule => ({ code: `HDS${code}`, severity: "warning", summary });

export const SYNTAX_RULES = {
  malformedLine: error(101, "A line does not have the form that its section requires."),
  outOfPlace: error(102, "A line is outside the section, macro, area or screen that it belongs in."),
  notClosed: error(103, "A section, macro, area, screen or printout lacks its closing word."),
  repeatedSection: error(104, "A section appears twice."),
  missingSection: error(105, "One of HEADER, TABLE, MACRO, MENU and START_SCREEN is missing."),
  longLine: error(106, "A line is longer than the parser takes."),
  missingName: error(107, "A macro or a printout has no name."),
  givenUp: error(108, "So many lines are wrong that the rest is not read."),
};

export class Reporter {
  constructor(
    readonly file: string,
    readonly diagnostics: Diagnostic[] = [],
  ) {}

  /** Gives undefined, so that a check can report and give up in one statement. */
  report({ severity, code }: Rule, at: Word, message: string, suggestion: string): undefined {
    const { line, column, source } = at;
    const length = Math.max(at.text.length, 1);
    this.diagnostics.push({ severity, code, file: this.file, line, column, length, message, source, suggestion });
    return undefined;
  }
}

/** Keeps a program with thousands of names, all misspelt, from taking quadratic time. */
const MOST_CANDIDATES = 200;

/** The candidate that the text is most likely a typing error for. */
export function nearest(text: string, candidates: Iterable<string>): string | undefined {
  const wanted = text.toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.floor(text.length / 3) + 1;
  let tried = 0;
  for (const candidate of candidates) {
    if (++tried > MOST_CANDIDATES) break;
    if (Math.abs(candidate.length - text.length) >= bestDistance) continue;
    const apart = distance(wanted, candidate.toLowerCase());
    if (apart < bestDistance) [best, bestDistance] = [candidate, apart];
  }
  return best;
}

export function didYouMean(text: string, candidates: Iterable<string>, otherwise: string): string {
  const candidate = nearest(text, candidates);
  return candidate === undefined ? otherwise : `did you mean ${candidate}?`;
}

/** As "A, B or C". */
export function oneOf(choices: readonly string[]): string {
  return choices.length > 1 ? `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}` : choices.join("");
}
