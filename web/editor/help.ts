// Shows what the catalogue and the program say about the word under the pointer.
import { activateHover, closeHoverTooltips, type EditorView, hasHoverTooltips, hoverTooltip } from "@codemirror/view";
import { type Help, helpAt } from "../../compiler/language/help.js";
import { design } from "../state/design.js";

export function helpCard({ title, paragraphs }: Help): HTMLElement {
  const element = (name: string, textContent: string): HTMLElement =>
    Object.assign(document.createElement(name), { textContent });
  const card = Object.assign(document.createElement("div"), { className: "help" });
  card.append(element("code", title), ...paragraphs.map((text) => element("p", text)));
  return card;
}

export const hoverHelp = hoverTooltip((view, position) => {
  const { text, from } = view.state.doc.lineAt(position);
  const help = helpAt(text, position - from, design.peek()?.names);
  if (!help) return null;
  return { pos: from + help.start, end: from + help.end, above: true, create: () => ({ dom: helpCard(help) }) };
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
