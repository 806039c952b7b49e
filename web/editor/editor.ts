// The one editor of the page, and its ties to the page's state.
import { acceptCompletion, autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, type Diagnostic as Mark, nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import { highlightSelectionMatches, search, searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Text } from "@codemirror/state";
import {
  Decoration,
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  tooltips,
} from "@codemirror/view";
import { batch, computed, effect, untracked } from "@preact/signals";
import type { Diagnostic } from "../../text/diagnostic.js";
import { cursorLine, design, pointedLine } from "../state/design.js";
import { edit, projectId, source } from "../state/project.js";
import { complete } from "./completion.js";
import { closeHelp, helpAtCursor, hoverHelp } from "./help.js";
import { hds } from "./language.js";

const pointing = new Compartment();
const POINTED = Decoration.line({ class: "cm-pointedLine" });

const EXTENSIONS = [
  lineNumbers(),
  lintGutter(),
  highlightActiveLineGutter(),
  highlightActiveLine(),
  highlightSpecialChars(),
  highlightSelectionMatches({ minSelectionLength: 3 }),
  drawSelection(),
  EditorView.lineWrapping,
  history(),
  bracketMatching(),
  closeBrackets(),
  search({ top: true }),
  hds,
  hoverHelp,
  autocompletion({ override: [complete], icons: false }),
  tooltips({ parent: document.body }),
  pointing.of([]),
  // Tab is otherwise left to the browser, so that the keyboard can leave the editor.
  keymap.of([
    { key: "Tab", run: acceptCompletion },
    { key: "F1", run: helpAtCursor },
    { key: "Escape", run: closeHelp },
    { key: "F8", run: nextDiagnostic },
    ...[closeBracketsKeymap, defaultKeymap, searchKeymap, historyKeymap].flat(),
  ]),
  EditorView.contentAttributes.of({ "aria-label": "Program" }),
  EditorView.updateListener.of(({ state, docChanged }) =>
    batch(() => {
      if (docChanged) edit(state.doc.toString());
      cursorLine.value = state.doc.lineAt(state.selection.main.head).number;
    }),
  ),
];

export const editor = new EditorView();

function positionOf(document: Text, line: number, column: number): number {
  const { from, to } = document.line(Math.min(Math.max(line, 1), document.lines));
  return Math.min(from + column - 1, to);
}

export function goTo(line: number, column = 1): void {
  const anchor = positionOf(editor.state.doc, line, column);
  editor.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { yMargin: 80 }) });
}

/** Replaces only what differs, and puts the cursor there, so that the preview turns to what was changed outside. */
function takeText(text: string): void {
  const old = editor.state.doc.toString();
  if (old === text) return;
  const shorter = Math.min(old.length, text.length);
  let [from, kept] = [0, 0];
  while (from < shorter && old[from] === text[from]) from++;
  while (from + kept < shorter && old[old.length - 1 - kept] === text[text.length - 1 - kept]) kept++;
  editor.dispatch({
    changes: { from, to: old.length - kept, insert: text.slice(from, text.length - kept) },
    selection: { anchor: from },
    effects: EditorView.scrollIntoView(from, { yMargin: 80 }),
    annotations: isolateHistory.of("full"),
  });
}

function markOf({ line, column, length, severity, code, message, suggestion }: Diagnostic): Mark {
  const [from, to] = [column, column + length].map((at) => positionOf(editor.state.doc, line, at));
  return { from, to, severity, source: code, message: suggestion ? `${message}\n${suggestion}` : message };
}

const text = computed(() => source.value.text);
let shownProject: string | undefined;

effect(() => {
  const [id, doc] = [projectId.value, text.value];
  untracked(() => {
    if (id === shownProject) return takeText(doc);
    shownProject = id;
    editor.setState(EditorState.create({ doc, extensions: EXTENSIONS }));
    goTo(1);
  });
});

let marked = "";

design.subscribe((now) => {
  if (now?.text !== text.peek()) return;
  const marks = now.diagnostics.filter(({ file }) => file === source.peek().file).map(markOf);
  // Marking again would close the message that F8 has opened.
  const state = JSON.stringify([shownProject, marks, marks.length > 0 && now.text]);
  if (state !== marked) editor.dispatch(setDiagnostics(editor.state, marks));
  marked = state;
});

pointedLine.subscribe((line) => {
  const marks = EditorView.decorations.compute(["doc"], ({ doc }) =>
    line === undefined ? Decoration.none : Decoration.set(POINTED.range(positionOf(doc, line, 1))),
  );
  editor.dispatch({ effects: pointing.reconfigure(marks) });
});
