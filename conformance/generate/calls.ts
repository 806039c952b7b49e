// Calls of HDS functions, made from the catalogue alone, so that a new function is generated as soon as it is listed.
import { CATALOGUE, FUNCTION_NAMES, type FunctionName, type Parameter } from "../../compiler/catalogue/index.js";
import type { ColumnParameter, FunctionSpec } from "../../compiler/catalogue/spec.js";
import { storedLength } from "../../compiler/check/widths.js";
import { LOG } from "../../image/schema/schema.js";
import { fixedPointOf } from "../../image/schema/value.js";
import { literalFor, type SeededColumn, textMask } from "./columns.js";
import { Random } from "./random.js";
import type { MacroRecipe } from "./recipe.js";
import { type Vocabulary, word } from "./values.js";

/** What a call can name. */
export interface Declared extends Vocabulary {
  columns: readonly SeededColumn[];
  printouts: readonly string[];
  sms: readonly string[];
}

const TRIES = 6;
const functionsThat = (holds: (spec: FunctionSpec) => boolean | undefined): FunctionName[] =>
  FUNCTION_NAMES.filter((name) => holds(CATALOGUE[name]));
const namesData = ({ parameters }: FunctionSpec): boolean => parameters.some(({ kind }) => kind !== "number");

const EXPRESSIONS = functionsThat(({ area }) => area === "expression");
const JOINED_EXPRESSIONS = EXPRESSIONS.filter((name) => CATALOGUE[name].needs === "Join");
const SPECIAL_ACTIONS = functionsThat(({ area, special }) => area === "action" && special);
const ACTIONS: FunctionName[] = [
  ...functionsThat(({ area, special }) => area === "action" && !special).filter((name) => name !== "Join"),
  "Print",
  "Print",
  "SetFilter",
];
const ON_START_SCREEN = functionsThat(({ onStartScreen }) => onStartScreen);
/** Those that work on data come up more often than lines and settings do. */
const ON_SCREEN: FunctionName[] = [
  ...functionsThat(({ area }) => area === "screen"),
  ...functionsThat((spec) => spec.area === "screen" && namesData(spec)),
  ...Array<FunctionName[]>(6).fill(["PrintField", "PrintExp", "EditMaskedField"]).flat(),
  ...Array<FunctionName[]>(2).fill(["IconPrint", "IconSendSMS", "SetSleepTime", "SetPin"]).flat(),
];
/** Actions that do little unless a screen has this function too. */
const PARTNERS = [
  ["Beep", "EditCounter"],
  ["SetFilter", "ChoiceFilter"],
  ["AddRecConf", "IconConfirm"],
] as const;
const HOLDERS = { number: "SZA", date: "D", time: "T", tagType: "SO", global: "GMS" };

export const columnName = ({ table, name }: SeededColumn): string => `${table === LOG ? "log" : "table"}.${name}`;

export function globalName(random: Random, { globals }: Vocabulary): string | undefined {
  if (globals.size === 0) return undefined;
  return random.percent(25) ? "FILTER" : String(random.pick([...globals.keys()]));
}

/** Writes one call. Each method gives undefined where the program has nothing that would fit. */
class CallWriter {
  private column: SeededColumn | undefined;
  private start = 0;
  private row = 0;

  constructor(
    private readonly random: Random,
    private readonly declared: Declared,
    private readonly isJoined: boolean,
  ) {}

  anyOf(names: readonly FunctionName[]): string | undefined {
    for (let tried = 0; tried < TRIES && names.length > 0; tried++) {
      const call = this.call(this.random.pick(names));
      if (call !== undefined) return call;
    }
    return undefined;
  }

  private call(name: FunctionName): string | undefined {
    const { parameters, needs, synonyms = [] } = CATALOGUE[name];
    if (needs === "Join" && !this.isJoined) return undefined;
    if (/Filter/.test(name) && this.declared.globals.size === 0) return undefined;
    const withOptional = this.random.percent(50);
    this.column = undefined;
    const args = parameters.filter(({ optional }) => withOptional || !optional).map((part) => this.argument(part));
    return args.includes(undefined) ? undefined : `${this.random.pick([name, ...synonyms])}(${args.join(",")})`;
  }

  private argument(parameter: Parameter): string | undefined {
    const { random, declared } = this;
    switch (parameter.kind) {
      case "number":
        return String(this.number(parameter));
      case "column":
        return this.columnArgument(parameter);
      case "global":
        return this.column?.type === "M" && declared.messages.size > 0
          ? String(random.pick([...declared.messages.keys()]))
          : globalName(random, declared);
      case "text":
        return `"${word(random, declared.script, 60)}"`;
      case "mask":
        return textMask(random);
      case "table":
        return this.table();
      case "expression":
        return this.expression();
      default:
        return random.pick(parameter.kind === "sms" ? declared.sms : declared.printouts);
    }
  }

