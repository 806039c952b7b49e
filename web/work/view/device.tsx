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
  const face = state.value?.face;
  if (typed.value !== "")
    return (
      <p class="typed" role="status">
        <code>{typed.value}</code>
        <span>Enter to confirm · Escape to clear</span>
      </p>
    );
  return <p class="hint">{face?.mode && HINTS[face.mode]}</p>;
}

export function Device() {
  const face = state.value?.face;
  return (
    <main class="device work">
      <section class="display" aria-label="Screen">
        <Lamps face={face} />
        <Lcd fills frame={face?.frame} label={`The reader shows: ${face?.texts.join(", ") ?? "nothing"}`} />
        <div class="prompt">
          <Prompt />
        </div>
      </section>
      <Scans />
      <Keypad presses={presses} face={face} shortcuts={SHORTCUTS}>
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
