// What a program declares, and the look-ups that report a name which it does not.
import { didYouMean, type Reporter } from "../../grammar/reporter.js";
import { type SectionName, type SyntaxTree, split, type TemplateNode, type Word } from "../../grammar/tree.js";
import { parseCell } from "../../herd/files/cell.js";
import { type Column, type Formats, LOG, TABLE, type TableId } from "../../image/schema/schema.js";
import type { Reading } from "../../text/reading.js";
import { FILTER } from "../model.js";
import { RULES } from "./rules.js";

export const TABLE_NAMES = ["TABLE", "LOG"] as const;

export interface KnownColumn extends Column {
  table: TableId;
  /** In `allColumns(schema)`. */
  index: number;
}

export const wholeNumber = (word: Word): number | undefined =>
  /^\d+$/.test(word.text) ? Number(word.text) : undefined;

export function tableNamed(text: string): TableId | undefined {
  return text.toUpperCase() === "TABLE" ? TABLE : text.toUpperCase() === "LOG" ? LOG : undefined;
}

export class Scope {
  readonly columns: KnownColumn[] = [];
  readonly globals = new Map<number, string>();
  readonly messages = new Map<number, string>();
  /** Without the file nothing is known of the globals, and no use of one is a further mistake. */
  lacksGlobalsFile = false;
  /** Every text that the reader must hold in its character set, with the reporter of its file. */
  readonly texts: { word: Word; reporter: Reporter }[] = [];
  readonly templateNames: Record<"printout" | "sms", ReadonlySet<string>>;
  private readonly byName = [new Map<string, KnownColumn>(), new Map<string, KnownColumn>()];
  private readonly reportedTables = new Set<TableId>();

  constructor(
    readonly tree: SyntaxTree,
    readonly reporter: Reporter,
    readonly formats: Formats,
    readonly usesLog: boolean,
  ) {
    const names = (nodes: readonly TemplateNode[]): Set<string> => new Set(nodes.map((node) => node.name.text));
    this.templateNames = { printout: names(tree.printouts), sms: names(tree.sms) };
  }

  /** Notes a text for the reader, and gives it back. */
  keep(word: Word, reporter = this.reporter): string {
    this.texts.push({ word, reporter });
    return word.text;
  }

  /** A name whose declaration is wrong has had its error. */
  markDamaged(section: SectionName, name: string): void {
    this.tree.sections.get(section)?.damaged.add(name);
  }

  isDamaged(section: SectionName, name: string): boolean {
    return this.tree.sections.get(section)?.damaged.has(name) ?? false;
  }

  /** False once the repeat is reported. `earlier` holds the names so far. */
  isFirst(earlier: Map<string, Word>, name: Word, what: string, key = name.text, reporter = this.reporter): boolean {
    const first = earlier.get(key);
    if (!first) earlier.set(key, name);
    else
      reporter.report(
        RULES.declaredTwice,
        name,
        `${what} ${key} is already declared on line ${first.line}`,
        "change or remove one of the two",
      );
    return !first;
  }

  addColumn(table: TableId, column: Column): KnownColumn {
    const known = { ...column, table, index: this.columns.length };
    this.columns.push(known);
    this.byName[table].set(column.name, known);
    return known;
  }

  /** A table without columns is reported at its first use only. */
  hasTable(table: TableId, at: Word): boolean {
    if (this.byName[table].size > 0) return true;
    const section = this.tree.sections.get(TABLE_NAMES[table]);
    const hasHadError = section ? section.damaged.size > 0 : table === TABLE;
    if (hasHadError || this.reportedTables.has(table)) return false;
    this.reportedTables.add(table);
    if (table === LOG && !this.usesLog)
      this.reporter.report(
        RULES.noSuchTable,
        at,
        "the log is used, but the HEADER says LOG_false",
        "write LOG_true, and declare the log's columns in a LOG section",
      );
    else
      this.reporter.report(
        RULES.noSuchTable,
        at,
        `${TABLE_NAMES[table]} has no columns`,
        `declare them in the ${TABLE_NAMES[table]} section`,
      );
    return false;
  }

