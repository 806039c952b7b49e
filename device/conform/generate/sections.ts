// Lines for the sections that are not made of calls.
import { HEADER_KEYWORDS } from "../../../compiler/check/header.js";
import { KEY_MODES } from "../../../compiler/check/keyboard.js";
import { storedLength } from "../../../compiler/check/widths.js";
import { KEY_GROUPS } from "../../../image/program/keys.js";
import { WARNING_NAMES } from "../../../image/program/warnings.js";
import type { Formats } from "../../../image/schema/schema.js";
import { TAG_BYTES, TAG_DIGITS } from "../../../image/schema/tag.js";
import { columnName, type Declared, globalName } from "./calls.js";
import type { SeededColumn } from "./columns.js";
import { Dice } from "./dice.js";
import { word } from "./values.js";

const MENU_DEPTH = 4;
const MENU_ITEMS = 10;

export function formatsOf(dice: Dice): Formats {
  return {
    date: dice.pick(["dd/mm/yyyy", "yyyy-mm-dd", "mm/dd/yy", "dd.mm.yy", "yyyymmdd", "dd - mm - yyyy"]),
    time: dice.pick(["hh:mm:ss", "hh:mm", "hhmmss", "hh.mm"]),
    separator: dice.pick(";,|"),
    decimalPoint: dice.pick("..,"),
  };
}

export function headerLines(dice: Dice, formats: Formats, hasLog: boolean): string[] {
  const bySetting = new Map<string, string>();
  for (const [keyword, setting] of HEADER_KEYWORDS)
    if (dice.percent(20) && !setting.globalsFromFile) bySetting.set(Object.keys(setting)[0], keyword);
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

export function noticeText(dice: Dice, script: string): string {
  const prefix = ["0125", "", "R", "G"].map((letters) =>
    dice.percent(40) ? (dice.pick(letters) ?? `S${dice.below(10)}`) : "",
  );
  const lines = Array.from({ length: dice.between(1, 3) }, (_, at) => word(dice, script, at === 0 ? 12 : 5));
  return (prefix.some((part) => part !== "") ? `${prefix.join("")}^` : "") + lines.join("/");
}

export function warningLine(seed: number, script: string): string {
  const dice = new Dice(seed);
  return `${dice.percent(20) ? "w_FILTER" : dice.pick(WARNING_NAMES)}:${noticeText(dice, script)}`;
}

export function keyLine(seed: number): string {
  const dice = new Dice(seed);
  const key = dice.pick(KEY_GROUPS);
  const modes = KEY_MODES.flatMap(({ events }) => {
    const [event, flags] = dice.pick([...events]);
    const allowed = flags.filter((flag) => flag !== "Erase_Put" || key === "Num");
    return dice.percent(80) ? [event, dice.pick(["", ...allowed])] : ["", ""];
  });
  return [key, dice.pick(["Short", "Long", "Long"]), ...modes, ""].join(",");
}

function partCommand(dice: Dice, column: SeededColumn): string {
  const command = "RH".includes(column.type) ? dice.pick(["hex", "dec", "prt"] as const) : "prt";
  const available = { hex: 2 * TAG_BYTES, dec: TAG_DIGITS, prt: storedLength(column) }[command];
  const start = dice.below(available);
  return `[ex.${command}(${columnName(column)},${start},${dice.between(1, available - start)})]`;
}

function printedPiece(dice: Dice, declared: Declared, columns: readonly SeededColumn[]): string {
  const column = dice.favourite(columns);
  const global = globalName(dice, declared);
  return dice.weighted([
    [column ? 6 : 0, () => `<${column && columnName(column)}>`],
    [column && "SRHAZ".includes(column.type) ? 3 : 0, () => (column ? partCommand(dice, column) : "")],
    [global ? 1 : 0, () => `[gl.${global}]`],
    [3, () => `[ex.${dice.pick(["date", "time", "count", "range"])}]`],
    [2, () => `#(${dice.pick(["CR", "LF", "ESC", "NUL", "SP", "127", "<"])})`],
    [3, () => `=${word(dice, declared.script, 40)}`],
  ])();
}

export function printoutLines(name: string, seeds: readonly number[], declared: Declared): string[] {
  const lines = seeds.map((seed) => {
    const dice = new Dice(seed);
    if (dice.percent(8)) return `#(PRINTERDATA:RS;${[8, 4, 3, 3].map((limit) => dice.below(limit)).join(";")})`;
    if (dice.percent(75)) return printedPiece(dice, declared, declared.columns);
    const looped = dice.favourite(declared.columns)?.table;
    const columns = dice.percent(85) ? declared.columns.filter(({ table }) => table === looped) : declared.columns;
    return `[r ${Array.from({ length: dice.between(1, 3) }, () => printedPiece(dice, declared, columns)).join("")} r]`;
  });
  return [`begin_printout:${name}`, ...lines, "end_printout"];
}

export function smsLine(name: string, seeds: readonly number[], declared: Declared): string {
  const pieces = seeds.map((seed) => {
    const dice = new Dice(seed);
    const column = dice.favourite(declared.columns);
    return column && dice.percent(50)
      ? `<${columnName(column)}>`
      : word(dice, declared.script, 20).repeat(dice.edgy(1, 8));
  });
  return `${name}:SMS${pieces.join(" ")}`;
}

/** A chain of menus, each of which leads to every macro. Now and then the main menu is itself a macro. */
export function menuLines(dice: Dice, macros: readonly string[], script: string): string[] {
  if (dice.percent(4)) return [`M0:${macros[0]}`];
  const depth = dice.percent(80) ? 1 : dice.between(2, MENU_DEPTH);
  const menus = Array.from({ length: depth }, (_, level) => {
    const count = dice.percent(85) ? macros.length : MENU_ITEMS - 1;
    const targets = Array.from({ length: count }, (_, at) => MENU_DEPTH + (at % macros.length));
    const items = [...targets, ...(level + 1 < depth ? [level + 1] : [])].map(
      (target) => `{${word(dice, script, 12).replaceAll("{", "x")},M${target}}`,
    );
    return `M${level}:${items.join(";")}`;
  });
  return [...menus, ...macros.map((name, at) => `M${MENU_DEPTH + at}:${name}`)];
}
