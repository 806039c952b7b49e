// The computer's keyboard, which a person and a tag reader may both be typing on.
import { signal } from "@preact/signals";
import { KEYS } from "../../../vm/port.js";
import { warn } from "../../state/notices.js";
import { KeyPresses } from "../../view/keypad.js";
import { LineCollector, type TypedLine } from "../devices/typed-line.js";
import { reader } from "./reader.js";

/** Some tag readers end a tag with no key at all. */
const QUIET_MS = 400;
/** Letters cannot be shortcuts here, since a tag reader types them too. */
export const SHORTCUTS = { power: "Page Down", up: "↑", back: "Escape", read: "F2", down: "↓", enter: "Enter" };
const BY_KEY: Partial<Record<string, string>> = {
  ArrowUp: "up",
  ArrowDown: "down",
  Backspace: "back",
  Escape: "back",
  PageDown: "power",
  F2: "read",
};

const line = new LineCollector();
/** What has been typed and is not yet known to be a tag or a value. */
export const typed = signal("");
export const hasKeyboardReader = signal(false);
let quiet: ReturnType<typeof setTimeout> | undefined;
/** A dialog's text box as it was before the line began, in case the line turns out to be a tag. */
let box: { input: HTMLInputElement; value: string } | undefined;

/** The user is moving between the page's buttons with Tab, so Enter is meant for one of them. */
let isTabbing = false;

const isInDialog = (): boolean => document.querySelector("dialog[open]") !== null;

function endLine(time: number): TypedLine {
  const ended = line.take(time);
  typed.value = "";
  if (ended.kind === "tags") {
    hasKeyboardReader.value = true;
    for (const tag of ended.tags) reader.tag(tag).catch(warn);
    if (box) Object.assign(box.input, { value: box.value }).dispatchEvent(new Event("input", { bubbles: true }));
  } else if (ended.kind === "unreadable" && !box) reader.unreadable(ended.text).catch(warn);
  box = undefined;
  return ended;
}

/** Presses one of the reader's keys, after any value that is waiting. */
function pressKey(name: string, isLong: boolean, ended?: TypedLine): void {
  const waiting = ended ?? (line.text === "" ? undefined : endLine(performance.now()));
  const key = KEYS.indexOf(name);
  const text = waiting?.kind === "value" ? waiting.text : "";
  (text === "" ? reader.key(key, isLong) : reader.type(text, key, isLong)).catch(warn);
}

export const presses = new KeyPresses(pressKey);

export function pressDecimalMark(): void {
  presses.release();
  if (line.text === "") reader.decimalMark().catch(warn);
  else line.add(".", performance.now());
  typed.value = line.text;
}

/** A value that was typed for one animal must not be stored on the next. */
export function discardTyped(): void {
  if (line.text === "") return;
  const ended = endLine(performance.now());
  if (ended.kind === "value" && !isInDialog()) warn(`"${ended.text}" was not stored: the next tag came before Enter.`);
}

function characterOf({ key, code, shiftKey }: KeyboardEvent): string | undefined {
  // A tag reader sends the keys of a US keyboard, and on a French one those give digits only with Shift.
  const digit = shiftKey ? undefined : /^Digit(\d)$/.exec(code)?.[1];
  return digit ?? (key === "Tab" && line.text !== "" ? "\t" : key.length === 1 ? key : undefined);
}

function collect(character: string, event: KeyboardEvent): void {
  const { target, timeStamp } = event;
  const input = target instanceof HTMLInputElement && /^(text|password)$/.test(target.type) ? target : undefined;
  if (input && line.text === "") box = { input, value: input.value };
  // The space bar still works a button, unless it is inside a tag.
  const isLoneSpace = character === " " && line.text === "";
  if (!input && !(isLoneSpace && (isTabbing || isInDialog()))) event.preventDefault();
  if (isLoneSpace) return;
  line.add(character, timeStamp);
  clearTimeout(quiet);
  quiet = setTimeout(() => {
    // A busy page hears the keys late, and the rest of this tag may still be waiting.
    const { text } = line;
    requestAnimationFrame(() => {
      if (line.text === text && (line.tags.length > 0 || box)) endLine(performance.now());
    });
  }, QUIET_MS);
}

function enter(event: KeyboardEvent): void {
  const wasInBox = box !== undefined;
  const ended = endLine(event.timeStamp);
  const isForPage = isInDialog() || isTabbing;
  if (isForPage && (ended.kind === "value" || (wasInBox && ended.kind === "unreadable"))) return;
  event.preventDefault();
  if (ended.kind === "value" && !event.repeat) pressKey("enter", event.shiftKey, ended);
}

function keyDown(event: KeyboardEvent): void {
  // Some tag readers type CR and LF as Ctrl-M and Ctrl-J, and the browser would open its downloads.
  const isEnter = event.key === "Enter" || (event.ctrlKey && /^[jm]$/.test(event.key));
  if (!isEnter && (event.ctrlKey || event.metaKey || event.altKey)) return;
  const [character, name] = [characterOf(event), BY_KEY[event.key]];
  if (event.key === "Tab" && character === undefined) isTabbing = true;
  else if (character?.trim() || name) isTabbing = false;
  if (isEnter) enter(event);
  else if (character !== undefined) collect(character, event);
  else if (name && !isInDialog()) {
    event.preventDefault();
    if (line.text !== "" && event.key === "Backspace") line.erase();
    else if (line.text !== "" && event.key === "Escape") line.clear();
    else if (!event.repeat) presses.press(name, event.shiftKey);
  }
  typed.value = isInDialog() ? "" : line.text;
}

export function listenToKeyboard(): void {
  const gain = (): void => line.gainKeyboard(performance.now());
  gain();
  addEventListener("focus", gain);
  addEventListener("keydown", keyDown, { capture: true });
  addEventListener("keyup", ({ key }) => presses.release(BY_KEY[key] ?? ""), { capture: true });
  addEventListener("pointerdown", () => {
    isTabbing = false;
  });
  addEventListener("blur", () => presses.cancel());
  // What was typed in a dialog is not meant for the reader.
  addEventListener("close", () => line.tags.length === 0 && endLine(performance.now()), { capture: true });
}
