// A program that is open in the editor. The checker gets the text that `hds check` would read, which may differ from
// the editor's: composed characters for decomposed ones, and the right letters where the editor chose a wrong encoding.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Position, Range } from "vscode-languageserver";
import type { CheckOptions } from "../../compiler/check/index.js";
import { Analysis } from "../../compiler/language/analysis.js";
import { linesOf } from "../../grammar/tree.js";
import type { CodePage } from "../../text/codepages.js";
import { encodingName } from "../../text/decode.js";
import { type Diagnostic, InputError } from "../../text/diagnostic.js";
import { MAX_PROGRAM_BYTES, readProgram, type Source, withGlobalsFile } from "../source.js";

export interface ServerOptions {
  strict?: boolean;
  codepage?: CodePage;
}

const BEYOND_ASCII = /[^\0-\x7f]+/g;

const sourcesOf = (text: string): string[] => linesOf(text).map(({ source }) => source);

export class Document {
  /** Undefined for a text that has no file. */
  readonly path: string | undefined;
  private lines: string[] = [];
  private analysed?: { analysis: Analysis; problems: Diagnostic[] };
  private saved?: Source;
  private savedProblems: Diagnostic[] = [];
  /** Lines as the editor has misread them, each with its true text. */
  private readonly misread = new Map<string, string>();

  constructor(
    readonly uri: string,
    public version: number,
    text: string,
    private readonly options: ServerOptions,
  ) {
    try {
      this.path = fileURLToPath(uri);
    } catch {
      this.path = undefined;
    }
    this.update(text, version);
    this.compareWithFile();
  }

  get analysis(): Analysis {
    return this.analyse().analysis;
  }

  /** The checker's messages, and those about the files themselves. */
  get diagnostics(): Diagnostic[] {
    const { analysis, problems } = this.analyse();
    return [...problems, ...analysis.diagnostics];
  }

  update(text: string, version: number): void {
    this.lines = sourcesOf(text);
    this.version = version;
    this.forget();
  }

  /** For when the file of globals may have changed. */
  forget(): void {
    this.analysed = undefined;
  }

  /** For when the editor has just opened or saved the file. */
  compareWithFile(): void {
    const { path } = this;
    this.savedProblems = [];
    this.saved = this.attempt(this.savedProblems, () =>
      path && existsSync(path) ? readProgram(path, this.options.codepage) : undefined,
    );
    this.misread.clear();
    const truth = sourcesOf(this.saved?.text ?? "");
    const skeleton = (line = ""): string => line.replace(BEYOND_ASCII, "?");
    for (const [at, line] of this.lines.entries())
      if (line.normalize("NFC") !== truth[at] && skeleton(line) === skeleton(truth[at]) && line !== "")
        this.misread.set(line, truth[at]);
    this.forget();
  }

  /** From the checker's place, which counts from 1. */
  range(line: number, column: number, length: number): Range {
    return { start: this.position(line, column), end: this.position(line, column + length) };
  }

  place({ line, character }: Position): { line: number; column: number } {
    return { line: line + 1, column: (this.lines[line] ?? "").slice(0, character).normalize("NFC").length + 1 };
  }

  private position(line: number, column: number): Position {
    const text = this.lines[line - 1] ?? "";
    let character = Math.min(column - 1, text.length);
    if (text !== text.normalize("NFC"))
      while (character < text.length && text.slice(0, character + 1).normalize("NFC").length < column) character++;
    return { line: line - 1, character };
  }

  private analyse(): { analysis: Analysis; problems: Diagnostic[] } {
    if (this.analysed) return this.analysed;
    const file = this.path ?? this.uri;
    const problems = [...this.savedProblems, ...this.encodingWarning(file)];
    const lines = this.lines.map((line) => this.misread.get(line) ?? line.normalize("NFC"));
    const source = { codepage: this.options.codepage, ...this.saved, file, text: lines.join("\n") };
    const isTooLong = source.text.length > MAX_PROGRAM_BYTES;
    if (isTooLong) problems.push(this.problem(`the program is past the limit of ${MAX_PROGRAM_BYTES} bytes`));
    const options: CheckOptions = (this.path && this.attempt(problems, () => withGlobalsFile(source))) || source;
    const analysis = new Analysis(isTooLong ? [""] : lines, { ...options, strict: this.options.strict });
    this.analysed = { analysis, problems };
    return this.analysed;
  }

  private encodingWarning(file: string): Diagnostic[] {
    const at = this.lines.findIndex((line) => this.misread.has(line));
    const encoding = this.saved?.saved?.encoding;
    if (at < 0 || !encoding) return [];
    const source = this.lines[at];
    const message = `the editor shows this file in a wrong encoding: the line is "${this.misread.get(source)?.trim()}"`;
    const suggestion = `reopen the file as ${encodingName(encoding)} before you save it`;
    const place = { file, line: at + 1, column: source.search(BEYOND_ASCII) + 1, length: 1, source };
    return [{ ...place, severity: "warning", code: "HDS704", message, suggestion }];
  }

  private problem(message: string): Diagnostic {
    const place = { file: this.path ?? this.uri, line: 1, column: 1, length: 1, source: "" };
    return { ...place, severity: "error", code: "", message, suggestion: "" };
  }

  private attempt<Result>(problems: Diagnostic[], read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...(error.diagnostics.length > 0 ? error.diagnostics : [this.problem(error.message)]));
      return undefined;
    }
  }
}
