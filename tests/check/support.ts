import { checkSource } from "../../compiler/check/index.js";

export const HEADER = ["TEST", "14/03/2026", "08:30:00", "dd/mm/yyyy", "hh:mm:ss", ",", "LOG_true", "."];

const USUAL = {
  header: HEADER,
  table: [
    "EID;R;1;1;1;0000 0000 0000;;",
    "VID;S;0;1;1;&&&&&&;;",
    "BORN;D;0;1;1;;;",
    "KG;S;0;1;1;###.#;;",
    "SEX;O;0;1;1;F,M;;",
    "PEN;G;0;1;1;00;;",
    "NOTE;M;0;1;1;00;;",
  ],
  log: ["LEID;R;0;1;1;0000 0000 0000;;", "EVENT;G;0;1;1;00;;", "HOUR;T;0;1;1;;;"],
  globals: ["0:Shed", "1:Top of the hill"],
  messages: ["0:Sell"],
  gsm: [],
  print: [],
  keyboard: [],
  warnings: [],
  actions: [],
  controls: [],
  screen: [],
  /** Further lines of the macro, and of the MACRO section. */
  blocks: [],
  macros: [],
  menu: ["M0:{Main,M1}", "M1:MAIN"],
  start: [],
};

export type Parts = { [Name in keyof typeof USUAL]?: string | string[] };

/** A correct program, with some of its parts replaced. */
export function source(parts: Parts = {}): string {
  const all = { ...USUAL, ...parts };
  const sections = {
    HEADER: all.header,
    TABLE: all.table,
    LOG: all.log,
    GLOBAL: all.globals,
    MESSAGE: all.messages,
    GSM: all.gsm,
    PRINT: all.print,
    KEYBOARD: all.keyboard,
    MACRO: [
      "begin_macro:MAIN",
      block("action_area", all.actions),
      block("screen", all.screen),
      block("control_area", all.controls),
      all.blocks,
      "end_macro",
      all.macros,
    ],
    MENU: all.menu,
    START_SCREEN: block("screen", all.start),
    WARNING: all.warnings,
  };
  return `${Object.entries(sections)
    .flatMap(([name, lines]) => [name, lines, "END"].flat(3))
    .join("\n")}\n`;
}

export const block = (kind, lines) => [`begin_${kind}`, lines, `end_${kind}`].flat();
export const printout = (lines, name = "LIST") => [`begin_printout:${name}`, lines, "end_printout"].flat();
export const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

export function check(input: Parts | string, globals?: string) {
  const globalsFile = globals === undefined ? undefined : { name: "global in.txt", text: globals };
  return checkSource(typeof input === "string" ? input : source(input), { file: "app.hds", globalsFile });
}

/** Each diagnostic as its code and the text that it underlines. */
export function findings(input: Parts | string, globals?: string): string[] {
  return check(input, globals).diagnostics.map(({ code, source, column, length }) =>
    `${code} ${source.slice(column - 1, column - 1 + length)}`.trim(),
  );
}

export function program(input: Parts | string, globals?: string) {
  const { program, diagnostics } = check(input, globals);
  if (!program) throw new Error(JSON.stringify(diagnostics, null, 1));
  return program;
}
