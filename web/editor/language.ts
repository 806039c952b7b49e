// Colours the program in the page's editor.
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";
import { type Run, runsOf, STYLES } from "../../compiler/language/colours.js";
import type { Outline } from "../../compiler/language/outline.js";

interface State {
  outline: Outline;
  /** Of the line that is being read. */
  runs: Run[];
}

function token(stream: StringStream, state: State): string | null {
  if (stream.sol()) state.runs = runsOf(state.outline, stream.string);
  const run = state.runs.find(({ end }) => end > stream.pos);
  const style = run && run.start <= stream.pos ? run.style : null;
  stream.pos = (style ? run?.end : run?.start) ?? stream.string.length;
  return style;
}

export const hds = [
  StreamLanguage.define<State>({
    name: "hds",
    startState: () => ({ outline: {}, runs: [] }),
    copyState: ({ outline, runs }) => ({ outline: { ...outline }, runs }),
    token,
    languageData: { commentTokens: { line: "//" }, closeBrackets: { brackets: ["(", '"'] } },
  }),
  syntaxHighlighting(HighlightStyle.define(STYLES.map((style) => ({ tag: tags[style], class: `hds-${style}` })))),
];
