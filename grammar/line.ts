// Parses one line by the grammar in hds.ne.
import nearley from "nearley";
import { GRAMMAR_RULES } from "./hds.generated.js";
import { type LineKind, type Token, tokenize } from "./lexer.js";
import {
  type CallNode,
  type ColumnNode,
  type EntryNode,
  type KeyNode,
  type MarkerNode,
  type MenuLineNode,
  type PieceNode,
  slice,
  type TemplateNode,
  type Word,
} from "./tree.js";

export interface LineNodes {
  marker: MarkerNode;
  header: Word;
  column: ColumnNode;
  entry: EntryNode;
  sms: TemplateNode;
  print: PieceNode[];
  key: KeyNode;
  menu: MenuLineNode;
  call: CallNode;
}

/** `unexpected` has no text where the line ends too early. */
export type LineResult<Node> = { node: Node } | { unexpected: Word };

const grammars = new Map<LineKind, nearley.Grammar>();

function grammarFor(kind: LineKind): nearley.Grammar {
  const rules = GRAMMAR_RULES as nearley.ParserRule[];
  const grammar = grammars.get(kind) ?? nearley.Grammar.fromCompiled({ ParserRules: rules, ParserStart: kind });
  grammars.set(kind, grammar);
  return grammar;
}

class LineParser extends nearley.Parser {
  /** nearley's own message lists every way the line could go on, which is slow and no help to a user. */
  reportError(): string {
    return "unexpected token";
  }
}

/** Hands nearley tokens that are already cut. */
function replay(tokens: readonly Token[]): nearley.Lexer {
  let at = 0;
  const next = (): nearley.Token | undefined => tokens[at++] as nearley.Token & Token;
  return { next, reset: () => {}, save: () => ({}), formatError: () => "" };
}

export function parseLine<Kind extends LineKind>(kind: Kind, line: Word): LineResult<LineNodes[Kind]> {
  const tokens = tokenize(kind, line).filter((token) => token.type !== "comment");
  const parser = new LineParser(grammarFor(kind), { lexer: replay(tokens) });
  try {
    parser.feed("");
  } catch (failure) {
    const { token } = failure as { token?: Token };
    if (!token) throw failure;
    return { unexpected: token };
  }
  if (parser.results.length > 1) throw new Error(`the grammar is ambiguous on line ${line.line}`);
  if (parser.results.length === 1) return { node: parser.results[0] as LineNodes[Kind] };
  const last = tokens.at(-1) ?? line;
  return { unexpected: slice(last, last.text.length) };
}
