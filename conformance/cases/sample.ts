// A small program and herd into which each case puts its own lines.
import { build } from "../../compiler/build.js";
import { openImage } from "../../herd/herd.js";
import { loadImage, saveImage } from "../../image/file.js";
import { parseScenario } from "../../vm/scenario/parse.js";
import { Player, type PlayerHooks } from "../../vm/scenario/play.js";

export interface Case {
  /** The screen's lines, or several screens. */
  screen?: string | string[];
  actions?: string;
  control?: string;
  /** Lines for the HEADER after the eighth, and lines for the sections of these names. */
  header?: string;
  separator?: string;
  keyboard?: string;
  warning?: string;
  print?: string;
  gsm?: string;
  /** More lines for MESSAGE. */
  messages?: string;
  startScreen?: string;
  /** Another TABLE, with its rows, in place of the sample's table and log. */
  columns?: string;
  rows?: string;
  /** A LOG to go with `columns`, and its rows. */
  logColumns?: string;
  logRows?: string;
  /** The lines of a second macro, which the menu calls "Other". */
  other?: string;
  memory?: number;
  /** Steps that follow `menu "Go"`. */
  script: string;
  /** The rows that the scenario adds (+) and removes (-), with each tag cut to its number. No others may change. */
  changes?: string[];
  globals?: Record<number, string>;
}

export const ANNA = "982 000000000011";
export const BERT = "982 000000000012";
export const CLEO = "826 000000000013";
export const STRANGER = "982 000000000099";

const TABLE = `EID;R;2;1;1;0000 0000 0000;;
VID;S;0;1;1;&&&&&&;;
BORN;D;0;1;1;0000000000;;
SEX;O;0;1;1;M,F,W;;
KG;S;0;1;1;###.#;;
PEN;G;0;1;1;00;;
NOTE;M;0;1;1;00;;`;
const LOG = `LEID;R;0;1;1;0000 0000 0000;;
EVENT;G;0;1;1;00;;
VALUE;S;0;1;1;###.#;;
AT;T;0;1;1;00000000;;`;
const ROWS = `10000000982000000000011,A09,25/03/2024,F,45.5,1,
10000000982000000000012,B10,02/01/2023,M,102.0,2,1
12030410826000000000013,C07,14/02/2025,F,,1,0
`;
const EVENTS = `10000000982000000000012,5,99.5,09:00:00
10000000982000000000011,5,44.0,09:05:00
10000000982000000000012,6,,08:00:00
`;

export const ANNA_ROW = "11,A09,2024-03-25,F,45.5,1,";
export const BERT_ROW = "12,B10,2023-01-02,M,102.0,2,1";
export const CLEO_ROW = "13,C07,2025-02-14,F,,1,0";

/** The changes for a row in which one text has become another. */
export function edited(row: string, from: string, to: string): string[] {
  return [`-${row}`, `+${row.replace(from, to)}`];
}

const section = (name: string, lines: string | undefined): string =>
  lines === undefined ? "" : `${name}\n${lines}\nEND\n`;

export function sourceOf(example: Case): string {
  const screens = [example.screen ?? ""].flat().map((lines) => `begin_screen\n${lines}\nend_screen`);
  const log = example.columns === undefined ? LOG : example.logColumns;
  const other = example.other && `\nbegin_macro:OTHER\n${example.other}\nend_macro`;
  const header = [
    "SAMPLE",
    "01/01/2026",
    "08:00:00",
    "dd/mm/yyyy",
    "hh:mm:ss",
    example.separator ?? ",",
    `LOG_${log !== undefined}`,
    ".",
  ];
  const macro = `begin_macro:GO\nbegin_action_area\n${example.actions ?? ""}\nend_action_area\n${screens.join("\n")}
begin_control_area\n${example.control ?? ""}\nend_control_area\nend_macro`;
  return [
    section("HEADER", [...header, example.header ?? "BT_false"].join("\n")),
    section("TABLE", example.columns ?? TABLE),
    section("LOG", log),
    section("GLOBAL", "1:Hill\n2:River\n3:Shed\n5:Weighed\n6:Drenched\n7:4477009001"),
    section("MESSAGE", `0:For sale\n1:RS^Treat/feet\n${example.messages ?? ""}`),
    section("GSM", example.gsm),
    section("KEYBOARD", example.keyboard),
    section("PRINT", example.print),
    section("MACRO", macro + (other ?? "")),
    section("MENU", other ? "M0:{Go,M1};{Other,M2}\nM1:GO\nM2:OTHER" : "M0:{Go,M1}\nM1:GO"),
    section(
      "START_SCREEN",
      example.startScreen === undefined ? "" : `begin_screen\n${example.startScreen}\nend_screen`,
    ),
    section("WARNING", example.warning),
  ].join("");
}

export function imageOf(example: Case, optimize = true): Uint8Array {
  const file = (name: string, text: string | undefined) =>
    text ? { name, bytes: new TextEncoder().encode(text) } : undefined;
  const own = example.columns !== undefined;
  const table = file("table.csv", example.rows ?? (own ? undefined : ROWS));
  const options = {
    table,
    log: file("log.csv", own ? example.logRows : EVENTS),
    memory: example.memory ?? 64 * 1024,
    optimize,
  };
  return build({ file: "sample.hds", text: sourceOf(example) }, options).image;
}

export function stepsOf(example: Case) {
  return parseScenario(`clock 2026-03-14 08:30:00\nmenu "Go"\n${example.script}`, "sample.txt");
}

export function rowsOf(image: Uint8Array): string[] {
  const { table, log } = openImage(image);
  const short = (row: readonly string[]) =>
    row.map((cell) => (/^\d{23}$/.test(cell) ? Number(cell.slice(11)) : cell)).join(",");
  return [...Array.from(table.rows(), short), ...Array.from(log.rows(), (row) => `log ${short(row)}`)];
}

export function play(example: Case, optimize = true, hooks: PlayerHooks = {}) {
  const image = imageOf(example, optimize);
  const eeprom = loadImage(image);
  const player = new Player(eeprom.bytes, hooks);
  player.play(stepsOf(example));
  const saved = saveImage(eeprom);
  const [before, added] = player.bench.eepromWrites > 0 ? [rowsOf(image), rowsOf(saved)] : [[], []];
  const removed = before.filter((row) => !added.includes(row) || !added.splice(added.indexOf(row), 1));
  const changes = [...removed.map((row) => `-${row}`), ...added.map((row) => `+${row}`)];
  return { player, saved, changes };
}
