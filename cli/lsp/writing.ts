// The answers that help with writing a line: completion, signature help, hover and colours.
import * as lsp from "vscode-languageserver";
import { CATALOGUE, signature } from "../../compiler/catalogue/index.js";
import { runsOf, STYLES, type Style } from "../../compiler/language/colours.js";
import { type Completion, completionsAt } from "../../compiler/language/completion.js";
import { type Help, helpAt, limitsOf } from "../../compiler/language/help.js";
import { openCall } from "../../compiler/language/open-call.js";
import { type Outline, outlineAfter } from "../../compiler/language/outline.js";
import type { Document } from "./document.js";

const ITEM_KINDS: Record<Completion["type"], lsp.CompletionItemKind> = {
  keyword: lsp.CompletionItemKind.Keyword,
  function: lsp.CompletionItemKind.Function,
  property: lsp.CompletionItemKind.Field,
  constant: lsp.CompletionItemKind.Constant,
};

const TOKEN_TYPES: Record<Style, string> = {
  comment: "comment",
  heading: "namespace",
  keyword: "keyword",
  string: "string",
  number: "number",
  macroName: "function",
  propertyName: "property",
  atom: "enumMember",
};
export const LEGEND: lsp.SemanticTokensLegend = {
  tokenTypes: STYLES.map((style) => TOKEN_TYPES[style]),
  tokenModifiers: [],
};

/** A mask or a global's text must not become a heading or a link. */
function markup({ title, paragraphs }: Help, formats: readonly string[] = []): lsp.MarkupContent {
  if (!formats.includes("markdown")) return { kind: "plaintext", value: [title, ...paragraphs].join("\n\n") };
  const escaped = paragraphs.map((text) => text.replace(/[\\`*_[\]<>#&$~|]/g, "\\$&"));
  return { kind: "markdown", value: [`\`\`\`hds\n${title}\n\`\`\``, ...escaped].join("\n\n") };
}

function cursorOf(document: Document, position: lsp.Position): { line: number; text: string; at: number } {
  const { line, column } = document.place(position);
  return { line, text: document.analysis.lines[line - 1] ?? "", at: column - 1 };
}

export function completion(
  document: Document,
  { position }: lsp.CompletionParams,
  client: lsp.ClientCapabilities,
): lsp.CompletionItem[] {
  const { lines, names } = document.analysis;
  const { line, text, at } = cursorOf(document, position);
  // The protocol does not say whether the user asked or typed a letter, so the editor decides when to show the list.
  const found = completionsAt(outlineAfter(lines.slice(0, line - 1)), text.slice(0, at), names, true);
  if (!found) return [];
  const { snippetSupport, documentationFormat } = client.textDocument?.completion?.completionItem ?? {};
  const range = document.range(line, found.start + 1, at - found.start);
  const isQualified = text.slice(found.start, at).includes(".");
  const hasBracket = /^\w*\s*\(/.test(text.slice(at));
  return found.options.map(({ label, type, detail, snippet, help }) => {
    const usesSnippet = snippetSupport && snippet && !hasBracket;
    return {
      label,
      kind: ITEM_KINDS[type],
      detail,
      documentation: help && markup(help, documentationFormat),
      // Typing WEI finds table.WEIGHT, even in an editor that matches only the start.
      filterText: isQualified || at === found.start ? label : `${label.replace(/^\w+\./, "")} ${label}`,
      textEdit: { range, newText: usesSnippet ? snippet : label },
      insertTextFormat: usesSnippet ? lsp.InsertTextFormat.Snippet : lsp.InsertTextFormat.PlainText,
    };
  });
}

export function signatureHelp(document: Document, { position }: lsp.SignatureHelpParams): lsp.SignatureHelp | null {
  const { text, at } = cursorOf(document, position);
  const { name, index } = openCall(text.slice(0, at)) ?? {};
  if (!name) return null;
  const label = signature(name);
  const spans = [...label.matchAll(/(?<=[(,[])[^(),[\]]+/g)];
  const parameters = CATALOGUE[name].parameters.map(
    (parameter, nth): lsp.ParameterInformation => ({
      label: [spans[nth].index, spans[nth].index + spans[nth][0].length],
      documentation: limitsOf(parameter)[0],
    }),
  );
  const signatures = [{ label, documentation: CATALOGUE[name].meaning, parameters }];
  return { signatures, activeSignature: 0, activeParameter: index };
}

export function hover(
  document: Document,
  { position }: lsp.HoverParams,
  client: lsp.ClientCapabilities,
): lsp.Hover | null {
  const { line, text, at } = cursorOf(document, position);
  const help = helpAt(text, at, document.analysis.names);
  if (!help) return null;
  const contents = markup(help, client.textDocument?.hover?.contentFormat);
  return { contents, range: document.range(line, help.start + 1, help.end - help.start) };
}

export function semanticTokens(document: Document): lsp.SemanticTokens {
  const builder = new lsp.SemanticTokensBuilder();
  const outline: Outline = {};
  for (const [line, source] of document.analysis.lines.entries()) {
    for (const run of runsOf(outline, source)) {
      const { start, end } = document.range(line + 1, run.start + 1, run.end - run.start);
      builder.push(line, start.character, end.character - start.character, STYLES.indexOf(run.style), 0);
    }
  }
  return builder.build();
}
