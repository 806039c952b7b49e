// Cuts a program into sections and parses each line by its section's rule. Every bad line is reported.
import { type LineKind, startsLikeMarker } from "./lexer.js";
import { type LineNodes, parseLine } from "./line.js";
import { BLOCK_MARKERS, MacroReader } from "./macros.js";
import { nearest, type Reporter, SYNTAX_RULES } from "./reporter.js";
import {
  linesOf,
  type MarkerNode,
  SECTION_NAMES,
  type SectionName,
  type SectionNode,
  type SyntaxTree,
  slice,
  trimmed,
  type Word,
} from "./tree.js";

const MAX_LINE_LENGTH = 2000;
/** A file with more is no program, and reading on would only fill the memory with errors. */
const MAX_SYNTAX_ERRORS = 10_000;

/** The one function that the HHR 3000 lacks may be written as a comment, so that the program still loads there. */
export const HIDDEN_CALL = "//hds:LastJoined()";

const REQUIRED: readonly SectionName[] = ["HEADER", "TABLE", "MACRO", "MENU", "START_SCREEN"];
const SECTION_SPELLINGS = new Map<string, SectionName>([
  ...SECTION_NAMES.map((name) => [name, name] as const),
  ["PRINTER", "PRINT"],
  ["START SCREEN", "START_SCREEN"],
]);
const OPENERS = ["begin_macro", "begin_printout"];
const INNER_MARKERS = ["END", "end_macro", "end_printout", ...BLOCK_MARKERS];
const MARKERS = [...SECTION_NAMES, ...INNER_MARKERS];

const FORMS: Record<LineKind, string> = {
  marker: "write the word alone on its line",
  header: "write one parameter on each line",
  column: "a column is NAME;type;unique;editable;null;mask;default;",
  entry: "write a number or a warning's name, a colon and the text",
  sms: "an SMS is name:text with <COLUMN> for a field",
  print: "close each #( with ) and each [gl. or [ex. with ] on the same line",
  key: "a key is Key,Short or Long,event,flag,event,flag,event,flag",
  menu: "a menu line is M0:{label,M1};{label,M2} or M1:MACRO",
  call: 'a line holds one call, as PrintText(0,0,2,"text")',
};

function markerOf(line: Word): MarkerNode | undefined {
  if (line.text.length > MAX_LINE_LENGTH || !startsLikeMarker(line)) return undefined;
  const result = parseLine("marker", line);
  return "node" in result ? result.node : undefined;
}

class ProgramReader {
  readonly tree: SyntaxTree = {
    sections: new Map(),
    header: [],
    table: [],
    log: [],
    globals: [],
    messages: [],
    warnings: [],
    sms: [],
    printouts: [],
    keyboard: [],
    macros: [],
    menu: [],
    startScreens: [],
  };
  /** How each line was read, by line number. */
  readonly kinds = new Map<number, LineKind>();
  private section?: { name: SectionName; node: SectionNode; needsEnd: boolean };
  private macros?: MacroReader;
  /** A run of lines outside any section is one mistake. */
  private isLost = false;
  private at = 0;

  constructor(
    private readonly lines: readonly Word[],
    private readonly reporter: Reporter,
  ) {}

  /** False if it gave up. */
  read(): boolean {
    while (this.at < this.lines.length) {
      const line = this.lines[this.at++];
      if (this.reporter.diagnostics.length >= MAX_SYNTAX_ERRORS) {
        this.reporter.report(
          SYNTAX_RULES.givenUp,
          line,
          `stopped after ${MAX_SYNTAX_ERRORS} errors`,
          "is this an HDS program?",
        );
        return false;
      }
      // The project's name may be any word, GSM or PRINT among them.
      const isName = this.section?.name === "HEADER" && this.tree.header.length === 0 && line.text !== "END";
      const marker = isName ? undefined : (markerOf(line) ?? this.misspeltMarker(line));
      if (marker) this.marker(marker);
      else this.content(line);
    }
    this.leaveSection();
    return true;
  }

