// From a program's text to a `Program` that the back end can trust, or to all of its mistakes.
import { parseProgram } from "../../grammar/parse.js";
import { Reporter } from "../../grammar/reporter.js";
import { linesOf, type SyntaxTree } from "../../grammar/tree.js";
import { LOG } from "../../image/schema/schema.js";
import { type Diagnostic, hasErrors } from "../../text/diagnostic.js";
import type { Program } from "../model.js";
import { type CharacterPlaces, checkCharacters } from "./characters.js";
import { checkColumns } from "./columns.js";
import { checkGlobals, checkMessages, checkWarnings, type GlobalsFile } from "./entries.js";
import { checkHeader } from "./header.js";
import { checkKeyboard } from "./keyboard.js";
import { checkMacros, checkStartScreen } from "./macros.js";
import { checkMenu } from "./menu.js";
import { Scope } from "./scope.js";
import { checkEncoding, type Saved } from "./strict/encoding.js";
import { checkStrictly } from "./strict/index.js";
import { checkTemplates } from "./templates.js";

export interface CheckOptions {
  /** The program's name in diagnostics. */
  file: string;
  /** The `global in.txt` beside the program, if there is one. It is read only under `GL_file`. */
  globalsFile?: GlobalsFile;
  /** Also report, as errors, what the manual does not show. */
  strict?: boolean;
  /** How the program's file was saved. Without it, `strict` says nothing of the encoding. */
  saved?: Saved;
}

export interface Checked {
  /** Absent when there are errors. */
  program?: Program;
  /** In the order of their places, the program's before those of its globals file. */
  diagnostics: Diagnostic[];
  /** Every character that the reader must hold for the program, with its first place. */
  characters: CharacterPlaces;
  /** What could be parsed, even with errors. */
  tree: SyntaxTree;
}

export function checkSource(text: string, options: CheckOptions): Checked {
  const reporter = new Reporter(options.file);
  const { tree, kinds, isComplete } = parseProgram(text, reporter);
  if (!isComplete) return { diagnostics: reporter.diagnostics, characters: new Map(), tree };
  const { header, formats } = checkHeader(tree, reporter);
  const scope = new Scope(tree, reporter, formats, header.log);
  if (tree.header.length > 0) scope.keep(tree.header[0]);
  checkGlobals(scope, header.globalsFromFile, options.globalsFile);
  const messages = checkMessages(scope);
  const { schema, defaults } = checkColumns(scope);
  const { printouts, sms } = checkTemplates(scope);
  const program: Program = {
    header: { ...header, log: schema.tables[LOG].length > 0 },
    schema,
    defaults,
    globals: scope.globals,
    messages,
    warnings: checkWarnings(scope),
    sms,
    printouts,
    keyboard: checkKeyboard(tree.keyboard, reporter),
    macros: checkMacros(scope, printouts),
    menu: checkMenu(scope),
    startScreen: checkStartScreen(scope),
  };
  const characters = checkCharacters(scope);
  if (options.strict) {
    checkStrictly(scope, linesOf(text), kinds);
    const globalsFile = header.globalsFromFile ? options.globalsFile : undefined;
    for (const file of [{ name: options.file, text, saved: options.saved }, globalsFile])
      if (file?.saved)
        checkEncoding(new Reporter(file.name, reporter.diagnostics), file.text, file.saved, characters.keys());
  }
  const fileOrder = (diagnostic: Diagnostic): number => Number(diagnostic.file !== options.file);
  const diagnostics = reporter.diagnostics.sort(
    (a, b) => fileOrder(a) - fileOrder(b) || a.line - b.line || a.column - b.column,
  );
  return hasErrors(diagnostics) ? { diagnostics, characters, tree } : { program, diagnostics, characters, tree };
}
