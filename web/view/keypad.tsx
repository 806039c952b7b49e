// The reader's keys, for the simulator and the work view.
import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { LONG_PRESS_MS } from "../../vm/port.js";
import type { FrontPanel } from "../worker/front-panel.js";
import { sentence } from "./format.js";
import { Icon } from "./parts.js";

const LETTERS = ["+ -", "", "abc", "def", "ghi", "jkl", "mno", "pqrs", "tuv", "wxyz"];
const CONTROLS = { power: "Power", up: "Up", back: "Back", read: "Read", down: "Down", enter: "Enter" } as const;
type Control = keyof typeof CONTROLS;

/** As on the reader, a short press counts when the key is released, and a long one as soon as it is long. */
export class KeyPresses {
  readonly held = signal<{ name: string; isLong: boolean } | undefined>(undefined);
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(readonly send: (name: string, isLong: boolean) => void) {}

  cancel(): void {
    clearTimeout(this.timer);
    this.held.value = undefined;
  }

  /** Releases the key that is held, or only the named one. */
  release(name = this.held.peek()?.name): void {
    const key = this.held.peek();
    if (!key || key.name !== name) return;
    this.cancel();
    if (!key.isLong) this.send(key.name, false);
  }

  press(name: string, isLong: boolean): void {
    // A quick typist has the next key down before the last is up.
    this.release();
    const becomeLong = (): void => {
      this.held.value = { name, isLong: true };
      this.send(name, true);
    };
    this.held.value = { name, isLong: false };
    if (isLong) becomeLong();
    else this.timer = setTimeout(becomeLong, LONG_PRESS_MS);
  }
}

interface KeypadProps {
  presses: KeyPresses;
  panel: FrontPanel | undefined;
  /** The computer's key for each control, for its tooltip. */
  shortcuts: Record<Control, string>;
}

function Key({ name, presses, panel, shortcuts }: KeypadProps & { name: string }) {
  const control = name in CONTROLS ? (name as Control) : undefined;
  const held = presses.held.value;
  const { decimalKey, keys } = panel ?? {};
  const help = keys?.find(({ key }) => key === name);
  const down = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    const button = event.currentTarget as Element;
    button.closest<HTMLElement>(".device")?.focus({ preventScroll: true });
    button.setPointerCapture(event.pointerId);
    presses.press(name, event.shiftKey);
  };
  return (
    <button
      type="button"
      class={`key key-${name} ${held?.name !== name ? "" : held.isLong ? "held long" : "held"}`}
      tabIndex={-1}
      aria-label={`${name} key`}
      title={control && `${CONTROLS[control]} (${shortcuts[control]})`}
      onPointerDown={down}
      onPointerUp={() => presses.release(name)}
      onPointerCancel={() => presses.cancel()}
      onMouseDown={(event) => event.preventDefault()}
      onContextMenu={(event) => event.preventDefault()}
      // A screen reader clicks without a pointer.
      onClick={({ detail }) => detail === 0 && presses.send(name, false)}
    >
      {control ? <Icon name={control} /> : name}
      {control ? (
        <span class="name">{sentence(help?.short || CONTROLS[control])}</span>
      ) : (
        <small>{LETTERS[Number(name)]}</small>
      )}
      {help?.long && help.long !== help.short && <small class="hold">hold: {help.long}</small>}
      {decimalKey?.name === name && <small class="decimal">{decimalKey.long ? "hold: point" : "point"}</small>}
    </button>
  );
}

/** @param children further keys, after the digits */
export function Keypad({ children, ...props }: KeypadProps & { children?: ComponentChildren }) {
  const keys = (names: string[]) => names.map((name) => <Key key={name} name={name} {...props} />);
  return (
    <div class="keypad">
      <div class="controls">{keys(Object.keys(CONTROLS))}</div>
      <div class="digits">
        {keys([..."1234567890"])}
        {children}
      </div>
    </div>
  );
}

export function KeyHelp({ panel }: { panel: FrontPanel | undefined }) {
  if (!panel || panel.keys.length === 0) return null;
  return (
    <ul class="key-help hint" aria-label="What the keys do now">
      {panel.keys.map(({ key, short, long }) => (
        <li key={key}>
          <span role="img" aria-label={key}>
            <Icon name={key} />
          </span>
          {[short, long && `hold: ${long}`].filter(Boolean).join(" · ")}
        </li>
      ))}
    </ul>
  );
}
