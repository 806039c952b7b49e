import { SETTINGS } from "../image/program/layout.js";
import { tagToDigits } from "../image/schema/tag.js";
import { Antenna } from "./antenna.js";
import { wholeNumber } from "./data/digits.js";
import { tagHasIdentity } from "./data/values.js";
import { Typing } from "./dialogs/typing.js";
import { PATTERNS } from "./io/signals.js";
import { actionsOf, Macro } from "./macro.js";
import { MENU_DEPTH, menuItems } from "./menus.js";
import { Battery, Key } from "./port.js";
import type { Runtime } from "./runtime.js";
import { drawMenu, selectionAfter } from "./screen/menu.js";
import { drawPopup, SYSTEM_FONT } from "./screen/popup.js";
import { Timer } from "./timer.js";

export const START_SCREEN_MS = 5000;
export const PIN_LABEL = "PIN:";
const PIN_PLACE = { x: 62, y: 27, font: SYSTEM_FONT };

/** A mounted image at work: the PIN, the start screen, the menus, the open macro, and sleep. */
export class Application {
  mode: "locked" | "start" | "menu" | "macro" | "asleep" = "start";
  /** The menus that lead to where the user is, the main menu first. */
  readonly path: { address: number; selected: number }[] = [];
  /** The open macro. The start screen is drawn as one too. */
  macro: Macro;
  pinEntry: Typing | undefined;
  readonly antenna: Antenna;
  private readonly startScreen = new Timer();
  private readonly sleep = new Timer();

  constructor(readonly vm: Runtime) {
    this.antenna = new Antenna(vm.signals);
    this.macro = new Macro(vm);
    vm.lines.applySettings(vm.texts);
    vm.lines.setUpBluetooth(vm.texts);
    if (wholeNumber(vm.texts.setting("pin")) === 0) this.showStartScreen();
    else this.askForPin();
    this.stayAwake();
  }

  private askForPin(): void {
    const mask = "$".repeat(SETTINGS.pin.length);
    this.mode = "locked";
    this.pinEntry = new Typing(
      { mask, fraction: 0, bare: false, decimalPoint: ".", characters: this.vm.lcd.characters },
      "",
    );
  }

  private showStartScreen(): void {
    this.mode = "start";
    this.pinEntry = undefined;
    this.macro = new Macro(this.vm);
    this.macro.screens.push(this.vm.program.entryPoints.start);
    this.startScreen.start(START_SCREEN_MS);
  }

  private stayAwake(): void {
    this.sleep.start(60_000 * wholeNumber(this.vm.texts.setting("sleepMinutes")));
  }

  private fallAsleep(): void {
    const { lines, notices } = this.vm;
    this.mode = "asleep";
    this.startScreen.stop();
    this.sleep.stop();
    this.antenna.switchOff();
    lines.switchOff();
    notices.clear();
    notices.warn("w_SHUTOFF");
  }

  private open(address: number): void {
    this.startScreen.stop();
    if (menuItems(this.vm.program, address).length === 0) {
      this.mode = "macro";
      this.macro = new Macro(this.vm);
      this.macro.run(address);
    } else if (this.path.length < MENU_DEPTH) {
      this.mode = "menu";
      this.path.push({ address, selected: 0 });
    }
  }

  private showMenu(): void {
    this.antenna.switchOff();
    if (this.path.length > 0) this.mode = "menu";
    else this.showStartScreen();
  }

  private pinKey(entry: Typing, key: number, long: boolean): void {
    const outcome = entry.key({ key, long, action: actionsOf(undefined, key, long)[1] });
    if (!outcome) return;
    if (outcome !== "cancel" && outcome.text === this.vm.texts.setting("pin")) this.showStartScreen();
    else {
      this.vm.signals.play(PATTERNS.noTag);
      this.askForPin();
    }
  }

  private menuKey(key: number, long: boolean): void {
    const menu = this.path[this.path.length - 1];
    const items = menuItems(this.vm.program, menu.address);
    menu.selected = selectionAfter(key, menu.selected, items.length);
    if (key === Key.enter) this.open(items[menu.selected].address);
    else if (key === Key.power && long) this.fallAsleep();
    else if (key === Key.back) {
      this.path.pop();
      this.showMenu();
    }
  }

