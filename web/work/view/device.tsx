// The reader itself: its LCD, a line that says what to do, the last scans and the keys.
import { Keypad } from "../../view/keypad.js";
import { Lamps } from "../../view/lamps.js";
import { Lcd } from "../../view/lcd.js";
import { pressDecimalMark, presses, SHORTCUTS, typed } from "../state/keyboard.js";
import { state } from "../state/reader.js";
import { Scans } from "./scans.js";

const HINTS = {
  start: "Press any key to open the menu.",
  menu: "Open a task with Enter. A menu records no tags.",
  locked: "Enter the PIN.",
  asleep: "The reader is asleep. Press Power to wake it.",
  macro: "Scan a tag, or enter a value.",
};

function Prompt() {
  const panel = state.value?.panel;
  if (typed.value !== "")
    return (
      <p class="typed" role="status">
        <code>{typed.value}</code>
        <span>Enter to confirm · Escape to clear</span>
      </p>
    );
  return <p class="hint">{panel?.mode && HINTS[panel.mode]}</p>;
}

export function Device() {
  const panel = state.value?.panel;
  return (
    <main class="device work">
      <section class="display" aria-label="Screen">
        <Lamps panel={panel} />
        <Lcd fills frame={panel?.frame} label={`The reader shows: ${panel?.texts.join(", ") ?? "nothing"}`} />
        <div class="prompt">
          <Prompt />
        </div>
      </section>
      <Scans />
      <Keypad presses={presses} panel={panel} shortcuts={SHORTCUTS}>
        <button
          type="button"
          class="key key-point"
          tabIndex={-1}
          aria-label="decimal point key"
          onMouseDown={(event) => event.preventDefault()}
          onClick={pressDecimalMark}
        >
          .
        </button>
      </Keypad>
    </main>
  );
}
