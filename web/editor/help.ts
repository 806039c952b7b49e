// What the catalogue and the program say about the word under the pointer.
import { activateHover, closeHoverTooltips, type EditorView, hasHoverTooltips, hoverTooltip } from "@codemirror/view";
import {
  CATALOGUE,
  canonicalName,
  type FunctionName,
  type Parameter,
  signature,
} from "../../compiler/catalogue/index.js";
import { WARNING_TEXTS } from "../../image/program/warnings.js";
import { design } from "../state/design.js";

const STANDARD_WARNINGS = new Map<string, string>(Object.entries(WARNING_TEXTS));

function card(title: string, ...paragraphs: string[]): HTMLElement {
  const element = (name: string, textContent: string): HTMLElement =>
    Object.assign(document.createElement(name), { textContent });
  const help = Object.assign(document.createElement("div"), { className: "help" });
  help.append(element("code", title), ...paragraphs.filter(Boolean).map((text) => element("p", text)));
  return help;
}

function limitsOf(parameter: Parameter): string[] {
  if (parameter.kind === "number") return [`${parameter.name} ${parameter.min}–${parameter.max}`];
  return parameter.kind === "column" ? [`${parameter.name} of type ${parameter.types.join(" ")}`] : [];
}

export function functionHelp(name: FunctionName): HTMLElement {
  const { meaning, example, parameters } = CATALOGUE[name];
  return card(signature(name), meaning, parameters.flatMap(limitsOf).join(" · "), `Example: ${example}`);
}

function helpFor(word: string, isCalled: boolean): HTMLElement | undefined {
  const name = isCalled ? canonicalName(word) : undefined;
  if (name) return functionHelp(name);
  if (STANDARD_WARNINGS.has(word)) return card(word, `Its standard text is “${STANDARD_WARNINGS.get(word)}”.`);
  const column = design.peek()?.names.columns.find(({ table, name }) => [name, `${table}.${name}`].includes(word));
  return (
    column && card(`${column.table}.${column.name}`, `A column of type ${column.type}, with the mask ${column.mask}`)
  );
}

export const hoverHelp = hoverTooltip((view, position) => {
  const line = view.state.doc.lineAt(position);
  const at = position - line.from;
  const match = [...line.text.matchAll(/([\w.]+)(\s*\()?/g)].find(({ 1: word, index }) => index + word.length >= at);
  const dom = match && match.index <= at ? helpFor(match[1], match[2] !== undefined) : undefined;
  if (!match || !dom) return null;
  const pos = line.from + match.index;
  return { pos, end: pos + match[1].length, above: true, create: () => ({ dom }) };
});

/** The same help, for those who use no pointer. */
export function helpAtCursor(view: EditorView): boolean {
  activateHover(view, view.state.selection.main.head, 1, {
    until: (change) => change.docChanged || !!change.selection,
  });
  return true;
}

export function closeHelp(view: EditorView): boolean {
  if (!hasHoverTooltips(view.state)) return false;
  view.dispatch({ effects: closeHoverTooltips });
  return true;
}