  private macroKey(key: number, long: boolean): void {
    if (key === Key.read) {
      const request = this.macro.pressRead();
      if (request === "search") this.antenna.startSearch();
      if (request === "toggle") this.antenna.toggleLoop();
    } else this.macro.key(key, long);
    if (this.macro.left) this.showMenu();
  }

  key(key: number, long: boolean): void {
    if (this.mode === "asleep") return;
    this.vm.notices.clear();
    this.antenna.stopSearch();
    if (this.mode === "start") this.open(this.vm.program.entryPoints.menu);
    else if (this.mode === "menu") this.menuKey(key, long);
    else if (this.mode === "macro") this.macroKey(key, long);
    else if (this.pinEntry && key !== Key.read) this.pinKey(this.pinEntry, key, long);
    if (this.awake) this.stayAwake();
  }

  get awake(): boolean {
    return this.mode !== "asleep";
  }

  /** The PIN that a transfer must give, if any. Waking asks for it again, so sleep locks too. */
  get lock(): string {
    const pin = this.vm.texts.setting("pin");
    return (this.mode === "locked" || !this.awake) && wholeNumber(pin) !== 0 ? pin : "";
  }

  tag(tag: Uint8Array, halfDuplex: boolean): void {
    if (!this.antenna.on || !this.macro.takesTags || !tagHasIdentity(tag)) return;
    const { records, notices } = this.vm;
    const digits = tagToDigits(tag);
    if (!this.antenna.accepts(digits, records.lastTag?.digits)) return;
    notices.clear();
    records.lastTag = { digits, halfDuplex };
    this.macro.readTag(digits);
    this.stayAwake();
  }

  /** Returns whether the byte has changed anything. */
  receive(line: number, byte: number): boolean {
    const changed = this.mode === "macro" && this.macro.receive(line, byte);
    if (changed) this.stayAwake();
    return changed;
  }

  battery(state: number): void {
    if (this.awake && state !== Battery.good)
      this.vm.notices.warn(state === Battery.low ? "w_LOWBATTERY" : "w_CHARGEBATTERY");
  }

  /** Each with what its running out does, in the order in which that happens. */
  get timers(): [Timer, () => void][] {
    const { antenna, macro, vm } = this;
    const nothing = (): void => undefined;
    const dialog = this.mode === "macro" ? macro.dialog : undefined;
    const timers: [Timer | undefined, () => void][] = [
      ...vm.notices.timers.map((timer): [Timer, () => void] => [timer, nothing]),
      [antenna.repeat, nothing],
      [antenna.search, () => this.giveUpSearch()],
      [this.mode === "macro" ? macro.scaleRetry : undefined, () => macro.requestWeight()],
      [dialog?.timer, () => macro.answer(dialog?.expire?.())],
      [this.startScreen, () => this.open(vm.program.entryPoints.menu)],
      // A reader left at a race to read tags as they pass is not idle.
      [this.sleep, () => (antenna.continuous ? this.stayAwake() : this.fallAsleep())],
    ];
    return timers.flatMap(([timer, expire]) => (timer?.running ? [[timer, expire]] : []));
  }

  private giveUpSearch(): void {
    this.vm.signals.play(PATTERNS.noTag);
    this.vm.notices.warn("w_NOTAG");
  }

  /** The screen shows a time that is no longer the clock's. */
  get stale(): boolean {
    const shown = this.mode === "start" || this.mode === "macro" ? this.macro.layout.clock : undefined;
    return shown !== undefined && this.vm.port.readClock().some((part, at) => part !== shown[at]);
  }

  /** Finishes what an event has set going, and draws the result on a cleared LCD. */
  settle(): void {
    const { lcd, notices, program, texts } = this.vm;
    if (this.mode === "start" || this.mode === "macro") this.macro.settle();
    else if (this.mode === "menu") {
      const { address, selected } = this.path[this.path.length - 1];
      drawMenu(
        lcd,
        menuItems(program, address).map(({ label }) => label),
        selected,
      );
    } else if (this.mode === "locked") {
      lcd.text({ ...PIN_PLACE, x: 32 }, PIN_LABEL);
      this.pinEntry?.draw(lcd, PIN_PLACE);
    }
    this.antenna.listening = this.mode === "macro" && this.macro.layout.listens;
    const popups = this.antenna.search.running ? [texts.ownWarning("w_READING").text] : notices.current;
    if (popups.length > 0) drawPopup(lcd, popups);
  }
}
