// A project's recipe as the lines of an HDS program.
import { FILTER } from "../../compiler/model.js";
import { LOG, TABLE } from "../../image/schema/schema.js";
import { type Declared, macroLines, startScreenLines } from "./calls.js";
import { columnLine, columnsOf, literalFor, type SeededColumn } from "./columns.js";
import { Random } from "./random.js";
import type { ProjectRecipe } from "./recipe.js";
import * as write from "./sections.js";
import { DIGITS, SCRIPTS, strayTag, type Vocabulary, word } from "./values.js";

const LONGEST_GLOBAL = 23;

function numbered(seeds: readonly number[], text: (random: Random) => string): Map<number, string> {
  return new Map(
    seeds.map((seed) => {
      const random = new Random(seed);
      return [random.percent(80) ? random.below(10) : random.edgy(0, FILTER - 1), text(random)];
    }),
  );
}

/** A global is a word, a phone number, or a value of some column, so that filters find something. */
function globalText(random: Random, columns: readonly SeededColumn[], words: Vocabulary): string {
  const column = random.favourite(columns);
  if (random.percent(25)) return random.pick(["", "+"]) + random.text(DIGITS, random.between(1, 20));
  const value = column && random.percent(60) ? literalFor(random, column, words) : "";
  return value.slice(0, LONGEST_GLOBAL) || word(random, words.script, LONGEST_GLOBAL);
}

function declare(recipe: ProjectRecipe, random: Random): Declared {
  const script = random.percent(25) ? "" : random.pick(SCRIPTS);
  const runs = Array.from({ length: random.between(1, 3) }, () => strayTag(random));
  const words: Vocabulary = { formats: write.formatsOf(random), script, runs, globals: new Map(), messages: new Map() };
  const table = columnsOf(recipe.table, TABLE, script);
  const columns = [...table, ...columnsOf(table.length > 0 ? recipe.log : [], LOG, script, table)];
  return {
    ...words,
    columns,
    globals: numbered(recipe.globals, (own) => globalText(own, columns, words)),
    messages: numbered(recipe.messages, (own) => write.noticeText(own, script)),
    printouts: recipe.printouts.map((_, at) => `P${at}`),
    sms: recipe.sms.map((_, at) => `S${at}`),
  };
}

export function sourceOf(recipe: ProjectRecipe): { lines: string[]; declared: Declared } {
  const random = new Random(recipe.seed);
  const declared = declare(recipe, random);
  const { columns, script } = declared;
  const [table, log] = [TABLE, LOG].map((id) =>
    columns.filter((column) => column.table === id).map((column) => columnLine(column, declared)),
  );
  const entries = (texts: ReadonlyMap<number, string>): string[] => Array.from(texts, (entry) => entry.join(":"));
  const macros = recipe.macros.map((_, at) => `MACRO${at}`);
  const optional = {
    LOG: log,
    GLOBAL: entries(declared.globals),
    MESSAGE: entries(declared.messages),
    WARNING: recipe.warnings.map((seed) => write.warningLine(seed, script)),
    KEYBOARD: recipe.keyboard.map(write.keyLine),
    PRINT: recipe.printouts.flatMap((seeds, at) => write.printoutLines(declared.printouts[at], seeds, declared)),
    GSM: recipe.sms.map((seeds, at) => write.smsLine(declared.sms[at], seeds, declared)),
  };
  const sections: Record<string, string[]> = {
    HEADER: write.headerLines(random, declared.formats, log.length > 0),
    TABLE: table,
    ...Object.fromEntries(Object.entries(optional).filter(([, lines]) => lines.length > 0)),
    MACRO: recipe.macros.flatMap((macro, at) => macroLines(macros[at], macro, declared)),
    MENU: write.menuLines(random, macros, script),
    START_SCREEN: startScreenLines(recipe.startScreen, declared),
  };
  return { lines: Object.entries(sections).flatMap(([name, lines]) => [name, ...lines, "END"]), declared };
}