  /** Resolves `NAME`, `table.NAME` or `log.NAME`. A bare name is sought in `preferred` first. */
  column(word: Word, preferred?: TableId): KnownColumn | undefined {
    const parts = split(word, ".");
    const written = parts.length === 2 ? tableNamed(parts[0].text) : undefined;
    if (parts.length > 1 && written === undefined)
      return this.reporter.report(
        RULES.unknownColumn,
        word,
        `${word.text} is not a column's name`,
        `write table.${parts.at(-1)?.text} or log.${parts.at(-1)?.text}`,
      );
    const name = parts[parts.length - 1];
    const tables: TableId[] = written !== undefined ? [written] : preferred === LOG ? [LOG, TABLE] : [TABLE, LOG];
    const found = tables.flatMap((table) => this.byName[table].get(name.text) ?? []);
    if (found.length > 1 && preferred === undefined)
      this.reporter.report(
        RULES.ambiguous,
        name,
        `both tables have a column ${name.text}, and this is TABLE's`,
        `write table.${name.text} or log.${name.text}`,
      );
    return found[0] ?? this.reportUnknown(name, tables);
  }

  /** The table of the column that the text names, if it names one. It reports nothing. */
  tableOf(text: string): TableId | undefined {
    const [name, written] = text.split(".").reverse();
    const tables: (TableId | undefined)[] = written === undefined ? [TABLE, LOG] : [tableNamed(written)];
    return tables.find((table) => table !== undefined && this.byName[table].has(name));
  }

  private reportUnknown(name: Word, tables: readonly TableId[]): undefined {
    if (tables.some((table) => this.isDamaged(TABLE_NAMES[table], name.text))) return undefined;
    if (!this.hasTable(tables[0], name)) return undefined;
    const sought = tables.filter((table) => this.byName[table].size > 0);
    const elsewhere = this.columns.find((column) => column.name === name.text);
    const names = sought.flatMap((table) => [...this.byName[table].keys()]);
    const suggestion = elsewhere
      ? `did you mean ${TABLE_NAMES[elsewhere.table].toLowerCase()}.${name.text}?`
      : didYouMean(
          name.text,
          names,
          `the columns are ${names.slice(0, 12).join(", ")}${names.length > 12 ? ", …" : ""}`,
        );
    const where = sought.map((table) => TABLE_NAMES[table]).join(" or ");
    return this.reporter.report(RULES.unknownColumn, name, `no column ${name.text} in ${where}`, suggestion);
  }

  /** FILTER stands for one of the globals, so there must be one. */
  hasGlobals(at: Word): boolean {
    if (this.globals.size > 0) return true;
    if (!this.lacksGlobalsFile && !this.tree.sections.get("GLOBAL")?.damaged.size)
      this.reporter.report(
        RULES.unknownGlobal,
        at,
        "the filter is one of the globals, and none is declared",
        "declare the groups in the GLOBAL section, as 0:Home field",
      );
    return false;
  }

  /** Resolves a global's number or FILTER. For an M column the number may be a message's. */
  global(word: Word, mayBeMessage = false): number | undefined {
    const number = word.text === "FILTER" ? FILTER : wholeNumber(word);
    if (number === undefined || number > FILTER)
      return this.reporter.report(
        RULES.badArgument,
        word,
        `${word.text || "nothing"} is not a global's number`,
        didYouMean(word.text, ["FILTER"], "write 0 to 98, or FILTER"),
      );
    if (number === FILTER) return this.hasGlobals(word) ? FILTER : undefined;
    if (this.globals.has(number) || (mayBeMessage && this.messages.has(number))) return number;
    if (this.lacksGlobalsFile || this.isDamaged("GLOBAL", String(number))) return undefined;
    return this.reporter.report(
      RULES.unknownGlobal,
      word,
      `global ${number} is not declared`,
      `add the line ${number}:text to the globals`,
    );
  }

  /** A value written in the program is read as one in a herd file is. */
  read(text: string, column: Column): Reading {
    const globals = this.lacksGlobalsFile ? undefined : this.globals;
    return parseCell(text, column, { formats: this.formats, globals, messages: this.messages });
  }

  /** The canonical cell for a text that is to be stored in the column. */
  cell(text: string, column: Column, at: Word, what: string): string | undefined {
    const reading = this.read(text, column);
    if ("cell" in reading) return reading.cell;
    const rule = column.type === "G" || column.type === "M" ? RULES.unknownGlobal : RULES.valueMisfit;
    const message = `${what} "${text}" cannot go into ${column.name}: it ${reading.problem}`;
    return this.reporter.report(rule, at, message, reading.suggestion || "change the value or the column");
  }
}
