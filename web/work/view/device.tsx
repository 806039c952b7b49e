// The reader itself: its LCD, a line that says what to do, the last scans and the keys.
import { warn } from "../../state/notices.js";
import { KeyHelp, Keypad } from "../../view/keypad.js";
import { Lamps } from "../../view/lamps.js";
import { Lcd } from "../../view/lcd.js";
import { presses, SHORTCUTS, typed } from "../state/keyboard.js";
import { reader, state } from "../state/reader.js";
import { Scans } from "./scans.js";

const HINTS = {
  start: "Press any key to open the menu.",
  menu: "Choose a task and press Enter. Tags are not recorded in a menu.",
  locked: "Enter the PIN.",
  asleep: "The reader is asleep. Press Power to wake it.",
  macro: "",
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
  const hint = face?.mode && HINTS[face.mode];
  return hint ? <p class="hint">{hint}</p> : <KeyHelp face={face} />;
}

export function Device() {
  const face = state.value?.face;
  const decimalMark = (): void => {
    presses.release();
    reader.decimalMark().catch(warn);
  };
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
      <Keypad presses={presses} decimalKey={face?.decimalKey} shortcuts={SHORTCUTS}>
        <button
          type="button"
          class="key key-point"
          tabIndex={-1}
          aria-label="decimal point key"
          onMouseDown={(event) => event.preventDefault()}
          onClick={decimalMark}
        >
          .
        </button>
      </Keypad>
    </main>
  );
}
