// The manual allows no space between the tokens of a line, and a comment only on a line of its own.
import { type LineKind, type Token, tokenize } from "../../../grammar/lexer.js";
import type { Reporter } from "../../../grammar/reporter.js";
import { slice, type Word } from "../../../grammar/tree.js";
import { RULES } from "../rules.js";

const MASK_CELL = 5;
/** Tokens in which a space is part of the text. */
const TEXT_TOKENS = ["value", "text", "string"];

function withoutSpaces({ type, text }: Token, cell: number, isOptionList: boolean): string {
  if (TEXT_TOKENS.includes(type)) return text;
  if (type === "cell" && cell === MASK_CELL) return isOptionList ? text.trim().replace(/\s*,\s*/g, ",") : text;
  if (type === "label" || (type === "cell" && cell > MASK_CELL && !/^\s*now\s*\(/.test(text))) return text.trim();
  return type === "keyword" ? text.replace(" ", "_") : text.replace(/\s/g, "");
}

/** The line as the manual would write it. */
function compacted(tokens: readonly Token[]): string {
  let cell = 0;
  let isOptionList = false;
  const parts = tokens.map((token) => {
    if (token.type === "semicolon") cell++;
    else if (cell === 1) isOptionList = token.text.trim() === "O";
    return withoutSpaces(token, cell, isOptionList);
  });
  return parts.join("");
}

function checkLine(reporter: Reporter, line: Word, kind: LineKind): void {
  const tokens = tokenize(kind, line);
  const comment = tokens.find(({ type }) => type === "comment");
  if (comment)
    reporter.report(
      RULES.strictSpacing,
      comment,
      "the manual shows comments only on lines of their own",
      "move this comment to the line above",
    );
  const written = line.text.slice(0, comment && comment.column - line.column).trimEnd();
  const wanted = compacted(tokens.filter((token) => token !== comment)).trimEnd();
  if (written === wanted) return;
  let at = 0;
  while (written[at] === wanted[at]) at++;
  reporter.report(RULES.strictSpacing, slice(line, at, at + 1), "the manual allows no space here", `write ${wanted}`);
}

export function checkSpacing(reporter: Reporter, lines: readonly Word[], kinds: ReadonlyMap<number, LineKind>): void {
  for (const line of lines) {
    const kind = kinds.get(line.line);
    if (kind && !line.text.startsWith("//")) checkLine(reporter, line, kind);
  }
}