  /** Reports a typing error such as `End` or `begin_scren`, and carries on as if it were spelt right. */
  private misspeltMarker(line: Word): MarkerNode | undefined {
    const mayBe = this.section?.name === "HEADER" ? /^end$/i : /^(?:[\w ]+|(?:beg|end)\w+[ \t]*:[^<]*)$/i;
    if (line.text.length > MAX_LINE_LENGTH || !mayBe.test(line.text)) return undefined;
    const [word] = line.text.split(":");
    const markers = this.section ? INNER_MARKERS : MARKERS;
    const meant = nearest(word.trim(), word === line.text ? markers : [...OPENERS, ...markers]);
    if (!meant || (this.section?.name === "GSM" && word !== line.text)) return undefined;
    const keyword = slice(line, 0, word.length);
    this.reporter.report(
      SYNTAX_RULES.malformedLine,
      keyword,
      `${line.text} is not an HDS keyword`,
      `did you mean ${meant}?`,
    );
    const name = OPENERS.includes(meant) ? trimmed(slice(line, word.length + 1)) : undefined;
    return { keyword: { ...keyword, text: meant }, name };
  }

  private marker(marker: MarkerNode): void {
    const { keyword, name } = marker;
    const section = SECTION_SPELLINGS.get(keyword.text);
    this.kinds.set(keyword.line, "marker");
    if (name?.text === "")
      this.reporter.report(
        SYNTAX_RULES.missingName,
        keyword,
        `${keyword.text} has no name`,
        `write ${keyword.text}:NAME`,
      );
    if (section) this.beginSection(section, keyword, true);
    else if (keyword.text === "END") this.endSection(keyword);
    else if (name && keyword.text === "begin_printout") this.printout(keyword, name);
    else if (this.macros && keyword.text !== "end_printout") this.macros.marker(marker);
    else if (name) this.macroWithoutSection(marker);
    else this.outOfPlace(keyword, `${keyword.text} does not belong here`, "remove it, or add what should open it");
  }

  private macroWithoutSection(marker: MarkerNode): void {
    this.outOfPlace(marker.keyword, "this macro is outside the MACRO section", "put it between MACRO and END");
    this.beginSection("MACRO", marker.keyword, false);
    this.macros?.marker(marker);
  }

  private outOfPlace(at: Word, message: string, suggestion: string): void {
    if (!this.isLost) this.reporter.report(SYNTAX_RULES.outOfPlace, at, message, suggestion);
    this.isLost = true;
  }

  private beginSection(name: SectionName, begin: Word, isWritten: boolean): void {
    this.leaveSection();
    const earlier = this.tree.sections.get(name);
    if (earlier && isWritten)
      this.reporter.report(
        SYNTAX_RULES.repeatedSection,
        begin,
        `there is a second ${name} section`,
        `merge it with the one on line ${earlier.begin.line}`,
      );
    const node = earlier ?? { begin, damaged: new Set<string>() };
    this.tree.sections.set(name, node);
    this.section = { name, node, needsEnd: isWritten };
    if (name === "MACRO" || name === "START_SCREEN")
      this.macros = new MacroReader(this.tree, this.reporter, name !== "MACRO");
  }

  private endSection(keyword: Word): void {
    if (this.section) this.section.needsEnd = false;
    else this.outOfPlace(keyword, "END closes no section", "remove it");
    this.leaveSection();
  }

  private leaveSection(): void {
    this.macros?.finish();
    if (this.section?.needsEnd) {
      const { name, node } = this.section;
      this.reporter.report(
        SYNTAX_RULES.notClosed,
        node.begin,
        `the ${name} section has no END`,
        "add END after its last line",
      );
    }
    this.section = undefined;
    this.macros = undefined;
    this.isLost = false;
  }

  /** The first line from here on that is such a marker. */
  private findMarker(isWanted: (keyword: string) => boolean): { at: number; keyword?: string } {
    for (let at = this.at; at < this.lines.length; at++) {
      const keyword = markerOf(this.lines[at])?.keyword.text;
      if (keyword && isWanted(keyword)) return { at, keyword };
    }
    return { at: this.lines.length };
  }

