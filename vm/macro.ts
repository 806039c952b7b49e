import type { ByteText } from "../image/program/cursor.js";
import {
  DEFAULT_KEYS,
  KEY_ACTIONS,
  type KeyAction,
  type KeyActions,
  type KeyGroup,
  keySlot,
} from "../image/program/keys.js";
import type { Program } from "../image/program/program.js";
import type { Dialog, Outcome } from "./dialogs/dialog.js";
import { ModemWait } from "./dialogs/modem-wait.js";
import { promptFor } from "./execute/asking.js";
import { proceed } from "./execute/interpreter.js";
import { mayEdit } from "./execute/records.js";
import { Layout, MacroState, NOWHERE, type Role, Run, type Widget } from "./execute/run.js";
import { RETRY_MS, ScaleListener, WEIGHT_REQUEST } from "./io/scale.js";
import { mayLeave } from "./leaving.js";
import { Key, Line } from "./port.js";
import type { Runtime } from "./runtime.js";
import { Timer } from "./timer.js";

const KEY_GROUP_OF: readonly KeyGroup[] = ["Power", "Up_Arrow", "Down_Arrow", "Enter", "Back_Space"];

export function actionsOf(program: Program | undefined, key: number, long: boolean): KeyActions {
  const slot = keySlot(KEY_GROUP_OF[key] ?? "Num", long);
  const body = program?.entry("keys", slot);
  if (!body) return DEFAULT_KEYS[slot];
  const action = (): KeyAction => KEY_ACTIONS[body.byte()] ?? "None";
  return [action(), action(), action()];
}

const isScale = (role: Role | undefined): boolean => role === "requestScale" || role === "lineScale";
const isIcon = (role: Role | undefined): boolean => role === "icon" || role === "confirmIcon";

/** An open macro: its screens, its cursor, and what keys, tags and serial bytes do to them. */
export class Macro extends MacroState {
  screen = 0;
  /** The user has gone back to the menu. */
  left = false;
  readonly scaleRetry = new Timer();
  private screenIsNew = true;
  private readonly scale = new ScaleListener();
  /** A scale that keeps sending must not overwrite a weight as the animal steps off. */
  private wantsWeight = false;
  /** Until the user does something, the current record is only the first one, and not the animal on the scale. */
  private hasUserActed = false;

  constructor(private readonly vm: Runtime) {
    super();
    vm.records.forgetMacro();
  }

  get dialog(): Dialog | undefined {
    return this.waiting?.dialog;
  }

  private newRun(address: number): Run {
    return new Run(this.vm, this, address, "acting");
  }

  private proceed(run: Run): Run {
    this.waiting = undefined;
    proceed(run);
    if (run.dialog) this.waiting = run;
    return run;
  }

  run(address: number): Run {
    return this.proceed(this.newRun(address));
  }

  /** Lets the waiting run go on if its dialog has come to an end. */
  answer(outcome: Outcome, key: number = Key.enter): void {
    const run = this.waiting;
    if (!run || !outcome) return;
    this.waiting = undefined;
    if (outcome === "cancel") return;
    // A weight typed by hand takes the place of the scale's.
    if (run.dialog?.changed && isScale(this.focused?.role)) this.ignoreScale();
    run.dialog = undefined;
    run.text = outcome.text;
    run.flag = outcome.flag;
    run.opening = { action: key >= Key.zero ? "Enter_Edit Erase_Put" : "None", key };
    run.committed = [...this.vm.records.current];
    this.proceed(run);
    if (outcome.afterwards && !run.refused && !run.dialog) this.navigate(outcome.afterwards);
  }

  key(key: number, long: boolean): void {
    const [navigation, editing, icon] = actionsOf(this.vm.program, key, long);
    const { dialog, focused } = this;
    this.noteUser();
    if (dialog) this.answer(dialog.key({ key, long, action: editing }), key);
    else if (focused && (isIcon(focused.role) ? icon === "Activ_Icon" : navigation.startsWith("Enter_Edit"))) {
      this.activate(focused, { action: navigation, key });
    } else this.navigate(navigation);
  }

  private noteUser(): void {
    this.arrived ||= !this.hasUserActed;
    this.hasUserActed = true;
  }

  private ignoreScale(): void {
    this.arrived = false;
    this.wantsWeight = false;
  }

  private activate({ address, column }: Widget, opening: Run["opening"]): void {
    const run = this.newRun(address);
    run.opening = opening;
    if (address === NOWHERE) {
      if (!mayEdit(run, column)) return;
      run.entryColumn = column;
      promptFor(run, column, false);
    }
    this.proceed(run);
  }

  private navigate(action: KeyAction): void {
    const direction = action.startsWith("Next") ? 1 : -1;
    if (action === "Back_To_Menu") this.leave();
    else if (action.includes("_Element")) this.moveCursor(direction, action.endsWith("Jump_Icon"));
    else if (action.endsWith("_Record")) {
      this.vm.records.browse(direction);
      this.arrived = true;
    } else if (action.endsWith("_Screen") && this.screens.length > 0) {
      this.screen = (this.screen + this.screens.length + direction) % this.screens.length;
      this.cursor = 0;
      this.arrived = true;
      this.screenIsNew = true;
    }
  }

  private dropDraft(): void {
    if (!this.vm.records.discardDraft()) return;
    this.vm.store.commit();
    this.vm.notices.warn("w_RECNOSTORE");
  }

