// The answers about names: definition, references, rename and the outline.
import * as lsp from "vscode-languageserver";
import type { Edit } from "../../compiler/language/analysis.js";
import { type Occurrence, occurrenceAt } from "../../compiler/language/occurrences.js";
import { refuseFixedName, rename as renameEdits } from "../../compiler/language/rename.js";
import { flattened, type Node } from "../../compiler/language/structure.js";
import type { Word } from "../../grammar/tree.js";
import { InputError } from "../../text/diagnostic.js";
import type { Document } from "./document.js";

const SYMBOL_KINDS: Record<Node["kind"], lsp.SymbolKind> = {
  section: lsp.SymbolKind.Namespace,
  macro: lsp.SymbolKind.Function,
  printout: lsp.SymbolKind.Function,
  block: lsp.SymbolKind.Object,
  column: lsp.SymbolKind.Field,
  entry: lsp.SymbolKind.Constant,
  menu: lsp.SymbolKind.EnumMember,
};

type At = lsp.TextDocumentPositionParams;

const rangeOf = (document: Document, { line, column, text }: Word): lsp.Range =>
  document.range(line, column, text.length);
const locationOf = (document: Document, word: Word): lsp.Location => ({
  uri: document.uri,
  range: rangeOf(document, word),
});

function targetAt(document: Document, { position }: At): Occurrence | undefined {
  const { line, column } = document.place(position);
  return occurrenceAt(document.analysis.occurrences, line, column);
}

function locations(document: Document, at: At, isWanted: (one: Occurrence) => boolean): lsp.Location[] {
  const id = targetAt(document, at)?.id;
  return document.analysis.occurrences
    .filter((one) => one.id === id && isWanted(one))
    .map((one) => locationOf(document, one));
}

export const definition = (document: Document, at: At): lsp.Location[] =>
  locations(document, at, ({ isDeclaration }) => isDeclaration);

export const references = (document: Document, params: lsp.ReferenceParams): lsp.Location[] =>
  locations(document, params, ({ isDeclaration }) => !isDeclaration || params.context.includeDeclaration);

export function workspaceEdit(document: Document, edits: readonly Edit[]): lsp.WorkspaceEdit {
  const changes = edits.map(({ line, column, length, text }) => ({
    range: document.range(line, column, length),
    newText: text,
  }));
  return { changes: { [document.uri]: changes } };
}

export function prepareRename(document: Document, at: At): lsp.Range | null {
  const target = targetAt(document, at);
  if (target) refuseFixedName(target);
  return target ? rangeOf(document, target) : null;
}

export function rename(document: Document, params: lsp.RenameParams): lsp.WorkspaceEdit {
  const target = targetAt(document, params);
  if (!target) throw new InputError("Only a column, a macro, a menu line, a printout or an SMS can be renamed.");
  return workspaceEdit(document, renameEdits(document.analysis, target, params.newName));
}

export function documentSymbols(
  document: Document,
  _: unknown,
  client: lsp.ClientCapabilities,
): lsp.DocumentSymbol[] | lsp.SymbolInformation[] {
  const { structure, lines } = document.analysis;
  const symbolOf = ({ kind, name, detail, lastLine, children }: Node): lsp.DocumentSymbol => ({
    name: kind === "block" ? name.text.replace("begin_", "").replace("_", " ") : name.text,
    detail,
    kind: SYMBOL_KINDS[kind],
    range: {
      start: { line: name.line - 1, character: 0 },
      end: document.range(lastLine, 1, lines[lastLine - 1].length).end,
    },
    selectionRange: rangeOf(document, name),
    children: children.map(symbolOf),
  });
  if (client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) return structure.map(symbolOf);
  return flattened(structure).map((node) => {
    const { name, kind, range } = symbolOf({ ...node, children: [] });
    return { name, kind, location: { uri: document.uri, range } };
  });
}
