// Connects the Language Server Protocol to compiler/language/.
import * as lsp from "vscode-languageserver/node";
import { InputError } from "../../text/diagnostic.js";
import { Document, type ServerOptions } from "./document.js";
import * as navigation from "./navigation.js";
import { codeActions, diagnosticsOf } from "./problems.js";
import * as writing from "./writing.js";

/** Keystrokes that come faster than this are checked together. */
const CHECK_DELAY_MS = 100;

const CAPABILITIES: lsp.ServerCapabilities = {
  // The checker reads the whole text anyway.
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Full, save: true },
  completionProvider: { triggerCharacters: [".", "<"] },
  signatureHelpProvider: { triggerCharacters: ["(", ","] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix] },
  semanticTokensProvider: { legend: writing.LEGEND, full: true },
};

/** The open documents, and the messages that the editor shows for them. */
class Documents {
  private readonly open = new Map<string, Document>();
  private readonly timers = new Map<string, NodeJS.Timeout>();
  /** For each document, the files in which it has messages. */
  private readonly marked = new Map<string, string[]>();

  constructor(
    private readonly connection: lsp.Connection,
    options: ServerOptions,
  ) {
    connection.onDidOpenTextDocument(({ textDocument: { uri, version, text } }) => {
      this.open.set(uri, new Document(uri, version, text, options));
      this.publish(uri);
    });
    connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
      for (const { text } of contentChanges) this.get(uri)?.update(text, version);
      clearTimeout(this.timers.get(uri));
      this.timers.set(
        uri,
        setTimeout(() => this.publish(uri), CHECK_DELAY_MS),
      );
    });
    connection.onDidSaveTextDocument(({ textDocument: { uri } }) => {
      this.get(uri)?.compareWithFile();
      this.publish(uri);
    });
    connection.onDidChangeWatchedFiles(() => {
      for (const document of this.open.values()) {
        document.forget();
        this.publish(document.uri);
      }
    });
    connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
      this.open.delete(uri);
      this.publish(uri);
    });
  }

  get(uri: string): Document | undefined {
    return this.open.get(uri);
  }

  private publish(own: string): void {
    clearTimeout(this.timers.get(own));
    const document = this.get(own);
    try {
      const byUri = document ? diagnosticsOf(document) : new Map<string, lsp.Diagnostic[]>();
      for (const uri of new Set([...byUri.keys(), ...(this.marked.get(own) ?? [])])) {
        const version = uri === own ? document?.version : undefined;
        this.connection.sendDiagnostics({ uri, version, diagnostics: byUri.get(uri) ?? [] });
      }
      this.marked.set(own, [...byUri.keys()]);
    } catch (error) {
      // This may run in a timer, where an exception would end the server.
      this.connection.console.error(`hds: internal error, please report it: ${error}`);
    }
  }
}

export function serve(input: NodeJS.ReadableStream, output: NodeJS.WritableStream, options: ServerOptions): void {
  const connection = lsp.createConnection(input, output);
  const documents = new Documents(connection, options);
  let client: lsp.ClientCapabilities = {};
  const answering =
    <Params extends { textDocument: lsp.TextDocumentIdentifier }, Result>(
      answer: (document: Document, params: Params, client: lsp.ClientCapabilities) => Result,
    ) =>
    (params: Params): Result | null => {
      const document = documents.get(params.textDocument.uri);
      try {
        return document ? answer(document, params, client) : null;
      } catch (error) {
        throw error instanceof InputError
          ? new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, error.message)
          : error;
      }
    };
  connection.onInitialize(({ capabilities }) => {
    client = capabilities;
    return { capabilities: CAPABILITIES, serverInfo: { name: "hds" } };
  });
  connection.onCompletion(answering(writing.completion));
  connection.onSignatureHelp(answering(writing.signatureHelp));
  connection.onHover(answering(writing.hover));
  connection.languages.semanticTokens.on((params) => answering(writing.semanticTokens)(params) ?? { data: [] });
  connection.onDefinition(answering(navigation.definition));
  connection.onReferences(answering(navigation.references));
  connection.onPrepareRename(answering(navigation.prepareRename));
  connection.onRenameRequest(answering(navigation.rename));
  connection.onDocumentSymbol(answering(navigation.documentSymbols));
  connection.onCodeAction(answering(codeActions));
  connection.listen();
}
