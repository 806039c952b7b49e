// Lines for the sections that are not made of calls.
import { HEADER_KEYWORDS } from "../../compiler/check/header.js";
import { KEY_MODES } from "../../compiler/check/keyboard.js";
import { storedLength } from "../../compiler/check/widths.js";
import { KEY_GROUPS } from "../../image/program/keys.js";
import { WARNING_NAMES } from "../../image/program/warnings.js";
import type { Formats } from "../../image/schema/schema.js";
import { TAG_BYTES, TAG_DIGITS } from "../../image/schema/tag.js";
import { columnName, type Declared, globalName } from "./calls.js";
import type { SeededColumn } from "./columns.js";
import { Random } from "./random.js";
import { word } from "./values.js";

const MENU_DEPTH = 4;
const MENU_ITEMS = 10;

export function formatsOf(random: Random): Formats {
  return {
    date: random.pick(["dd/mm/yyyy", "yyyy-mm-dd", "mm/dd/yy", "dd.mm.yy", "yyyymmdd", "dd - mm - yyyy"]),
    time: random.pick(["hh:mm:ss", "hh:mm", "hhmmss", "hh.mm"]),
    separator: random.pick(";,|"),
    decimalPoint: random.pick("..,"),
  };
}

export function headerLines(random: Random, formats: Formats, hasLog: boolean): string[] {
  const bySetting = new Map<string, string>();
  for (const [keyword, setting] of HEADER_KEYWORDS)
    if (random.percent(20) && !setting.globalsFromFile) bySetting.set(Object.keys(setting)[0], keyword);
  const { date, time, separator, decimalPoint } = formats;
  return [
    "GENERATED",
    "01/01/2026",
    "08:00",
    date,
    time,
    separator,
    `LOG_${hasLog}`,
    decimalPoint,
    ...bySetting.values(),
  ];
}

export function noticeText(random: Random, script: string): string {
  const prefix = ["0125", "", "R", "G"].map((letters) =>
    random.percent(40) ? (random.pick(letters) ?? `S${random.below(10)}`) : "",
  );
  const lines = Array.from({ length: random.between(1, 3) }, (_, at) => word(random, script, at === 0 ? 12 : 5));
  return (prefix.some((part) => part !== "") ? `${prefix.join("")}^` : "") + lines.join("/");
}

export function warningLine(seed: number, script: string): string {
  const random = new Random(seed);
  return `${random.percent(20) ? "w_FILTER" : random.pick(WARNING_NAMES)}:${noticeText(random, script)}`;
}

export function keyLine(seed: number): string {
  const random = new Random(seed);
  const key = random.pick(KEY_GROUPS);
  const modes = KEY_MODES.flatMap(({ events }) => {
    const [event, flags] = random.pick([...events]);
    const allowed = flags.filter((flag) => flag !== "Erase_Put" || key === "Num");
    return random.percent(80) ? [event, random.pick(["", ...allowed])] : ["", ""];
  });
  return [key, random.pick(["Short", "Long", "Long"]), ...modes, ""].join(",");
}

function partCommand(random: Random, column: SeededColumn): string {
  const command = "RH".includes(column.type) ? random.pick(["hex", "dec", "prt"] as const) : "prt";
  const available = { hex: 2 * TAG_BYTES, dec: TAG_DIGITS, prt: storedLength(column) }[command];
  const start = random.below(available);
  return `[ex.${command}(${columnName(column)},${start},${random.between(1, available - start)})]`;
}

function printedPiece(random: Random, declared: Declared, columns: readonly SeededColumn[]): string {
  const column = random.favourite(columns);
  const global = globalName(random, declared);
  return random.weighted([
    [column ? 6 : 0, () => `<${column && columnName(column)}>`],
    [column && "SRHAZ".includes(column.type) ? 3 : 0, () => (column ? partCommand(random, column) : "")],
    [global ? 1 : 0, () => `[gl.${global}]`],
    [3, () => `[ex.${random.pick(["date", "time", "count", "range"])}]`],
    [2, () => `#(${random.pick(["CR", "LF", "ESC", "NUL", "SP", "127", "<"])})`],
    [3, () => `=${word(random, declared.script, 40)}`],
  ])();
}

export function printoutLines(name: string, seeds: readonly number[], declared: Declared): string[] {
  const lines = seeds.map((seed) => {
    const random = new Random(seed);
    if (random.percent(8)) return `#(PRINTERDATA:RS;${[8, 4, 3, 3].map((limit) => random.below(limit)).join(";")})`;
    if (random.percent(75)) return printedPiece(random, declared, declared.columns);
    const looped = random.favourite(declared.columns)?.table;
    const columns = random.percent(85) ? declared.columns.filter(({ table }) => table === looped) : declared.columns;
    return `[r ${Array.from({ length: random.between(1, 3) }, () => printedPiece(random, declared, columns)).join("")} r]`;
  });
  return [`begin_printout:${name}`, ...lines, "end_printout"];
}

export function smsLine(name: string, seeds: readonly number[], declared: Declared): string {
  const pieces = seeds.map((seed) => {
    const random = new Random(seed);
    const column = random.favourite(declared.columns);
    return column && random.percent(50)
      ? `<${columnName(column)}>`
      : word(random, declared.script, 20).repeat(random.edgy(1, 8));
  });
  return `${name}:SMS${pieces.join(" ")}`;
}

/** A chain of menus, each of which leads to every macro. Now and then the main menu is itself a macro. */
export function menuLines(random: Random, macros: readonly string[], script: string): string[] {
  if (random.percent(4)) return [`M0:${macros[0]}`];
  const depth = random.percent(80) ? 1 : random.between(2, MENU_DEPTH);
  const menus = Array.from({ length: depth }, (_, level) => {
    const count = random.percent(85) ? macros.length : MENU_ITEMS - 1;
    const targets = Array.from({ length: count }, (_, at) => MENU_DEPTH + (at % macros.length));
    const items = [...targets, ...(level + 1 < depth ? [level + 1] : [])].map(
      (target) => `{${word(random, script, 12).replaceAll("{", "x")},M${target}}`,
    );
    return `M${level}:${items.join(";")}`;
  });
  return [...menus, ...macros.map((name, at) => `M${MENU_DEPTH + at}:${name}`)];
}
