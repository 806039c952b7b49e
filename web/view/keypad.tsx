import { signal } from "@preact/signals";
import { type KEYS, LONG_PRESS_MS } from "../../vm/port.js";
import { step } from "../state/reader.js";
import { Icon } from "./parts.js";

type KeyName = (typeof KEYS)[number];

const LETTERS = [" + - .", "", "abc", "def", "ghi", "jkl", "mno", "pqrs", "tuv", "wxyz"];
const CONTROLS = { power: "P", up: "↑", back: "Backspace", read: "R", down: "↓", enter: "Enter" } as const;
const BY_KEY: Partial<Record<string, KeyName>> = {
  arrowup: "up",
  arrowdown: "down",
  enter: "enter",
  backspace: "back",
  escape: "back",
  p: "power",
  r: "read",
  " ": "read",
};

const held = signal<{ name: KeyName; isLong: boolean } | undefined>(undefined);
let timer: ReturnType<typeof setTimeout> | undefined;

function cancel(): void {
  clearTimeout(timer);
  held.value = undefined;
}

function release(name: KeyName | undefined): void {
  const key = held.peek();
  if (!key || key.name !== name) return;
  cancel();
  if (!key.isLong) step(`key ${name}`);
}

/** As on the reader, a short press counts when the key is let go, and a long one as soon as it is long. */
function press(name: KeyName, isLong: boolean): void {
  // A quick typist has the next key down before the last is up.
  release(held.peek()?.name);
  const becomeLong = (): void => {
    held.value = { name, isLong: true };
    step(`key ${name} long`);
  };
  held.value = { name, isLong: false };
  if (isLong) becomeLong();
  else timer = setTimeout(becomeLong, LONG_PRESS_MS);
}

function keyOf({ key, code }: KeyboardEvent): KeyName | undefined {
  return /^Digit(\d)$/.exec(code)?.[1] ?? (/^\d$/.test(key) ? key : BY_KEY[key.toLowerCase()]);
}

/** For the element that takes the computer's keys for the reader's. */
export const KEYBOARD = {
  onKeyDown(event: KeyboardEvent): void {
    const name = keyOf(event);
    if (name === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    // Some keyboards need Shift for their digits.
    if (!event.repeat) press(name, event.shiftKey && !/^\d$/.test(event.key));
  },
  onKeyUp: (event: KeyboardEvent): void => release(keyOf(event)),
  onBlur: cancel,
};

function Key({ name }: { name: KeyName }) {
  const control = name in CONTROLS ? (name as keyof typeof CONTROLS) : undefined;
  const state = held.value?.name === name ? (held.value.isLong ? "held long" : "held") : "";
  const down = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    const button = event.currentTarget as Element;
    button.closest<HTMLElement>(".device")?.focus({ preventScroll: true });
    button.setPointerCapture(event.pointerId);
    press(name, event.shiftKey);
  };
  return (
    <button
      type="button"
      class={`key key-${name} ${state}`}
      tabIndex={-1}
      aria-label={`${name} key`}
      title={control && `${name[0].toUpperCase()}${name.slice(1)} (${CONTROLS[control]})`}
      onPointerDown={down}
      onPointerUp={() => release(name)}
      onPointerCancel={cancel}
      onMouseDown={(event) => event.preventDefault()}
      onContextMenu={(event) => event.preventDefault()}
      // A screen reader clicks without a pointer.
      onClick={({ detail }) => detail === 0 && step(`key ${name}`)}
    >
      {control ? <Icon name={control} /> : name}
      {name === "read" ? "Read" : !control && <small>{LETTERS[Number(name)]}</small>}
    </button>
  );
}

export function Keypad() {
  const keys = (names: string[]) => names.map((name) => <Key key={name} name={name} />);
  return (
    <div class="keypad">
      <div class="controls">{keys(Object.keys(CONTROLS))}</div>
      <div class="digits">{keys([..."1234567890"])}</div>
    </div>
  );
}
