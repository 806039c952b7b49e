// The checker's messages, and its suggestions as quick fixes.
import { pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver";
import { fixesFor } from "../../compiler/language/fixes.js";
import type { Diagnostic } from "../../text/diagnostic.js";
import type { Document } from "./document.js";
import { workspaceEdit } from "./navigation.js";

/** More would only slow the editor down. */
const MOST_SHOWN = 1000;
/** Each fix costs a few runs of the checker. */
const MOST_FIXED_AT_ONCE = 5;

const isOwn = (document: Document, { file }: Diagnostic): boolean => file === (document.path ?? document.uri);

function converted(document: Document, diagnostic: Diagnostic): lsp.Diagnostic {
  const { line, column, length, severity, code, message, suggestion } = diagnostic;
  return {
    range: isOwn(document, diagnostic)
      ? document.range(line, column, length)
      : lsp.Range.create(line - 1, column - 1, line - 1, column - 1 + length),
    severity: severity === "error" ? lsp.DiagnosticSeverity.Error : lsp.DiagnosticSeverity.Warning,
    code: code || undefined,
    source: "hds",
    message: suggestion ? `${message}\n${suggestion}` : message,
  };
}

/** By URI: the program's own, and those of its file of globals. */
export function diagnosticsOf(document: Document): Map<string, lsp.Diagnostic[]> {
  const byUri = new Map<string, lsp.Diagnostic[]>([[document.uri, []]]);
  for (const diagnostic of document.diagnostics) {
    const uri = isOwn(document, diagnostic) ? document.uri : pathToFileURL(diagnostic.file).href;
    const list = byUri.get(uri) ?? [];
    if (list.length < MOST_SHOWN) list.push(converted(document, diagnostic));
    byUri.set(uri, list);
  }
  return byUri;
}

export function codeActions(document: Document, { range, context }: lsp.CodeActionParams): lsp.CodeAction[] {
  if (context.only && !context.only.includes(lsp.CodeActionKind.QuickFix)) return [];
  const { analysis } = document;
  const isInRange = (diagnostic: Diagnostic): boolean =>
    isOwn(document, diagnostic) && diagnostic.line > range.start.line && diagnostic.line <= range.end.line + 1;
  return analysis.diagnostics
    .filter(isInRange)
    .slice(0, MOST_FIXED_AT_ONCE)
    .flatMap((diagnostic) =>
      fixesFor(analysis, diagnostic).map(({ title, edit }, _, { length }) => ({
        title,
        kind: lsp.CodeActionKind.QuickFix,
        diagnostics: [converted(document, diagnostic)],
        isPreferred: length === 1,
        edit: workspaceEdit(document, [edit]),
      })),
    );
}
