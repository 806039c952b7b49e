import type { ByteText } from "../../image/program/cursor.js";
import type { Instruction } from "../../image/program/instruction.js";
import type { KeyAction } from "../../image/program/keys.js";
import { TEXT_BYTES } from "../../image/program/layout.js";
import type { HOOKS, OpName, Place, ROLES } from "../../image/program/opcodes.js";
import type { VmWarning } from "../../image/program/warnings.js";
import { NO_COLUMN } from "../../image/store/api.js";
import type { Dialog } from "../dialogs/dialog.js";
import type { ClockTime } from "../port.js";
import type { Runtime } from "../runtime.js";

export const MAX_SCREENS = 10;
/** Those past it are drawn, but the cursor cannot reach them. */
export const MAX_WIDGETS = 64;
/** In place of an address: there is none. */
export const NOWHERE = -1;

export type Role = (typeof ROLES)[number];

export interface Widget {
  role: Role;
  place: Place;
  /** Its routine; NOWHERE for an EDIT, which has a column instead. */
  address: number;
  column: number;
  text: ByteText;
}

/** What drawing a screen has found out about it. A device keeps only the roles, and the widget under the cursor. */
export class Layout {
  readonly widgets: Widget[] = [];
  onOpen = NOWHERE;
  listens = false;
  /** The time that it shows, so that it can be drawn again when that changes. */
  clock: ClockTime | undefined;
}

/** The state of the open macro that instructions set and read. */
export class MacroState {
  readonly screens: number[] = [];
  read: { hook: (typeof HOOKS)[number]; address: number } | undefined;
  onLeave = NOWHERE;
  layout = new Layout();
  cursor = 0;
  /** The cursor has come to its widget, or the record has changed under it, and the scale has not been restarted yet. */
  arrived = true;
  /** The run that waits for a dialog. */
  waiting: Run | undefined;

  get focused(): Widget | undefined {
    return this.layout.widgets[this.cursor];
  }

  /** To the next widget that is not a plain icon, if `skipIcons`; it stays if there is none. */
  moveCursor(direction: 1 | -1, skipIcons = false): void {
    const { widgets } = this.layout;
    for (let tried = 1; tried < widgets.length; tried++) {
      const at = (this.cursor + widgets.length + direction * tried) % widgets.length;
      if (skipIcons && widgets[at].role === "icon") continue;
      this.cursor = at;
      this.arrived = true;
      return;
    }
  }
}

/** One run of bytecode, from an event to the outermost RETURN, with any waits on the way. */
export class Run {
  readonly stack: number[] = [];
  /** The register A. */
  text: ByteText = "";
  flag = false;
  /** Something was not stored, so a move that was to follow must not. */
  refused = false;
  /** The user means to go on with another record, so undoing the run must not go back to the earlier one. */
  changesRecord = false;
  /** That record was not reached. No record is current once the run ends or waits. */
  missed = false;
  dialog: Dialog | undefined;
  /** The key that led here, for a dialog to start from. */
  opening: { action: KeyAction; key: number } = { action: "None", key: 0 };
  /** The column of an EDIT, which stores its entry without bytecode. */
  entryColumn = NO_COLUMN;
  /** The current records as they were when the transaction began. */
  committed: [number, number];
  selection: { column: number; value: Uint8Array | undefined } | undefined;
  loop: { mode: string; before: [number, number] } | undefined;
  loopCount = 0;
  borrowedLine = false;

  constructor(
    readonly vm: Runtime,
    readonly macro: MacroState,
    public pc: number,
    readonly during: "drawing" | "acting",
  ) {
    this.committed = [...vm.records.current];
  }

  /** Sets A, and the flag to whether it holds anything. */
  load(text: ByteText | number): void {
    this.text = String(text).slice(0, TEXT_BYTES);
    this.flag = this.text !== "";
  }

  refuse(warning: VmWarning): void {
    this.vm.notices.warn(warning);
    this.refused = true;
    this.flag = false;
  }

  commit(): void {
    this.vm.store.commit();
    this.committed = [...this.vm.records.current];
  }

  /** Undoes the transaction and ends the run. */
  abort(): void {
    this.vm.store.rollback();
    this.vm.records.current = [...this.committed];
    this.missed = this.changesRecord;
    this.loop = undefined;
    this.dialog = undefined;
    this.refused = true;
    this.pc = NOWHERE;
  }
}

export type Handlers = Partial<Record<OpName, (run: Run, instruction: Instruction) => void>>;
