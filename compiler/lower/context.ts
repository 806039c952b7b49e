import { formatDate } from "../../herd/files/date-text.js";
import { formatTime } from "../../herd/files/time-text.js";
import { type ByteText, toByteText } from "../../image/program/cursor.js";
import { packPlace } from "../../image/program/opcodes.js";
import { allColumns, type Column, LOG, TABLE, type TableId } from "../../image/schema/schema.js";
import type { ChosenCharset } from "../../text/repertoire.js";
import type { FunctionName } from "../catalogue/index.js";
import { Routine, type Step } from "../code.js";
import type { Argument, Call, Macro, Program } from "../model.js";
import { Variables } from "./variables.js";

/** A checked call's arguments, by position. */
export class Arguments {
  constructor(readonly call: Call) {}

  has(at: number): boolean {
    return this.call.args[at] !== undefined;
  }

  at(at: number): Argument {
    const argument = this.call.args[at];
    if (!argument) throw new TypeError(`${this.call.name} lacks argument ${at + 1}`);
    return argument;
  }

  private of<Kind extends Argument["kind"]>(at: number, kind: Kind): Extract<Argument, { kind: Kind }> {
    const argument = this.at(at);
    if (argument.kind !== kind) throw new TypeError(`argument ${at + 1} of ${this.call.name} is no ${kind}`);
    return argument as Extract<Argument, { kind: Kind }>;
  }

  number(at: number): number {
    return this.of(at, "number").value;
  }

  text(at: number): string {
    return this.of(at, "text").value;
  }

  column(at: number): number {
    return this.of(at, "column").column;
  }

  table(at: number): TableId {
    return this.of(at, "table").table;
  }

  /** x, y and font. */
  get place(): number {
    return packPlace(this.number(0), this.number(1), this.number(2));
  }

  point(at = 0): number {
    return packPlace(this.number(at), this.number(at + 1));
  }
}

export function callsOf(macro: Macro): Call[] {
  return [...macro.actions, ...macro.screens.flat(), ...macro.controls];
}

export function named(calls: readonly Call[], ...names: FunctionName[]): Arguments[] {
  return calls.filter((call) => (names as string[]).includes(call.name)).map((call) => new Arguments(call));
}

/** What all lowerings of one program share. */
export class Context {
  readonly columns: Column[];
  readonly variables: Variables;
  private readonly routines = new Map<string, Routine>();

  constructor(
    readonly program: Program,
    readonly chosen: ChosenCharset,
  ) {
    this.columns = allColumns(program.schema);
    this.variables = new Variables((text) => this.text(text));
  }

  tableOf(column: number): TableId {
    return column < this.program.schema.tables[TABLE].length ? TABLE : LOG;
  }

  /** Text for the register A and the LCD. */
  text(text: string): ByteText {
    return text.replace(/[^\0-\x7f]/gu, (character) => toByteText(this.chosen.charset.encode(character)));
  }

  /** Text as it leaves on a serial line. */
  serialText(text: string): ByteText {
    if (this.chosen.codePage !== "HHR-China") return this.text(text);
    return encodeURIComponent(text).replace(/%(..)/g, (_, hex: string) =>
      String.fromCharCode(Number.parseInt(hex, 16)),
    );
  }

  /** A canonical cell as the VM spells it. */
  cellText(column: number, cell: string): ByteText {
    const { type } = this.columns[column];
    const { date, time } = this.program.schema.formats;
    if (cell === "" || (type !== "D" && type !== "T")) return this.text(cell);
    return this.text(type === "D" ? formatDate(cell, date) : formatTime(cell, time));
  }

  /** One routine for all that ask under this key. */
  shared(key: string, steps: () => readonly Step[]): Routine {
    const routine = this.routines.get(key) ?? new Routine(steps());
    this.routines.set(key, routine);
    return routine;
  }
}

/** What the lowerings inside one macro share. */
export interface Scope {
  context: Context;
  join: { tableColumn: number; logColumn: number } | undefined;
  filterColumn: number | undefined;
  /** A joined log record may be asked for while no animal is current, and nothing would give it one. */
  mayLackAnimal: boolean;
  /** The actions add a log record, which the fields on the screen are meant for. */
  addsLogRecord: boolean;
  /** The special action function, if there is one. */
  special: Arguments | undefined;
  /** The slot in which Copy keeps each column that is pasted. */
  slots: Map<number, number>;
  /** Run the control area, and the actions below the special one. */
  control: Step[];
  actions: Step[];
  /** What the Read key runs. */
  read: Routine | undefined;
}

export type Lowering = (args: Arguments, scope: Scope) => Step[];
export type Lowerings = Partial<Record<FunctionName, Lowering>>;
