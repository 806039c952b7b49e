// Finds the keys that do a thing, whatever the program's key map, by watching the reference VM.
import { fromByteText } from "../../image/program/cursor.js";
import type { KeyAction } from "../../image/program/keys.js";
import type { Program } from "../../image/program/program.js";
import type { Application } from "../application.js";
import { actionsOf } from "../macro.js";
import { menuItems } from "../menus.js";
import { Key } from "../port.js";
import type { Workbench } from "../simulation/workbench.js";
import { StepError } from "./steps.js";

const MODES = { navigation: 0, editing: 1, icon: 2 };
const MAPPED_KEYS = [Key.enter, Key.back, Key.up, Key.down, Key.power, Key.zero];
/** More presses than any way out of a macro and its menus takes. */
const MOST_PRESSES = 32;

export function applicationOf({ simulator }: Workbench): Application {
  const application = simulator.reader?.application;
  if (!application) throw new StepError("the reader is running no program");
  return application;
}

export interface KeyPress {
  key: number;
  long: boolean;
}

/** A key that the program maps to the first possible of these actions. */
export function keyFor(
  program: Program | undefined,
  mode: keyof typeof MODES,
  ...actions: KeyAction[]
): KeyPress | undefined {
  // A short press is better, since a long one moves the clock.
  for (const long of [false, true]) {
    for (const action of actions) {
      const key = MAPPED_KEYS.find((candidate) => actionsOf(program, candidate, long)[MODES[mode]] === action);
      if (key !== undefined) return { key, long };
    }
  }
  return undefined;
}

/** Presses that key, and returns whether there was one. */
export function pressFor(bench: Workbench, mode: keyof typeof MODES, ...actions: KeyAction[]): boolean {
  const press = keyFor(applicationOf(bench).vm.program, mode, ...actions);
  if (press) bench.press(press.key, press.long);
  return press !== undefined;
}

/** Presses a key that opens the field under the cursor, and returns whether there was one. */
export function startEntry(bench: Workbench): boolean {
  return pressFor(
    bench,
    "navigation",
    "Enter_Edit Select",
    "Enter_Edit Erase",
    "Enter_Edit Put",
    "Enter_Edit Erase_Put",
  );
}

function leaveMacro(bench: Workbench, application: Application): void {
  const { dialog } = application.macro;
  if (dialog?.replacesField) {
    if (!pressFor(bench, "editing", "Cancel_Edit")) throw new StepError("no key cancels the entry", "confirm it first");
  } else if (dialog) bench.press(Key.back);
  else if (!pressFor(bench, "navigation", "Back_To_Menu"))
    throw new StepError("the KEYBOARD section has no key that leads to the menu");
  else if (application.mode === "macro")
    throw new StepError("the reader will not leave the macro", "fill in the field that may not be empty");
}

function goToMainMenu(bench: Workbench): Application {
  for (let presses = 0; presses < MOST_PRESSES; presses++) {
    const application = applicationOf(bench);
    const { mode, path } = application;
    if (bench.simulator.reader?.loader || (mode === "menu" && path.length > 1)) bench.press(Key.back);
    else if (mode === "menu") return application;
    else if (mode === "locked") throw new StepError("the reader is locked", "type its PIN and press enter first");
    else if (mode === "macro") leaveMacro(bench, application);
    else {
      bench.press(mode === "start" ? Key.enter : Key.power);
      // The main menu may be a macro.
      if (application.mode === "macro") return application;
    }
  }
  throw new StepError("no keys lead to the main menu");
}

export function openMenu(bench: Workbench, labels: readonly string[]): void {
  const application = goToMainMenu(bench);
  const { charset } = bench.simulator;
  for (const label of labels) {
    if (application.mode !== "menu") throw new StepError(`a macro has opened, so there is no menu with "${label}"`);
    const menu = application.path[application.path.length - 1];
    const shown = menuItems(application.vm.program, menu.address).map((item) =>
      charset.decode(fromByteText(item.label)).trim(),
    );
    const index = shown.indexOf(label.trim());
    if (index < 0)
      throw new StepError(`the menu has no "${label}"`, `it has ${shown.map((text) => `"${text}"`).join(", ")}`);
    for (let presses = index - menu.selected; presses !== 0; presses -= Math.sign(presses))
      bench.press(presses > 0 ? Key.down : Key.up);
    bench.press(Key.enter);
  }
}