  private number({ name, min, max }: { name: string; min: number; max: number }): number {
    const { random, column } = this;
    if (column && name === "length") return random.between(1, storedLength(column) - this.start);
    if (column && name === "start") {
      this.start = random.below(storedLength(column));
      return this.start;
    }
    if (name === "counter") return random.percent(70) ? min : random.edgy(min, max);
    if (name === "y2" && random.percent(40)) return this.row;
    if (name === "y1") {
      this.row = random.edgy(min, max);
      return this.row;
    }
    if (/x\d/.test(name) && random.percent(50)) return name === "x1" ? min : max;
    // What is mostly off the LCD would hide differences.
    return random.percent(25) ? random.edgy(min, max) : random.between(min, name === "x" ? max >> 2 : (3 * max) >> 2);
  }

  private table(): string {
    return this.random.percent(40) && this.declared.columns.some(({ table }) => table === LOG) ? "log" : "table";
  }

  private columnArgument({ types, table, orLastTag, orTable, takesTag }: ColumnParameter): string | undefined {
    const { random } = this;
    if (orLastTag && random.percent(15)) return "#";
    if (orTable && random.percent(25)) return `${this.table()}.*`;
    const fitting = this.declared.columns.filter(
      (column) =>
        types.includes(column.type) && (table ?? column.table) === column.table && !(takesTag && fixedPointOf(column)),
    );
    this.column = takesTag && random.percent(65) ? fitting[0] : random.favourite(fitting);
    return this.column && columnName(this.column);
  }

  private expression(): string | undefined {
    const { random, column: target, declared } = this;
    if (random.percent(10) && (!target || "RHAZ".includes(target.type))) return "#";
    const fitting = EXPRESSIONS.filter((name) => {
      const { yields = "number", onlyInPrintExp } = CATALOGUE[name];
      return !target || (!onlyInPrintExp && (HOLDERS[yields].includes(target.type) || target.type === "S"));
    });
    const call = random.percent(80) ? this.anyOf(fitting) : undefined;
    return call ?? `"${target ? literalFor(random, target, declared) : word(random, declared.script, 23)}"`;
  }
}

function block(name: string, lines: readonly string[]): string[] {
  return [`begin_${name}`, ...lines, `end_${name}`];
}

function calls(seeds: readonly number[], names: FunctionName[], declared: Declared, isJoined: boolean): string[] {
  return seeds.flatMap((seed) => new CallWriter(new Random(seed), declared, isJoined).anyOf(names) ?? []);
}

export function startScreenLines(seeds: readonly number[], declared: Declared): string[] {
  return seeds.length > 0 ? block("screen", calls(seeds, ON_START_SCREEN, declared, false)) : [];
}

export function macroLines(name: string, recipe: MacroRecipe, declared: Declared): string[] {
  const random = new Random(recipe.seed);
  const twinned = random.favourite(declared.columns.filter(({ twin }) => twin));
  const join = random.percent(55) && twinned?.twin ? [`Join(${columnName(twinned.twin)},${columnName(twinned)})`] : [];
  const written = (seeds: readonly number[], names: FunctionName[]): string[] =>
    calls(seeds, names, declared, join.length > 0);
  const special = written(random.percent(75) ? [random.seed()] : [], SPECIAL_ACTIONS);
  const actions = [...special, ...join, ...written(recipe.actions, ACTIONS)];
  const filtered = actions.findLast((line) => line.startsWith("SetFilter"))?.slice("SetFilter(".length, -1);
  if (filtered && random.percent(60)) actions.push(`PutGlobal(${filtered},FILTER)`);
  const copies = ["table", "log"]
    // A Paste without a Copy takes what another macro has copied.
    .filter((table) =>
      random.percent(actions.some((line) => line.startsWith("Paste") && line.includes(`(${table}.`)) ? 80 : 10),
    )
    .map((table) => `Copy(${table})`);
  // A screen's own tag fields are allowed only where no action looks tags up, so they would be rare.
  const shown =
    special.length > 0 ? ON_SCREEN : [...ON_SCREEN, ...Array(8).fill(["EditReadNew", "EditReadSeek"]).flat()];
  const screens = recipe.screens.map((seeds) => written(seeds, shown));
  for (const [name, partner] of PARTNERS)
    if (actions.some((line) => line.startsWith(`${name}(`))) screens[0]?.push(...written([random.seed()], [partner]));
  if (join.length > 0 && random.percent(30))
    screens[0]?.push(`PrintExp(100,56,0,${random.pick(JOINED_EXPRESSIONS)}())`);
  return [
    `begin_macro:${name}`,
    ...block("action_area", actions),
    ...(copies.length > 0 ? block("control_area", copies) : []),
    ...screens.flatMap((lines) => block("screen", lines)),
    "end_macro",
  ];
}