  private leave(): void {
    this.dropDraft();
    const hookPasses = (): boolean => !this.run(this.onLeave).refused && !this.waiting;
    this.left = this.onLeave === NOWHERE || mayLeave(this.vm.records, hookPasses);
    this.ignoreScale();
  }

  /** The routine for a tag read now: the field's under the cursor, then the screen's, then the macro's. */
  private get tagRoutine(): number {
    const { focused, layout, read } = this;
    if (focused?.role === "tagField" || focused?.role === "screenTagField") return focused.address;
    const field = layout.widgets.find(({ role }) => role === "screenTagField");
    return field?.address ?? (read && read.hook !== "readKey" ? read.address : NOWHERE);
  }

  /** The cursor is on an EDIT of a tag column, and nothing else on the screen has a use for Read. */
  private get editTakesTag(): boolean {
    const { focused, layout, read } = this;
    if (focused?.address !== NOWHERE || read || layout.listens || this.tagRoutine !== NOWHERE) return false;
    return "RHA".includes(this.vm.program.columns[focused.column].type);
  }

  /** An entry that was never confirmed is dropped, with a warning, before another record takes its place. */
  private dropEntry(): void {
    if (this.dialog?.changed) this.vm.notices.warn("w_NOT_STORED");
    this.waiting = undefined;
  }

  /** Says what the antenna should do. */
  pressRead(): "search" | "toggle" | "nothing" {
    if (this.dialog instanceof ModemWait) return "nothing";
    const routine = this.tagRoutine;
    if (this.read?.hook === "readTags" && routine === this.read.address) return "toggle";
    if (this.readsTags) {
      if (this.layout.listens) return "nothing";
      // A weight that comes during the search is the next animal's.
      this.ignoreScale();
      return "search";
    }
    this.noteUser();
    if (this.read) {
      this.dropEntry();
      this.run(this.read.address);
      this.returnToScale();
    }
    return "nothing";
  }

  /** Read looks for a tag here. */
  get readsTags(): boolean {
    return this.tagRoutine !== NOWHERE || this.editTakesTag;
  }

  get takesTags(): boolean {
    return !(this.dialog instanceof ModemWait);
  }

  readTag(digits: ByteText): void {
    this.dropEntry();
    this.noteUser();
    this.ignoreScale();
    const { focused, editTakesTag, vm } = this;
    const run = this.newRun(vm.program.entryPoints.tag);
    run.changesRecord = !editTakesTag && focused?.role !== "tagField";
    run.stack.push(this.tagRoutine);
    run.load(digits);
    vm.records.missed = false;
    if (this.proceed(run).refused) return;
    if (focused && editTakesTag && !this.waiting && this.storeTag(focused.column, digits).refused) return;
    this.returnToScale();
  }

  private storeTag(column: number, digits: ByteText): Run {
    const { program, store } = this.vm;
    const run = this.newRun(NOWHERE);
    run.entryColumn = column;
    run.load(program.columns[column].type === "A" ? digits.slice(-store.shapes[column].width) : digits);
    return this.proceed(run);
  }

  private returnToScale(): void {
    const scale = this.layout.widgets.findIndex(({ role }) => isScale(role));
    if (scale < 0) return;
    this.cursor = scale;
    this.arrived = true;
  }

  /** Returns whether the byte has changed anything. */
  receive(line: number, byte: number): boolean {
    const { dialog, focused } = this;
    if (line === Line.gsm && dialog instanceof ModemWait) {
      const outcome = dialog.receive(byte);
      this.answer(outcome);
      return outcome !== undefined;
    }
    if (line !== Line.rs232) return false;
    const reply = this.scale.receive(byte, focused?.role === "requestScale", this.vm.program.decimalPoint);
    const isWanted = this.wantsWeight && this.hasUserActed && !dialog;
    if (reply === "nothing" || !isWanted || !focused || !isScale(focused.role)) return false;
    if (reply === "unstable") this.scaleRetry.start(RETRY_MS);
    else {
      const run = this.newRun(focused.address);
      run.load(reply.weight);
      this.wantsWeight = this.proceed(run).refused;
    }
    return reply !== "unstable";
  }

  requestWeight(): void {
    if (!this.wantsWeight || this.focused?.role !== "requestScale") return;
    for (const character of WEIGHT_REQUEST) this.vm.lines.send(Line.rs232, character.charCodeAt(0));
  }

  private arrive(): void {
    this.arrived = false;
    this.scaleRetry.stop();
    this.scale.startAfresh();
    this.wantsWeight = isScale(this.focused?.role);
    if (this.wantsWeight && !this.vm.lines.isOn(Line.rs232)) this.vm.notices.warn("w_RSNOACTIVE");
    this.requestWeight();
  }

  private drawScreen(): void {
    this.vm.lcd.clear();
    this.layout = new Layout();
    if (this.screens.length > 0) proceed(new Run(this.vm, this, this.screens[this.screen], "drawing"));
  }

  /** Finishes what the event has set going, and draws the result. */
  settle(): void {
    const { store, records, lcd, sms } = this.vm;
    if (!this.waiting) sms.release();
    if (store.draft && records.current[store.draft.table] !== store.draft.record) this.dropDraft();
    this.drawScreen();
    if (this.screenIsNew && !this.waiting && this.layout.onOpen !== NOWHERE) {
      this.run(this.layout.onOpen);
      this.drawScreen();
    }
    this.screenIsNew = false;
    if (this.arrived && !this.waiting) this.arrive();
    const { focused } = this;
    this.dialog?.draw(lcd, focused && !isIcon(focused.role) ? focused.place : undefined);
  }
}
