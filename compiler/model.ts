// A program that has passed the checker: every name resolved, every synonym in its one spelling.
import type { Schema, TableId } from "../image/schema/schema.js";

/** `FILTER` in place of a global's number. */
export const FILTER = 99;

export type Argument =
  /** Coordinates, fonts, counters, `oper_el`, and globals (FILTER among them). */
  | { kind: "number"; value: number }
  /** Quoted text, a mask, or the name of a printout or an SMS. */
  | { kind: "text"; value: string }
  /** An index into `allColumns(schema)`. */
  | { kind: "column"; column: number }
  /** `#` */
  | { kind: "lastTag" }
  /** `table`, `log`, `*`, `table.*` or `log.*` */
  | { kind: "table"; table: TableId }
  | { kind: "call"; call: Call };

export interface Call {
  /** The catalogue's name. */
  name: string;
  /** One for each of the catalogue's parameters, in its order; undefined where an optional one is left out. */
  args: readonly (Argument | undefined)[];
  line: number;
}

export interface Macro {
  name: string;
  actions: readonly Call[];
  screens: readonly (readonly Call[])[];
  controls: readonly Call[];
}

export type MenuNode = { macro: string } | { items: readonly { label: string; target: number }[] };

export type Frame = "BioControl_frame" | "ISO_EID_frame" | "ISO_EID_DT_frame" | "EID_frame3" | "EID_frame4";

export interface Header {
  name: string;
  log: boolean;
  bluetooth: boolean;
  globalsFromFile: boolean;
  animalsOnly: boolean;
  speedMode: boolean;
  frame: Frame;
  synchronized: boolean;
}

/** A message or a warning. What its prefix leaves unsaid is undefined or false. */
export interface Notice {
  /** Without the prefix; `/` breaks a line. */
  text: string;
  seconds?: number;
  /** `S` alone is one beep. */
  beeps?: number;
  red: boolean;
  green: boolean;
}

/** A piece of a printout or an SMS. Line ends in the source are not printed. */
export type Piece =
  | { kind: "text"; text: string }
  /** `#(LF)` and the like: 0–32 and 127. */
  | { kind: "byte"; value: number }
  | { kind: "field"; column: number }
  | { kind: "global"; global: number }
  | { kind: "date" | "time" | "count" | "range" }
  | { kind: "hex" | "dec" | "prt"; column: number; start: number; length: number }
  /** `table` is that of the fields inside, if there are any. A `joined` loop has fields of both tables. Loops do not nest. */
  | { kind: "records"; table?: TableId; joined?: true; body: readonly Piece[] };

export interface Printout {
  /** From `#(PRINTERDATA:…)`, with `stopBits` 0 for one and 1 for two. */
  rs232?: { speed: number; dataBits: number; parity: number; stopBits: number };
  pieces: readonly Piece[];
}

/** Events and flags are the manual's keywords; "" where the line leaves one empty. */
export interface KeyBinding {
  key: "Power" | "Up_Arrow" | "Down_Arrow" | "Enter" | "Back_Space" | "Num";
  long: boolean;
  navigation: { event: string; flag: string };
  editing: { event: string; flag: string };
  icon: { event: string; flag: string };
}

export type ColumnDefault = { kind: "now" } | { kind: "cell"; cell: string };

export interface Program {
  header: Header;
  schema: Schema;
  /** One for each of `allColumns(schema)`; a cell is canonical (see `Row`). */
  defaults: readonly (ColumnDefault | undefined)[];
  /** From the GLOBAL section, or under `GL_file` from `global in.txt`. */
  globals: ReadonlyMap<number, string>;
  messages: ReadonlyMap<number, Notice>;
  /** Only those that the program changes, by their name in image/program/warnings.ts. */
  warnings: ReadonlyMap<string, Notice>;
  sms: ReadonlyMap<string, readonly Piece[]>;
  printouts: ReadonlyMap<string, Printout>;
  /** In source order; a later line for the same key wins. */
  keyboard: readonly KeyBinding[];
  macros: readonly Macro[];
  /** By number: 0 is the main menu. Empty if the MENU section is. */
  menu: ReadonlyMap<number, MenuNode>;
  startScreen: readonly Call[];
}
