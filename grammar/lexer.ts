// Masks, messages and printouts are free text, so each kind of line has a lexer state of its own.
import moo from "moo";
import { SECTION_NAMES, type Word } from "./tree.js";

export interface Token extends Word {
  type: string;
}

const space = /[^\S\n]+/;
const comment = /\/\/[^\n]*/;
const field = /<[^<>\n]+>/;
const character = /[^\n]/;
// Taking one character, and not the rest as `moo.error` does, lets the parser point at it.
const invalid = character;

/** Text up to a separator or a trailing comment, with the spaces in it. */
const upTo = (separator: string): RegExp => new RegExp(`(?:(?![ \\t]//)[^${separator}\\n])+`);
const paddedComment = /[ \t]*\/\/[^\n]*/;
const named = (next: string): moo.Rules => ({
  space,
  name: /[^\s:](?:[^:\n]*[^\s:])?/,
  colon: { match: ":", next },
  invalid,
});

const STATES = {
  marker: {
    space,
    comment,
    opener: /begin_(?:macro|printout)\b/,
    keyword: new RegExp(
      `(?:${SECTION_NAMES.join("|")}|PRINTER|START SCREEN|END|end_macro|end_printout|` +
        "(?:begin|end)_(?:screen|(?:action|entry|control|exit)_area))\\b",
    ),
    colon: { match: ":", next: "label" },
    invalid,
  },
  label: { space, comment, name: upTo(""), invalid },
  header: { comment: paddedComment, value: upTo(""), invalid },
  column: { comment: paddedComment, semicolon: ";", cell: upTo(";"), invalid },
  entry: named("entryValue"),
  entryValue: { value: /[^\n]+/ },
  sms: named("smsText"),
  smsText: { field, text: [{ match: /[^<\n]+/ }, { match: character }] },
  print: {
    printerData: /#\([ \t]*PRINE?TERDATA[^()\n]*\)/,
    control: /#\([^()\n]*\)/,
    field,
    global: /\[gl\.[^[\]\n]*\]/,
    execute: { match: "[ex.", push: "execute" },
    // `[red]` and `[number]` are text.
    loopStart: /\[r(?![a-z])/,
    loopEnd: "r]",
    unclosed: /#\(|\[gl\./,
    text: [{ match: /\[[^[\]<#\n]*\]/ }, { match: /(?:(?!r\])[^#<[\n])+/ }, { match: character }],
  },
  execute: {
    space,
    lparen: "(",
    rparen: ")",
    comma: ",",
    rbracket: { match: "]", pop: 1 },
    word: /[^\s(),[\]]+/,
    invalid,
  },
  key: { space, comment, comma: ",", word: /[^\s,/]+/, invalid },
  menu: { space, menuId: /M\d+/, colon: { match: ":", next: "menuBody" }, invalid },
  menuBody: { space, comment, lbrace: { match: "{", push: "menuItem" }, semicolon: ";", name: upTo("{};"), invalid },
  // A label may hold commas: it runs to the last one in its braces.
  menuItem: {
    space,
    label: /[^{}\n]+(?=,)/,
    comma: ",",
    menuId: /M\d+/,
    rbrace: { match: "}", pop: 1 },
    name: /[^\s{}]+/,
    invalid,
  },
  call: {
    space,
    comment,
    lparen: "(",
    rparen: ")",
    comma: ",",
    string: /"[^"\n]*"|“[^”\n]*”/,
    word: /[^\s(),"]+/,
    invalid,
  },
} satisfies Record<string, moo.Rules>;

export type LineKind = "marker" | "header" | "column" | "entry" | "sms" | "print" | "key" | "menu" | "call";

const lexer = moo.states(STATES);
const START = lexer.save();

function begin(kind: LineKind, line: Word): void {
  lexer.reset(line.text, { ...START, state: kind });
}

export function startsLikeMarker(line: Word): boolean {
  begin("marker", line);
  const type = lexer.next()?.type;
  return type === "keyword" || type === "opener";
}

/** The tokens of one line, with its comment and without the spaces between them. */
export function tokenize(kind: LineKind, line: Word): Token[] {
  begin(kind, line);
  const tokens: Token[] = [];
  for (const { type = "invalid", text, offset } of lexer) {
    if (type !== "space")
      tokens.push({ type, text, line: line.line, column: line.column + offset, source: line.source });
  }
  return tokens;
}
