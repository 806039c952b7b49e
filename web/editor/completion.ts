import { type CompletionContext, type CompletionResult, snippetCompletion } from "@codemirror/autocomplete";
import { completionsAt } from "../../compiler/language/completion.js";
import { design } from "../state/design.js";
import { helpCard } from "./help.js";
import { outlineAt } from "./outline.js";

export function complete({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  const line = state.doc.lineAt(pos);
  const names = design.peek()?.names;
  const before = line.text.slice(0, pos - line.from);
  const found = names && completionsAt(outlineAt(state.doc, line.number), before, names, explicit);
  if (!found) return null;
  const options = found.options.map(({ snippet, help, ...rest }) => {
    const option = { ...rest, info: help && (() => helpCard(help)) };
    return snippet ? snippetCompletion(snippet, option) : option;
  });
  return { from: line.from + found.start, options };
}
