// A program as a tree of its sections, macros, screens and declarations.
import { tokenize } from "../../grammar/lexer.js";
import { slice, trimmed, type Word } from "../../grammar/tree.js";
import type { ProgramLine } from "./outline.js";

export interface Node {
  kind: "section" | "macro" | "printout" | "block" | "column" | "entry" | "menu";
  name: Word;
  /** The rest of a declaration's line. */
  detail: string;
  lastLine: number;
  children: Node[];
}

const DEPTHS: Partial<Record<Node["kind"], number>> = { section: 0, macro: 1, printout: 1, block: 2 };
const LEAVES: Partial<Record<ProgramLine["kind"], Node["kind"]>> = {
  column: "column",
  entry: "entry",
  sms: "entry",
  menu: "menu",
};

function kindOf(marker: string): Node["kind"] {
  const part = /^(?:begin|end)_(\w+)/.exec(marker)?.[1];
  return part === "macro" || part === "printout" ? part : part ? "block" : "section";
}

/** What lacks its closing word ends where the next thing of its depth begins. */
export function structureOf(lines: readonly ProgramLine[]): Node[] {
  const top: Node[] = [];
  const open: Node[] = [];
  const add = (kind: Node["kind"], name: Word, detail = ""): Node => {
    const node = { kind, name, detail, lastLine: name.line, children: [] };
    (open.at(-1)?.children ?? top).push(node);
    return node;
  };
  const leave = (depth: number): void => {
    while (open.length > 0 && (DEPTHS[open[open.length - 1].kind] ?? 0) >= depth) open.pop();
  };
  for (const line of lines) {
    const kind = line.kind === "marker" ? kindOf(line.text) : undefined;
    const depth = kind && DEPTHS[kind];
    const isEnd = /^(END|end_)/.test(line.text);
    if (depth !== undefined) leave(isEnd ? depth + 1 : depth);
    for (const node of open) node.lastLine = line.line;
    if (kind && isEnd) leave(depth ?? 0);
    else if (kind) {
      const tokens = tokenize("marker", line);
      open.push(add(kind, trimmed(tokens.find(({ type }) => type === "name") ?? tokens[0])));
    }
    const leaf = LEAVES[line.kind];
    const length = line.text.search(/[;:]|$/);
    if (leaf && length > 0) add(leaf, trimmed(slice(line, 0, length)), line.text.slice(length + 1));
  }
  return top;
}

export const flattened = (nodes: readonly Node[]): Node[] =>
  nodes.flatMap((node) => [node, ...flattened(node.children)]);
