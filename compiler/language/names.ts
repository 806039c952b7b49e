// What a program declares, for completion. It comes from the syntax tree, which a half-typed line does not spoil.

import type { SyntaxTree } from "../../grammar/tree.js";
import type { Program } from "../model.js";

export interface Names {
  columns: { table: "table" | "log"; name: string; type: string; mask: string }[];
  globals: [number: string, text: string][];
  printouts: string[];
  sms: string[];
  macros: string[];
}

export function namesOf(tree: SyntaxTree, program: Program | undefined): Names {
  const named = (nodes: readonly { name: { text: string } }[]): string[] => nodes.map(({ name }) => name.text);
  return {
    columns: (["table", "log"] as const).flatMap((table) =>
      tree[table].map(({ name, type, mask }) => ({ table, name: name.text, type: type.text, mask: mask.text })),
    ),
    globals: program
      ? Array.from(program.globals, ([number, text]) => [String(number), text])
      : tree.globals.map(({ name, value }) => [name.text, value.text]),
    printouts: named(tree.printouts),
    sms: named(tree.sms),
    macros: named(tree.macros),
  };
}
