// Turns the checker's suggestions into edits. A suggestion is a sentence, so each edit that it might mean is tried, and
// one is offered only if the checker then drops its message.
import type { Diagnostic } from "../../text/diagnostic.js";
import type { Analysis, Edit } from "./analysis.js";
import { flattened } from "./structure.js";

export interface Fix {
  title: string;
  edit: Edit;
}

interface Candidate {
  title: string;
  /** The likeliest first. */
  edits: Edit[];
  /** A corrected name may bring other mistakes of its line to light. */
  mayReveal?: boolean;
}

/** The new text may stand for the marked words, for the name of the function on their line, or for the whole line. */
function replacement({ line, column, length, source }: Diagnostic, text: string, mayReveal = false): Candidate {
  const start = source.search(/\S|$/);
  const name = /^\w*/.exec(source.slice(start))?.[0] ?? "";
  const qualifier = text.includes(".") ? (/\w*\.$/.exec(source.slice(0, column - 1))?.[0] ?? "") : "";
  const spans = [
    [column - qualifier.length, length + qualifier.length],
    [start + 1, name.length],
    [start + 1, source.replace(/\s+\/\/.*/, "").trim().length],
  ];
  return {
    title: `Change to ${text}`,
    edits: spans.map(([column, length]) => ({ line, column, length, text })),
    mayReveal,
  };
}

function lineAfter({ lines }: Analysis, line: number | undefined, text: string): Candidate[] {
  if (line === undefined) return [];
  return [
    { title: `Add ${text}`, edits: [{ line, column: lines[line - 1].length + 1, length: 0, text: `\n${text}` }] },
  ];
}

function candidatesFor(analysis: Analysis, diagnostic: Diagnostic): Candidate[] {
  const { suggestion, source, line, column, length } = diagnostic;
  const after = (pattern: RegExp): string | undefined => pattern.exec(suggestion)?.[1];
  const meant = after(/^did you mean (.+)\?$/) ?? after(/^the nearest is (\d+)$/);
  if (meant) return [replacement(diagnostic, meant, true)];
  const written = after(/^write (.+)$/);
  // Advice such as "write a whole number" has spaces that are not the program's own.
  const isCode = (text: string): boolean =>
    !/\s/.test(text.replace(/"[^"]*"/g, "")) || source.includes(text.slice(0, 6));
  const choices = written && (isCode(written) ? [written] : written.split(/, | or /));
  if (choices) return choices.every(isCode) ? choices.map((text) => replacement(diagnostic, text)) : [];
  if (/^remove (it|one)$/.test(suggestion)) {
    const edits = [
      { line, column, length, text: "" },
      { line, column: 1, length: source.length, text: "" },
    ];
    return [{ title: "Remove it", edits }];
  }
  const nodes = flattened(analysis.structure);
  const closer = after(/^add (\w+) after its last line$/);
  if (closer) return lineAfter(analysis, nodes.find(({ name }) => name.line === line)?.lastLine, closer);
  const [, entry, list] = /^add the line (\d+:text) to the (global|MESSAGE)/.exec(suggestion) ?? [];
  const section = nodes.find(({ kind, name }) => kind === "section" && name.text === list?.toUpperCase());
  return lineAfter(analysis, (section?.children.at(-1) ?? section)?.name.line, entry);
}

export function fixesFor(analysis: Analysis, diagnostic: Diagnostic): Fix[] {
  const count = ({ diagnostics }: Analysis, test: (one: Diagnostic) => boolean): number =>
    diagnostics.filter(test).length;
  const isIt = ({ code, message }: Diagnostic): boolean => code === diagnostic.code && message === diagnostic.message;
  const isSyntax = ({ code }: Diagnostic): boolean => code < "HDS200";
  const isError = ({ severity }: Diagnostic): boolean => severity === "error";
  const errors = count(analysis, isError) - Number(isError(diagnostic));
  return candidatesFor(analysis, diagnostic).flatMap(({ title, edits, mayReveal }) => {
    let fallback: Edit | undefined;
    for (const edit of edits) {
      const fixed = analysis.edited([edit]);
      if (count(fixed, isIt) >= count(analysis, isIt) || count(fixed, isSyntax) > count(analysis, isSyntax)) continue;
      if (count(fixed, isError) <= errors) return [{ title, edit }];
      if (mayReveal) fallback ??= edit;
    }
    return fallback ? [{ title, edit: fallback }] : [];
  });
}