  /** In a printout that is properly closed, even the word END is text to print. */
  private printout(begin: Word, name: Word): void {
    if (this.section?.name !== "PRINT") this.beginSection("PRINT", begin, false);
    const end = this.findMarker((keyword) => keyword.endsWith("_printout"));
    const isClosed = end.keyword === "end_printout";
    const body = this.lines.slice(this.at, isClosed ? end.at : this.findMarker(() => true).at);
    this.tree.printouts.push({ name, pieces: body.flatMap((line) => this.parse("print", line).flat()) });
    this.at += body.length;
    this.isLost = false;
    if (isClosed) this.kinds.set(this.lines[this.at++].line, "marker");
    else
      this.reporter.report(
        SYNTAX_RULES.notClosed,
        begin,
        "begin_printout has no end_printout",
        "add end_printout after its last line",
      );
  }

  private content(line: Word): void {
    const { tree } = this;
    switch (this.section?.name) {
      case "HEADER":
        tree.header.push(...this.parse("header", line));
        break;
      case "TABLE":
      case "LOG":
        (this.section.name === "LOG" ? tree.log : tree.table).push(...this.parse("column", line));
        break;
      case "GLOBAL":
        tree.globals.push(...this.parse("entry", line));
        break;
      case "MESSAGE":
        tree.messages.push(...this.parse("entry", line));
        break;
      case "WARNING":
        tree.warnings.push(...this.parse("entry", line));
        break;
      case "GSM":
        tree.sms.push(...this.parse("sms", line));
        break;
      case "KEYBOARD":
        tree.keyboard.push(...this.parse("key", line));
        break;
      case "MENU":
        tree.menu.push(...this.parse("menu", line));
        break;
      case "MACRO":
      case "START_SCREEN":
        for (const call of this.parse("call", line)) this.macros?.call(call);
        break;
      case "PRINT":
        this.outOfPlace(
          line,
          "this line is outside any printout",
          "put it between begin_printout:NAME and end_printout",
        );
        break;
      default:
        this.outOfPlace(
          line,
          "this line is outside any section",
          "put a section's name alone on a line above it, or // before a comment",
        );
    }
  }

  /** The line's node, or none once the mistake is reported. */
  private parse<Kind extends LineKind>(kind: Kind, line: Word): LineNodes[Kind][] {
    if (line.text.length > MAX_LINE_LENGTH) {
      this.reporter.report(
        SYNTAX_RULES.longLine,
        line,
        `this line has ${line.text.length} characters`,
        `the most is ${MAX_LINE_LENGTH}`,
      );
    } else {
      this.kinds.set(line.line, kind);
      const result = parseLine(kind, line);
      if ("node" in result) return [result.node];
      this.reporter.report(
        SYNTAX_RULES.malformedLine,
        result.unexpected,
        describe(kind, result.unexpected),
        FORMS[kind],
      );
    }
    const [name] = line.text.split(/[\s;:(,]/, 1);
    this.section?.node.damaged.add(name);
    this.macros?.damaged(name);
    return [];
  }
}

function describe(kind: LineKind, { text }: Word): string {
  if (text === "") return "the line ends too early";
  if (kind === "call" && text === '"') return "this quotation mark is not closed";
  return `${text.trim() || "a space"} is not expected here`;
}

export interface Parsed {
  tree: SyntaxTree;
  /** By line number, the kind to pass to `tokenize` for colouring. Blank, comment and misplaced lines have none. */
  kinds: ReadonlyMap<number, LineKind>;
  /** False if there were too many errors to read on. */
  isComplete: boolean;
}

export function parseProgram(text: string, reporter: Reporter): Parsed {
  const lines = linesOf(text)
    .map((line) => (line.text === HIDDEN_CALL ? slice(line, HIDDEN_CALL.indexOf(":") + 1) : line))
    .filter((line) => line.text !== "" && !line.text.startsWith("//"));
  const reader = new ProgramReader(lines, reporter);
  const isComplete = reader.read();
  const missing = REQUIRED.filter((name) => !reader.tree.sections.has(name));
  if (isComplete && missing.length > 0) {
    const at = lines.at(-1) ?? { text: "", line: 1, column: 1, source: "" };
    const message = `the program lacks the section${missing.length > 1 ? "s" : ""} ${missing.join(", ")}`;
    reporter.report(SYNTAX_RULES.missingSection, at, message, `add ${missing[0]} and END, each on a line of its own`);
  }
  return { tree: reader.tree, kinds: reader.kinds, isComplete };
}
